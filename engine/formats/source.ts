// From a path to what its file holds, before the caller's options shape it.

import type { Surface } from '../cells/surface.ts';
import { inFile, NuruError } from '../errors/errors.ts';
import { type Animation, DEFAULT_DURATION_MS, still } from './animation.ts';
import type { FileSource, Font } from './asset.ts';
import { detectFormat, type Format } from './detect.ts';
import { readDur } from './durdraw/dur.ts';
import { lazy } from './lazy.ts';
import { type Limits, resolveLimits } from './limits.ts';
import { readNui } from './nuru/nui.ts';
import { type NuiImage, nuiSurface, withItsPalettes } from './nuru/nui-cells.ts';
import { type Nup, readNup } from './nuru/nup.ts';
import { readSheet, sheetAnimation, sheetPath } from './nuru/sheet.ts';
import type { LoadOptions } from './options.ts';
import { withoutExtension } from './paths.ts';
import { parsing, readFile, readIfPresent } from './read-file.ts';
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
}

export type Source = CellSource | PixelSource | Nup | Font;

/** A file, and the way to those that belong to it. */
interface Input {
  bytes: Uint8Array;
  path: string;
  files: FileSource;
  options: LoadOptions;
  limits: Limits;
}

function lazyStill(image: NuiImage): Animation<Surface> {
  const surface = lazy(() => nuiSurface(image));
  return {
    frames: [
      {
        durationMs: DEFAULT_DURATION_MS,
        get surface(): Surface {
          return surface();
        },
      },
    ],
  };
}

function nuiSource({ bytes, path, files, options, limits }: Input): CellSource {
  const image = withItsPalettes(readNui(bytes, limits), path, files, options);
  const sheetBytes = readIfPresent(sheetPath(path), files, limits);
  const sheet = sheetBytes && parsing(sheetPath(path), () => readSheet(sheetBytes, image.nui, limits));
  const toAnimation = (from: NuiImage): Animation<Surface> => (sheet ? sheetAnimation(from, sheet) : lazyStill(from));
  return {
    type: 'cells',
    format: 'nui',
    animation: toAnimation(image),
    stored: { image, toAnimation, isStill: !sheet },
  };
}

async function pngAnimation({ bytes, path, files, options, limits }: Input): Promise<Animation<Bitmap>> {
  const [{ readPng }, { isAsepriteJson, readAseprite }] = await Promise.all([
    import('./png/png.ts'),
    import('./aseprite/atlas.ts'),
  ]);
  const animation = await readPng(bytes, limits, files.inflate);
  // A caller who cuts the sheet by a grid wants the whole of it.
  for (const name of options.grid ? [] : ['json', 'JSON'].map((ending) => `${withoutExtension(path)}.${ending}`)) {
    const json = name === path ? undefined : readIfPresent(name, files, limits);
    if (json && isAsepriteJson(json))
      return parsing(name, () => readAseprite(json, animation.frames[0].surface, limits));
  }
  return animation;
}

async function varvaraBitmap(format: 'icn' | 'chr' | 'nmt' | 'gly', input: Input): Promise<Bitmap> {
  const { bytes, path, files, options, limits } = input;
  const { readGly, readNametable, readTiles, sizeInName } = await import('./varvara/varvara.ts');
  if (format === 'gly') return readGly(bytes, limits);
  if (format !== 'nmt') return readTiles(bytes, format, options.size ?? sizeInName(path), limits);
  const tilesPath = options.tiles ?? withoutExtension(path);
  const tiles = readIfPresent(tilesPath, files, limits);
  if (!tiles) throw new NuruError(`its tiles are missing: there is no ${tilesPath}; name them with the tiles option`);
  return readNametable(bytes, tiles, options.size, limits);
}

/** What a game rarely has is loaded only when it is met, which keeps every start quick. */
async function readAs(format: Format, input: Input): Promise<Source> {
  const { bytes, limits } = input;
  switch (format) {
    case 'nui':
      return nuiSource(input);
    case 'nup':
      return readNup(bytes);
    case 'dur':
      return { type: 'cells', format, animation: await readDur(bytes, limits, input.files.inflate) };
    case 'bimg':
      return { type: 'cells', format, animation: (await import('./bimg/bimg.ts')).readBimg(bytes, limits) };
    case 'png':
      return { type: 'pixels', format, animation: await pngAnimation(input) };
    case 'gif':
      return { type: 'pixels', format, animation: (await import('./gif/gif.ts')).readGif(bytes, limits) };
    case 'tga':
      return { type: 'pixels', format, animation: still((await import('./tga/tga.ts')).readTga(bytes, limits)) };
    case 'icn':
    case 'chr':
    case 'nmt':
    case 'gly':
      return { type: 'pixels', format, animation: still(await varvaraBitmap(format, input)), isIndexed: true };
    default:
      return (await import('./varvara/ufx.ts')).readUfx(bytes, Number(format.slice(2)));
  }
}

export async function readSource(path: string, files: FileSource, options: LoadOptions = {}): Promise<Source> {
  const limits = resolveLimits(options.limits);
  try {
    const bytes = readFile(path, files, limits);
    if (bytes.length === 0) throw new NuruError('is empty');
    return await readAs(detectFormat(bytes, path), { bytes, path, files, options, limits });
  } catch (error) {
    throw inFile(error, path);
  }
}
