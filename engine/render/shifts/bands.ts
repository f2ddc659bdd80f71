import { clamp } from '../../cells/geometry.ts';
import type { Diff } from '../diff.ts';
import { type Plan, RowPlan } from '../plan.ts';
import { CostMeter, NO_LIMIT } from './cost.ts';
import type { RowShifts } from './row-shifts.ts';

/** About the bytes that move a band, without and with setting margins. */
const TO_BOTTOM = 8;
const WITH_MARGINS = 20;
/** A band stops growing after this many rows, one after the other, that it does not help. */
const BAD_ROWS = 4;
/** Once a band has paid for itself, it is enough to know that a row saves this many bytes. */
const PLAINLY_GOOD = 16;

/** Decides which rows to move up or down together, once it is known how far. */
export class Bands {
  private readonly diff: Diff;
  private readonly plan: Plan;
  private readonly rowShifts: RowShifts;
  private readonly meter: CostMeter;
  /** For each row that has been tried as part of the band: how it would be painted, at what cost, and what that saves. */
  private readonly trials: RowPlan[];
  private readonly costs: Int32Array;
  private readonly savings: Int32Array;
  private likelyDx = 0;

  constructor(diff: Diff, plan: Plan, rowShifts: RowShifts) {
    this.diff = diff;
    this.plan = plan;
    this.rowShifts = rowShifts;
    this.meter = new CostMeter(diff);
    this.trials = plan.rows.map(() => new RowPlan());
    this.costs = new Int32Array(diff.rows);
    this.savings = new Int32Array(diff.rows);
  }

  /**
   * Plans the best band around row `y`, clear of the other bands, that moves down by `dy` and most likely right
   * by `dx`. Returns the bytes that it saves, or 0 if there is none.
   */
  add(y: number, dx: number, dy: number): number {
    const { diff, plan, savings } = this;
    let firstRow = y;
    let endRow = y + 1;
    while (firstRow > 0 && !plan.isInBand(firstRow - 1)) firstRow--;
    while (endRow < diff.rows && !plan.isInBand(endRow)) endRow++;
    // The rows from `start` to `last` are those that arrive; only these limits give them somewhere to come from.
    const highest = firstRow + Math.max(0, dy);
    const lowest = endRow - 1 + Math.min(0, dy);
    if (highest > lowest) return 0;
    const seed = clamp(y, highest, lowest);
    this.likelyDx = dx;
    let last = this.grow(seed, lowest, 1, dy);
    let start = this.grow(seed - 1, highest, -1, dy);
    while (start <= last && savings[start] < 0) start++;
    while (start <= last && savings[last] < 0) last--;
    if (dy > 0) while (start <= last && this.isBetterVacated(start, start - dy)) start++;
    else while (start <= last && this.isBetterVacated(last, last - dy)) last--;
    // tmux leaves old rows behind when it inserts more than it moves.
    if (last + 1 - start < Math.max(1, dy)) return 0;

    const top = start - Math.max(0, dy);
    const bottom = last + 1 - Math.min(0, dy);
    let saving = bottom === diff.rows ? -TO_BOTTOM : -WITH_MARGINS;
    for (let row = top; row < bottom; row++) {
      saving += row >= start && row <= last ? savings[row] : this.tryRow(row, diff.blankRow, NO_LIMIT);
    }
    if (saving <= 0) return 0;
    plan.addBand(top, bottom, dy, this.trials);
    return saving;
  }

  /** Goes from row `from` towards `limit`, and returns the row up to which the move saves most. */
  private grow(from: number, limit: number, step: number, dy: number): number {
    // A row's saving is counted only as far as it can matter: the vacated rows are all that there is to pay for.
    const enough = 48 * (1 + Math.abs(dy));
    let toPay = 6 * this.diff.cols * Math.abs(dy);
    let best = from - step;
    let sinceBest = 0;
    for (let y = from, badRows = 0; (limit - y) * step >= 0 && badRows < BAD_ROWS; y += step) {
      // A row that is still costly may only look better by chance, and would be lost to the band that it belongs to.
      const saving = this.tryRow(y, y - dy, toPay > 0 || sinceBest < 0 ? enough : PLAINLY_GOOD) - (this.costs[y] >> 2);
      toPay -= saving;
      sinceBest += saving;
      badRows = saving < 0 ? badRows + 1 : 0;
      if (sinceBest >= 0) {
        sinceBest = 0;
        best = y;
      }
    }
    return best;
  }

  /** Whether the band is better off without its source row `outer`, a status bar perhaps, which would arrive at `y`. */
  private isBetterVacated(y: number, outer: number): boolean {
    const { meter, diff } = this;
    // A row that changes all along is scenery, and there is no need to measure the rest of it.
    if (this.costs[y] === 0 && this.costInPlace(outer, diff.cols) >= diff.cols) return false;
    const lossAtOuter =
      meter.measure(outer, 0, diff.cols, diff.blankRow, 0, NO_LIMIT) - this.costInPlace(outer, NO_LIMIT);
    const affordable = this.costs[y] + lossAtOuter;
    return meter.measure(y, 0, diff.cols, diff.blankRow, 0, affordable) < affordable;
  }

  /** Plans row `y` on trial over another shown row, and returns the bytes saved, up to about `enough`. */
  private tryRow(y: number, sourceRow: number, enough: number): number {
    const { diff, rowShifts } = this;
    const trial = this.trials[y];
    trial.sourceRow = sourceRow;
    trial.dx = 0;
    diff.findChanges(y, sourceRow, trial);
    const maySearch = this.likelyDx !== 0 || 2 * (trial.to - trial.from) > diff.cols;
    const isShifted = sourceRow !== diff.blankRow && rowShifts.plan(y, trial, this.likelyDx, maySearch);
    const cost = isShifted ? rowShifts.cost : this.meter.measure(y, trial.from, trial.to, sourceRow, 0, NO_LIMIT);
    this.costs[y] = cost;
    this.savings[y] = this.costInPlace(y, cost + (cost >> 2) + enough) - cost;
    return this.savings[y];
  }

  private costInPlace(y: number, limit: number): number {
    const { from, to } = this.plan.rows[y];
    return this.meter.measure(y, from, to, y, 0, limit);
  }
}
