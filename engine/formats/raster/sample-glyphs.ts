import { KEY_COLOR } from '../../cells/color.ts';
import type { Size } from '../../cells/geometry.ts';
import { CODE_POINT, SPACE, WIDE } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import { spanEdges } from '../shaping/bitmap.ts';
import { maskOf } from './glyph-masks.ts';

/** A line is thin, so a cell keeps a glyph although most of what it covers is blank. */
const LEAST_INKED_SHARE = 0.2;

const hasInk = (glyph: number): boolean => (glyph & CODE_POINT) > SPACE;

/** Whether art is drawn with letters and lines more than with blocks and backgrounds. */
export function isTextArt(frames: readonly Surface[]): boolean {
  let lead = 0;
  for (const { glyphs, bgs } of frames) {
    for (let cell = 0; cell < glyphs.length; cell++) {
      if (hasInk(glyphs[cell])) lead += maskOf(glyphs[cell]).isArea ? -1 : 1;
      else if (bgs[cell] !== KEY_COLOR) lead--;
    }
  }
  return lead > 0;
}

/** Of some cells, one that has their commonest value; of equals, the first. */
function commonest(cells: readonly number[], plane: Int32Array): number {
  const counts = new Map<number, number>();
  for (const cell of cells) counts.set(plane[cell], (counts.get(plane[cell]) ?? 0) + 1);
  const countOf = (cell: number): number => counts.get(plane[cell]) ?? 0;
  return cells.reduce((best, cell) => (countOf(cell) > countOf(best) ? cell : best));
}

/** Smaller text art in its own glyphs: each cell takes the commonest of those that it covers. */
export function sampleGlyphs(surface: Surface, { cols, rows }: Size): Surface {
  const small = new Surface(cols, rows);
  const [xs, ys] = [spanEdges(surface.cols, cols), spanEdges(surface.rows, rows)];
  for (let cell = 0; cell < cols * rows; cell++) {
    const [col, row] = [cell % cols, Math.floor(cell / cols)];
    const covered: number[] = [];
    for (let y = ys[row]; y < ys[row + 1]; y++) {
      for (let x = xs[col]; x < xs[col + 1]; x++) covered.push(y * surface.cols + x);
    }
    small.bgs[cell] = surface.bgs[commonest(covered, surface.bgs)];
    const inked = covered.filter((source) => hasInk(surface.glyphs[source]));
    const isHidden = col > 0 && small.glyphs[cell - 1] & WIDE;
    if (isHidden || inked.length < LEAST_INKED_SHARE * covered.length) continue;
    small.glyphs[cell] = surface.glyphs[commonest(inked, surface.glyphs)];
    small.fgs[cell] = surface.fgs[commonest(inked, surface.fgs)];
  }
  small.touch();
  return small;
}
