import { Actor, type LevelCell, type Point, Surface } from 'nuru-engine';
import type { Kinds } from '../legend.ts';
import { type World, Z } from '../world.ts';
import type { Keeper } from './keeper.ts';

const SPEED = 11;
const REST_SECONDS = 1.2;

/** A brass deck on a toothed rack, as wide as its marks. */
function hoistArt(cols: number): Surface {
  const art = new Surface(cols, 1);
  for (let x = 0; x < cols; x++) {
    const isTooth = Math.min(x, cols - 1 - x) % 2 === 0;
    art.set(x, 0, isTooth ? { glyph: '▄', fg: '#c08030', bg: '#f0c858' } : { glyph: '▀', fg: '#f0c858' });
  }
  return art;
}

/** Goes back and forth between its marks and the end mark on its channel. With a lever on that channel, it waits for it. */
export class Platform extends Actor {
  private readonly stops: Point[];
  private isPowered: boolean;

  constructor(
    private readonly world: World,
    private readonly keeper: Keeper,
    private readonly cell: LevelCell<Kinds>,
  ) {
    super(hoistArt(cell.region().length), {
      at: cell,
      z: Z.glowing,
      blend: true,
      halfSteps: true,
      body: { platform: true },
    });
    const { channel } = cell;
    this.stops = [world.level.findAll({ kind: 'platformEnd', channel })[0] ?? cell, cell];
    this.isPowered = channel === 0 || world.level.findAll({ kind: 'lever', channel }).length === 0;
  }

  protected override ready(): void {
    const { keeper, stops, world } = this;
    this.listen(world, 'signal', ({ channel }) => {
      this.isPowered ||= channel === this.cell.channel;
    });
    const seconds = Math.hypot(stops[0].x - stops[1].x, 2 * (stops[0].y - stops[1].y)) / SPEED;
    this.run(function* () {
      yield () => this.isPowered;
      for (let leg = 0; ; leg++) {
        yield REST_SECONDS;
        const { x, y } = stops[leg % 2];
        yield this.tween(this as Actor, { x, y }, { seconds });
      }
    });

    // Stopping on a small platform is hard without key releases, so there a run ends in its middle.
    let side = 0;
    this.onUpdate(() => {
      const now = keeper.body.riding === this ? Math.sign(keeper.x - this.x - this.picture.cols / 2) : 0;
      if (now * side < 0) for (const action of ['left', 'right'] as const) world.context.input.unlatch(action);
      side = now;
    });
  }
}
