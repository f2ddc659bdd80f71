import type { Point } from '../../cells/geometry.ts';
import { check, type Names } from '../../errors/checks.ts';
import type { Terrain } from '../level/terrain.ts';
import { SOLID } from '../physics/grid.ts';

/** How something of one cell may move through a level. */
export interface MoveOptions {
  /** Allows diagonal steps. */
  diagonal?: boolean;
  /** Lets a diagonal step pass one corner, as `actor.step` does, though never squeeze between two. */
  cutCorners?: boolean;
  /** Which cells it may cross; by default those that are not solid. */
  passable?: (x: number, y: number) => boolean;
  /** What stepping on a cell costs, in place of its kind's `cost`: above 0, or `Infinity` for never. */
  cost?: (x: number, y: number) => number;
}

export const MOVE_OPTIONS: Names<MoveOptions> = { diagonal: true, cutCorners: true, passable: true, cost: true };

const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

/** The steps between a level's cells, and what they cost. */
export class Moves {
  private readonly steps: number[][];

  constructor(
    private readonly terrain: Terrain,
    private readonly options: MoveOptions,
    private readonly isTaken?: (x: number, y: number) => boolean,
  ) {
    this.steps = options.diagonal ? STEPS : STEPS.slice(0, 4);
  }

  isOpen(x: number, y: number): boolean {
    const { terrain, options } = this;
    if (terrain.surface.indexOf(x, y) < 0 || this.isTaken?.(x, y)) return false;
    const isPassable = options.passable ? options.passable(x, y) : !(terrain.flagsAt(x, y) & SOLID);
    return isPassable && !(options.cost && this.costAt(x, y) === Number.POSITIVE_INFINITY);
  }

  costAt(x: number, y: number): number {
    const { surface, kinds } = this.terrain;
    if (!this.options.cost) return kinds[surface.metas[y * surface.cols + x] & 255]?.cost ?? 1;
    const cost = this.options.cost(x, y);
    check(cost > 0, "a cell's cost", 'a number above 0', cost);
    return cost;
  }

  /** The length of the shortest way over open ground. */
  lengthBetween(from: Point, to: Point): number {
    const [across, down] = [Math.abs(from.x - to.x), Math.abs(from.y - to.y)];
    return across + down - (this.options.diagonal ? (2 - Math.SQRT2) * Math.min(across, down) : 0);
  }

  /** Visits the open cells that are one step from a place. */
  forEachFrom({ x, y }: Point, visit: (x: number, y: number) => void): void {
    for (const [dx, dy] of this.steps) {
      const openSides = dx === 0 || dy === 0 ? 2 : Number(this.isOpen(x + dx, y)) + Number(this.isOpen(x, y + dy));
      if (openSides < (this.options.cutCorners ? 1 : 2)) continue;
      if (this.isOpen(x + dx, y + dy)) visit(x + dx, y + dy);
    }
  }
}
