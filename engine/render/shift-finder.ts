import { Bands } from './bands.ts';
import type { Diff } from './diff.ts';
import { Landmarks } from './landmarks.ts';
import type { Plan } from './plan.ts';
import { RowShifts } from './row-shifts.ts';

/** A frame in which more rows than this change is busy, and searching all of it takes time. */
const FEW_ROWS = 8;
/** After this many busy frames with no shift to speak of, the search rests, and makes do with samples. */
const FRUITLESS_FRAMES = 8;
/** While it rests, one frame in so many has its screen searched. */
const SAMPLED_FRAMES = 16;
/** How many cells along a row the search of the screen reaches. */
const LEAST_EFFORT = 12;
const MOST_EFFORT = 256;
const MOST_SPLITS = 3;

/** Finds the parts of a frame that are the last frame moved, and plans to move them where that saves bytes. */
export class ShiftFinder {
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
  private knownWorth = 0;
  private fruitless = 0;
  /** The frames since the picture as a whole was last seen to move. */
  private sinceFind = 0;
  private isResting = false;
  /** The bytes of the last frames, by their turn. */
  private readonly recentBytes = new Int32Array(SAMPLED_FRAMES);
  /** Moves the samples on from frame to frame. */
  private turn = 0;

  constructor(diff: Diff, plan: Plan) {
    this.diff = diff;
    this.plan = plan;
    this.landmarks = new Landmarks(diff);
    this.rowShifts = new RowShifts(diff);
    this.bands = new Bands(diff, plan, this.rowShifts);
    this.rowDx = new Int32Array(diff.rows);
  }

  /** Improves a plan that so far paints `changedRows` rows in place. */
  find(changedRows: number): void {
    const isBusy = changedRows > FEW_ROWS;
    const isEager = !isBusy || this.fruitless < FRUITLESS_FRAMES;
    this.isResting = !isEager;
    this.turn = (this.turn + 7) & 0xffff;
    this.rowsMoved = 0;
    this.knownWorth = 0;
    this.sinceFind = Math.min(FRUITLESS_FRAMES, this.sinceFind + 1);
    const { rows } = this.diff;
    if (isEager) this.probe(0, rows, Math.min(MOST_EFFORT, 16 * changedRows), MOST_SPLITS);
    else if (this.turn % SAMPLED_FRAMES === 0 || this.sinceFind < FRUITLESS_FRAMES)
      this.probe(0, rows, LEAST_EFFORT, 1);
    const rowsShifted = this.findRowShifts(isEager);
    if (3 * (this.rowsMoved + rowsShifted) > changedRows) this.fruitless = 0;
    else if (isBusy && isEager) this.fruitless++;
  }

  /**
   * Takes note of the bytes that a frame came to. If it was not searched and they are far more than usual, the camera may
   * have started to move: then this is true, and the next `find` searches in full.
   */
  wakesAt(bytes: number): boolean {
    const { recentBytes } = this;
    let most = 0;
    for (let turn = 0; turn < SAMPLED_FRAMES; turn++) most = Math.max(most, recentBytes[turn]);
    recentBytes[this.turn % SAMPLED_FRAMES] = bytes;
    const wakes = this.isResting && 4 * bytes > 5 * most;
    if (wakes) this.fruitless = FRUITLESS_FRAMES - 1;
    return wakes;
  }

  /** Looks for the one shift that best explains some rows. What it leaves unexplained is probed again, in parts. */
  private probe(firstRow: number, endRow: number, effort: number, splits: number): void {
    const { landmarks, plan } = this;
    let top = firstRow;
    let bottom = endRow;
    while (top < bottom && !plan.isOpen(top)) top++;
    while (top < bottom && !plan.isOpen(bottom - 1)) bottom--;
    if (bottom - top < 2) return;
    landmarks.gatherInRows(plan, top, bottom);
    if (landmarks.fitRowShifts(this.rowDx)) {
      this.sinceFind = 0;
      return;
    }
    if (landmarks.tryLikely(this.likelyDx, this.likelyDy) || landmarks.searchScreen(Math.min(effort, this.worth()))) {
      const { dx, dy } = landmarks;
      const saving = dy === 0 ? 0 : this.bands.add(landmarks.rowOfFind, dx, dy);
      if (saving > 0 || (dy === 0 && landmarks.isConvincing)) {
        this.sinceFind = 0;
        this.likelyDx = dx;
        this.likelyDy = dy;
      }
      if (saving > 0) {
        const band = plan.bands[plan.bandCount - 1];
        this.rowDx.fill(0, band.top, band.bottom);
        this.rowsMoved += Math.min(band.bottom - band.top, saving >> 5);
        this.probe(top, Math.min(bottom, band.top), effort, splits);
        this.probe(Math.max(top, band.bottom), bottom, effort, splits);
        return;
      }
      if (dy === 0 && landmarks.isConvincing) {
        this.rowDx.fill(dx, top, bottom);
        return;
      }
      if (dy === 0) this.rowDx[landmarks.rowOfFind] = dx;
    }
    if (splits === 0 || bottom - top < FEW_ROWS || this.worth() < MOST_EFFORT / 4) return;
    const middle = (top + bottom) >> 1;
    const lessEffort = Math.max(LEAST_EFFORT, effort >> 1);
    this.probe(top, middle, lessEffort, splits - 1);
    this.probe(middle, bottom, lessEffort, splits - 1);
  }

  /** The effort that this frame is worth. Rain changes every row, and yet too few cells for a long search to pay. */
  private worth(): number {
    if (this.knownWorth > 0) return this.knownWorth;
    const { diff, plan } = this;
    let changes = 0;
    for (let y = 0; y < diff.rows && changes < 2 * MOST_EFFORT; y++) {
      const { from, to } = plan.rows[y];
      if (plan.isOpen(y)) changes += diff.listChanges(y * diff.cols + from, y * diff.cols + to, 0);
    }
    this.knownWorth = Math.max(LEAST_EFFORT, changes >> 1);
    return this.knownWorth;
  }

  /** Returns how many of the rows outside the bands it shifted to good effect. */
  private findRowShifts(isEager: boolean): number {
    const { rowDx, plan } = this;
    let shifted = 0;
    let followsShift = false;
    for (let y = 0; y < this.diff.rows; y++) {
      const row = plan.rows[y];
      if (!plan.isOpen(y)) continue;
      if (!isEager && !followsShift && rowDx[y] === 0 && (y + this.turn) % 32 !== 0) continue;
      followsShift = this.rowShifts.plan(y, row, rowDx[y], true) && this.rowShifts.savesAmply;
      rowDx[y] = followsShift ? row.dx : 0;
      if (followsShift) shifted++;
    }
    return shifted;
  }
}
