import type { Surface } from '../cells/surface.ts';
import { NuruError } from '../errors/errors.ts';
import { type Animation, mapFrames, notesOf } from './animation.ts';
import type { Asset, FileSource, Picture } from './asset.ts';
import { resolveLimits } from './limits.ts';
import type { LoadOptions } from './options.ts';
import { parsing } from './read-file.ts';
import { placeAnchor } from './shaping/anchor.ts';
import { arrange } from './shaping/arrange.ts';
import { CELLS, checkCount } from './shaping/cut.ts';
import { applyBackground, applyKeys } from './shaping/keying.ts';
import { rememberLookup } from './shaping/recolor.ts';
import { type CellSource, readSource, type Source } from './source.ts';

export type { LoadOptions } from './options.ts';

function finish(format: string, animation: Animation<Surface>, options: LoadOptions): Picture {
  const {
    frames,
    clips = new Map(),
    blend = false,
  } = mapFrames(animation, (surface) => applyBackground(surface, options));
  const { cols, rows } = frames[0].surface;
  const anchor = placeAnchor(options.anchor ?? animation.anchor ?? { x: 0, y: 0 }, { cols, rows });
  const notes = notesOf(animation);
  return { type: 'picture', format, cols, rows, frames, clips, anchor, blend, ...(notes.length > 0 && { notes }) };
}

type Scale = (animation: Animation<Surface>) => Animation<Surface>;

/** Applies `width` to cells. What that takes is loaded only if it is asked for. */
async function cellScaler(options: LoadOptions): Promise<Scale> {
  const { width } = options;
  if (width === undefined) return (animation) => animation;
  const { shrinkCells } = await import('./raster/shrink-cells.ts');
  return (animation) => {
    const { cols, rows } = animation.frames[0].surface;
    if (checkCount('the width', width) < cols) return shrinkCells(animation, width, options);
    const note = `text art can only be scaled down, so it stays ${cols}×${rows}`;
    return width === cols ? animation : { ...animation, notes: [...(animation.notes ?? []), note] };
  };
}

function cellPicture({ format, animation, stored }: CellSource, options: LoadOptions, scale: Scale): Picture {
  const shape = (from: Animation<Surface>): Picture => {
    if (stored?.isStill && Object.keys(options).length === 0) {
      // With nothing to change, the cells need not be read yet.
      const { cols, rows } = stored.image.nui;
      return {
        type: 'picture',
        format,
        cols,
        rows,
        frames: from.frames,
        clips: new Map(),
        anchor: { x: 0, y: 0 },
        blend: false,
      };
    }
    const keyed = mapFrames(from, (surface) => applyKeys(surface, options));
    return finish(format, scale(arrange(keyed, CELLS, options, resolveLimits(options.limits))), options);
  };
  const picture = shape(animation);
  if (stored && (stored.image.glyphPalette || stored.image.colorPalette)) {
    const { image, toAnimation } = stored;
    rememberLookup(picture, { stored: image, remake: (palettes) => shape(toAnimation({ ...image, ...palettes })) });
  }
  return picture;
}

/** The asset that the caller's options make of what the file at `path` holds. */
export async function toAsset(source: Source, path: string, options: LoadOptions = {}): Promise<Asset> {
  if (source.type === 'cells') {
    const scale = await cellScaler(options);
    return parsing(path, () => cellPicture(source, options, scale));
  }
  if (source.type !== 'pixels') return source;
  const { pixelAnimation } = await import('./shaping/pixel-animation.ts');
  return parsing(path, () => finish(source.format, pixelAnimation(source, options), options));
}

/**
 * Reads a picture, a palette or a font in any supported format. The files that belong to it (palettes, a sheet file,
 * an Aseprite JSON, a nametable's tiles) are read through `files` too. A fault is a `NuruError` that names its file.
 */
export async function loadAsset(path: string, files: FileSource, options: LoadOptions = {}): Promise<Asset> {
  return toAsset(await readSource(path, files, options), path, options);
}

export function requirePicture(asset: Asset, path: string): Picture {
  if (asset.type !== 'picture') throw new NuruError(`is a ${asset.type}, not a picture`, { file: path });
  return asset;
}

/** As `loadAsset`, for a file that must be a picture. */
export async function loadPicture(path: string, files: FileSource, options: LoadOptions = {}): Promise<Picture> {
  return requirePicture(await loadAsset(path, files, options), path);
}
