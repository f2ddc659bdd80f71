import { Actor, type Level, type Picture } from 'nuru-engine';

const SPEED = 8;

/** Walks to and fro, and turns at a wall or an edge. */
export class Beetle extends Actor {
  readonly #level: Level;

  constructor(picture: Picture, level: Level) {
    super(picture, { body: { gravity: 75 } });
    this.#level = level;
  }

  protected override update(): void {
    const ahead = this.x + (this.flipX ? -4 : 4);
    const isAtEdge = this.body.onGround && !this.#level.isSolid({ x: ahead, y: this.y + 1 });
    if (isAtEdge || this.body.blocked[this.flipX ? 'left' : 'right']) this.flipX = !this.flipX;
    this.body.vx = this.flipX ? -SPEED : SPEED;
  }
}
