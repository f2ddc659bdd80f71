import { EPSILON, type Mover } from './mover.ts';
import { hitsSolidAt } from './solids.ts';
import { stops } from './walls.ts';

/** Lifts a walking body on to the step that stops it in a column, and says whether it could. */
export function stepUp(mover: Mover, col: number): boolean {
  const feet = mover.top + mover.rows;
  const highest = Math.max(0, feet - mover.body.stepHeight - EPSILON);
  for (let floor = mover.lastRow; floor >= highest; floor--) {
    const rise = feet - floor;
    const head = Math.floor(mover.top - rise + EPSILON);
    const hitsCeiling = stops(mover, mover.firstCol, mover.lastCol, head, mover.firstRow - 1, 'top');
    if (hitsCeiling || hitsSolidAt(mover, 0, -rise)) return false;
    if (stops(mover, col, col, head, floor - 1, 'top')) continue;
    mover.owner.y = floor - mover.rows - mover.shiftY;
    return true;
  }
  return false;
}

/** Keeps a walking body on the ground where that drops by a step, and says whether there is ground. */
export function stepDown(mover: Mover): boolean {
  const feet = mover.top + mover.rows;
  const lowest = Math.min(mover.grid?.rows ?? 0, feet + mover.body.stepHeight + EPSILON);
  for (let floor = mover.lastRow + 1; floor <= lowest; floor++) {
    if (hitsSolidAt(mover, 0, floor - feet)) return false;
    if (!stops(mover, mover.firstCol, mover.lastCol, floor, floor, 'bottom')) continue;
    mover.owner.y = floor - mover.rows - mover.shiftY;
    return true;
  }
  return false;
}
