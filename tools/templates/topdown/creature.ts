import { Actor, type Picture, type Point, Sprite, Surface } from 'nuru-engine';
import { toView } from './view.ts';

/** One cell in the level, and a larger figure that glides after it on the screen. */
export class Creature extends Actor {
  readonly figure: Sprite;
  health: number;

  constructor(picture: Picture, at: Point, health: number) {
    super(new Surface(1, 1), { at });
    this.figure = new Sprite(picture, { at: toView(at), halfSteps: true });
    this.health = health;
  }

  walk(dx: number, dy: number): void {
    if (dx !== 0) this.figure.flipX = dx < 0;
    this.step(dx, dy);
  }

  attack(foe: Creature): void {
    foe.health--;
    // A lunge, from which the figure glides back.
    this.figure.moveTo(toView({ x: (this.x + foe.x) / 2, y: (this.y + foe.y) / 2 }));
    if (foe.x !== this.x) this.figure.flipX = foe.x < this.x;
    Object.assign(foe.figure, { tint: '#ff3b30', tintAmount: 1 });
    foe.tween(foe.figure, { tintAmount: 0 }, { seconds: 0.3 });
  }

  protected override ready(): void {
    this.scene.add(this.figure);
    this.on('remove', () => this.figure.remove());
  }

  protected override update(seconds: number): void {
    const { figure } = this;
    const goal = toView(this);
    figure.x += (goal.x - figure.x) * 20 * seconds;
    figure.y += (goal.y - figure.y) * 20 * seconds;
    // Whoever stands lower is drawn in front.
    figure.z = 1 + this.y;
  }
}
