import { type Appearance, HitShape } from './hit-mask.ts';
import { type Entity, Mover } from './mover.ts';

/** Two colliders' hit boxes share a cell. */
export interface Touch {
  other: Collider;
  box: number;
  otherBox: number;
}

export const NO_TOUCHES: readonly Touch[] = [];

/** A mover with a picture, which gives it a size and hit boxes. */
export class Collider<Owner extends Entity & Appearance = Entity & Appearance> extends Mover<Owner> {
  /** Set before each step in which it is to move, so that a paused one stays where it is. */
  isDue = false;
  /** The simulation that it is in. */
  home: object | undefined = undefined;
  /** Whether anything wants its `onCollide` and `onSeparate`. */
  listens = false;
  touching = NO_TOUCHES;
  private readonly shape = new HitShape(this.owner);

  /** Its hit boxes, where they are now. */
  placedShape(): HitShape {
    return this.shape.place(this.parentX, this.parentY);
  }

  override measure(): void {
    const { picture, anchor = picture.anchor } = this.owner;
    this.fitBox(-anchor.x, -anchor.y, picture.cols, picture.rows);
  }

  onCollide(_touch: Touch): void {}

  onSeparate(_touch: Touch): void {}
}
