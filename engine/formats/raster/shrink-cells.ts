// Scales down art that is made of cells. Text art keeps its glyphs; any other is drawn as pixels, which become cells again.
import { BENEATH, INDEXED, KEY_COLOR, mixRgb, RGB, rgbOf } from '../../cells/color.ts';
import type { Point, Size } from '../../cells/geometry.ts';
import { CODE_POINT, SPACE } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { checkChoice } from '../../errors/checks.ts';
import { type Animation, mapFrames } from '../animation.ts';
import { checkExtent, resolveLimits } from '../limits.ts';
import type { LoadOptions } from '../options.ts';
import { Bitmap } from '../shaping/bitmap.ts';
import { shrinkCrisply } from '../shaping/crisp.ts';
import { cellShape, pixelsToCells, SCALINGS, scaledSize } from '../shaping/pixel-cells.ts';
import { CELL_HEIGHT, CELL_WIDTH, maskOf } from './glyph-masks.ts';
import { isTextArt, sampleGlyphs } from './sample-glyphs.ts';

/** The pixels that a cell is drawn with. */
const [COLS, ROWS] = [2, 4];
/** A stroke looks brighter than its area, and art would be left too dark to see by it. */
const STROKE_WEIGHT = 3.5;
const LEAST_SHOWN = 0.2;
const LEAST_COVERED = 0.3;
const DEFAULT_FG = INDEXED | 7;

type Shrink = (surface: Surface) => Surface;

/** How much of each of a cell's pixels a glyph fills, from 0 to 1. */
function sharesOf(glyph: number): number[] {
  const { dots, opacity, isArea } = maskOf(glyph);
  const sums = Array<number>(COLS * ROWS).fill(0);
  for (const [at, dot] of dots.entries()) {
    const [x, y] = [at % CELL_WIDTH, Math.floor(at / CELL_WIDTH)];
    sums[Math.floor((y * ROWS) / CELL_HEIGHT) * COLS + Math.floor((x * COLS) / CELL_WIDTH)] += dot;
  }
  const weight = isArea ? opacity : STROKE_WEIGHT;
  return sums.map((sum) => Math.min(1, (weight * sum * sums.length) / dots.length));
}

function pixelOf(fg: number, bg: number, share: number): number {
  if (share === 0) return bg;
  if (fg === BENEATH) return share < 0.5 ? bg : KEY_COLOR;
  if (share === 1) return fg || DEFAULT_FG;
  if (bg === KEY_COLOR && share < LEAST_SHOWN) return KEY_COLOR;
  return RGB | mixRgb(rgbOf(bg), rgbOf(fg || DEFAULT_FG), share);
}

function draw({ cols, rows, glyphs, fgs, bgs }: Surface, known: Map<number, number[]>): Bitmap {
  const bitmap = new Bitmap(cols * COLS, rows * ROWS);
  for (let cell = 0; cell < glyphs.length; cell++) {
    const shares = known.get(glyphs[cell]) ?? sharesOf(glyphs[cell]);
    known.set(glyphs[cell], shares);
    const corner = Math.floor(cell / cols) * ROWS * bitmap.cols + (cell % cols) * COLS;
    for (const [at, share] of shares.entries()) {
      bitmap.pixels[corner + Math.floor(at / COLS) * bitmap.cols + (at % COLS)] = pixelOf(fgs[cell], bgs[cell], share);
    }
  }
  return bitmap;
}

function hasNoColor({ glyphs, fgs, bgs }: Surface): boolean {
  return glyphs.every((glyph, cell) => !bgs[cell] && (!fgs[cell] || (glyph & CODE_POINT) <= SPACE));
}

/** Black lines in such art are blanks, so what is see-through darkens the average, as it does on a terminal. */
function averaged(bitmap: Bitmap, { cols, rows }: Size): Bitmap {
  const small = bitmap.resize(cols, rows, LEAST_COVERED);
  const { pixels } = bitmap.map((pixel) => pixel || RGB).resize(cols, rows);
  for (const [at, pixel] of small.pixels.entries()) if (pixel !== KEY_COLOR) small.pixels[at] = pixels[at];
  return small;
}

/** The way to shrink frames to `width` columns by way of pixels. */
function byPixels({ frames, blend }: Animation<Surface>, width: number, options: LoadOptions): Shrink {
  const drawn = { cols: frames[0].surface.cols * COLS, rows: frames[0].surface.rows * ROWS };
  checkExtent(resolveLimits(options.limits), 'pixels', drawn.cols, drawn.rows);
  const shape = cellShape(options.pixels);
  const size = scaledSize(drawn, width, shape);
  const known = new Map<number, number[]>();
  const isCrisp = options.scaling ? options.scaling === 'crisp' : blend;
  // Such art takes the ink of its sprite, and must go on doing so.
  const isPlain = frames.every(({ surface }) => hasNoColor(surface));
  return (surface) => {
    const bitmap = draw(surface, known);
    const scaled = isCrisp ? shrinkCrisply(bitmap, size.cols, Math.min(size.rows, drawn.rows)) : averaged(bitmap, size);
    const small = pixelsToCells(isPlain ? scaled.map((pixel) => pixel && DEFAULT_FG) : scaled, shape);
    if (isPlain) for (const plane of [small.fgs, small.bgs]) plane.fill(KEY_COLOR);
    return small;
  };
}

/** The animation at `width` columns, which must be fewer than it has. */
export function shrinkCells(animation: Animation<Surface>, width: number, options: LoadOptions): Animation<Surface> {
  checkChoice('scaling', options.scaling, SCALINGS);
  const original = animation.frames[0].surface;
  const staysText = !options.pixels && !options.scaling && isTextArt(animation.frames.map(({ surface }) => surface));
  const size = { cols: width, rows: Math.max(1, Math.round((original.rows * width) / original.cols)) };
  const shrink: Shrink = staysText ? (surface) => sampleGlyphs(surface, size) : byPixels(animation, width, options);
  const placeIn = (small: Size, { x, y }: Point): Point => ({
    x: Math.floor(((x + 0.5) * small.cols) / original.cols),
    y: Math.floor(((y + 0.5) * small.rows) / original.rows),
  });
  const shrunk = mapFrames(animation, (surface) => {
    const small = shrink(surface);
    for (const [cell, meta] of surface.metas.entries()) {
      if (meta === 0) continue;
      const { x, y } = placeIn(small, { x: cell % surface.cols, y: Math.floor(cell / surface.cols) });
      small.metas[small.indexOf(x, y)] = meta;
    }
    return small;
  });
  const anchor = animation.anchor && placeIn(shrunk.frames[0].surface, animation.anchor);
  return { ...shrunk, blend: !staysText, anchor };
}
