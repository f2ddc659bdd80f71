import { Light, type Point, type Script, Sprite } from 'nuru-engine';
import { hint } from '../screens/hint.ts';
import { PROMPT } from '../style.ts';
import { type World, Z } from '../world.ts';
import type { Keeper } from './keeper.ts';

/** The great lamp. Lighting it ends the level. */
export class Lamp extends Sprite {
  constructor(
    private readonly world: World,
    private readonly keeper: Keeper,
    at: Point,
  ) {
    super(world.context.assets.lamp, { at, z: Z.glowing, palette: world.palette, blend: true });
  }

  protected override ready(): void {
    const prompt = this.add(hint(this.world.context, ' {use} light the lamp ', { ...PROMPT, at: { x: -9, y: -6 } }));
    const light = (): void => {
      prompt.remove();
      this.run(this.kindle);
    };
    this.listen(this.world.level, 'use', light, {
      area: { x: this.x - 8, y: this.y - 3, cols: 16, rows: 4 },
      once: true,
    });
  }

  private *kindle(): Script {
    const { keeper, world } = this;
    const { audio } = world.context;
    const lens = { x: this.x, y: this.y - 3 };
    keeper.isDirected = true;
    audio.stop('music', 2);
    yield keeper.walkTo({ x: this.x - 13, y: this.y });
    yield keeper.walkTo({ x: this.x - 11, y: this.y }, 6);
    for (const count of [2, 5, 12]) {
      yield 0.5;
      world.sparks.burst(count, lens);
      audio.play('spark', { volume: 0.6 + count / 12 });
    }
    this.play('lit');
    audio.play('lampLit');
    world.sparks.burst(60, lens);
    world.shake(3, 1);
    world.flash('#fff4d0', 0.9, 1.2);
    const light = this.add(new Light({ at: { x: 0, y: -3 }, color: '#f08820', radius: 4, intensity: 1.6 }));
    yield this.tween(light, { radius: 90 }, { seconds: 2, easing: 'out' });
    yield 0.6;
    world.emit('finish');
  }
}
