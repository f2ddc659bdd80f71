import type { Diff } from '../diff.ts';
import type { RowPlan } from '../plan.ts';
import { CostMeter, NO_LIMIT } from './cost.ts';
import { Probes } from './probes.ts';

/** About the bytes of one move and one insertion or deletion. */
const EDIT = 6;
/** A shift that leaves less than this to paint is not worth bettering. */
const NEARLY_FREE = 40;
const NARROWEST = 4;
/** Shifting one sprite saves fewer bytes than this, and shifting scenery more. */
const AMPLE = 56;
/** What is wider than this, and nearly fits a shift, is scenery without a doubt. */
const WIDEST_SPRITE = 32;

/** Decides for a row whether to move its cells sideways, and how far. */
export class RowShifts {
  /** The shift that was last adopted, which the next row often shares. */
  private lastDx = 0;
  /** Of the last row that was shifted: about its bytes, and whether that saved many. */
  cost = 0;
  savesAmply = false;
  /** How far along a row it looks. */
  reach = 0;
  private readonly diff: Diff;
  private readonly meter: CostMeter;
  private readonly probes: Probes;

  constructor(diff: Diff) {
    this.diff = diff;
    this.meter = new CostMeter(diff);
    this.probes = new Probes(diff);
  }

  /**
   * Adds a shift to `row`, whose span must hold its changes, if that saves bytes. `likelyDx` is the first to be tried;
   * others are looked for only if `maySearch`.
   */
  plan(y: number, row: RowPlan, likelyDx: number, maySearch: boolean): boolean {
    const width = row.to - row.from;
    if (width < NARROWEST) return false;
    if (likelyDx !== 0 && this.adoptIfNearlyFree(y, row, likelyDx)) return true;
    if (!maySearch) return false;
    const { meter, lastDx } = this;
    if (lastDx !== 0 && lastDx !== likelyDx && this.adoptIfNearlyFree(y, row, lastDx)) return true;
    const foundDx = this.search(y, row, likelyDx);
    if (foundDx === 0 && likelyDx === 0) return false;
    const unshifted = meter.measure(y, row.from, row.to, row.sourceRow, 0, NO_LIMIT);
    const dx = foundDx || likelyDx;
    const kept = this.measureKept(y, row, dx, unshifted);
    return kept < unshifted && this.adoptIfCheaper(y, row, dx, kept, 0, unshifted);
  }

  /** How far most of a row's changed cells seem to have moved, or 0. */
  search(y: number, row: RowPlan, likelyDx: number): number {
    const { probes } = this;
    probes.gatherInRow(y, row);
    return probes.searchRow(y - row.sourceRow, likelyDx, Math.min(this.reach, (row.to - row.from) >> 1))
      ? probes.dx
      : 0;
  }

  private adoptIfNearlyFree(y: number, row: RowPlan, dx: number): boolean {
    const kept = this.measureKept(y, row, dx, NEARLY_FREE);
    // In an almost empty row every shift leaves little to paint, so it must also beat standing still by far.
    return kept < NEARLY_FREE && this.adoptIfCheaper(y, row, dx, kept, 2 * kept);
  }

  /** The cost of the cells that a shift keeps in the row's span. */
  private measureKept(y: number, row: RowPlan, dx: number, limit: number): number {
    if (dx === 0 || Math.abs(dx) >= row.to - row.from) return NO_LIMIT;
    return this.meter.measure(y, row.from + Math.max(0, dx), row.to + Math.min(0, dx), row.sourceRow, dx, limit);
  }

  /** To be called right after `measureKept`, with its result. The shift must save more than `margin`. */
  private adoptIfCheaper(y: number, row: RowPlan, dx: number, kept: number, margin: number, unshifted = 0): boolean {
    const { diff, meter } = this;
    const { from, to } = meter;
    // Shifting from the screen's edges is shorter, and does no harm where the cells up to there fit the shift too.
    const left = this.fits(y, row, dx, Math.max(0, dx), row.from + Math.max(0, dx)) ? 0 : row.from;
    const right = this.fits(y, row, dx, row.to + Math.min(0, dx), diff.cols + Math.min(0, dx)) ? diff.cols : row.to;
    const vacated = dx > 0 ? left : right + dx;
    const cost =
      kept +
      (right < diff.cols ? 2 * EDIT : EDIT) +
      meter.measure(y, vacated, vacated + Math.abs(dx), diff.unknownRow, 0, NO_LIMIT);
    const ample = kept < NEARLY_FREE && row.to - row.from > WIDEST_SPRITE ? 1 : AMPLE;
    const enough = cost + Math.max(margin + 1, ample);
    const saving = (unshifted || meter.measure(y, row.from, row.to, row.sourceRow, 0, enough)) - cost;
    if (saving <= margin) return false;
    this.savesAmply = saving >= ample;
    row.dx = dx;
    row.left = left;
    row.right = right;
    row.from = from;
    row.to = to;
    this.cost = cost;
    this.lastDx = dx;
    return true;
  }

  private fits(y: number, row: RowPlan, dx: number, from: number, to: number): boolean {
    const { diff } = this;
    const start = y * diff.cols;
    return (
      from >= to || diff.nextChange(start + from, start + to, row.sourceRow * diff.cols - dx - start) === start + to
    );
  }
}
