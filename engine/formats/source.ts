// From a path to what its file holds, before the caller's options shape it.
import { inFile, NuruError } from '../cells/errors.ts';
import type { Surface } from '../cells/surface.ts';
import type { FileSource, Font, Palette } from './asset.ts';
import { readDur } from './dur.ts';
import { type Limits, resolveLimits } from './limits.ts';
import { NUI_SIGNATURE, readNui } from './nui.ts';
import { type NuiImage, nuiSurface, withItsPalettes } from './nui-cells.ts';
import { NUP_SIGNATURE, readNup } from './nup.ts';
import type { LoadOptions } from './options.ts';
import { parsing, readFile, readIfPresent } from './read-file.ts';
import { type Reel, still } from './reel.ts';
import { readSheet, sheetPath, sheetReel } from './sheet.ts';
import { startsWith } from './text.ts';

export interface CellSource {
  readonly type: 'cells';
  readonly format: string;
  readonly reel: Reel<Surface>;
  /** For a .nui: what is stored, and how that becomes frames. */
  readonly stored?: { readonly image: NuiImage; toReel(image: NuiImage): Reel<Surface> };
}

export type Source = CellSource | Palette | Font;

function nuiSource(
  bytes: Uint8Array,
  path: string,
  files: FileSource,
  options: LoadOptions,
  limits: Limits,
): CellSource {
  const image = withItsPalettes(readNui(bytes, limits), path, files, options);
  const sheetBytes = readIfPresent(sheetPath(path), files, limits);
  const sheet = sheetBytes && parsing(sheetPath(path), () => readSheet(sheetBytes, image.nui, limits));
  const toReel = (from: NuiImage): Reel<Surface> => (sheet ? sheetReel(from, sheet) : still(nuiSurface(from)));
  return { type: 'cells', format: 'nui', reel: toReel(image), stored: { image, toReel } };
}

export async function readSource(path: string, files: FileSource, options: LoadOptions = {}): Promise<Source> {
  const limits = resolveLimits(options.limits);
  try {
    const bytes = readFile(path, files, limits);
    if (bytes.length === 0) throw new NuruError('is empty');
    if (startsWith(bytes, NUI_SIGNATURE)) return nuiSource(bytes, path, files, options, limits);
    if (startsWith(bytes, NUP_SIGNATURE)) return readNup(bytes);
    return { type: 'cells', format: 'dur', reel: await readDur(bytes, limits) };
  } catch (error) {
    throw inFile(error, path);
  }
}
