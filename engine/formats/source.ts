// From a path to what its file holds, before the caller's options shape it.

import type { Surface } from '../cells/surface.ts';
import { inFile, NuruError } from '../errors/errors.ts';
import type { Animation } from './animation.ts';
import type { FileSource, Font } from './asset.ts';
import { detectFormat } from './detect.ts';
import type { Input } from './format.ts';
import { resolveLimits } from './limits.ts';
import type { NuiImage } from './nuru/nui-cells.ts';
import type { Nup } from './nuru/nup.ts';
import type { LoadOptions } from './options.ts';
import { readFile } from './read-file.ts';
import type { Bitmap } from './shaping/bitmap.ts';

export interface CellSource {
  readonly type: 'cells';
  readonly format: string;
  readonly animation: Animation<Surface>;
  /** For a .nui: what is stored, and how that becomes frames. */
  readonly stored?: { readonly image: NuiImage; toAnimation(image: NuiImage): Animation<Surface>; isStill: boolean };
}

export interface PixelSource {
  readonly type: 'pixels';
  readonly format: string;
  readonly animation: Animation<Bitmap>;
  /** Whether the pixels are Varvara's values 0 to 3, and not colours. */
  readonly isIndexed?: boolean;
  /** For an atlas whose sprites differ in size: each of them alone. */
  readonly sprites?: ReadonlyMap<string, () => Animation<Bitmap>>;
}

export type Source = CellSource | PixelSource | Nup | Font;

export async function readSource(
  path: string,
  files: FileSource,
  options: LoadOptions = {},
  { isSheet }: Pick<Input, 'isSheet'> = {},
): Promise<Source> {
  const limits = resolveLimits(options.limits);
  try {
    const names = isSheet ? undefined : files.list?.(path);
    if (names) {
      files.onFormat?.('folder');
      return await (await import('./folder/folder-reader.ts')).readFolder(path, names, files, options);
    }
    const bytes = readFile(path, files, limits);
    if (bytes.length === 0) throw new NuruError('is empty');
    const format = detectFormat(bytes, path);
    if (isSheet && format.name === 'atlas') throw new NuruError('is an atlas file, but a picture is needed here');
    files.onFormat?.(format.name);
    return await (await format.reader()).read({ bytes, path, files, options, limits, isSheet });
  } catch (error) {
    throw inFile(error, path);
  }
}
