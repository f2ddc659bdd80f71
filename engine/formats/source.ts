// From a path to what its file holds, before the caller's options shape it.
import { inFile, NuruError } from '../cells/errors.ts';
import type { Surface } from '../cells/surface.ts';
import type { FileSource, Font } from './asset.ts';
import type { Bitmap } from './bitmap.ts';
import { detectFormat, type Format } from './detect.ts';
import { readDur } from './dur.ts';
import { lazy } from './lazy.ts';
import { type Limits, resolveLimits } from './limits.ts';
import { readNui } from './nui.ts';
import { type NuiImage, nuiSurface, withItsPalettes } from './nui-cells.ts';
import { type Nup, readNup } from './nup.ts';
import type { LoadOptions } from './options.ts';
import { withoutExtension } from './paths.ts';
import { parsing, readFile, readIfPresent } from './read-file.ts';
import { DEFAULT_DURATION_MS, type Reel, still } from './reel.ts';
import { readSheet, sheetPath, sheetReel } from './sheet.ts';

export interface CellSource {
  readonly type: 'cells';
  readonly format: string;
  readonly reel: Reel<Surface>;
  /** For a .nui: what is stored, and how that becomes frames. */
  readonly stored?: { readonly image: NuiImage; toReel(image: NuiImage): Reel<Surface>; isStill: boolean };
}

export interface PixelSource {
  readonly type: 'pixels';
  readonly format: string;
  readonly reel: Reel<Bitmap>;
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

function lazyStill(image: NuiImage): Reel<Surface> {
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
  const toReel = (from: NuiImage): Reel<Surface> => (sheet ? sheetReel(from, sheet) : lazyStill(from));
  return { type: 'cells', format: 'nui', reel: toReel(image), stored: { image, toReel, isStill: !sheet } };
}

async function pngReel({ bytes, path, files, options, limits }: Input): Promise<Reel<Bitmap>> {
  const [{ readPng }, { isAsepriteJson, readAseprite }] = await Promise.all([
    import('./png.ts'),
    import('./aseprite.ts'),
  ]);
  const reel = await readPng(bytes, limits, files.inflate);
  // A caller who cuts the sheet by a grid wants the whole of it.
  for (const name of options.grid ? [] : ['json', 'JSON'].map((ending) => `${withoutExtension(path)}.${ending}`)) {
    const json = name === path ? undefined : readIfPresent(name, files, limits);
    if (json && isAsepriteJson(json)) return parsing(name, () => readAseprite(json, reel.frames[0].surface, limits));
  }
  return reel;
}

async function varvaraBitmap(format: 'icn' | 'chr' | 'nmt' | 'gly', input: Input): Promise<Bitmap> {
  const { bytes, path, files, options, limits } = input;
  const { readGly, readNametable, readTiles, sizeInName } = await import('./varvara.ts');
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
      return { type: 'cells', format, reel: await readDur(bytes, limits, input.files.inflate) };
    case 'bimg':
      return { type: 'cells', format, reel: (await import('./bimg.ts')).readBimg(bytes, limits) };
    case 'png':
      return { type: 'pixels', format, reel: await pngReel(input) };
    case 'gif':
      return { type: 'pixels', format, reel: (await import('./gif.ts')).readGif(bytes, limits) };
    case 'tga':
      return { type: 'pixels', format, reel: still((await import('./tga.ts')).readTga(bytes, limits)) };
    case 'icn':
    case 'chr':
    case 'nmt':
    case 'gly':
      return { type: 'pixels', format, reel: still(await varvaraBitmap(format, input)), isIndexed: true };
    default:
      return (await import('./ufx.ts')).readUfx(bytes, Number(format.slice(2)));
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
