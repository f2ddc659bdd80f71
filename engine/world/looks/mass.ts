import { clamp, type Point } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';

/** No cell counts as deeper than this, in pixels. */
export const DEEPEST = 9;
const DEEPEST_ROWS = Math.floor(DEEPEST / 2);

/** The kind's value at a place. Beyond the level's edge, the kinds in `solids` go on and all else is empty. */
export function valueAt({ metas, cols, rows }: Surface, solids: Uint8Array, x: number, y: number): number {
  if (x >= 0 && y >= 0 && x < cols && y < rows) return metas[y * cols + x] & 255;
  const value = metas[clamp(y, 0, rows - 1) * cols + clamp(x, 0, cols - 1)] & 255;
  return solids[value] === 1 ? value : 0;
}

/** The cells that a texture fills. Its places count from `origin`, where patterns start. */
export class Mass {
  /** `same` and `solids` hold 1 for each value that belongs to it, and that is solid. */
  constructor(
    private readonly marks: Surface,
    private readonly same: Uint8Array,
    private readonly solids: Uint8Array,
    private readonly origin: Point,
  ) {}

  has(x: number, y: number): boolean {
    return this.same[valueAt(this.marks, this.solids, x + this.origin.x, y + this.origin.y)] === 1;
  }

  /** How many pixels a cell is from the nearest that is not of the mass, up to `DEEPEST`. */
  depthAt(x: number, y: number): number {
    let least = DEEPEST * DEEPEST;
    for (let dy = 0; dy <= DEEPEST_ROWS; dy++) {
      const down = dy === 0 ? 0 : (2 * dy - 0.5) * (2 * dy - 0.5);
      if (down >= least) break;
      const most = Math.ceil(Math.sqrt(least - down));
      const across = this.gapAlong(x, y + dy, dy === 0 ? most : this.gapAlong(x, y - dy, most));
      least = Math.min(least, across * across + down);
    }
    return Math.sqrt(least);
  }

  /** How many columns aside the nearest cell of a row is that is not of the mass, up to `most`. */
  private gapAlong(x: number, y: number, most: number): number {
    const { marks, same, origin } = this;
    const col = x + origin.x;
    const row = y + origin.y;
    let across = 0;
    if (col < most || col + most > marks.cols || row < 0 || row >= marks.rows) {
      while (across < most && this.has(x - across, y) && this.has(x + across, y)) across++;
      return across;
    }
    // Most of a texture's time is spent here, and away from the edges no place needs a check.
    const { metas } = marks;
    const at = row * marks.cols + col;
    while (across < most && same[metas[at - across] & 255] & same[metas[at + across] & 255]) across++;
    return across;
  }
}
