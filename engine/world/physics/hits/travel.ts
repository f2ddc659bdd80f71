import type { Axis } from '../grid.ts';
import type { Mover } from '../mover.ts';

/** How a body went along one axis in this step. Times run from 0 to 1. */
export interface Travel {
  from: number;
  to: number;
  /** When it was stopped, or 1. */
  stopTime: number;
  /** Its velocity until then, and afterwards. */
  speed: number;
  speedAfter: number;
  /** What wrapping has added to `from` and `to`. */
  wrap: number;
}

/** Where a body's way began across, in its owner's own terms. What holds it may have moved it too. */
export function startXOf(mover: Mover): number {
  let carried = 0;
  for (let { holder } = mover; holder; holder = holder.holder) carried += holder.endX - holder.startX || 0;
  return carried === 0 ? mover.startX : mover.startX - Math.round(mover.parentX) + Math.round(mover.parentX - carried);
}

export function startYOf(mover: Mover): number {
  let carried = 0;
  for (let { holder } = mover; holder; holder = holder.holder) carried += holder.endY - holder.startY || 0;
  return carried === 0 ? mover.startY : mover.startY - Math.round(mover.parentY) + Math.round(mover.parentY - carried);
}

/** A body that `isUnderWay` has made only a part of its move. One that the game has put somewhere made none. */
export function travelOf(mover: Mover, axis: Axis, seconds: number, isUnderWay = false): Travel {
  const { owner, body, state, wasPlaced } = mover;
  const isAcross = axis === 'x';
  const to = isAcross ? owner.x : owner.y;
  const from = wasPlaced ? to : isAcross ? startXOf(mover) : startYOf(mover);
  const isBlocked = isAcross ? state.blocked.left || state.blocked.right : state.blocked.top || state.blocked.bottom;
  const speedAfter = isAcross ? body.vx : body.vy;
  const speed = isBlocked ? (isAcross ? state.impactVx : state.impactVy) : speedAfter;
  const isCutShort = (isBlocked || isUnderWay) && !mover.holder && speed !== 0;
  const stopTime = isCutShort ? Math.min(1, Math.abs((to - from) / (speed * seconds)) || 0) : 1;
  return { from, to, stopTime, speed, speedAfter, wrap: wasPlaced ? 0 : isAcross ? mover.wrapX : mover.wrapY };
}

export function placeAt({ from, to, stopTime }: Travel, time: number): number {
  return time >= stopTime ? to : from + ((to - from) * time) / stopTime;
}

export function speedAt({ speed, speedAfter, stopTime }: Travel, time: number): number {
  return stopTime > 0 && time <= stopTime ? speed : speedAfter;
}
