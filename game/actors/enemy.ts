import { Actor, type BodyOptions, type Picture, type Point } from 'nuru-engine';
import { type World, Z } from '../world.ts';
import type { Keeper } from './keeper.ts';

const BOUNCE_ROWS = 3;

/** Hurts the keeper by touch. Some can be jumped on; all go home when the keeper falls. */
export abstract class Enemy extends Actor {
  protected abstract readonly canBeStomped: boolean;

  constructor(
    protected readonly world: World,
    protected readonly keeper: Keeper,
    protected readonly home: Point,
    picture: Picture,
    body: BodyOptions,
  ) {
    super(picture, {
      at: home,
      z: Z.enemies,
      palette: world.palette,
      blend: true,
      halfSteps: true,
      tags: ['enemy'],
      body,
    });
  }

  /** In columns; a row counts as two. */
  protected distanceTo({ x, y }: Point): number {
    return Math.hypot(x - this.x, 2 * (y - this.y));
  }

  protected flyTowards(goal: Point, speed: number): void {
    const pace = speed / Math.max(1, this.distanceTo(goal));
    this.body.vx = (goal.x - this.x) * pace;
    this.body.vy = (goal.y - this.y) * pace;
  }

  protected override ready(): void {
    this.listen(this.world, 'respawn', () => this.moveTo(this.home));
    this.onUpdate(() => {
      // Brushing past with a hat or a claw is forgiven.
      if (Math.abs(this.keeper.x - this.x) < 5 && this.overlaps(this.keeper)) this.touch();
    });
  }

  private touch(): void {
    const { keeper, world } = this;
    if (this.canBeStomped && !keeper.body.onGround && keeper.body.vy > 0 && keeper.y < this.y) {
      keeper.body.launch(BOUNCE_ROWS);
      world.context.audio.play('stomp');
      world.sparks.burst(12, this);
      world.shake(1, 0.15);
      this.remove();
    } else if (!keeper.isSafe && (keeper.body.vy >= 0 || keeper.y > this.y - 1)) keeper.fall();
  }
}
