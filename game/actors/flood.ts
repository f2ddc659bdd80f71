import { Node, type Point, type Surface } from 'nuru-engine';
import { type World, Z } from '../world.ts';
import type { Keeper } from './keeper.ts';

/** In rows a second. Far below the keeper it hurries, so that it is never long out of sight. */
const [PACE, HURRIED_PACE] = [0.6, 4];
const FAR_BELOW = 8;
const SURFACE = { fg: '#e0fcff', bg: '#3890b8' };
const DEEP = { fg: '#3890b8' };
const RIPPLE = '~~≈~  ~≈≈~ ';

/** `count` cells of ripples, from a column on. */
function ripples(x: number, count: number, seconds: number): string {
  const first = (x + Math.floor(seconds * 4)) % RIPPLE.length;
  return RIPPLE.repeat(1 + Math.ceil(count / RIPPLE.length)).slice(first, first + count);
}

/** The sea, which rises from its mark once the keeper has begun to climb, up to the floor below the lamp. */
export class Flood extends Node {
  private readonly lowest: number;
  private readonly highest: number;
  private isRising = false;

  constructor(
    private readonly world: World,
    private readonly keeper: Keeper,
    mark: Point,
  ) {
    super({ at: mark, z: Z.effects });
    this.lowest = mark.y;
    this.highest = (world.level.findAll('lamp')[0]?.y ?? 0) + 4;
  }

  protected override ready(): void {
    this.listen(this.world, 'respawn', () => {
      this.y = Math.min(this.lowest, this.keeper.y + FAR_BELOW + 2);
    });
  }

  protected override update(seconds: number): void {
    const { keeper } = this;
    if (!this.isRising && keeper.y < this.lowest - 10 && keeper.body.onGround) {
      this.isRising = true;
      this.world.shake(3, 1.5);
      this.world.context.audio.play('rumble');
    }
    const pace = keeper.body.onGround && this.y - keeper.y > FAR_BELOW ? HURRIED_PACE : PACE;
    if (this.isRising) this.y = Math.max(this.highest, this.y - pace * seconds);
    if (keeper.y - 1 > this.y) keeper.fall();
  }

  protected override draw(screen: Surface, _left: number, top: number): void {
    const { cols, rows } = screen;
    const { time } = this.scene;
    if (top >= rows) return;
    screen.fill({ bg: '#184c70' }, { x: 0, y: top, cols, rows: rows - top });
    screen.write(0, top, ripples(0, cols, time), SURFACE);
    for (let depth = Math.max(1, -top); top + depth < rows; depth++) {
      const first = (depth * 6) % RIPPLE.length;
      const ripple = ripples(first + depth, 1, time);
      for (let x = first; x < cols; x += RIPPLE.length) screen.write(x, top + depth, ripple, DEEP);
    }
  }
}
