import type { Point } from '../../cells/geometry.ts';
import { check, checkOptions } from '../../errors/checks.ts';
import { OPAQUE, type Terrain } from '../level/terrain.ts';
import { type Blocks, castShadows, castShadowsTowards } from './sight.ts';

/** How far sight reaches, as in `fieldOfView`. */
export interface SightOptions {
  /** In columns; it may be `Infinity`. */
  radius: number;
  /** How many columns a row counts as; 1 by default. */
  aspect?: number;
}

function blocksIn(terrain: Terrain): Blocks {
  return (x, y) => terrain.surface.indexOf(x, y) < 0 || (terrain.flagsAt(x, y) & OPAQUE) !== 0;
}

const reachOf = ({ radius, aspect = 1 }: SightOptions): number => radius / Math.min(1, aspect);
const isNear = (across: number, down: number, { radius, aspect = 1 }: SightOptions): boolean =>
  Math.hypot(across, down * aspect) <= radius + 0.5;

export function fieldOfView(terrain: Terrain, origin: Point, sight: SightOptions): Point[] {
  const seen = new Map<number, Point>();
  castShadows(origin, reachOf(sight), blocksIn(terrain), (x, y) => {
    const index = terrain.surface.indexOf(x, y);
    if (index >= 0 && isNear(x - origin.x, y - origin.y, sight)) seen.set(index, { x, y });
  });
  return [...seen.values()];
}

/** Whether `fieldOfView` has a cell, for the price of a few lines. */
export function isInView(terrain: Terrain, origin: Point, target: Point, sight: SightOptions): boolean {
  check(typeof sight?.radius === 'number', 'the sight, after the two places,', '{ radius }', sight);
  checkOptions(sight, { radius: true, aspect: true });
  const [across, down] = [Math.abs(target.x - origin.x), Math.abs(target.y - origin.y)];
  if (terrain.surface.indexOf(target.x, target.y) < 0 || !isNear(across, down, sight)) return false;
  if (across + down === 0) return true;
  let isSeen = false;
  if (Math.max(across, down) > reachOf(sight)) return false;
  castShadowsTowards(origin, target, blocksIn(terrain), (x, y) => {
    isSeen ||= x === target.x && y === target.y;
  });
  return isSeen;
}
