import { relative, resolve } from 'node:path';

/** A path from the working directory, if it lies within it. */
export function shortPath(file: string): string {
  const near = relative('.', file);
  return near.startsWith('..') ? resolve(file) : near;
}
