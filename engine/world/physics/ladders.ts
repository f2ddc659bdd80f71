import { LADDER } from './grid.ts';
import type { Mover } from './mover.ts';
import { shiftGently } from './solids.ts';

/** In columns a second. */
const CENTERING_SPEED = 24;
/** A ladder counts as at most this many columns to either side, so that a wall of vines has no one middle. */
const WIDEST_HALF = 3;

/** Notes the ladders at a body's middle, and ends a climb that has run out of them or reached the ground. */
export function findLadder(mover: Mover): void {
  const { body, state } = mover;
  const hasGravity = body.gravity !== 0;
  state.hasLadderBehind = hasGravity && ladderRow(mover, mover.firstRow, mover.lastRow) !== undefined;
  state.hasLadderBelow = hasGravity && ladderRow(mover, mover.lastRow + 1, mover.lastRow + 1) !== undefined;
  state.onLadder = state.hasLadderBehind || (state.hasLadderBelow && !(body.climbing && body.vy <= 0));
  if (!body.climbing || (state.onLadder && !state.blocked.bottom)) return;
  // Without this a body would hop off the top at its climbing speed.
  if (body.vy < 0) body.vy = 0;
  body.climbing = false;
}

/** Slides a climber to the middle of its ladder, so that it fits through the floor, unless it is stepping off sideways. */
export function centerOnLadder(mover: Mover, seconds: number): void {
  const { body, grid } = mover;
  const row = ladderRow(mover, mover.firstRow, mover.lastRow + 1);
  if (!grid || row === undefined || !body.climbing || (body.vx !== 0 && body.vy === 0)) return;
  const col = middleCol(mover);
  let [first, last] = [col, col];
  while (first > col - WIDEST_HALF && grid.flagsAt(first - 1, row) & LADDER) first--;
  while (last < col + WIDEST_HALF && grid.flagsAt(last + 1, row) & LADDER) last++;
  const centered = (first + last + 1 - mover.cols) / 2;
  // Between two columns, a body of whole cells would fit through no gap of its own width.
  const way = (Number.isInteger(mover.cols) ? Math.floor(centered) : centered) - mover.left;
  shiftGently(mover, 'x', Math.sign(way) * Math.min(Math.abs(way), CENTERING_SPEED * seconds, 1));
}

function middleCol(mover: Mover): number {
  return Math.floor(mover.left + mover.cols / 2);
}

/** The lowest of some rows that has a ladder at the body's middle. */
function ladderRow(mover: Mover, top: number, bottom: number): number | undefined {
  const { grid } = mover;
  if (!grid) return undefined;
  const col = middleCol(mover);
  for (let up = 0; up <= bottom - top; up++) if (grid.flagsAt(col, bottom - up) & LADDER) return bottom - up;
  return undefined;
}
