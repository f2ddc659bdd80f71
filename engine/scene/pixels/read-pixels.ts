// Cells back to the pixels that they show.
import { BENEATH, KEY_COLOR, RGB } from '../../cells/color.ts';
import { CODE_POINT, INVERSE, KEY_GLYPH, SPACE, unpackGlyph } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import type { PixelMode } from '../../formats/options.ts';
import { Bitmap } from '../../formats/shaping/bitmap.ts';
import { cellShape, PIXEL_MODES } from '../../formats/shaping/pixel-cells.ts';

/** Stands for the pixels of a glyph without a colour, which take a sprite's ink. It looks like a terminal's own. */
export const INK = RGB | 0xcccccd;

/** The coarsest mode that has a glyph. */
function modeOf(glyph: number): PixelMode {
  const codePoint = glyph & CODE_POINT || SPACE;
  const mode = PIXEL_MODES.find((name) => cellShape(name).glyphs.includes(codePoint));
  if (mode) return mode;
  throw new NuruError(`a picture of pixels has only blocks and braille, and this one has '${unpackGlyph(glyph)}'`);
}

/** The finest mode that a picture's cells use. */
export function pixelModeOf(surfaces: readonly Surface[]): PixelMode {
  const used = new Set(surfaces.flatMap(({ glyphs }) => [...new Set(glyphs)].map(modeOf)));
  return PIXEL_MODES.findLast((mode) => used.has(mode)) ?? 'half';
}

/** The pixels of a surface of blocks or braille, as many to a cell as `mode` has. */
export function readPixels({ cols, rows, glyphs, fgs, bgs }: Surface, mode: PixelMode): Bitmap {
  const shape = cellShape(mode);
  const bitmap = new Bitmap(cols * shape.cols, rows * shape.rows);
  for (const [cell, glyph] of glyphs.entries()) {
    if (glyph === KEY_GLYPH && bgs[cell] === KEY_COLOR) continue;
    const own = cellShape(modeOf(glyph));
    const pattern = own.glyphs.indexOf(glyph & CODE_POINT || SPACE) ^ (glyph & INVERSE ? -1 : 0);
    const fg = fgs[cell] === BENEATH ? KEY_COLOR : fgs[cell] || INK;
    const corner = Math.floor(cell / cols) * shape.rows * bitmap.cols + (cell % cols) * shape.cols;
    for (let y = 0; y < shape.rows; y++) {
      for (let x = 0; x < shape.cols; x++) {
        const row = Math.floor(((y + 0.5) * own.rows) / shape.rows);
        const bit = row * own.cols + Math.floor(((x + 0.5) * own.cols) / shape.cols);
        bitmap.pixels[corner + y * bitmap.cols + x] = pattern & (1 << bit) ? fg : bgs[cell];
      }
    }
  }
  return bitmap;
}
