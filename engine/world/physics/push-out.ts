// Bodies that are inside solid cells or each other, and the way out.
import type { Point, Rect } from '../../cells/geometry.ts';
import { chooseGrid, comesFromOutside } from './edges.ts';
import { type Grid, SOLID } from './grid.ts';
import { EPSILON, type Mover } from './mover.ts';
import { hitsSolidAt } from './solids.ts';
import { stops } from './walls.ts';

/** How many cells further than its own size a body may be pushed. */
const REACH = 4;

/** Pushes a body out of solid cells, and says whether it is free to move. */
export function leaveWalls(mover: Mover): boolean {
  const { body, grid, fit } = mover;
  if (!grid || body.ghost) {
    mover.fit = 'unknown';
    return true;
  }
  const isUnchanged = mover.fitRevision === grid.revision;
  if (isUnchanged && fit === 'clear') return true;
  if (isUnchanged && fit === 'trapped') return false;
  const isStill = body.gravity === 0 && body.vx === 0 && body.vy === 0 && body.ax === 0 && body.ay === 0;
  const mayRest = (isStill && !mover.isSolid) || (body.platform && body.gravity === 0);
  if (isUnchanged && fit === 'resting' && mayRest && isStill) return true;
  mover.fitRevision = grid.revision;
  mover.fit = 'clear';
  if (!Number.isSafeInteger(mover.lastCol + mover.lastRow) || !isInWall(mover)) return true;

  if (comesFromOutside(mover, grid)) {
    mover.isOutside = true;
    chooseGrid(mover);
    if (!isInWall(mover)) return true;
  }
  const wasClosedOn = fit === 'clear' && !mover.isFixture && !mover.holder && !body.platform;
  if (mayRest && !wasClosedOn && fit !== 'trapped') {
    mover.fit = 'resting';
    mover.isFixture = true;
  } else if (!pushOut(mover)) {
    mover.fit = 'trapped';
    if (fit !== 'trapped') mover.onTrapped();
    return false;
  }
  return true;
}

/** Parts a solid body from those that it is inside. Of two, the one that is easier to move gives way, or else `mover`. */
export function leaveSolids(mover: Mover): void {
  const others = mover.home?.solidsIn(mover, mover.boxAt()) ?? [];
  const wasSqueezed = mover.isSqueezed;
  mover.isSqueezed = others.some((other) => mobility(mover) >= mobility(other)) && !pushOut(mover);
  if (mover.isSqueezed && !wasSqueezed && mover.fit !== 'trapped') mover.onTrapped();
}

function mobility({ body, hasMoved }: Mover): number {
  if (body.platform && body.gravity === 0) return 0;
  return body.pushable ? 3 : body.gravity !== 0 || hasMoved ? 2 : 1;
}

function isInWall(mover: Mover): boolean {
  return stops(mover, mover.firstCol, mover.lastCol, mover.firstRow, mover.lastRow, 'top');
}

/** Takes the shortest way to a free place. It leads only through cells like those that the body is in already. */
function pushOut(mover: Mover): boolean {
  const { grid, owner } = mover;
  const box = mover.boxAt();
  const within = grid ? solidMarks(grid, box) : [];
  const way = waysOut(mover).find(({ x, y }) => {
    if ((grid && solidMarks(grid, mover.boxAt(x, y)).length > 0) || hitsSolidAt(mover, x, y)) return false;
    const passed = mover.boxAt(Math.min(0, x), Math.min(0, y));
    passed.cols += Math.abs(x);
    passed.rows += Math.abs(y);
    return !grid || solidMarks(grid, passed).every((mark) => within.includes(mark));
  });
  if (!way) return false;
  // A whole number, where it is that but for the errors of adding.
  const tidy = (value: number): number => (Math.abs(value - Math.round(value)) < 1e-9 ? Math.round(value) + 0 : value);
  owner.x = tidy(owner.x + way.x);
  owner.y = tidy(owner.y + way.y);
  mover.noteEnd();
  mover.noteStart();
  mover.fit = 'clear';
  return true;
}

/** The shifts that put an edge of the box against that of a cell or a solid body: the shortest first, then backwards, then up. */
function waysOut(mover: Mover): Point[] {
  const { left, top, cols, rows, body } = mover;
  const [reachX, reachY] = [Math.ceil(cols) + REACH, Math.ceil(rows) + REACH];
  const around = { x: left - reachX, y: top - reachY, cols: cols + 2 * reachX, rows: rows + 2 * reachY };
  const near = (mover.isSolid && mover.home?.solidsIn(mover, around)) || [];
  const shifts = (start: number, length: number, reach: number, edges: number[]): number[] => {
    for (let cell = -reach; cell <= reach + length; cell++) edges.push(Math.floor(start) + cell);
    return [...new Set([0, ...edges.flatMap((edge) => [edge - start, edge - start - length])])];
  };
  const across = shifts(
    left,
    cols,
    reachX,
    near.flatMap((other) => [other.left, other.left + other.cols]),
  );
  const down = shifts(
    top,
    rows,
    reachY,
    near.flatMap((other) => [other.top, other.top + other.rows]),
  );
  const ways = across.flatMap((x) => down.map((y) => ({ x, y, length: Math.round(Math.hypot(x, y) / EPSILON) })));
  const forwards = ({ x, y }: Point): number => Math.sign(x * body.vx) + Math.sign(y * body.vy);
  const upFirst = (a: Point, b: Point): number => (body.gravity < 0 ? b.y - a.y : a.y - b.y);
  return ways.sort(
    (a, b) => a.length - b.length || (body.gravity && upFirst(a, b)) || forwards(a) - forwards(b) || upFirst(a, b),
  );
}

function solidMarks(grid: Grid, { x, y, cols, rows }: Rect): number[] {
  const marks = new Set<number>();
  for (let row = Math.floor(y + EPSILON); row < y + rows - EPSILON; row++) {
    for (let col = Math.floor(x + EPSILON); col < x + cols - EPSILON; col++) {
      if (grid.flagsAt(col, row) & SOLID) marks.add(grid.markAt(col, row));
    }
  }
  return [...marks];
}
