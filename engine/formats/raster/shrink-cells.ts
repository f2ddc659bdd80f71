// Art that is made of cells is scaled down as what it looks like: it is drawn as pixels, and those become cells again.
import { BENEATH, INDEXED, KEY_COLOR, mixRgb, RGB, rgbOf } from '../../cells/color.ts';
import { CODE_POINT, SPACE } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { type Animation, mapFrames } from '../animation.ts';
import { checkExtent, resolveLimits } from '../limits.ts';
import type { LoadOptions } from '../options.ts';
import { Bitmap } from '../shaping/bitmap.ts';
import { shrinkCrisply } from '../shaping/crisp.ts';
import { cellShape, pixelsToCells, scaledSize } from '../shaping/pixel-cells.ts';
import { CELL_HEIGHT, CELL_WIDTH, maskOf } from './glyph-masks.ts';

/** The pixels that a cell is drawn with. */
const [COLS, ROWS] = [2, 4];
/** A stroke looks brighter than its area, and art would be left too dark to see by it. */
const STROKE_WEIGHT = 2.5;
const LEAST_SHOWN = 0.2;
const DEFAULT_FG = INDEXED | 7;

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

/** The animation at `width` columns, which must be fewer than it has. */
export function shrinkCells(animation: Animation<Surface>, width: number, options: LoadOptions): Animation<Surface> {
  const original = animation.frames[0].surface;
  const drawn = { cols: original.cols * COLS, rows: original.rows * ROWS };
  checkExtent(resolveLimits(options.limits), 'pixels', drawn.cols, drawn.rows);
  const shape = cellShape(options.pixels);
  const { cols, rows } = scaledSize(drawn, width, shape);
  const [scaleX, scaleY] = [width / original.cols, rows / shape.rows / original.rows];
  const known = new Map<number, number[]>();
  // Such art takes the ink of its sprite, and must go on doing so.
  const isPlain = animation.frames.every(({ surface }) => hasNoColor(surface));

  const shrink = (surface: Surface): Surface => {
    const bitmap = draw(surface, known);
    const isCrisp = options.scaling ? options.scaling === 'crisp' : animation.blend;
    const scaled = isCrisp ? shrinkCrisply(bitmap, cols, Math.min(rows, drawn.rows)) : bitmap.resize(cols, rows);
    const small = pixelsToCells(isPlain ? scaled.map((pixel) => pixel && DEFAULT_FG) : scaled, shape);
    if (isPlain) for (const plane of [small.fgs, small.bgs]) plane.fill(KEY_COLOR);
    for (const [cell, meta] of surface.metas.entries()) {
      if (meta === 0) continue;
      const [x, y] = [(cell % surface.cols) + 0.5, Math.floor(cell / surface.cols) + 0.5];
      small.metas[small.indexOf(x * scaleX, y * scaleY)] = meta;
    }
    return small;
  };
  const { anchor } = animation;
  return {
    ...mapFrames(animation, shrink),
    blend: true,
    anchor: anchor && { x: Math.floor((anchor.x + 0.5) * scaleX), y: Math.floor((anchor.y + 0.5) * scaleY) },
  };
}
