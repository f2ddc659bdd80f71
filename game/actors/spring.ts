import { type LevelCell, Sprite } from 'nuru-engine';
import type { Kinds } from '../legend.ts';
import { type World, Z } from '../world.ts';
import type { Keeper } from './keeper.ts';

const LAUNCH_ROWS = 11;

/** A toadstool that throws the keeper high. */
export class Spring extends Sprite {
  constructor(
    private readonly world: World,
    private readonly keeper: Keeper,
    cell: LevelCell<Kinds>,
  ) {
    super(world.context.assets.spring, { at: cell, z: Z.glowing, palette: world.palette, blend: true });
  }

  protected override ready(): void {
    const area = { x: this.x - 4, y: this.y, cols: 8, rows: 1 };
    this.listen(this.world.level, 'stay', () => this.bounce(), { area, who: this.keeper });
  }

  private bounce(): void {
    if (!this.keeper.body.onGround) return;
    this.keeper.body.launch(LAUNCH_ROWS);
    this.play('bounce', { restart: true });
    this.world.context.audio.play('bounce');
    this.world.dust.burst(5, this);
  }
}
