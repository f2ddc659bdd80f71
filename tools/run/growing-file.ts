import { closeSync, mkdirSync, openSync, readSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { NuruError } from '../../engine/errors/index.ts';
import { diskFault } from '../../engine/hosts/disk/index.ts';

const SNIFFED_BYTES = 256;

/** What a file is to hold, and how to tell an earlier one of that kind by its start. */
export interface FileKind {
  name: string;
  matches(start: string): boolean;
}

/** A slip such as `--record game.ts` must not cost the game. */
export function checkReplaceable(path: string, kind: FileKind): void {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw new NuruError('cannot be written: it is a folder', { file: path });
    if (!stats?.isFile() || stats.size === 0) return;
    const start = Buffer.alloc(SNIFFED_BYTES);
    const descriptor = openSync(path, 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
    if (kind.matches(start.toString())) return;
  } catch (error) {
    throw diskFault(error, 'written', path);
  }
  throw new NuruError(`exists and is not ${kind.name}, so it is left as it is; choose another name`, { file: path });
}

/** A file that is written piece by piece while a game runs. A failure waits for `close`, so that the game goes on. */
export class GrowingFile {
  private readonly descriptor: number;
  private failure: unknown;

  constructor(private readonly path: string) {
    try {
      makeFolderOf(path);
      this.descriptor = openSync(path, 'w');
    } catch (error) {
      throw diskFault(error, 'written', path);
    }
  }

  readonly write = (data: string | Uint8Array): void => {
    if (this.failure) return;
    try {
      writeFileSync(this.descriptor, data);
    } catch (error) {
      this.failure = diskFault(error, 'written', this.path);
    }
  };

  /** For a header that counts what follows. A pipe cannot go back, and keeps the one that it was given first. */
  replaceStart(bytes: Uint8Array): void {
    try {
      writeSync(this.descriptor, bytes, 0, bytes.length, 0);
    } catch {}
  }

  close(): void {
    closeSync(this.descriptor);
    if (this.failure) throw this.failure;
  }
}

function makeFolderOf(path: string): void {
  const folder = dirname(path);
  if (folder === path || statSync(folder, { throwIfNoEntry: false })) return;
  makeFolderOf(folder);
  mkdirSync(folder);
}
