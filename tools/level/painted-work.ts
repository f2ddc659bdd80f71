// A build replaces its output, which may have been painted since. A mark from the editor looks just like one from an
// earlier map, so each build leaves a checksum of what it wrote in the user's cache.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Surface } from '../../engine/cells/index.ts';
import { NuruError } from '../../engine/errors/index.ts';
import {
  encodeNui,
  type FileSource,
  type Limits,
  loadNui,
  type NuiImage,
  nuiSurface,
  type OutputFile,
  withoutExtension,
} from '../../engine/formats/index.ts';
import { diskFiles, writeAllAtomic, writeAtomic } from '../../engine/hosts/disk/index.ts';
import { inUserCache } from '../common/user-cache.ts';

/** A build that is about to be written. */
export interface Rebuild {
  output: string;
  mapPath: string;
  image: NuiImage;
  /** Whether the output is also the art, and so keeps its glyphs and colours. */
  keepsArt: boolean;
  /** What this build would draw for these marks. */
  redraw(marks: Surface): Surface;
  limits?: Partial<Limits>;
}

function checksum(...parts: (string | Int32Array | Uint16Array | Uint32Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

const artSum = ({ cols, glyphs, fgs, bgs }: Surface): string => checksum(`art ${cols}`, glyphs, fgs, bgs);
const marksSum = ({ cols, metas }: Surface): string => checksum(`marks ${cols}`, metas);

function notePath(level: string): string {
  return inUserCache('built-levels', checksum(realpathSync(level)));
}

/** To be called once a built level is on the disk. */
export function noteBuilt(path: string, image: NuiImage, keepsArt = false): void {
  const level = nuiSurface(image);
  try {
    writeAtomic(notePath(path), `${marksSum(level)}\n${keepsArt ? '' : artSum(level)}\n`);
  } catch {
    // Without a note, the next build judges the level by its contents.
  }
}

function builtSums(path: string): string[] | undefined {
  try {
    return readFileSync(notePath(path), 'utf8').split('\n');
  } catch {
    return undefined;
  }
}

function wouldLoseWork(old: Surface, { output, mapPath, image, keepsArt, redraw }: Rebuild): boolean {
  const [next, built] = [nuiSurface(image), builtSums(output)];
  const [art, marks] = [artSum(old), marksSum(old)];
  if (marks !== marksSum(next) && old.metas.some(Boolean)) {
    if (built ? !built.includes(marks) : statSync(output).mtimeMs > statSync(mapPath).mtimeMs) return true;
  }
  if (keepsArt || art === artSum(next) || built?.includes(art)) return false;
  return art !== artSum(nuiSurface(encodeNui(redraw(old), output).image));
}

/**
 * If the output holds anything that no build made and this one would lose, copies it and its palettes into a new folder
 * beside it, and returns the copy's path.
 */
export function keepPaintedWork(rebuild: Rebuild): string | undefined {
  const { output, limits } = rebuild;
  if (!existsSync(output) || !statSync(output).isFile() || statSync(output).size === 0) return undefined;
  const disk = diskFiles();
  const found = new Map<string, Uint8Array>();
  const noting: FileSource = {
    paletteFolder: disk.paletteFolder,
    read(path) {
      const bytes = disk.read(path, Number.POSITIVE_INFINITY);
      if (bytes && dirname(path) === dirname(output)) found.set(basename(path), bytes);
      return bytes;
    },
  };
  try {
    if (!wouldLoseWork(nuiSurface(loadNui(output, noting, { limits })), rebuild)) return undefined;
  } catch (error) {
    // What is no level, or a damaged one, is kept too; what cannot even be read is not replaced.
    if (!(error instanceof NuruError) || found.size === 0) throw error;
  }
  let copy = 1;
  const folder = (): string => `${withoutExtension(output)}.replaced-${copy}`;
  while (existsSync(folder())) copy++;
  writeAllAtomic([...found].map(([name, data]): OutputFile => ({ path: join(folder(), name), data })));
  return join(folder(), basename(output));
}
