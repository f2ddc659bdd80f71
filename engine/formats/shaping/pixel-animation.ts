import { KEY_COLOR, packColor } from '../../cells/color.ts';
import { clamp, type Size } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';
import { checkChoice } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import { type Animation, mapFrames } from '../animation.ts';
import { checkExtent, resolveLimits } from '../limits.ts';
import type { LoadOptions } from '../options.ts';
import type { PixelSource } from '../source.ts';
import { arrange } from './arrange.ts';
import type { Bitmap, HitBox } from './bitmap.ts';
import { isPixelArt, shrinkCrisply } from './crisp.ts';
import { checkCount, PIXELS } from './cut.ts';
import { enlargementOf } from './enlargement.ts';
import { isSameColor } from './keying.ts';
import { type CellShape, cellShape, pixelsToCells, SCALINGS, scaledSize } from './pixel-cells.ts';

const VARVARA_COLORS = [null, '#ffffff', '#77ddbb', '#ff6622'];

/** Applies `varvaraColors` and the keys. */
export function colored(
  { animation, isIndexed }: PixelSource,
  { varvaraColors: colors = VARVARA_COLORS, keyFg, keyBg }: LoadOptions,
): Animation<Bitmap> {
  if (colors.length > 4) throw new NuruError(`Varvara has four colours, not ${colors.length}`);
  const table = VARVARA_COLORS.map((color, value) => packColor(value < colors.length ? colors[value] : color));
  const keys = [packColor(keyFg), packColor(keyBg)].filter((key) => key !== KEY_COLOR);
  if (!isIndexed && keys.length === 0) return animation;
  return mapFrames(animation, (bitmap) =>
    bitmap.map((pixel) => {
      const color = isIndexed ? table[pixel] : pixel;
      return keys.some((key) => isSameColor(color, key)) ? KEY_COLOR : color;
    }),
  );
}

/** Marks the cells that each box mostly covers, and at least one. `cell` is a cell's size in the boxes' pixels. */
function markBoxes(surface: Surface, boxes: readonly HitBox[], cell: Size): void {
  const span = (start: number, length: number, side: keyof Size): number[] => {
    const [from, to] = [start / cell[side], (start + length) / cell[side]];
    const first = Math.min(Math.ceil(from - 0.5), Math.floor((from + to) / 2));
    return [first, Math.max(first + 1, Math.round(to))].map((edge) => clamp(edge, 0, surface[side]));
  };
  for (const { x, y, cols, rows, value } of boxes) {
    const [[left, right], [top, bottom]] = [span(x, cols, 'cols'), span(y, rows, 'rows')];
    for (let row = top; row < bottom; row++)
      surface.metas.fill(value, row * surface.cols + left, row * surface.cols + right);
  }
}

/** The size in pixels that `width` asks for, and the way to it. Enlarged art goes by way of its true size. */
function scaler(
  bitmaps: readonly Bitmap[],
  enlargement: number,
  shape: CellShape,
  { width, scaling }: LoadOptions,
): Size & { scale(bitmap: Bitmap): Bitmap } {
  const [original] = bitmaps;
  if (width === undefined) return { cols: original.cols, rows: original.rows, scale: (bitmap) => bitmap };
  const [trueCols, trueRows] = [original.cols / enlargement, original.rows / enlargement];
  const isTrueSize = checkCount('the width', width) === trueCols && shape.cols === 1 && enlargement > 1;
  const { cols, rows } = isTrueSize ? { cols: trueCols, rows: trueRows } : scaledSize(original, width, shape);
  const shrinks = cols < original.cols || rows < original.rows;
  const isCrisp = shrinks && (scaling ? scaling === 'crisp' : isPixelArt(bitmaps));
  const crisply = (bitmap: Bitmap): Bitmap =>
    shrinkCrisply(bitmap.resize(trueCols, trueRows), Math.min(cols, trueCols), Math.min(rows, trueRows));
  return { cols, rows, scale: (bitmap) => (isCrisp ? crisply(bitmap) : bitmap).resize(cols, rows) };
}

/** Colours, cuts and scales a picture of pixels as the options say, and turns it into cells. */
export function pixelAnimation(source: PixelSource, options: LoadOptions): Animation<Surface> {
  checkChoice('scaling', options.scaling, SCALINGS);
  const limits = resolveLimits(options.limits);
  const shape = cellShape(options.pixels);
  const animation = arrange(colored(source, options), PIXELS, options, limits);
  const bitmaps = animation.frames.map(({ surface }) => surface);
  const [original] = bitmaps;
  const enlargement = enlargementOf(bitmaps);
  const { cols, rows, scale } = scaler(bitmaps, enlargement, shape, options);
  checkExtent(limits, 'cells', Math.ceil(cols / shape.cols), Math.ceil(rows / shape.rows), bitmaps.length);

  const cell = { cols: (shape.cols * original.cols) / cols, rows: (shape.rows * original.rows) / rows };
  const toCells = (bitmap: Bitmap): Surface => {
    const surface = pixelsToCells(scale(bitmap), shape);
    markBoxes(surface, bitmap.boxes, cell);
    return surface;
  };
  const { anchor, notes = [] } = animation;
  const [trueCols, trueRows] = [original.cols / enlargement, original.rows / enlargement];
  const offer = `it is enlarged ${enlargement}x from ${trueCols}×${trueRows} pixels; --width ${trueCols} gives its true size`;
  return {
    ...mapFrames(animation, toCells),
    blend: true,
    anchor: anchor && { x: Math.floor(anchor.x / cell.cols), y: Math.floor(anchor.y / cell.rows) },
    notes: enlargement > 1 && options.width === undefined ? [...notes, offer] : notes,
  };
}
