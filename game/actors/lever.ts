import { type LevelCell, type Script, Sprite } from 'nuru-engine';
import type { Kinds } from '../legend.ts';
import { hint } from '../screens/hint.ts';
import { PROMPT } from '../style.ts';
import { type World, Z } from '../world.ts';
import type { Keeper } from './keeper.ts';

/** Opens the doors on its channel, and starts its platforms. */
export class Lever extends Sprite {
  private readonly channel: number;

  constructor(
    private readonly world: World,
    private readonly keeper: Keeper,
    cell: LevelCell<Kinds>,
  ) {
    super(world.context.assets.lever, { at: cell, z: Z.glowing, palette: world.palette, blend: true });
    this.channel = cell.channel;
  }

  protected override ready(): void {
    const { keeper, world } = this;
    const prompt = this.add(hint(world.context, ' {use} pull ', { ...PROMPT, at: { x: -4, y: -5 } }));
    prompt.onUpdate(() => {
      prompt.visible = Math.abs(keeper.x - this.x) < 6 && Math.abs(keeper.y - this.y) < 4;
    });
    const pull = (): void => {
      prompt.remove();
      this.play('pulled');
      world.context.audio.play('pull');
      world.sparks.burst(6, this);
      world.shake(1, 0.5);
      world.emit('signal', { channel: this.channel });
      this.run(this.raiseDoors);
    };
    this.listen(world.level, 'use:lever', pull, { area: { x: this.x, y: this.y, cols: 1, rows: 1 }, once: true });
  }

  private *raiseDoors(): Script {
    const { level, dust } = this.world;
    const doors = level.findAll({ kind: 'door', channel: this.channel });
    if (doors.length > 0) this.world.context.audio.play('rumble', { pitch: 1.6, volume: 0.7 });
    for (const row of new Set(doors.map(({ y }) => y).reverse())) {
      for (const door of doors.filter(({ y }) => y === row)) {
        // The doorway keeps its dark background.
        door.set({ kind: null, glyph: null });
        dust.burst(1, door);
      }
      yield 0.07;
    }
  }
}
