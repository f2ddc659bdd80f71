import { type LevelCell, mixColors, Node, type Surface } from 'nuru-engine';
import type { Keeper } from '../actors/keeper.ts';
import type { Kinds } from '../legend.ts';
import { type World, Z } from '../world.ts';

/** In columns; a row counts as two. */
const REACH = 19;

/** Paths that are there only in the light of the open lantern. */
export class Veils extends Node {
  private readonly cells: LevelCell<Kinds>[];

  constructor(
    world: World,
    private readonly keeper: Keeper,
  ) {
    super({ z: Z.glowing });
    this.cells = world.level.findAll('veil');
  }

  protected override update(): void {
    for (const cell of this.cells) {
      const kind = this.glowAt(cell) > 0 ? 'litVeil' : 'veil';
      if (cell.kind !== kind) cell.set({ kind });
    }
  }

  protected override draw(screen: Surface, left: number, top: number): void {
    for (const cell of this.cells) {
      const glow = Math.min(1, Math.ceil(this.glowAt(cell) * 8) / 4);
      if (glow > 0)
        screen.write(left + cell.x, top + cell.y, glow < 0.5 ? '·' : '▀', {
          fg: mixColors('#806040', '#fff0b0', glow),
        });
    }
  }

  private glowAt({ x, y }: LevelCell<Kinds>): number {
    const { keeper } = this;
    if (keeper.isHooded || Math.abs(x - keeper.x) >= REACH) return 0;
    return 1 - Math.hypot(x - keeper.x, 1.4 * (y - keeper.y)) / REACH;
  }
}
