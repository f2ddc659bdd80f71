import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { NuruError } from '../../errors/errors.ts';
import { decodeText } from '../../formats/syntax/text.ts';
import type { SaveStore } from '../../runtime/program.ts';
import { writeAtomic } from './atomic.ts';
import { diskFault } from './faults.ts';
import { diskFiles } from './files.ts';

/** A game's saves, one JSON file each, under `NURU_SAVES` or else in the platform's folder for application data. */
export function diskSaves(gameId: string): SaveStore {
  const folder = join(process.env.NURU_SAVES || envPaths('nuru-games', { suffix: '' }).data, gameId);
  const pathOf = (name: string): string => join(folder, `${name}.json`);
  const changing = (name: string, change: (path: string) => void): void => {
    try {
      change(pathOf(name));
    } catch (error) {
      throw diskFault(error, 'written', pathOf(name));
    }
  };
  return {
    read(name: string): string | undefined {
      const bytes = diskFiles().read(pathOf(name));
      try {
        return bytes && decodeText(bytes);
      } catch (error) {
        // What is not text is damaged, like any other save that cannot be parsed. This fails on the same line.
        if (error instanceof NuruError) return `${'\n'.repeat((error.place.line ?? 1) - 1)}\ufffd`;
        throw error;
      }
    },
    write: (name, text) => writeAtomic(pathOf(name), text),
    remove: (name) => changing(name, (path) => rmSync(path, { force: true })),
    describe: pathOf,
    setAside(name: string): string {
      let copy = 1;
      while (existsSync(pathOf(`${name}.damaged-${copy}`))) copy++;
      changing(name, (path) => renameSync(path, pathOf(`${name}.damaged-${copy}`)));
      return `${name}.damaged-${copy}.json`;
    },
  };
}
