import { CostMeter, NO_LIMIT } from './cost.ts';
import type { Diff } from './diff.ts';
import { Landmarks } from './landmarks.ts';
import { type Plan, RowPlan } from './plan.ts';
import { RowShifts } from './row-shifts.ts';

/** About the bytes that move a band, with and without setting margins. */
const BAND_TO_BOTTOM = 8;
const BAND_WITH_MARGINS = 20;
/** A band stops growing after this many rows in a row that it does not help. */
const BAD_ROWS = 4;
/** After this many busy frames without a shift, the search makes do with a few samples, until one turns up. */
const FRUITLESS_FRAMES = 8;

/** Finds the parts of a frame that are the last frame moved, and plans to move them where that saves bytes. */
export class ShiftFinder {
  private readonly diff: Diff;
  private readonly plan: Plan;
  private readonly meter: CostMeter;
  private readonly landmarks: Landmarks;
  private readonly rowShifts: RowShifts;
  /** How each row would be painted as part of the band that is being tried. */
  private readonly trials: RowPlan[];
  /** How far each row moved when it last changed. */
  private readonly usualDx: Int32Array;
  private likelyDx = 0;
  private likelyDy = 0;
  /** The bytes that `growBand` found it could save. */
  private saving = 0;
  private fruitless = 0;
  private turn = 0;

  constructor(diff: Diff, plan: Plan) {
    this.diff = diff;
    this.plan = plan;
    this.meter = new CostMeter(diff);
    this.landmarks = new Landmarks(diff);
    this.rowShifts = new RowShifts(diff);
    this.trials = plan.rows.map(() => new RowPlan());
    this.usualDx = new Int32Array(diff.rows);
  }

  /** Improves a plan that so far paints `changedRows` rows in place. */
  find(changedRows: number): void {
    const isBusy = changedRows > 8;
    const isEager = !isBusy || this.fruitless < FRUITLESS_FRAMES;
    this.turn = (this.turn + 7) & 0xffff;
    this.findBands(isEager);
    const shiftedRows = this.findRowShifts(isEager);
    if (this.plan.bandCount > 0 || shiftedRows > 2) this.fruitless = 0;
    else if (isBusy && isEager) this.fruitless++;
  }

  private findBands(isEager: boolean): void {
    const { diff, plan, landmarks } = this;
    let stride = isEager ? 2 : Math.max(4, diff.rows >> 1);
    let effort = isEager ? 256 : 32;
    let firstFree = 0;
    for (let y = isEager ? 0 : this.turn % stride; y < diff.rows; ) {
      if (plan.rows[y].to - plan.rows[y].from < 1) {
        y++;
        continue;
      }
      landmarks.clear();
      let below = y;
      for (; below < diff.rows && below < y + 8 && !landmarks.isFull; below++) {
        landmarks.gather(below, plan.rows[below], below, 4);
      }
      const isFound = landmarks.searchScreen(this.likelyDx, this.likelyDy, effort);
      if (isFound) this.rowShifts.likelyDx = landmarks.dx;
      if (isFound && (landmarks.dy === 0 || this.tryBand(y, below, firstFree, landmarks.dy))) {
        this.likelyDx = landmarks.dx;
        this.likelyDy = landmarks.dy;
      } else effort = Math.max(32, effort >> 1);
      if (plan.bandCount > 0 && plan.bands[plan.bandCount - 1].bottom > firstFree) {
        firstFree = plan.bands[plan.bandCount - 1].bottom;
        stride = 2;
        y = Math.max(y + 1, firstFree);
      } else {
        y = Math.max(below, y + stride);
        if (stride < 8) stride *= 2;
      }
    }
  }

  /** Plans to move by `dy` the band that saves most around the rows from `y` up to `below`, if one saves anything. */
  private tryBand(y: number, below: number, firstFree: number, dy: number): boolean {
    const { diff, plan, trials } = this;
    // The rows that have somewhere to come from.
    const first = firstFree + Math.max(0, dy);
    const last = diff.rows - 1 + Math.min(0, dy);
    const seed = Math.max(first, y);
    if (seed > last || seed >= below) return false;
    this.saving = 0;
    const end = this.growBand(seed, last, 1, dy) + 1;
    const start = this.growBand(seed - 1, first, -1, dy);
    // tmux leaves old rows behind when it inserts more than it moves.
    if (end - start < Math.max(1, dy)) return false;
    const top = start - Math.max(0, dy);
    const bottom = end - Math.min(0, dy);
    const vacated = dy > 0 ? top : end;
    this.saving -= bottom === diff.rows ? BAND_TO_BOTTOM : BAND_WITH_MARGINS;
    for (let row = vacated; row < vacated + Math.abs(dy); row++)
      this.saving += this.trySource(row, diff.blankRow, NO_LIMIT);
    if (this.saving <= 0) return false;

    for (let row = top; row < bottom; row++) {
      const replaced = plan.rows[row];
      plan.rows[row] = trials[row];
      trials[row] = replaced;
    }
    const band = plan.bands[plan.bandCount++];
    band.top = top;
    band.bottom = bottom;
    band.dy = dy;
    return true;
  }

  /** Goes from row `from` towards `limit`, and returns the row up to which moving by `dy` saves most. */
  private growBand(from: number, limit: number, step: number, dy: number): number {
    // A row's saving is counted only so far as it can matter: the vacated rows are all that there is to pay for.
    const enough = 48 * (1 + Math.abs(dy));
    let best = from - step;
    let sinceBest = 0;
    for (let y = from, badRows = 0; (limit - y) * step >= 0 && badRows < BAD_ROWS; y += step) {
      const saving = this.trySource(y, y - dy, enough);
      sinceBest += saving;
      badRows = saving < 0 ? badRows + 1 : 0;
      if (sinceBest >= 0) {
        this.saving += sinceBest;
        sinceBest = 0;
        best = y;
      }
    }
    return best;
  }

  /** Plans row `y` on trial over another shown row, and returns the bytes saved, up to about `enough`. */
  private trySource(y: number, sourceRow: number, enough: number): number {
    const { diff, meter, rowShifts } = this;
    const trial = this.trials[y];
    trial.sourceRow = sourceRow;
    trial.dx = 0;
    diff.findChanges(y, sourceRow, trial);
    const isDiagonal = sourceRow !== diff.blankRow && this.landmarks.dx !== 0;
    const cost =
      sourceRow !== diff.blankRow && rowShifts.plan(y, trial, 0, isDiagonal || 2 * (trial.to - trial.from) > diff.cols)
        ? rowShifts.cost
        : meter.measure(y, trial.from, trial.to, sourceRow, 0, NO_LIMIT);
    const inPlace = this.plan.rows[y];
    return meter.measure(y, inPlace.from, inPlace.to, y, 0, cost + enough) - cost;
  }

  /** Returns how many of the rows outside the bands it planned to shift. */
  private findRowShifts(isEager: boolean): number {
    const { usualDx } = this;
    let shifted = 0;
    let followsShift = false;
    for (let y = 0; y < this.diff.rows; y++) {
      const row = this.plan.rows[y];
      if (row.sourceRow !== y || row.from >= row.to) continue;
      const maySearch: boolean = isEager || followsShift || usualDx[y] !== 0 || (y + this.turn) % 16 === 0;
      followsShift = this.rowShifts.plan(y, row, usualDx[y], maySearch);
      usualDx[y] = row.dx;
      if (followsShift) shifted++;
    }
    if (shifted === 0) this.rowShifts.likelyDx = 0;
    return shifted;
  }
}
