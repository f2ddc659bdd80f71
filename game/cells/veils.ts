import { type LevelCell, mixColors, Node, type Surface } from 'nuru-engine';
import type { Keeper } from '../actors/keeper.ts';
import type { Kinds } from '../legend.ts';
import { type World, Z } from '../world.ts';

/** In columns; a row counts as two. */
const REACH = 19;
const STRIDE = 4;

/** Paths that are there only in the light of the open lantern. */
export class Veils extends Node {
  private readonly cells: LevelCell<Kinds>[];
  /** The cells that are lit, or may be within the next steps. A level has hundreds of others. */
  private near: LevelCell<Kinds>[] = [];
  private nearTo = Number.NEGATIVE_INFINITY;

  constructor(
    world: World,
    private readonly keeper: Keeper,
  ) {
    super({ z: Z.glowing });
    this.cells = world.level.findAll('veil');
  }

  protected override update(): void {
    const { x } = this.keeper;
    if (Math.abs(x - this.nearTo) > STRIDE) {
      this.nearTo = x;
      this.near = this.cells.filter((cell) => cell.kind === 'litVeil' || Math.abs(cell.x - x) < REACH + 2 * STRIDE);
    }
    for (const cell of this.near) {
      const kind = this.glowAt(cell) > 0 ? 'litVeil' : 'veil';
      if (cell.kind !== kind) cell.set({ kind });
    }
  }

  protected override draw(screen: Surface, left: number, top: number): void {
    for (const cell of this.near) {
      const glow = Math.min(1, Math.ceil(this.glowAt(cell) * 8) / 4);
      if (glow > 0)
        screen.write(left + cell.x, top + cell.y, glow < 0.5 ? '·' : '▀', {
          fg: mixColors('#806040', '#fff0b0', glow),
        });
    }
  }

  private glowAt({ x, y }: LevelCell<Kinds>): number {
    const { keeper } = this;
    return keeper.isHooded ? 0 : 1 - Math.hypot(x - keeper.x, 1.4 * (y - keeper.y)) / REACH;
  }
}
