import type { Point } from '../../cells/geometry.ts';
import { Job } from '../../scene/task.ts';
import { findPath } from '../paths/paths.ts';
import { SOLID } from '../physics/grid.ts';
import { EPSILON } from '../physics/mover.ts';
import type { ActorCollider } from './actor-collider.ts';
import { occupiedCells } from './occupied.ts';

/** A walk that gets no nearer for this many steps is over, so that a cut scene never hangs. */
const PATIENCE = 10;

function route(mover: ActorCollider, target: Point): Point[] {
  const { owner: actor, shiftX, shiftY, parentX, parentY } = mover;
  const terrain = mover.home?.triggers?.terrain;
  const end = { x: target.x, y: target.y };
  if (!terrain || actor.body.gravity !== 0 || actor.body.ghost) return [end];
  const solids = (mover.isSolid && mover.home?.measuredSolids()) || [];
  const others = solids.filter((other) => other !== mover && other.holder !== mover && mover.meets(other));
  const isTaken = occupiedCells(others, [{ x: Math.round(end.x + parentX), y: Math.round(end.y + parentY) }]);
  const fits = (x: number, y: number): boolean => {
    const [left, top] = [x - parentX + shiftX, y - parentY + shiftY];
    for (let row = Math.floor(top + EPSILON); row < top + mover.rows - EPSILON; row++) {
      for (let col = Math.floor(left + EPSILON); col < left + mover.cols - EPSILON; col++) {
        if (terrain.flagsAt(col, row) & SOLID || isTaken(col, row)) return false;
      }
    }
    return true;
  };
  const from = { x: Math.round(actor.x + parentX), y: Math.round(actor.y + parentY) };
  const path = findPath(terrain, from, { x: end.x + parentX, y: end.y + parentY }, { passable: fits });
  return path ? [...[from, ...path].map(({ x, y }) => ({ x: x - parentX, y: y - parentY })), end] : [];
}

export function walkJob(mover: ActorCollider, target: Point, speed: number): Job {
  const { owner: actor } = mover;
  const { body } = actor;
  const stops = route(mover, target);
  const isFree = body.gravity === 0;
  let last = { x: Number.NaN, y: Number.NaN };
  let stalled = 0;
  const offset = ({ x, y }: Point): Point => ({ x: x - actor.x, y: isFree ? y - actor.y : 0 });
  const advance = (seconds: number): boolean => {
    if (seconds === 0) return false;
    while (stops.length > 0 && Math.hypot(offset(stops[0]).x, offset(stops[0]).y) < EPSILON) stops.shift();
    stalled = actor.x === last.x && (!isFree || actor.y === last.y) ? stalled + 1 : 0;
    // Rounding leaves it a hair short, and games compare places exactly.
    if (stops.length === 0 && Math.hypot(offset(target).x, offset(target).y) < EPSILON)
      actor.moveTo({ x: target.x, y: isFree ? target.y : actor.y });
    if (stops.length === 0 || stalled > PATIENCE) return true;
    last = { x: actor.x, y: actor.y };
    const { x, y } = offset(stops[0]);
    const pace = Math.min(speed / Math.hypot(x, y), 1 / seconds);
    body.vx = x * pace;
    if (isFree) body.vy = y * pace;
    return false;
  };
  return new Job(advance, () => {
    body.vx = 0;
    if (isFree) body.vy = 0;
  });
}
