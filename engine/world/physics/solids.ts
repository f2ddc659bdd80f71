// Solid bodies that block and push each other.
import { wrapAround } from './edges.ts';
import { stopBody } from './forces.ts';
import { type Axis, OPPOSITE, sideFacing } from './grid.ts';
import { EPSILON, type Mover } from './mover.ts';
import { roomInCells } from './walls.ts';

/** Pushed bodies keep to multiples of this, so that those that touch are rounded to neighbouring cells. */
const GRAIN = 2 ** -30;
/** No body pushes more than this many in a row, which keeps the call stack short. */
const LONGEST_ROW = 500;

/** Lets the solid bodies in the way of a hop make their own moves first, which may clear it. False if there are none. */
export function giveWay(mover: Mover, axis: Axis, hop: number): boolean {
  const ahead = solidsAhead(mover, axis, hop);
  for (const other of ahead) if (other.carrier !== mover) mover.home?.moveEarly(other);
  return ahead.length > 0;
}

/** Makes a hop that no cell stops, as far as other solid bodies let it, and says whether that is all the way. */
export function hopAmongSolids(mover: Mover, axis: Axis, hop: number, isOwnMove: boolean): boolean {
  const ahead = solidsAhead(mover, axis, hop);
  const strength = isOwnMove ? mover.body.strength : 0;
  const room = roomAmongSolids(mover, axis, hop, strength);
  const met = ahead.filter((other) => gapBetween(mover, other, axis, hop) <= room + EPSILON);
  if (isOwnMove) for (const other of met) mover.home?.noteContact(mover, other, sideFacing(axis, hop));
  const pushed = new Set<Mover>();
  shove(mover, axis, Math.sign(hop) * room, pushed);
  const isStopped = room < Math.abs(hop) - GRAIN && met.length > 0;
  if (isStopped && isOwnMove) {
    const fixed = met.find((other) => !canPush(mover, other, axis, hop, strength));
    collide(mover, fixed ?? met[0], axis, hop, Math.abs(hop) - room);
  }
  for (const other of pushed) {
    if (other.body.wrap) wrapAround(other);
    other.noteEnd();
  }
  for (const other of pushed) other.onMove();
  return !isStopped;
}

/** Moves by at most one cell, as far as there is room without pushing. */
export function shiftGently(mover: Mover, axis: Axis, distance: number): void {
  const inCells = Math.sign(distance) * roomInCells(mover, axis, distance);
  mover.owner[axis] += mover.isSolid ? Math.sign(distance) * roomAmongSolids(mover, axis, inCells, 0) : inCells;
}

/** Whether it would be inside another solid body after a shift. */
export function hitsSolidAt(mover: Mover, dx: number, dy: number): boolean {
  return mover.isSolid && (mover.home?.solidsIn(mover, mover.boxAt(dx, dy)).length ?? 0) > 0;
}

export function standOn(mover: Mover, carrier: Mover): void {
  mover.carrier = carrier;
  mover.state.riding = carrier.owner;
  mover.carrierLeft = carrier.left;
  mover.carrierTop = carrier.top;
}

function gapBetween(mover: Mover, other: Mover, axis: Axis, direction: number): number {
  const [behind, ahead] = direction > 0 ? [mover, other] : [other, mover];
  return axis === 'x' ? ahead.left - behind.left - behind.cols : ahead.top - behind.top - behind.rows;
}

/** Those that it is already inside do not count, so that it can get out. */
function solidsAhead(mover: Mover, axis: Axis, distance: number): Mover[] {
  const area = mover.boxAt();
  const reach = Math.abs(distance) + EPSILON;
  if (distance < 0) area[axis] -= reach;
  area[axis === 'x' ? 'cols' : 'rows'] += reach;
  const near = mover.home?.solidsIn(mover, area) ?? [];
  return near.filter((other) => gapBetween(mover, other, axis, distance) >= -2 * EPSILON);
}

function canPush(mover: Mover, other: Mover, axis: Axis, direction: number, strength: number): boolean {
  const isUnderneath = axis === 'y' && direction < 0 && other.body.gravity > 0;
  if (isUnderneath && (mover.body.gravity === 0 || other.carrier === mover)) return true;
  const isMachine = mover.body.platform && mover.body.gravity === 0;
  return (other.body.pushable && strength >= 1) || (isMachine && !other.body.platform);
}

/** How much of a move other solid bodies leave room for, from 0 up, if it pushes those that it can. */
function roomAmongSolids(mover: Mover, axis: Axis, distance: number, strength: number): number {
  // In a heap, a body is reached by many ways.
  const known = new Map<Mover, number>();
  const roomOf = (pusher: Mover, most: number, depth: number): number => {
    let room = most;
    for (const other of solidsAhead(pusher, axis, Math.sign(distance) * most)) {
      const yields = depth < LONGEST_ROW && canPush(pusher, other, axis, distance, strength - depth);
      if (yields && !known.has(other)) known.set(other, roomOf(other, roomInCells(other, axis, distance), depth + 1));
      const gap = Math.max(0, gapBetween(pusher, other, axis, distance));
      room = Math.min(room, gap + (yields ? (known.get(other) ?? 0) : 0));
    }
    return room;
  };
  return roomOf(mover, Math.abs(distance), 0);
}

/** Moves a body, and all that are in its way, for which there must be room. */
function shove(mover: Mover, axis: Axis, distance: number, pushed: Set<Mover>): void {
  for (const other of solidsAhead(mover, axis, distance)) {
    const overlap = Math.abs(distance) - Math.max(0, gapBetween(mover, other, axis, distance));
    if (overlap <= 2 * GRAIN) continue;
    shove(other, axis, Math.sign(distance) * overlap, pushed);
    pushed.add(other);
    other.home?.solidMoved(other);
  }
  mover.owner[axis] = Math.round((mover.owner[axis] + distance) / GRAIN) * GRAIN;
}

/** Stops or bounces a body that another has blocked, and that one too if it was coming the other way. */
function collide(mover: Mover, other: Mover, axis: Axis, direction: number, distanceShort: number): void {
  const speedOf = ({ body }: Mover): number => (axis === 'x' ? body.vx : body.vy);
  const side = sideFacing(axis, direction);
  const otherSpeed = speedOf(other);
  // The other may have turned it round already.
  if (speedOf(mover) * direction < 0 || mover.state.blockedBy === other.owner) return;
  const followingSpeed = Math.sign(direction) * Math.min(Math.abs(otherSpeed), Math.abs(speedOf(mover)));
  stopBody(mover.body, side, otherSpeed * direction > 0 ? followingSpeed : 0, distanceShort);
  mover.state.blockedBy = other.owner;
  if (side === 'bottom' && mover.body.gravity > 0) standOn(mover, other);
  if (otherSpeed * direction >= 0 || canPush(other, mover, axis, otherSpeed, other.body.strength)) return;
  stopBody(other.body, OPPOSITE[side]);
  other.state.blockedBy = mover.owner;
}
