import { Light, Particles, type Point, Sprite } from 'nuru-engine';
import { type World, Z } from '../world.ts';
import type { Keeper } from './keeper.ts';

/** A checkpoint. Passing it, even in a jump, lights it. */
export class Brazier extends Sprite {
  constructor(
    private readonly world: World,
    private readonly keeper: Keeper,
    at: Point,
  ) {
    super(world.context.assets.brazier, { at, z: Z.glowing, palette: world.palette, blend: true });
  }

  protected override ready(): void {
    const area = { x: this.x - 1, y: this.y - 7, cols: 2, rows: 8 };
    this.listen(this.world.level, 'enter', () => this.kindle(), { area, who: this.keeper });
  }

  private kindle(): void {
    this.keeper.checkpoint = { x: this.x, y: this.y };
    if (this.clip === 'lit') return;
    const flame = { x: 0, y: -3 };
    this.play('lit');
    this.world.context.audio.play('kindle');
    this.world.sparks.burst(12, { x: this.x, y: this.y + flame.y });
    this.add(
      new Particles({
        at: flame,
        glyphs: '·.',
        colors: ['#ffc040', '#c05020'],
        rate: 2,
        angle: [250, 290],
        speed: [4, 8],
        life: [0.6, 1],
      }),
    );
    const light = this.add(new Light({ at: flame, color: '#b06018', radius: 1 }));
    this.tween(light, { radius: 20 }, { seconds: 0.5, easing: 'out' });
  }
}
