import type { Diff } from '../diff.ts';
import type { Plan, RowPlan } from '../plan.ts';
import { Backoff, FEW_ROWS, LEAST_REACH, MOST_REACH } from './backoff.ts';
import { Bands } from './bands.ts';
import { Probes } from './probes.ts';
import { RowEdits } from './row-edits.ts';
import { RowShifts } from './row-shifts.ts';

const MOST_SPLITS = 3;
/** The cells or rows that a narrow search reaches, and the cells that a full search of one row does. */
const NEAR = 4;
const FARTHEST = 64;
/** Edits that save this many bytes are worth the search. */
const AMPLE_EDITS = 20;

/** Finds the parts of a frame that are the last frame moved, and plans to move them where that saves bytes. */
export class ShiftFinder {
  readonly backoff: Backoff;
  private readonly diff: Diff;
  private readonly plan: Plan;
  private readonly probes: Probes;
  private readonly rowShifts: RowShifts;
  private readonly rowEdits: RowEdits;
  private readonly bands: Bands;
  /** How far each row most likely moves: as the picture around it does, or else as it did when it last changed. */
  private readonly rowDx: Int32Array;
  private likelyDx = 0;
  private likelyDy = 0;
  private rowsMoved = 0;
  /** Whether a part of this frame seems to have moved sideways by more than a cell. */
  private movesFar = false;

  constructor(diff: Diff, plan: Plan) {
    this.diff = diff;
    this.plan = plan;
    this.backoff = new Backoff(diff, plan);
    this.probes = new Probes(diff);
    this.rowShifts = new RowShifts(diff);
    this.rowEdits = new RowEdits(diff);
    this.bands = new Bands(diff, plan, this.rowShifts);
    this.rowDx = new Int32Array(diff.rows);
  }

  /** Improves a plan that so far paints `changedRows` rows in place. With `mayEdit`, the parts of a row can move apart. */
  find(changedRows: number, mayEdit: boolean): void {
    const { backoff } = this;
    const { rows } = this.diff;
    backoff.begin(changedRows);
    this.rowsMoved = 0;
    this.movesFar = false;
    this.rowShifts.reach = backoff.isNarrow ? NEAR : FARTHEST;
    if (backoff.isResting) {
      if (backoff.samplesScreen()) this.probe(0, rows, LEAST_REACH, 1);
    } else if (backoff.isNarrow) this.probe(0, rows, 2 * NEAR, 0);
    else this.probe(0, rows, Math.min(MOST_REACH, 16 * changedRows), MOST_SPLITS);
    backoff.end(this.rowsMoved + this.findRowShifts(mayEdit));
  }

  /** Looks for the one shift that best explains some rows. What it leaves unexplained is probed again, in parts. */
  private probe(firstRow: number, endRow: number, reach: number, splits: number): void {
    const { backoff, probes, plan } = this;
    let top = firstRow;
    let bottom = endRow;
    while (top < bottom && !plan.isOpen(top)) top++;
    while (top < bottom && !plan.isOpen(bottom - 1)) bottom--;
    if (bottom - top < 2) return;
    probes.gatherInRows(plan, top, bottom);
    if (probes.fitRowShifts(this.rowDx)) {
      backoff.noteMovement();
      return;
    }
    if (
      probes.tryLikely(this.likelyDx, this.likelyDy) ||
      probes.searchScreen(reach <= LEAST_REACH ? reach : Math.min(reach, backoff.worthwhileReach()))
    ) {
      const { dx, dy } = probes;
      this.movesFar ||= Math.abs(dx) > 1;
      const saving = dy === 0 ? 0 : this.bands.add(probes.rowOfFind, dx, dy);
      if (saving > 0 || (dy === 0 && probes.isConvincing)) {
        backoff.noteMovement();
        this.likelyDx = dx;
        this.likelyDy = dy;
      }
      if (saving > 0) {
        if (Math.abs(dx) > NEAR || Math.abs(dy) > NEAR) backoff.noteWideFind();
        const band = plan.bands[plan.bandCount - 1];
        this.rowDx.fill(0, band.top, band.bottom);
        this.rowsMoved += Math.min(band.bottom - band.top, saving >> 5);
        this.probe(top, Math.min(bottom, band.top), reach, splits);
        this.probe(Math.max(top, band.bottom), bottom, reach, splits);
        return;
      }
      if (dy === 0 && probes.isConvincing) {
        this.rowDx.fill(dx, top, bottom);
        return;
      }
      if (dy === 0) this.rowDx[probes.rowOfFind] = dx;
    }
    if (splits === 0 || bottom - top < FEW_ROWS || backoff.worthwhileReach() < MOST_REACH / 4) return;
    const middle = (top + bottom) >> 1;
    const lessReach = Math.max(LEAST_REACH, reach >> 1);
    this.probe(top, middle, lessReach, splits - 1);
    this.probe(middle, bottom, lessReach, splits - 1);
  }

  /** Returns how many of the rows outside the bands it shifted to good effect. */
  private findRowShifts(mayEdit: boolean): number {
    const { backoff, rowDx, plan } = this;
    let shifted = 0;
    let followsShift = false;
    for (let y = 0; y < this.diff.rows; y++) {
      const row = plan.rows[y];
      if (!plan.isOpen(y)) continue;
      if (backoff.isResting && !followsShift && rowDx[y] === 0 && !backoff.samplesRow(y)) continue;
      const takesEdits = mayEdit && this.movesLittle(y, row);
      if (this.rowShifts.plan(y, row, rowDx[y], !takesEdits)) followsShift = this.rowShifts.savesAmply;
      else followsShift = takesEdits && this.rowEdits.plan(y, row) >= AMPLE_EDITS;
      rowDx[y] = followsShift ? row.dx : 0;
      if (followsShift) shifted++;
      if (Math.abs(rowDx[y]) > NEAR) backoff.noteWideFind();
    }
    return shifted;
  }

  /** Whether nothing in a row seems to have moved by more than a cell. Only a full search looks at the row itself. */
  private movesLittle(y: number, row: RowPlan): boolean {
    if (this.movesFar || Math.abs(this.rowDx[y]) > 1) return false;
    return this.backoff.isNarrow || Math.abs(this.rowShifts.search(y, row, this.rowDx[y])) <= 1;
  }
}
