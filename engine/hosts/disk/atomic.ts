import { closeSync, fchmodSync, fsyncSync, mkdirSync, openSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { NuruError } from '../../errors/errors.ts';
import type { OutputFile } from '../../formats/nuru/nui-encode.ts';
import { codeOf, diskFault } from './faults.ts';
import { removeFile, renameFile } from './in-use.ts';
import { beside, settle } from './pending.ts';
import { clearStaleTempFiles, temporaryFor } from './temp-files.ts';

/** Where the bytes go: a symbolic link stays, and the file behind it is replaced. */
function targetOf(path: string): { target: string; mode?: number } {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) {
    throw new NuruError(`cannot be written: it is ${stats.isDirectory() ? 'a folder' : 'not a plain file'}`, {
      file: path,
    });
  }
  return stats ? { target: realpathSync(path), mode: stats.mode & 0o777 } : { target: resolve(path) };
}

function writeNew(path: string, data: Uint8Array | string, mode?: number): void {
  const descriptor = openSync(path, 'wx');
  try {
    if (mode !== undefined) fchmodSync(descriptor, mode);
    writeFileSync(descriptor, data);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return;
    if (codeOf(error) !== 'ENOENT' || dirname(folder) === folder) throw error;
    // Node's own recursive form never returns where a folder refuses new entries with ENOENT, as /proc does.
    makeFolder(dirname(folder));
    mkdirSync(folder);
  }
}

/** The leader's temporary file goes last, since its absence commits the others. */
function discard(staged: readonly string[]): void {
  try {
    for (const path of staged.toReversed()) removeFile(path);
  } catch {
    // The next write clears what is left, and the first fault is the one to report.
  }
}

/**
 * Writes files that belong together, making their folders. After a failure or a kill, `diskFiles` reads all the old
 * ones or all the new, and each file on its own is whole.
 */
export function writeAllAtomic(files: readonly OutputFile[]): void {
  const staged: string[] = [];
  const followers: string[] = [];
  let leader: { temporary: string; target: string } | undefined;
  let current = '';
  try {
    const places = files.map(({ path }) => {
      current = path;
      const { target, mode } = targetOf(path);
      makeFolder(dirname(target));
      return { target: join(realpathSync(dirname(target)), basename(target)), mode };
    });
    const isOneFolder = new Set(places.map(({ target }) => dirname(target))).size === 1;
    for (const [index, { path, data }] of files.entries()) {
      current = path;
      const { target, mode } = places[index];
      settle(target);
      clearStaleTempFiles(target);
      const temporary = leader ? beside(target, 'next') : temporaryFor(target, isOneFolder);
      staged.push(temporary);
      writeNew(temporary, data, mode);
      if (leader) {
        const [draft, note] = [beside(target, 'after.tmp'), beside(target, 'after')];
        staged.push(draft, note);
        writeNew(draft, relative(dirname(target), leader.temporary));
        renameFile(draft, note);
        followers.push(target);
      }
      leader ??= { temporary, target };
    }
    if (!leader) return;
    current = files[0].path;
    renameFile(leader.temporary, leader.target);
  } catch (error) {
    discard(staged);
    throw diskFault(error, 'written', current);
  }
  for (const target of followers) {
    try {
      renameFile(beside(target, 'next'), target);
      removeFile(beside(target, 'after'));
    } catch (error) {
      throw diskFault(error, 'written', target);
    }
  }
}

/** Writes a file, making its folder. A failure or a kill leaves the old file or the new, whole. */
export function writeAtomic(path: string, data: Uint8Array | string): void {
  writeAllAtomic([{ path, data }]);
}
