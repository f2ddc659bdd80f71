import { relative, resolve } from 'node:path';
import { NuruError } from '../../engine/errors/index.ts';

/** A path from the working directory, if it lies within it. */
export function shortPath(file: string): string {
  const near = relative('.', file);
  return near.startsWith('..') ? resolve(file) : near;
}

/** An error whose file is named from a game's folder, with that file named as the user would. */
export function fromWorkingDirectory(error: unknown, folder: string): unknown {
  if (!(error instanceof NuruError) || error.place.file === undefined) return error;
  return new NuruError(error.reason, { ...error.place, file: shortPath(resolve(folder, error.place.file)) });
}
