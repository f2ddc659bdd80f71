import type { Diff, Span } from './diff.ts';

/** A cell is inserted at a column of the new row if `count` is 1, and one is deleted before that column if it is -1. */
export interface Edit {
  x: number;
  count: number;
}

/** How one row is brought up to date. Its own span holds the cells that may need painting, apart from vacated ones. */
export class RowPlan implements Span {
  from = 0;
  to = 0;
  /** The shown row that this one is after the vertical shifts. */
  sourceRow = 0;
  /** How far the cells from `left` up to `right` are moved to the right; 0 if they stay. */
  dx = 0;
  left = 0;
  right = 0;
  /** In place of `dx`, from left to right. */
  edits: readonly Edit[] | undefined = undefined;
}

/** The rows from `top` up to `bottom` are moved down by `dy`. What passes either end is gone. */
export interface Band {
  top: number;
  bottom: number;
  dy: number;
}

/** The way from one frame to the next: first the bands, which never overlap, then each row. */
export class Plan {
  readonly rows: RowPlan[];
  readonly bands: Band[];
  bandCount = 0;

  constructor(rows: number) {
    this.rows = Array.from({ length: rows }, () => new RowPlan());
    this.bands = Array.from({ length: rows }, () => ({ top: 0, bottom: 0, dy: 0 }));
  }

  isInBand(y: number): boolean {
    return this.rows[y].sourceRow !== y;
  }

  /** Whether a row has changed, and no band has taken it. */
  isOpen(y: number): boolean {
    return !this.isInBand(y) && this.rows[y].from < this.rows[y].to;
  }

  /** Adds a band, and swaps the plans of its rows with those in `rows`. */
  addBand(top: number, bottom: number, dy: number, rows: RowPlan[]): void {
    const band = this.bands[this.bandCount++];
    band.top = top;
    band.bottom = bottom;
    band.dy = dy;
    for (let y = top; y < bottom; y++) {
      const replaced = this.rows[y];
      this.rows[y] = rows[y];
      rows[y] = replaced;
    }
  }

  /** Starts again with no shifts, and returns how many rows have changed. */
  paintInPlace(diff: Diff): number {
    let changedRows = 0;
    this.bandCount = 0;
    for (let y = 0; y < diff.rows; y++) {
      const row = this.rows[y];
      row.sourceRow = y;
      row.dx = 0;
      row.edits = undefined;
      diff.findChanges(y, y, row);
      if (row.from < row.to) changedRows++;
    }
    return changedRows;
  }
}
