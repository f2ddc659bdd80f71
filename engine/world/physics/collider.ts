import type { Point } from '../../cells/geometry.ts';
import { OPPOSITE, type Side } from './grid.ts';
import type { Appearance, HitShape } from './hits/hit-mask.ts';
import { type Entity, Mover } from './mover.ts';

/** Two colliders' hit boxes share a cell, or two solid bodies touch. */
export interface Touch {
  other: Collider;
  box: number;
  otherBox: number;
}

/** How a touch began, as one of the two felt it. */
export interface Impact extends Touch {
  side: Side;
  /** How fast the two closed, across that side. */
  speed: number;
  vx: number;
  vy: number;
}

export const NO_TOUCHES: readonly Touch[] = [];

/** A mover with a picture, which gives it a size and hit boxes. */
export class Collider<Owner extends Entity & Appearance = Entity & Appearance> extends Mover<Owner> {
  /** Set before each step in which it is to move, so that a paused one stays where it is. */
  isDue = false;
  /** Its way in this step has begun, and is not yet entered for collisions. */
  isUnderWay = false;
  /** Whether anything wants its `onCollide` and `onSeparate`. */
  listens = false;
  /** Whether anything wants its `onStepEnd`, which a rider gets anyway. */
  watchesSteps = false;
  touching = NO_TOUCHES;

  /** Puts `shape` where this collider's hit boxes are now. */
  placeShape(shape: HitShape): HitShape {
    return shape.place(this.owner, this.parentX, this.parentY, this.body.hitBox);
  }

  override measure(): void {
    const { picture, anchor = picture.anchor } = this.owner;
    this.fitBox(0 - anchor.x, 0 - anchor.y, picture.cols, picture.rows);
  }

  onCollide(_impact: Impact): void {}

  onSeparate(_touch: Touch): void {}

  /** Everything has moved, and the collisions are over. */
  onStepEnd(): void {}
}

/** An impact as each of the two feels it. `side` is the first one's. */
export function impactsOf(first: Collider, touch: Touch, side: Side, own: Point, others: Point): [Impact, Impact] {
  const { other, box, otherBox } = touch;
  const closing = side === 'left' || side === 'right' ? own.x - others.x : own.y - others.y;
  const speed = Math.max(0, side === 'right' || side === 'bottom' ? closing : -closing);
  return [
    { other, box, otherBox, side, speed, vx: own.x, vy: own.y },
    { other: first, box: otherBox, otherBox: box, side: OPPOSITE[side], speed, vx: others.x, vy: others.y },
  ];
}

/** Tells both of a grid step that one made against the other. */
export function fireContact(mover: Collider, other: Collider, side: Side, step: Point): void {
  if (!mover.home || !other.home) return;
  const [own, others] = impactsOf(mover, { other, box: 1, otherBox: 1 }, side, step, { x: 0, y: 0 });
  mover.onCollide(own);
  other.onCollide(others);
}
