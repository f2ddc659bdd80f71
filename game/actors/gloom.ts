import type { Point } from 'nuru-engine';
import type { World } from '../world.ts';
import { Enemy } from './enemy.ts';
import type { Keeper } from './keeper.ts';

const SPEED = 10;
/** It wakes when the keeper is this near, and gives up this far from home. */
const [WAKES_AT, TETHER] = [18, 80];

/** Sleeps until the keeper passes, and then finds its way there, round any wall. It cannot be jumped on. */
export class Gloom extends Enemy {
  protected readonly canBeStomped = false;
  private isAwake = false;
  private path: Point[] = [];

  constructor(world: World, keeper: Keeper, home: Point) {
    super(world, keeper, home, world.context.assets.gloom, { ghost: true });
  }

  protected override ready(): void {
    super.ready();
    this.every(0.4, () => this.plan());
    this.listen(this.world, 'respawn', () => {
      this.isAwake = false;
      this.path = [];
    });
  }

  protected override update(): void {
    while (this.path.length > 0 && this.distanceTo(this.path[0]) < 1) this.path.shift();
    this.flyTowards(this.path[0] ?? this, SPEED);
    this.play(this.isAwake || this.path.length > 0 ? 'drift' : 'idle');
  }

  private plan(): void {
    const { keeper, home } = this;
    const { level } = this.world;
    if (Math.hypot(keeper.x - home.x, 2 * (keeper.y - home.y)) > TETHER) this.isAwake = false;
    else if (!this.isAwake && this.distanceTo(keeper) < WAKES_AT) {
      // It stirs first, which gives the keeper a start.
      this.isAwake = true;
      this.world.dust.burst(8, this);
      return;
    }
    const goal = this.isAwake ? keeper : home;
    const passable = (x: number, y: number): boolean => !level.isSolid({ x, y }) && !level.isSolid({ x, y: y - 2 });
    if (this.distanceTo(goal) >= 1)
      this.path = level.findPath(this, goal, { diagonal: true, passable, limit: 1200 }) ?? [];
  }
}
