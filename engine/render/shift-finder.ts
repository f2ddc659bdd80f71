import { Bands } from './bands.ts';
import type { Diff } from './diff.ts';
import { Effort, FEW_ROWS, LEAST_REACH, MOST_REACH } from './effort.ts';
import { Landmarks } from './landmarks.ts';
import type { Plan } from './plan.ts';
import { RowShifts } from './row-shifts.ts';

const MOST_SPLITS = 3;

/** Finds the parts of a frame that are the last frame moved, and plans to move them where that saves bytes. */
export class ShiftFinder {
  readonly effort: Effort;
  private readonly diff: Diff;
  private readonly plan: Plan;
  private readonly landmarks: Landmarks;
  private readonly rowShifts: RowShifts;
  private readonly bands: Bands;
  /** How far each row most likely moves: as the picture around it does, or else as it did when it last changed. */
  private readonly rowDx: Int32Array;
  private likelyDx = 0;
  private likelyDy = 0;
  private rowsMoved = 0;

  constructor(diff: Diff, plan: Plan) {
    this.diff = diff;
    this.plan = plan;
    this.effort = new Effort(diff, plan);
    this.landmarks = new Landmarks(diff);
    this.rowShifts = new RowShifts(diff);
    this.bands = new Bands(diff, plan, this.rowShifts);
    this.rowDx = new Int32Array(diff.rows);
  }

  /** Improves a plan that so far paints `changedRows` rows in place. */
  find(changedRows: number): void {
    const { effort } = this;
    const { rows } = this.diff;
    effort.begin(changedRows);
    this.rowsMoved = 0;
    if (!effort.isResting) this.probe(0, rows, Math.min(MOST_REACH, 16 * changedRows), MOST_SPLITS);
    else if (effort.samplesScreen()) this.probe(0, rows, LEAST_REACH, 1);
    effort.end(this.rowsMoved + this.findRowShifts());
  }

  /** Looks for the one shift that best explains some rows. What it leaves unexplained is probed again, in parts. */
  private probe(firstRow: number, endRow: number, reach: number, splits: number): void {
    const { effort, landmarks, plan } = this;
    let top = firstRow;
    let bottom = endRow;
    while (top < bottom && !plan.isOpen(top)) top++;
    while (top < bottom && !plan.isOpen(bottom - 1)) bottom--;
    if (bottom - top < 2) return;
    landmarks.gatherInRows(plan, top, bottom);
    if (landmarks.fitRowShifts(this.rowDx)) {
      effort.noteMovement();
      return;
    }
    if (
      landmarks.tryLikely(this.likelyDx, this.likelyDy) ||
      landmarks.searchScreen(Math.min(reach, effort.worthwhileReach()))
    ) {
      const { dx, dy } = landmarks;
      const saving = dy === 0 ? 0 : this.bands.add(landmarks.rowOfFind, dx, dy);
      if (saving > 0 || (dy === 0 && landmarks.isConvincing)) {
        effort.noteMovement();
        this.likelyDx = dx;
        this.likelyDy = dy;
      }
      if (saving > 0) {
        const band = plan.bands[plan.bandCount - 1];
        this.rowDx.fill(0, band.top, band.bottom);
        this.rowsMoved += Math.min(band.bottom - band.top, saving >> 5);
        this.probe(top, Math.min(bottom, band.top), reach, splits);
        this.probe(Math.max(top, band.bottom), bottom, reach, splits);
        return;
      }
      if (dy === 0 && landmarks.isConvincing) {
        this.rowDx.fill(dx, top, bottom);
        return;
      }
      if (dy === 0) this.rowDx[landmarks.rowOfFind] = dx;
    }
    if (splits === 0 || bottom - top < FEW_ROWS || effort.worthwhileReach() < MOST_REACH / 4) return;
    const middle = (top + bottom) >> 1;
    const lessReach = Math.max(LEAST_REACH, reach >> 1);
    this.probe(top, middle, lessReach, splits - 1);
    this.probe(middle, bottom, lessReach, splits - 1);
  }

  /** Returns how many of the rows outside the bands it shifted to good effect. */
  private findRowShifts(): number {
    const { effort, rowDx, plan } = this;
    let shifted = 0;
    let followsShift = false;
    for (let y = 0; y < this.diff.rows; y++) {
      const row = plan.rows[y];
      if (!plan.isOpen(y)) continue;
      if (effort.isResting && !followsShift && rowDx[y] === 0 && !effort.samplesRow(y)) continue;
      followsShift = this.rowShifts.plan(y, row, rowDx[y], true) && this.rowShifts.savesAmply;
      rowDx[y] = followsShift ? row.dx : 0;
      if (followsShift) shifted++;
    }
    return shifted;
  }
}
