import { inFile, NuruError } from '../errors/errors.ts';
import type { FileSource } from './asset.ts';
import { type Limits, overLimit } from './limits.ts';

/** A file's bytes, or `undefined` if there is no such file. */
export function readIfPresent(path: string, files: FileSource, limits: Limits): Uint8Array | undefined {
  const bytes = files.read(path, limits.fileBytes);
  if (bytes && bytes.length > limits.fileBytes) {
    throw new NuruError(overLimit('fileBytes', limits.fileBytes), { file: path });
  }
  return bytes;
}

export function readFile(path: string, files: FileSource, limits: Limits): Uint8Array {
  const bytes = readIfPresent(path, files, limits);
  if (!bytes) throw new NuruError('no such file', { file: path });
  return bytes;
}

/** Runs a parser, and adds the file's name to what it throws. */
export function parsing<Result>(path: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw inFile(error, path);
  }
}
