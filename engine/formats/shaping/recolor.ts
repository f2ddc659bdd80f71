import { INDEXED } from '../../cells/color.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Palette, Picture } from '../asset.ts';
import { paletteColors } from '../nuru/nup.ts';
import { mapColors } from './copy-cells.ts';

/** The palettes that stand in for a picture's own. */
export interface PaletteSwap {
  glyphPalette?: Palette;
  colorPalette?: Palette;
}

/** How a picture that is stored through palettes is made again with others. */
export interface Lookup {
  /** The palettes that it is stored through. */
  readonly stored: PaletteSwap;
  remake(palettes: PaletteSwap): Picture;
}

// Keyed by frames and entries, because reloading a file gives the same picture or palette new ones.
type Frames = Picture['frames'];
const lookups = new WeakMap<Frames, Lookup>();
const origins = new WeakMap<Frames, { original: Picture; swap: PaletteSwap }>();
const results = new WeakMap<Frames, WeakMap<Palette['entries'], Picture>>();

export function rememberLookup(picture: Picture, lookup: Lookup): void {
  lookups.set(picture.frames, lookup);
}

function swapped(original: Picture, { glyphPalette, colorPalette }: PaletteSwap): Picture {
  const lookup = lookups.get(original.frames);
  const stored = lookup?.stored ?? {};
  if (glyphPalette && !stored.glyphPalette) {
    throw new NuruError('a glyph palette can only be swapped into a .nui that is stored through one');
  }
  const picture = lookup?.remake({
    glyphPalette: glyphPalette ?? stored.glyphPalette,
    colorPalette: stored.colorPalette && (colorPalette ?? stored.colorPalette),
  });
  if (picture && (stored.colorPalette || !colorPalette)) return picture;
  const colors = paletteColors(colorPalette);
  const frames = (picture ?? original).frames.map(({ surface, durationMs }) => ({
    surface: mapColors(surface, (color) => (color & INDEXED ? colors[color & 255] : color)),
    durationMs,
  }));
  return { ...original, frames };
}

/**
 * The picture in another palette. An image that is stored through a palette has its indexes looked up again; in any
 * other picture, xterm colour i becomes entry i. The result is remembered, so asking on every frame costs nothing.
 */
export function withPalette(picture: Picture, palette: Palette): Picture {
  const known = results.get(picture.frames)?.get(palette.entries);
  if (known) return known;
  const { original, swap: before } = origins.get(picture.frames) ?? { original: picture, swap: {} };
  const swap = { ...before, [palette.holds === 'glyphs' ? 'glyphPalette' : 'colorPalette']: palette };
  // One palette after another of its kind starts from the original, so that swapping back and forth makes no chain.
  const isPlainSwap = original !== picture && Object.keys(swap).length === 1;
  const result = isPlainSwap ? withPalette(original, palette) : swapped(original, swap);
  origins.set(result.frames, { original, swap });
  results.set(picture.frames, (results.get(picture.frames) ?? new WeakMap()).set(palette.entries, result));
  return result;
}
