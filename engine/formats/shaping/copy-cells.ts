// A picture keeps one entry a cell, also beside a wide glyph or with one in its last column. `Surface.crop` mends such
// cells for drawing; these copies leave them as they are.
import { INDEXED, RGB } from '../../cells/color.ts';
import type { Rect } from '../../cells/geometry.ts';
import { Surface } from '../../cells/surface.ts';

/** Replaces cells by those of `source`, keys and metadata included. */
export function pasteCells(target: Surface, source: Surface, x: number, y: number): void {
  const [left, right] = [Math.max(0, x), Math.min(target.cols, x + source.cols)];
  for (let row = Math.max(0, y); left < right && row < Math.min(target.rows, y + source.rows); row++) {
    const from = (row - y) * source.cols + left - x;
    for (const plane of ['glyphs', 'fgs', 'bgs', 'metas'] as const) {
      target[plane].set(source[plane].subarray(from, from + right - left), row * target.cols + left);
    }
  }
  target.touch();
}

/** A copy of `area`, or of the whole surface. */
export function copyCells(source: Surface, area: Rect = { x: 0, y: 0, cols: source.cols, rows: source.rows }): Surface {
  const copy = new Surface(area.cols, area.rows);
  pasteCells(copy, source, -area.x, -area.y);
  return copy;
}

/** A copy with every packed colour but the keys replaced. */
export function mapColors(surface: Surface, change: (color: number) => number): Surface {
  const copy = copyCells(surface);
  for (const plane of [copy.fgs, copy.bgs]) {
    for (let cell = 0; cell < plane.length; cell++)
      if (plane[cell] & (INDEXED | RGB)) plane[cell] = change(plane[cell]);
  }
  return copy;
}
