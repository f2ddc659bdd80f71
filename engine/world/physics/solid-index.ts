import type { Rect } from '../../cells/geometry.ts';
import { EPSILON, type Mover } from './mover.ts';
import { SpatialHash } from './spatial-hash.ts';

export function overlaps({ left, top, cols, rows }: Mover, area: Rect): boolean {
  const isAcross = left < area.x + area.cols - EPSILON && left + cols > area.x + EPSILON;
  return isAcross && top < area.y + area.rows - EPSILON && top + rows > area.y + EPSILON;
}

/** Where the solid bodies are during one step. */
export class SolidIndex {
  private readonly hash = new SpatialHash();
  private readonly placed = new Map<Mover, { number: number; left: number; top: number }>();
  private solids: readonly Mover[] = [];

  fill(solids: readonly Mover[]): void {
    this.solids = solids;
    this.placed.clear();
    this.hash.clear(solids.length);
    for (const [number, solid] of solids.entries()) {
      this.placed.set(solid, { number, left: Number.NaN, top: Number.NaN });
      this.update(solid);
    }
  }

  /** A box is entered with a margin of one cell, so most moves change nothing. */
  update(solid: Mover): void {
    const entry = this.placed.get(solid);
    const { left, top, cols, rows } = solid;
    if (!entry || (Math.abs(left - entry.left) < 1 && Math.abs(top - entry.top) < 1)) return;
    entry.left = left;
    entry.top = top;
    const [right, bottom] = [Math.ceil(left + cols), Math.ceil(top + rows)];
    this.hash.place(entry.number, Math.floor(left) - 1, Math.floor(top) - 1, right + 1, bottom + 1);
  }

  /** All that overlap an area, and some that are near it, in the order in which they were given. */
  near({ x, y, cols, rows }: Rect): Mover[] {
    const found = this.hash.search(Math.floor(x), Math.floor(y), Math.ceil(x + cols), Math.ceil(y + rows));
    return found.sort((a, b) => a - b).map((number) => this.solids[number]);
  }
}
