import type { Surface } from '../cells/surface.ts';
import { NuruError } from '../errors/errors.ts';
import type { Picture } from '../formats/asset.ts';
import type { PixelMode } from '../formats/options.ts';

const stills = new WeakMap<Surface, Picture>();

/** A surface as a picture of one frame, so that art made in code goes wherever an asset does. */
export function toPicture(source: Picture | Surface): Picture {
  if (
    typeof source !== 'object' ||
    source === null ||
    !('frames' in source || ('glyphs' in source && 'cols' in source))
  ) {
    throw new NuruError(
      `expected a picture from the game's assets or a Surface, not ${typeof source === 'object' ? 'this object' : String(source)}`,
    );
  }
  if ('frames' in source) return source;
  let still = stills.get(source);
  if (!still) {
    const frames = [{ surface: source, durationMs: Number.POSITIVE_INFINITY }];
    const { cols, rows } = source;
    still = {
      type: 'picture',
      format: 'surface',
      cols,
      rows,
      frames,
      clips: new Map(),
      anchor: { x: 0, y: 0 },
      blend: false,
    };
    stills.set(source, still);
  }
  return still;
}

/** For pictures that were drawn or transformed in code: their pixels, and the frames that they are a copy of. */
export const pixelPictures = new WeakMap<Picture, { mode: PixelMode; original?: Picture['frames'] }>();

export function originalOf(picture: Picture): Picture['frames'] {
  return pixelPictures.get(picture)?.original ?? picture.frames;
}
