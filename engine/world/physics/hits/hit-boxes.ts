import type { Point, Rect } from '../../../cells/geometry.ts';
import { check, checkOptions } from '../../../errors/checks.ts';

/**
 * A rectangle or a circle that can be hit, measured from the actor's position. A circle's `radius` is in columns, and it
 * reaches half as many rows; `x` and `y` are the cell in its middle. `box` is the number that `collide` tells; 1 by default.
 */
export type HitBox = (Rect | (Partial<Point> & { radius: number })) & { box?: number };

/** One hit box or several. Where they overlap, the later one counts. */
export type HitBoxes = HitBox | readonly HitBox[];

/** For each cell of a rectangle, its hit box or 0. */
export interface Mask extends Rect {
  cells: Uint16Array;
}

const MOST_CELLS = 4_000_000;
const RECTANGLE = { x: true, y: true, cols: true, rows: true, box: true };
const CIRCLE = { x: true, y: true, radius: true, box: true };

const masks = new WeakMap<HitBoxes, Mask>();

/** Checks hit boxes, and gives the cells whose middles they cover. Each covers at least one. */
export function maskOf(boxes: HitBoxes): Mask {
  const known = masks.get(boxes);
  if (known) return known;
  const list = [boxes].flat();
  const areas = list.map(areaOf);
  const edge = (pick: typeof Math.min, of: (area: Rect) => number): number =>
    list.length ? pick(...areas.map(of)) : 0;
  const [x, y] = [edge(Math.min, (area) => area.x), edge(Math.min, (area) => area.y)];
  const cols = edge(Math.max, (area) => area.x + area.cols) - x;
  const rows = edge(Math.max, (area) => area.y + area.rows) - y;
  check(cols * rows <= MOST_CELLS, 'the cells that hit boxes span', `at most ${MOST_CELLS}`, cols * rows);
  const mask = { x, y, cols, rows, cells: new Uint16Array(cols * rows) };
  for (const [index, box] of list.entries()) {
    const area = areas[index];
    for (let row = area.y; row < area.y + area.rows; row++) {
      for (let col = area.x; col < area.x + area.cols; col++) {
        if (covers(box, col, row)) mask.cells[(row - y) * cols + col - x] = box.box ?? 1;
      }
    }
  }
  masks.set(boxes, mask);
  return mask;
}

function areaOf(box: HitBox): Rect {
  const wanted = '{ x, y, cols, rows } or { x, y, radius }, with a size above 0';
  check(typeof box === 'object' && box !== null, 'a hit box', wanted, box);
  checkOptions(box, 'radius' in box ? CIRCLE : RECTANGLE, 'hit box option');
  const { box: number = 1 } = box;
  check(Number.isInteger(number) && number >= 1 && number <= 65535, "a hit box's number", 'from 1 to 65535', number);
  const { x, y, cols, rows } = 'radius' in box ? squareRound(box) : box;
  check([x, y, cols, rows].every(Number.isFinite) && cols > 0 && rows > 0, 'a hit box', wanted, box);
  const [left, top] = [Math.ceil(x - 0.5), Math.ceil(y - 0.5)];
  const [right, bottom] = [Math.ceil(x + cols - 0.5), Math.ceil(y + rows - 0.5)];
  return {
    x: right > left ? left : Math.floor(x + cols / 2),
    y: bottom > top ? top : Math.floor(y + rows / 2),
    cols: Math.max(1, right - left),
    rows: Math.max(1, bottom - top),
  };
}

function squareRound({ x = 0, y = 0, radius }: Partial<Point> & { radius: number }): Rect {
  // A hair more, so that the cells right on the circle count on both sides.
  const reach = radius > 0 ? radius + 1e-9 : Number.NaN;
  return { x: x + 0.5 - reach, y: y + 0.5 - reach / 2, cols: 2 * reach, rows: reach };
}

function covers(box: HitBox, col: number, row: number): boolean {
  if (!('radius' in box)) return true;
  const [across, down] = [col - (box.x ?? 0), row - (box.y ?? 0)];
  return Math.hypot(across, 2 * down) <= box.radius || (Math.abs(across) <= 0.5 && Math.abs(down) <= 0.5);
}
