import { Node } from 'nuru-engine';
import type { World } from '../world.ts';
import type { Keeper } from './keeper.ts';

const AHEAD = 14;
/** The view is centred this far above the keeper's footing. */
const ABOVE = 3;
/** A jump up to this height leaves the view where it is. */
const STEADY_ROWS = 6;

/** What the camera follows: a point ahead of the keeper, at the height of the last footing. */
export class Gaze extends Node {
  private side = 1;
  private lead = AHEAD;
  private footing: number;

  constructor(
    private readonly world: World,
    private readonly keeper: Keeper,
  ) {
    super({ at: { x: keeper.x + AHEAD, y: keeper.y - ABOVE } });
    this.footing = keeper.y;
  }

  protected override ready(): void {
    const { camera } = this.scene;
    camera.follow(this, { deadZone: { cols: 4, rows: 0 }, lag: 0.3, steady: this.keeper });
    this.listen(this.world, 'respawn', () => {
      this.footing = this.keeper.y;
      this.update(0);
      camera.snap();
    });
  }

  protected override update(seconds: number): void {
    const { x, y, body } = this.keeper;
    if (body.vx !== 0) this.side = Math.sign(body.vx);
    // There is nothing to see beyond a high wall.
    const eye = { x, y: y - 5 };
    const wall = this.world.level.raycast(eye, { x: x + this.side * 2 * AHEAD, y: eye.y });
    const lead = wall ? Math.abs(wall.x - x) - AHEAD : AHEAD;
    this.lead += (this.side * lead - this.lead) * Math.min(1, 1.6 * seconds);
    this.footing = body.onGround || body.climbing ? y : Math.min(Math.max(this.footing, y), y + STEADY_ROWS);
    this.moveTo({ x: x + this.lead, y: this.footing - ABOVE });
  }
}
