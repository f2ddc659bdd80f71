// From shapes, which are measured in cells here, to the cells that they mark.
import { lineBetween, type Point, type Rect, type Size } from 'nuru-engine';
import type { Extent, Shape } from '../../../engine/formats/index.ts';

/** Sums of fractions must not tip a shape that ends on a cell's edge or centre over it. */
const SLACK = 1e-6;
/** A line's cells are all listed first, even those outside the level, so each counts as this many. */
const LINE_CELL_WORK = 100;

/** Cells of one row, from `left` up to `right`. */
export type Span = readonly [y: number, left: number, right: number];

export function isSmall({ width, height }: Shape, tile: Extent, tiles = 1): boolean {
  return width <= tiles * tile.width + SLACK && height <= tiles * tile.height + SLACK;
}

/** The cells whose centres a stretch covers, or else the one that its middle is in. */
function covered(start: number, length: number): [from: number, to: number] {
  const [from, to] = [Math.ceil(start - 0.5 - SLACK), Math.ceil(start + length - 0.5 - SLACK)];
  const middle = Math.floor(start + length / 2 + SLACK);
  return from < to ? [from + 0, to + 0] : [middle, middle + 1];
}

export function areaOf({ x, y, width, height }: Shape): Rect {
  const [[left, right], [top, bottom]] = [covered(x, width), covered(y, height)];
  return { x: left, y: top, cols: right - left, rows: bottom - top };
}

export function cellAt({ x, y }: Point): Point {
  return { x: Math.floor(x + SLACK), y: Math.floor(y + SLACK) };
}

/** Where a figure stands: the middle of its last row, or the start of a line. */
export function footOf(shape: Shape): Point {
  if (shape.isLine && shape.outline) return cellAt(shape.outline[0]);
  const { x, y, cols, rows } = areaOf(shape);
  return { x: x + (cols >> 1), y: y + rows - 1 };
}

/** Where the middle of a row crosses an outline, from the left. */
function crossings(outline: readonly Point[], y: number): number[] {
  const found = outline.flatMap((from, index) => {
    const to = outline[(index + 1) % outline.length];
    return from.y <= y === to.y <= y ? [] : from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y);
  });
  return found.sort((one, other) => one - other);
}

function* unclippedSpans(shape: Shape, rows: number, spend: (work: number) => void): Generator<Span> {
  const { outline, isLine } = shape;
  if (outline && isLine) {
    for (const [index, to] of outline.slice(1).entries()) {
      const from = outline[index];
      spend(LINE_CELL_WORK * (Math.abs(to.x - from.x) + Math.abs(to.y - from.y)));
      for (const { x, y } of lineBetween(cellAt(from), cellAt(to))) yield [y, x, x + 1];
    }
    return;
  }
  const area = areaOf(shape);
  for (let y = Math.max(0, area.y); y < Math.min(rows, area.y + area.rows); y++) {
    spend(outline?.length ?? 1);
    const edges = outline && area.rows > 1 ? crossings(outline, y + 0.5) : [shape.x, shape.x + shape.width];
    for (let at = 0; at < edges.length; at += 2) yield [y, ...covered(edges[at], edges[at + 1] - edges[at])];
  }
}

/** The cells of a level that a shape marks. A thin one still gets a row or a column. `spend` hears of the work first. */
export function* spansOf(shape: Shape, { cols, rows }: Size, spend: (work: number) => void): Generator<Span> {
  for (const [y, from, to] of unclippedSpans(shape, rows, spend)) {
    const [left, right] = [Math.max(0, from), Math.min(cols, to)];
    if (y < 0 || y >= rows || left >= right) continue;
    spend(right - left);
    yield [y, left, right];
  }
}
