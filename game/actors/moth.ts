import type { Point } from 'nuru-engine';
import type { World } from '../world.ts';
import { Enemy } from './enemy.ts';
import type { Keeper } from './keeper.ts';

const SPEED = 8;
const SIGHT = 26;

/** Flies at the lantern while it can see its light, and else back to its perch. */
export class Moth extends Enemy {
  protected readonly canBeStomped = true;

  constructor(world: World, keeper: Keeper, home: Point) {
    super(world, keeper, home, world.context.assets.moth, { ghost: true });
  }

  protected override update(): void {
    const { keeper } = this;
    const flame = { x: keeper.x, y: keeper.y - 1 };
    const isDrawn = !keeper.isHooded && this.distanceTo(flame) < SIGHT && this.world.level.canSee(this, flame);
    const isResting = !isDrawn && this.distanceTo(this.home) < 0.2;
    this.flyTowards(isDrawn ? flame : this.home, isResting ? 0 : SPEED);
    if (isDrawn) this.body.vy += 2.5 * Math.sin(7 * this.scene.time);
    this.play(isResting ? 'idle' : 'fly');
  }
}
