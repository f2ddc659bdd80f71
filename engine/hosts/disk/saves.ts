import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { NuruError } from '../../errors/errors.ts';
import { decodeText } from '../../formats/syntax/text.ts';
import type { SaveStore } from '../../runtime/program.ts';
import { writeAtomic } from './atomic.ts';
import { diskFault } from './faults.ts';
import { diskFiles } from './files.ts';
import { removeFile, renameFile } from './in-use.ts';

/** A save's file. Where the disk takes `Bob` and `bob` for one name, the later of the two gets its capitals as a number. */
function fileOf(folder: string, name: string): string {
  const capitals = Array.from(name, (letter) => Number(letter !== letter.toLowerCase())).join('');
  const [usual, apart] = [`${name}.json`, `${name}.case-${BigInt(`0b0${capitals}`)}.json`];
  if (existsSync(join(folder, apart))) return apart;
  if (!existsSync(join(folder, usual))) return usual;
  try {
    return readdirSync(folder).some((found) => found.normalize() === usual.normalize()) ? usual : apart;
  } catch {
    return usual;
  }
}

/** A game's saves, one JSON file each, under `NURU_SAVES` or else in the platform's folder for application data. */
export function diskSaves(gameId: string): SaveStore {
  const folder = join(process.env.NURU_SAVES || envPaths('nuru-games', { suffix: '' }).data, gameId);
  const pathOf = (name: string): string => join(folder, fileOf(folder, name));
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
    remove: (name) => changing(name, removeFile),
    describe: pathOf,
    setAside(name: string): string {
      let copy = 1;
      while (existsSync(pathOf(`${name}.damaged-${copy}`))) copy++;
      changing(name, (path) => renameFile(path, pathOf(`${name}.damaged-${copy}`)));
      return `${name}.damaged-${copy}.json`;
    },
  };
}
