import type { Node } from '../../scene/node.ts';
import type { Actor } from '../actors/actor.ts';

/** A body that overlaps a cell by less than this does not touch it. */
export const EPSILON = 1e-6;

/** An actor's box in the cells of its level. */
export class Footprint {
  cols = 0;
  rows = 0;
  /** From the level's origin to that of the actor's parent. */
  parentX = 0;
  parentY = 0;
  /** From the actor's `x` and `y` to the box's top left in the level. */
  shiftX = 0;
  shiftY = 0;

  constructor(readonly actor: Actor) {}

  /** Reads the box and the ancestors' positions again. */
  refresh(root: Node): void {
    const { actor } = this;
    this.parentX = this.parentY = 0;
    for (let above = actor.parent; above && above !== root; above = above.parent) {
      this.parentX += above.x;
      this.parentY += above.y;
    }
    const { box } = actor.body;
    const anchor = actor.anchor ?? actor.picture.anchor;
    this.shiftX = this.parentX + (box ? box.x : -anchor.x);
    this.shiftY = this.parentY + (box ? box.y : -anchor.y);
    this.cols = box ? box.cols : actor.picture.cols;
    this.rows = box ? box.rows : actor.picture.rows;
  }

  get left(): number {
    return this.actor.x + this.shiftX;
  }
  get top(): number {
    return this.actor.y + this.shiftY;
  }
  get firstCol(): number {
    return Math.floor(this.left + EPSILON);
  }
  get lastCol(): number {
    return Math.ceil(this.left + this.cols - EPSILON) - 1;
  }
  get firstRow(): number {
    return Math.floor(this.top + EPSILON);
  }
  get lastRow(): number {
    return Math.ceil(this.top + this.rows - EPSILON) - 1;
  }
}
