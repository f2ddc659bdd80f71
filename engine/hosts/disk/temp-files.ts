// A kill leaves the temporary file of a write behind. Its name tells the next write of that file whose it was.
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from './faults.ts';
import { beside } from './pending.ts';

/** By then its process id has passed to another program, if it is still in use. */
const STALE_AFTER_MS = 24 * 3600 * 1000;

/** A new name for the temporary file of `target`. One that files in other folders wait for must never be cleared. */
export function temporaryFor(target: string, mayBeCleared: boolean): string {
  return beside(target, `${mayBeCleared ? `${process.pid}-` : ''}${Math.random().toString(36).slice(2, 10)}.tmp`);
}

function isWriting(pid: number): boolean {
  // Writes are synchronous, so a file with our own id is from an earlier process, as is usual in a container.
  if (pid === process.pid) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Removes the temporary files of `target` that no running process is writing. */
export function clearStaleTempFiles(target: string): void {
  const [folder, prefix] = [dirname(target), basename(beside(target, ''))];
  try {
    const names = readdirSync(folder);
    for (const name of names) {
      const [, pid] = (name.startsWith(prefix) && /^(\d+)-\w+\.tmp$/.exec(name.slice(prefix.length))) || [];
      if (pid === undefined) continue;
      if (isWriting(Number(pid)) && Date.now() - statSync(join(folder, name)).mtimeMs < STALE_AFTER_MS) continue;
      // The files that wait for it go first, since its absence would commit them.
      for (const note of names.filter((other) => /^\..*\.after$/s.test(other)).map((other) => join(folder, other))) {
        if (!statSync(note, { throwIfNoEntry: false })?.isFile() || readFileSync(note, 'utf8') !== name) continue;
        for (const path of [note.replace(/after$/, 'next'), note]) rmSync(path, { force: true });
      }
      rmSync(join(folder, name));
    }
  } catch {
    // A leftover does no harm, and is no reason to fail a write.
  }
}
