import { type LevelCell, mixColors, Node, Surface } from 'nuru-engine';
import type { Keeper } from '../actors/keeper.ts';
import type { Kinds } from '../legend.ts';
import { type World, Z } from '../world.ts';

/** In columns; a row counts as two. */
const REACH = 19;
const STRIDE = 4;
/** By the steps of a cell's glow, from the faintest. */
const LOOKS = [0.25, 0.5, 0.75, 1].map((glow) =>
  Surface.fromText(glow < 0.5 ? '·' : '▀', { fg: mixColors('#806040', '#fff0b0', glow) }),
);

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
    const { x, y, isHooded } = this.keeper;
    if (Math.abs(x - this.nearTo) > STRIDE) {
      this.nearTo = x;
      this.near = this.cells.filter((cell) => cell.kind === 'litVeil' || Math.abs(cell.x - x) < REACH + 2 * STRIDE);
    }
    for (const cell of this.near) {
      const kind = !isHooded && glowAt(cell, x, y) > 0 ? 'litVeil' : 'veil';
      if (cell.kind !== kind) cell.set({ kind });
    }
  }

  protected override draw(screen: Surface, left: number, top: number): void {
    const { x, y, isHooded } = this.keeper;
    if (isHooded) return;
    for (const cell of this.near) {
      const steps = Math.min(LOOKS.length, Math.ceil(8 * glowAt(cell, x, y)));
      if (steps > 0) screen.draw(LOOKS[steps - 1], left + cell.x, top + cell.y);
    }
  }
}

/** From 1 at the lantern, to 0 at the end of its reach. */
function glowAt(cell: LevelCell<Kinds>, x: number, y: number): number {
  return 1 - Math.sqrt((cell.x - x) ** 2 + (1.4 * (cell.y - y)) ** 2) / REACH;
}
