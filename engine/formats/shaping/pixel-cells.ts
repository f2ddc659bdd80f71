import { BRAILLE, QUADRANTS, SEXTANTS } from '../../cells/blocks.ts';
import { KEY_COLOR, rgbOf } from '../../cells/color.ts';
import type { Size } from '../../cells/geometry.ts';
import { KEY_GLYPH } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import { NuruError, unknownName } from '../../errors/errors.ts';
import type { PixelMode } from '../options.ts';
import { type Bitmap, MeanColor } from './bitmap.ts';
import { colorDistance } from './nearest-color.ts';

/** The pixels of one cell, and the glyph for each pattern of them. */
export interface CellShape extends Size {
  glyphs: readonly number[];
}

const SHAPES: Record<PixelMode, CellShape> = {
  half: { cols: 1, rows: 2, glyphs: [0, 3, 12, 15].map((pattern) => QUADRANTS[pattern]) },
  quadrant: { cols: 2, rows: 2, glyphs: QUADRANTS },
  sextant: { cols: 2, rows: 3, glyphs: SEXTANTS },
  braille: { cols: 2, rows: 4, glyphs: BRAILLE },
};
export const PIXEL_MODES = Object.keys(SHAPES) as PixelMode[];

export const SCALINGS = ['crisp', 'smooth'];

export function cellShape(mode: PixelMode = 'half'): CellShape {
  if (!PIXEL_MODES.includes(mode)) throw new NuruError(unknownName('pixel mode', String(mode), PIXEL_MODES));
  return SHAPES[mode];
}

/** The pixels that fill `width` columns in the picture's own shape, a cell being twice as high as it is wide. */
export function scaledSize(picture: Size, width: number, shape: CellShape): Size {
  const rows = (width * picture.rows) / picture.cols / 2;
  // A last row that is only partly filled looks ragged, so whole rows are taken where nobody can see the difference.
  const snapped = Math.abs(Math.round(rows) - rows) < rows / 30 ? Math.round(rows) : rows;
  return { cols: width * shape.cols, rows: Math.max(1, Math.round(snapped * shape.rows)) };
}

// For each subset of a cell's pixels: how many, and the sums of their red, green and blue.
const [counts, reds, greens, blues] = Array.from({ length: 4 }, () => new Int32Array(256));

/** Of all ways to split opaque pixels in two, the one whose two averages leave the least squared error. */
function bestSplit(pixels: Int32Array): number {
  const all = (1 << pixels.length) - 1;
  for (let subset = 1; subset <= all; subset++) {
    const bit = 31 - Math.clz32(subset);
    const rest = subset ^ (1 << bit);
    const rgb = rgbOf(pixels[bit]);
    counts[subset] = counts[rest] + 1;
    reds[subset] = reds[rest] + (rgb >> 16);
    greens[subset] = greens[rest] + ((rgb >> 8) & 255);
    blues[subset] = blues[rest] + (rgb & 255);
  }
  // The error is a constant less the two explained parts. The weights are those of `colorDistance`.
  const explained = (subset: number): number =>
    (3 * reds[subset] ** 2 + 4 * greens[subset] ** 2 + 2 * blues[subset] ** 2) / counts[subset];
  let [best, most] = [1, -1];
  for (let subset = 1; subset < all; subset += 2) {
    const score = explained(subset) + explained(all ^ subset);
    if (score > most) [best, most] = [subset, score];
  }
  return best;
}

/** The pixels of a cell that its glyph draws. See-through ones can only be background, so they decide alone. */
function foregroundPattern(pixels: Int32Array): number {
  let [opaque, likeFirst, second, hasThird] = [0, 0, KEY_COLOR, false];
  for (let bit = 0; bit < pixels.length; bit++) {
    const pixel = pixels[bit];
    if (pixel !== KEY_COLOR) opaque |= 1 << bit;
    if (pixel === pixels[0]) likeFirst |= 1 << bit;
    else if (second === KEY_COLOR) second = pixel;
    else hasThird ||= pixel !== second;
  }
  if (opaque !== (1 << pixels.length) - 1) return opaque;
  return hasThird ? bestSplit(pixels) : likeFirst;
}

function hasOneColor({ pixels }: Bitmap): boolean {
  const first = pixels.find((pixel) => pixel !== KEY_COLOR);
  return pixels.every((pixel) => pixel === KEY_COLOR || pixel === first);
}

/** A function that makes one cell of a surface show its pixels in a bitmap. */
export function cellPainter(
  surface: Surface,
  bitmap: Bitmap,
  shape: CellShape,
  fillsFullCells: boolean,
): (cell: number) => void {
  const pixels = new Int32Array(shape.cols * shape.rows);
  const all = (1 << pixels.length) - 1;
  const isBraille = shape.glyphs === BRAILLE;
  const [front, back] = [new MeanColor(), new MeanColor()];
  return (cell) => {
    const [left, top] = [(cell % surface.cols) * shape.cols, Math.floor(cell / surface.cols) * shape.rows];
    for (let bit = 0; bit < pixels.length; bit++) {
      const x = left + (bit % shape.cols);
      const y = top + Math.floor(bit / shape.cols);
      pixels[bit] = x < bitmap.cols && y < bitmap.rows ? bitmap.pixels[y * bitmap.cols + x] : KEY_COLOR;
    }
    const pattern = foregroundPattern(pixels);
    if (pattern === 0) {
      surface.put(cell, KEY_GLYPH, KEY_COLOR, KEY_COLOR);
      return;
    }
    front.reset();
    back.reset();
    for (let bit = 0; bit < pixels.length; bit++) (pattern & (1 << bit) ? front : back).add(pixels[bit]);
    const fg = front.color;
    const bg = pattern === all && fillsFullCells ? fg : back.color;
    // Dots cover little of their pixels, so they take the lighter colour in every cell alike.
    const isSwapped = isBraille && colorDistance(rgbOf(bg), 0) > colorDistance(rgbOf(fg), 0);
    surface.put(cell, shape.glyphs[isSwapped ? all ^ pattern : pattern], isSwapped ? bg : fg, isSwapped ? fg : bg);
  };
}

/** Cells for a bitmap. A see-through pixel stays see-through, whatever shares its cell. */
export function pixelsToCells(
  bitmap: Bitmap,
  shape: CellShape,
  // A full block is given its own colour as background, which closes the gaps that some fonts leave between rows.
  // Line art in braille must stay dots, though, or its thick parts would turn solid.
  fillsFullCells = !(shape.glyphs === BRAILLE && hasOneColor(bitmap)),
): Surface {
  const surface = new Surface(Math.ceil(bitmap.cols / shape.cols), Math.ceil(bitmap.rows / shape.rows));
  const paintCell = cellPainter(surface, bitmap, shape, fillsFullCells);
  for (let cell = 0; cell < surface.glyphs.length; cell++) paintCell(cell);
  surface.touch();
  return surface;
}
