import { OpenGrid } from './edges.ts';
import { type Axis, LADDER, ONE_WAY, type Side, SOLID, sideFacing } from './grid.ts';
import type { Mover } from './mover.ts';

/** Whether any of the cells stops a body that meets them with `side`. */
export function stops(
  mover: Mover,
  left: number,
  right: number,
  top: number,
  bottom: number,
  side: Side,
  tellsOfBumps = false,
): boolean {
  const { body, grid } = mover;
  if (!grid || body.ghost) return false;
  const lands = side === 'bottom' && !mover.state.isDropping && !body.climbing;
  let isStopped = false;
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const flags = grid.flagsAt(x, y);
      if (flags === 0) continue;
      const isLadderTop = flags & LADDER && body.gravity > 0 && !(grid.flagsAt(x, y - 1) & LADDER);
      if (!(flags & SOLID || (lands && (flags & ONE_WAY || isLadderTop)))) continue;
      if (!tellsOfBumps) return true;
      const cell = grid instanceof OpenGrid ? grid.cellAt(x, y) : { x, y };
      mover.onCellBump(cell.x, cell.y, side);
      isStopped = true;
    }
  }
  return isStopped;
}

/** How much of a move of at most one cell the cells leave room for, from 0 up. */
export function roomInCells(mover: Mover, axis: Axis, distance: number): number {
  const { firstCol, lastCol, firstRow, lastRow } = mover;
  const [first, last, start, length] =
    axis === 'x' ? [firstCol, lastCol, mover.left, mover.cols] : [firstRow, lastRow, mover.top, mover.rows];
  const next = distance > 0 ? last + 1 : first - 1;
  const gap = distance > 0 ? next - start - length : start - next - 1;
  if (gap >= Math.abs(distance)) return Math.abs(distance);
  const side = sideFacing(axis, distance);
  const isStopped =
    axis === 'x'
      ? stops(mover, next, next, firstRow, lastRow, side)
      : stops(mover, firstCol, lastCol, next, next, side);
  return isStopped ? Math.max(0, gap) : Math.abs(distance);
}
