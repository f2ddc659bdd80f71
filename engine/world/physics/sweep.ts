import { NuruError } from '../../errors/errors.ts';
import { LADDER, ONE_WAY, type Side, SOLID } from './grid.ts';
import type { Mover } from './mover.ts';

/** Under a cell, so that a hop enters at most one new row or column. */
const LONGEST_HOP = 0.9;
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
  if (!grid) {
    owner.x += dx;
    owner.y += dy;
    return true;
  }
  const hops = Math.ceil(longest / LONGEST_HOP);
  let [hopX, hopY] = [dx / hops, dy / hops];
  // Past this many a body has long met a wall or left the level.
  for (let left = Math.min(hops, 4 * (grid.cols + grid.rows) + 1000); left > 0 && (hopX !== 0 || hopY !== 0); left--) {
    if (hopX !== 0) {
      if (!hopAcross(mover, hopX, isOwnMove)) hopX = 0;
      if (!announce(mover)) return false;
    }
    if (hopY !== 0) {
      if (!hopDown(mover, hopY, isOwnMove)) hopY = 0;
      if (!announce(mover)) return false;
    }
  }
  return true;
}

/** Tells of the new place. False if a listener moved or removed the body. */
export function announce(mover: Mover): boolean {
  const { owner, generation } = mover;
  const { x, y } = owner;
  mover.onMove();
  return owner.x === x && owner.y === y && mover.generation === generation;
}

function hopAcross(mover: Mover, hop: number, isOwnMove: boolean): boolean {
  const { owner, body } = mover;
  const col = hop > 0 ? mover.lastCol + 1 : mover.firstCol - 1;
  const flush = (hop > 0 ? col - mover.cols : col + 1) - mover.shiftX;
  const side = hop > 0 ? 'right' : 'left';
  if ((owner.x + hop - flush) * hop <= 0 || !stops(mover, col, col, mover.firstRow, mover.lastRow, side, false)) {
    owner.x += hop;
    return true;
  }
  owner.x = flush;
  // A listener may have turned the body round during this very move.
  if (!isOwnMove || body.vx * hop < 0) return false;
  const row = Math.round(mover.top);
  const isFree = body.gravity === 0 && body.vy === 0;
  if (isFree && !stops(mover, col, col, row, row + Math.ceil(mover.rows) - 1, side, false)) {
    // Slides into a gap that it nearly fits, as a player aiming at a doorway expects.
    owner.y += limit(row - mover.top, Math.abs(hop));
    return false;
  }
  stops(mover, col, col, mover.firstRow, mover.lastRow, side, true);
  mover.state.blocked[side] = true;
  body.vx = 0;
  return false;
}

function hopDown(mover: Mover, hop: number, isOwnMove: boolean): boolean {
  const { owner, body } = mover;
  const row = hop > 0 ? mover.lastRow + 1 : mover.firstRow - 1;
  const flush = (hop > 0 ? row - mover.rows : row + 1) - mover.shiftY;
  const side = hop > 0 ? 'bottom' : 'top';
  if ((owner.y + hop - flush) * hop <= 0 || !stops(mover, mover.firstCol, mover.lastCol, row, row, side, false)) {
    owner.y += hop;
    return true;
  }
  owner.y = flush;
  if (!isOwnMove || body.vy * hop < 0) return false;
  const col = Math.round(mover.left);
  const isFree = (body.gravity === 0 || body.climbing) && body.vx === 0;
  const isRising = body.gravity > 0 && hop < 0;
  if ((isFree || isRising) && !stops(mover, col, col + Math.ceil(mover.cols) - 1, row, row, side, false)) {
    owner.x += limit(col - mover.left, isRising ? CORNER_HELP : Math.abs(hop));
    return false;
  }
  stops(mover, mover.firstCol, mover.lastCol, row, row, side, true);
  mover.state.blocked[side] = true;
  body.vy = 0;
  return false;
}

/** Whether any of the cells stops a body that meets them with `side`. */
export function stops(
  mover: Mover,
  left: number,
  right: number,
  top: number,
  bottom: number,
  side: Side,
  tellsOfBumps: boolean,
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
      mover.onCellBump(x, y, side);
      isStopped = true;
    }
  }
  return isStopped;
}

function limit(distance: number, most: number): number {
  return Math.sign(distance) * Math.min(Math.abs(distance), most);
}
