import { contains, type Point, type Rect } from '../../cells/geometry.ts';
import type { Mover } from '../physics/mover.ts';

/** A test for the cells that some bodies take up, leaving out the bodies that are at one of `ends`. */
export function occupiedCells(solids: readonly Mover[], ends: readonly Point[]): (x: number, y: number) => boolean {
  const rows = new Map<number, Rect[]>();
  for (const solid of solids) {
    const { firstCol: x, firstRow: y, lastCol, lastRow, owner, parentX, parentY } = solid;
    const area = { x, y, cols: lastCol - x + 1, rows: lastRow - y + 1 };
    const isAt = (end: Point): boolean =>
      contains(area, end.x, end.y) ||
      (end.x === Math.round(owner.x + parentX) && end.y === Math.round(owner.y + parentY));
    if (ends.some(isAt)) continue;
    for (let row = 0; row < area.rows; row++) rows.set(y + row, [...(rows.get(y + row) ?? []), area]);
  }
  return (x, y) => rows.get(y)?.some((area) => contains(area, x, y)) ?? false;
}
