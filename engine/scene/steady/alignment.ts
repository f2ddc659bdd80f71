// Where a node is drawn when it must keep in step with another. None of this changes its `x` or `y`.
import type { Point } from '../../cells/geometry.ts';
import { ALIGNMENT, TAKES_HALF_STEPS } from '../internal.ts';
import type { Node } from '../node.ts';
import { CAMERA } from '../panels/room.ts';
import type { Scene } from '../scene.ts';

export class Alignment {
  /** Whole cells that are added to the node's rounded position. */
  x = 0;
  y = 0;
  /** The node that it stands on, and those that stand on it. */
  carrier: Node | undefined;
  readonly riders = new Set<Node>();
  /** What rounding takes from its height above the carrier, in half rows. */
  halfRowsOnCarrier = 0;
  /** The half rows that a camera has it drawn with, in place of its own. */
  heldHalfRows: number | undefined;
}

export function alignmentOf(node: Node): Alignment {
  node[ALIGNMENT] ??= new Alignment();
  return node[ALIGNMENT];
}

export function setCarrier(rider: Node, carrier: Node | undefined): void {
  const alignment = alignmentOf(rider);
  alignment.carrier?.[ALIGNMENT]?.riders.delete(rider);
  alignment.carrier = carrier;
  if (carrier) alignmentOf(carrier).riders.add(rider);
}

/** Whether a node takes its place from another, as its rider or descendant. That one cannot then take its own from it. */
export function isDrawnBy(node: Node | undefined, leader: Node): boolean {
  if (!node) return false;
  return node === leader || isDrawnBy(node[ALIGNMENT]?.carrier, leader) || isDrawnBy(node.parent, leader);
}

/** The cell of the world in which a node is drawn. Unlike its `worldPosition`, it is rounded for each ancestor. */
export function drawnPosition(node: Node | undefined): Point {
  const place = { x: 0, y: 0 };
  for (let above = node; above && !(CAMERA in above); above = above.parent) {
    place.x += Math.round(above.x) + (above[ALIGNMENT]?.x ?? 0);
    place.y += Math.round(above.y) + (above[ALIGNMENT]?.y ?? 0);
  }
  return place;
}

/** Whether anything in a scene may be drawn elsewhere than plain rounding would put it. */
export function isSteadied(scene: Scene): boolean {
  const { camera } = scene;
  const corner = camera.toWorld({ x: 0, y: 0 });
  const isAligned = ({ [ALIGNMENT]: alignment, children }: Node): boolean =>
    Boolean(alignment && (alignment.x !== 0 || alignment.carrier || alignment.heldHalfRows !== undefined)) ||
    children.some(isAligned);
  return corner.x !== Math.round(camera.x) || corner.y !== Math.round(camera.y) || isAligned(scene);
}

/** What rounding takes from a row, in halves: -1, 0 or 1. */
export function halfRowsIn(y: number): number {
  return Math.round(2 * y) - 2 * Math.round(y);
}

/** The node itself or its nearest ancestor, that is a sprite. */
export function nearestSprite(node: Node | undefined): Node | undefined {
  return !node || node[TAKES_HALF_STEPS] ? node : nearestSprite(node.parent);
}

/** The half rows by which a sprite is drawn below its cell. It takes those of what it stands on or is a child of. */
export function halfRowsOf(sprite: Node | undefined): number {
  if (!sprite?.[TAKES_HALF_STEPS]?.()) return 0;
  const alignment = sprite[ALIGNMENT];
  if (alignment?.carrier) return halfRowsOf(alignment.carrier) + alignment.halfRowsOnCarrier;
  if (!ridersTakeHalfSteps(sprite)) return 0;
  return (alignment?.heldHalfRows ?? halfRowsIn(sprite.y)) + halfRowsOf(nearestSprite(sprite.parent));
}

/** The sprite whose half rows a sprite takes in the end. */
export function halfStepLeader(sprite: Node): Node {
  const next = sprite[ALIGNMENT]?.carrier ?? nearestSprite(sprite.parent);
  return next?.[TAKES_HALF_STEPS]?.() ? halfStepLeader(next) : sprite;
}

/** A platform keeps to whole rows under a rider that must. */
function ridersTakeHalfSteps(carrier: Node): boolean {
  for (const rider of carrier[ALIGNMENT]?.riders ?? []) {
    if (!rider[TAKES_HALF_STEPS]?.() || !ridersTakeHalfSteps(rider)) return false;
  }
  return true;
}
