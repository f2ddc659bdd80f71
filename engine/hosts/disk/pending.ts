// Several files cannot be renamed at once, so a set is committed by the rename of its first file, the leader. Before
// that, each of the others waits as `.NAME.next`, and `.NAME.after` names the leader's temporary file. Once that is
// gone, readers take the waiting file. A kill at any moment thus leaves them the old set or the new one.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { removeFile, renameFile } from './in-use.ts';

/** A hidden file beside `path`. The start of a long name is left out, to stay within the file system's 255 bytes. */
export function beside(path: string, suffix: string): string {
  return join(dirname(path), `.${[...basename(path)].slice(-56).join('')}.${suffix}`);
}

/** The file that holds the contents of `path`: itself, unless a committed write was cut short. */
export function currentFile(path: string): string {
  const [next, after] = [beside(path, 'next'), beside(path, 'after')];
  if (!existsSync(next)) return path;
  try {
    const note = statSync(after);
    if (!note.isFile() || note.size > 4096 || existsSync(resolve(dirname(path), readFileSync(after, 'utf8'))))
      return path;
    const editedSince = (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > note.mtimeMs;
    return editedSince ? path : next;
  } catch {
    return path;
  }
}

/** Completes a committed write of `path`, or drops one that is not. */
export function settle(path: string): void {
  const current = currentFile(path);
  if (current !== path) renameFile(current, path);
  for (const suffix of ['after', 'after.tmp', 'next']) removeFile(beside(path, suffix));
}
