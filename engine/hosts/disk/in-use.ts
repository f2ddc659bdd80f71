// Windows refuses to replace, rename or remove a file that any program has open, and virus scanners, indexers and
// syncing programs open every new file for a moment.
import { renameSync, rmSync, statSync } from 'node:fs';
import { codeOf } from './faults.ts';

const PATIENCE_MS = 1000;
const PAUSE_MS = 10;
const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];

/** Such a file gives the same codes as one that is in use. */
function isReadOnly(path: string): boolean {
  return ((statSync(path, { throwIfNoEntry: false })?.mode ?? 0o200) & 0o200) === 0;
}

function whenFree(path: string, change: () => void): void {
  for (const deadline = performance.now() + PATIENCE_MS; ; ) {
    try {
      change();
      return;
    } catch (error) {
      if (process.platform !== 'win32' || !IN_USE.includes(codeOf(error) ?? '') || isReadOnly(path)) throw error;
      if (performance.now() > deadline) throw Object.assign(error as Error, { code: 'EBUSY' });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}

/** Renames a file, replacing any at `to`. On Windows it waits up to a second for either to be closed. */
export function renameFile(from: string, to: string): void {
  whenFree(to, () => renameSync(from, to));
}

/** Removes a file if it is there, and waits as `renameFile` does. */
export function removeFile(path: string): void {
  whenFree(path, () => rmSync(path, { force: true }));
}
