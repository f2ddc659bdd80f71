import { Node } from 'nuru-engine';
import type { World } from '../world.ts';
import type { Keeper } from './keeper.ts';

const AHEAD = 11;
/** The view is centred this far above the keeper's footing. */
const ABOVE = 3;
/** A jump up to this height leaves the view where it is. */
const STEADY_ROWS = 6;

/** What the camera follows: a point ahead of the keeper, at the height of the last footing. */
export class Gaze extends Node {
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
    camera.follow(this, { deadZone: { cols: 4, rows: 0 }, lag: 0.3 });
    this.listen(this.world, 'respawn', () => {
      this.footing = this.keeper.y;
      this.update(0);
      camera.snap();
    });
  }

  protected override update(seconds: number): void {
    const { x, y, body } = this.keeper;
    if (body.vx !== 0) this.lead += (Math.sign(body.vx) * (AHEAD + 4) - this.lead) * Math.min(1, 1.6 * seconds);
    this.footing = body.onGround || body.climbing ? y : Math.min(Math.max(this.footing, y), y + STEADY_ROWS);
    this.moveTo({ x: x + this.lead, y: this.footing - ABOVE });
  }
}
