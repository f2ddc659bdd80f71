import { NuruError } from '../../errors/errors.ts';
import { wrapAround } from './edges.ts';
import { stopBody } from './forces.ts';
import type { Mover } from './mover.ts';
import { giveWay, hopAmongSolids, shiftGently } from './solids.ts';
import { stepDown, stepUp } from './stairs.ts';
import { stops } from './walls.ts';

/** Under a cell, so that a hop enters at most one new row or column. */
const LONGEST_HOP = 0.9;
/** Without cells to miss, hops grow longer beyond this many. */
const MOST_FREE_HOPS = 200;
/** How far, in cells, a rising body is helped round the corner of a ceiling. */
const CORNER_HELP = 0.5;

/** Moves in hops short enough to miss no wall and no trigger. False if a listener moved or removed the body on the way. */
export function sweep(mover: Mover, dx: number, dy: number, isOwnMove: boolean): boolean {
  if (dx === 0 && dy === 0) return true;
  const { owner, body, grid } = mover;
  const longest = Math.max(Math.abs(dx), Math.abs(dy));
  if (!Number.isFinite(longest + owner.x + owner.y)) {
    throw new NuruError(
      `a body needs a finite position and velocity, not ${owner.x}, ${owner.y} and ${body.vx}, ${body.vy}`,
    );
  }
  if (!grid && !mover.isSolid) {
    owner.x += dx;
    owner.y += dy;
    return announce(mover);
  }
  const hops = grid ? Math.ceil(longest / LONGEST_HOP) : Math.min(Math.ceil(longest / LONGEST_HOP), MOST_FREE_HOPS);
  let hopX = dx / hops;
  let hopY = dy / hops;
  // Past this many a body has long met a wall or left the level.
  let left = grid ? Math.min(hops, 4 * (grid.cols + grid.rows) + 1000) : hops;
  for (; left > 0 && (hopX !== 0 || hopY !== 0); left--) {
    if (hopX !== 0) {
      if (!hopAcross(mover, hopX, isOwnMove)) hopX = 0;
      if (mover.stepsDown) mover.stepsUp = mover.stepsDown = stepDown(mover);
      if (!announce(mover)) return false;
    }
    if (hopY !== 0) {
      if (!hopDown(mover, hopY, isOwnMove, left - 1)) hopY = 0;
      if (!announce(mover)) return false;
    }
  }
  return true;
}

/** Tells of the new place. False if a listener moved or removed the body. */
export function announce(mover: Mover): boolean {
  const { generation } = mover;
  if (mover.body.wrap) wrapAround(mover);
  mover.noteEnd();
  const { endX, endY } = mover;
  mover.onMove();
  if (mover.owner.x === endX && mover.owner.y === endY && mover.generation === generation) return true;
  mover.noteStart();
  return false;
}

function hopAcross(mover: Mover, hop: number, isOwnMove: boolean): boolean {
  const { owner, body } = mover;
  const isCrowded = mover.isSolid && giveWay(mover, 'x', hop);
  const col = hop > 0 ? mover.lastCol + 1 : mover.firstCol - 1;
  const flush = (hop > 0 ? col - mover.cols : col + 1) - mover.shiftX;
  const side = hop > 0 ? 'right' : 'left';
  if ((owner.x + hop - flush) * hop <= 0 || !stops(mover, col, col, mover.firstRow, mover.lastRow, side)) {
    if (isCrowded) return hopAmongSolids(mover, 'x', hop, isOwnMove);
    owner.x += hop;
    return true;
  }
  if (mover.stepsUp && stepUp(mover, col)) return hopAcross(mover, hop, isOwnMove);
  const gap = flush - owner.x;
  if (isCrowded && gap * hop > 0 && !hopAmongSolids(mover, 'x', gap, isOwnMove)) return false;
  owner.x = flush;
  // A listener may have turned the body round during this very move.
  if (!isOwnMove || body.vx * hop < 0) return false;
  const row = Math.round(mover.top);
  const isFree = body.gravity === 0 && body.vy === 0 && body.bounce === 0;
  if (isFree && !stops(mover, col, col, row, row + Math.ceil(mover.rows) - 1, side)) {
    // Slides into a gap that it nearly fits, as a player aiming at a doorway expects.
    shiftGently(mover, 'y', limit(row - mover.top, Math.abs(hop)));
    return false;
  }
  stops(mover, col, col, mover.firstRow, mover.lastRow, side, true);
  stopBody(body, side);
  return false;
}

function hopDown(mover: Mover, hop: number, isOwnMove: boolean, hopsLeft: number): boolean {
  const { owner, body } = mover;
  const isCrowded = mover.isSolid && giveWay(mover, 'y', hop);
  const row = hop > 0 ? mover.lastRow + 1 : mover.firstRow - 1;
  const flush = (hop > 0 ? row - mover.rows : row + 1) - mover.shiftY;
  const side = hop > 0 ? 'bottom' : 'top';
  if ((owner.y + hop - flush) * hop <= 0 || !stops(mover, mover.firstCol, mover.lastCol, row, row, side)) {
    if (isCrowded) return hopAmongSolids(mover, 'y', hop, isOwnMove);
    owner.y += hop;
    return true;
  }
  const gap = flush - owner.y;
  if (isCrowded && gap * hop > 0 && !hopAmongSolids(mover, 'y', gap, isOwnMove)) return false;
  owner.y = flush;
  if (!isOwnMove || body.vy * hop < 0) return false;
  const col = Math.round(mover.left);
  const isFree = (body.gravity === 0 || body.climbing) && body.vx === 0;
  const isRising = body.gravity > 0 && hop < 0;
  const isHelped = (isFree || isRising) && body.bounce === 0;
  if (isHelped && !stops(mover, col, col + Math.ceil(mover.cols) - 1, row, row, side)) {
    shiftGently(mover, 'x', limit(col - mover.left, isRising ? CORNER_HELP : Math.abs(hop)));
    return false;
  }
  stops(mover, mover.firstCol, mover.lastCol, row, row, side, true);
  stopBody(body, side, 0, hop * (hopsLeft + 1) - gap);
  return false;
}

function limit(distance: number, most: number): number {
  return Math.sign(distance) * Math.min(Math.abs(distance), most);
}
