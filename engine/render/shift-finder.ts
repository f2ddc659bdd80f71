import { Bands } from './bands.ts';
import type { Diff } from './diff.ts';
import { Landmarks } from './landmarks.ts';
import type { Plan } from './plan.ts';
import { RowShifts } from './row-shifts.ts';

/** A frame in which more rows than this change is busy, and searching all of it takes time. */
const FEW_ROWS = 8;
/** After this many busy frames with no shift to speak of, the search makes do with samples until one turns up. */
const FRUITLESS_FRAMES = 8;
/** How many cells along a row the search of the screen reaches. */
const LEAST_EFFORT = 12;
const MOST_EFFORT = 256;

/** Finds the parts of a frame that are the last frame moved, and plans to move them where that saves bytes. */
export class ShiftFinder {
  private readonly diff: Diff;
  private readonly plan: Plan;
  private readonly landmarks: Landmarks;
  private readonly rowShifts: RowShifts;
  private readonly bands: Bands;
  /** How far each row moved when it last changed. */
  private readonly usualDx: Int32Array;
  private likelyDx = 0;
  private likelyDy = 0;
  private fruitless = 0;
  /** Moves the samples on from frame to frame. */
  private turn = 0;

  constructor(diff: Diff, plan: Plan) {
    this.diff = diff;
    this.plan = plan;
    this.landmarks = new Landmarks(diff);
    this.rowShifts = new RowShifts(diff);
    this.bands = new Bands(diff, plan, this.rowShifts);
    this.usualDx = new Int32Array(diff.rows);
  }

  /** Improves a plan that so far paints `changedRows` rows in place. */
  find(changedRows: number): void {
    const isBusy = changedRows > FEW_ROWS;
    const isEager = !isBusy || this.fruitless < FRUITLESS_FRAMES;
    this.turn = (this.turn + 7) & 0xffff;
    const sampling = this.turn % 8 === 0 ? MOST_EFFORT / 4 : LEAST_EFFORT;
    const rowsMoved = this.findBands(isEager, isEager ? Math.min(MOST_EFFORT, 16 * changedRows) : sampling);
    const rowsShifted = this.findRowShifts(isEager);
    if (3 * (rowsMoved + rowsShifted) > changedRows) this.fruitless = 0;
    else if (isBusy && isEager) this.fruitless++;
  }

  /** Probes down the screen for vertical moves. Returns how many rows it moved to good effect. */
  private findBands(isEager: boolean, firstEffort: number): number {
    const { diff, plan, landmarks } = this;
    let stride = isEager ? 2 : Math.max(FEW_ROWS, (diff.rows + 1) >> 1);
    let effort = firstEffort;
    let rowsMoved = 0;
    for (let y = isEager ? 0 : this.turn % stride; y < diff.rows; ) {
      if (plan.rows[y].from >= plan.rows[y].to) {
        y++;
        continue;
      }
      landmarks.clear();
      let below = y;
      for (; below < diff.rows && below < y + FEW_ROWS && !landmarks.isFull; below++) {
        landmarks.gather(below, plan.rows[below], below, 4);
      }
      const isFound = landmarks.searchScreen(this.likelyDx, this.likelyDy, effort);
      if (isFound) this.rowShifts.likelyDx = landmarks.dx;
      const saving = isFound && landmarks.dy !== 0 ? this.bands.add(y, landmarks.dy) : 0;
      if (saving > 0 || (isFound && landmarks.dy === 0)) {
        this.likelyDx = landmarks.dx;
        this.likelyDy = landmarks.dy;
      } else effort = Math.max(LEAST_EFFORT, effort >> 1);
      if (saving > 0) {
        const { top, bottom } = plan.bands[plan.bandCount - 1];
        rowsMoved += Math.min(bottom - top, saving >> 5);
        y = Math.max(y + 1, bottom);
      } else {
        y = Math.max(below, y + stride);
        if (stride < FEW_ROWS) stride *= 2;
      }
    }
    return rowsMoved;
  }

  /** Returns how many of the rows outside the bands it planned to shift. */
  private findRowShifts(isEager: boolean): number {
    const { usualDx, rowShifts } = this;
    let shifted = 0;
    let misses = 1;
    for (let y = 0; y < this.diff.rows; y++) {
      const row = this.plan.rows[y];
      if (row.sourceRow !== y || row.from >= row.to) continue;
      const maySearch = isEager || misses === 0 || usualDx[y] !== 0 || (y + this.turn) % 32 === 0;
      if (!maySearch && misses > FEW_ROWS) continue;
      misses = rowShifts.plan(y, row, usualDx[y], maySearch) ? 0 : misses + 1;
      usualDx[y] = row.dx;
      if (misses === 0) shifted++;
    }
    if (shifted === 0) rowShifts.likelyDx = 0;
    return shifted;
  }
}
