import type { Point } from '../../cells/geometry.ts';
import type { Axis, Grid, Side } from './grid.ts';
import { EPSILON, type Mover } from './mover.ts';

/** A grid as a body meets it that wraps round its edges, or is beyond some of them. */
export class OpenGrid implements Grid {
  constructor(
    private readonly grid: Grid,
    readonly wrap: boolean | Axis,
    private readonly open?: Record<Side, boolean>,
  ) {}

  get cols(): number {
    return this.grid.cols;
  }
  get rows(): number {
    return this.grid.rows;
  }
  get revision(): number {
    return this.grid.revision;
  }

  /** The cell of the grid that a place stands for. */
  cellAt(x: number, y: number): Point {
    return {
      x: wrapsOn(this.wrap, 'x') ? modulo(x, this.cols) : x,
      y: wrapsOn(this.wrap, 'y') ? modulo(y, this.rows) : y,
    };
  }

  flagsAt(col: number, row: number): number {
    const { grid, open, cols, rows } = this;
    const { x, y } = this.cellAt(col, row);
    const isBeyondX = x < 0 || x >= cols;
    const isBeyondY = y < 0 || y >= rows;
    if (!open || !(isBeyondX || isBeyondY)) return grid.flagsAt(x, y);
    if (isBeyondX && !open[x < 0 ? 'left' : 'right']) return grid.flagsAt(x, y);
    return isBeyondY && !open[y < 0 ? 'top' : 'bottom'] ? grid.flagsAt(0, y) : 0;
  }

  markAt(col: number, row: number): number {
    const { x, y } = this.cellAt(col, row);
    return this.grid.markAt(x, y);
  }
}

/** Gives the mover the grid that suits its `wrap` and its place. Edges keep bodies in, and never out. */
export function chooseGrid(mover: Mover): void {
  const grid = mover.home?.grid;
  const { wrap } = mover.body;
  if (!grid || (!wrap && !mover.isOutside)) {
    if (mover.grid !== grid) mover.fit = 'unknown';
    mover.grid = grid;
  } else if (mover.isOutside) {
    const open = sidesBeyond(mover, grid);
    mover.isOutside = Object.values(open).includes(true);
    if (isWhollyOutside(mover, grid)) open.left = open.right = open.top = open.bottom = true;
    mover.grid = new OpenGrid(grid, wrap, open);
  } else if (!(mover.grid instanceof OpenGrid) || mover.grid.wrap !== wrap) mover.grid = new OpenGrid(grid, wrap);
}

/** Whether it is wholly outside the grid, or on its way in over an edge. */
export function comesFromOutside(mover: Mover, grid: Grid): boolean {
  const { vx, vy, gravity } = mover.body;
  const { left, right, top, bottom } = sidesBeyond(mover, grid);
  const isEntering = (left && vx > 0) || (right && vx < 0) || (top && vy + gravity > 0) || (bottom && vy + gravity < 0);
  return isEntering || isWhollyOutside(mover, grid);
}

/** What wrapping adds on an axis, if the box's middle is shifted by `distance` first. */
export function wrapShift(mover: Mover, axis: Axis, distance = 0): number {
  const area = wrapsOn(mover.body.wrap, axis) ? mover.home?.area : undefined;
  if (!area) return 0;
  const middle = axis === 'x' ? mover.left + mover.cols / 2 - area.x : mover.top + mover.rows / 2 - area.y;
  const length = axis === 'x' ? area.cols : area.rows;
  return length > 0 ? 0 - Math.floor((middle + distance) / length) * length : 0;
}

/** Brings a body whose middle has crossed an edge to the other side. */
export function wrapAround(mover: Mover): void {
  const [dx, dy] = [wrapShift(mover, 'x'), wrapShift(mover, 'y')];
  if (dx === 0 && dy === 0) return;
  mover.owner.x += dx;
  mover.owner.y += dy;
  mover.startX += dx;
  mover.startY += dy;
  mover.wrapX += dx;
  mover.wrapY += dy;
}

function wrapsOn(wrap: boolean | Axis, axis: Axis): boolean {
  return wrap === true || wrap === axis;
}

function modulo(value: number, length: number): number {
  return value - Math.floor(value / length) * length;
}

function sidesBeyond({ left, top, cols, rows }: Mover, grid: Grid): Record<Side, boolean> {
  return {
    left: left < -EPSILON,
    right: left + cols > grid.cols + EPSILON,
    top: top < -EPSILON,
    bottom: top + rows > grid.rows + EPSILON,
  };
}

function isWhollyOutside(mover: Mover, { cols, rows }: Grid): boolean {
  return mover.lastCol < 0 || mover.firstCol >= cols || mover.lastRow < 0 || mover.firstRow >= rows;
}
