import type { Point } from 'nuru-engine';
import type { World } from '../world.ts';
import { Enemy } from './enemy.ts';
import type { Keeper } from './keeper.ts';

const SPEED = 5;
const BEAT = 7;

/** Patrols, and turns at a wall, at a drop, or at the end of its beat. */
export class Crab extends Enemy {
  protected readonly canBeStomped = true;
  private heading = -1;

  constructor(world: World, keeper: Keeper, home: Point) {
    super(world, keeper, home, world.context.assets.crab, { gravity: 70 });
  }

  protected override update(): void {
    const { body, heading } = this;
    const { level } = this.world;
    const footing = level.cellAt({ x: this.x + (heading > 0 ? 3 : -4), y: this.y + 1 }).kind;
    const hasFooting = footing !== undefined && (level.legend[footing].solid || level.legend[footing].oneWay);
    const isBlocked = heading > 0 ? body.blocked.right : body.blocked.left;
    if (isBlocked || (body.onGround && !hasFooting) || (this.x - this.home.x) * heading > BEAT) this.heading *= -1;
    body.vx = this.heading * SPEED;
  }
}
