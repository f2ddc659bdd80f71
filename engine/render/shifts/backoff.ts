import type { Diff } from '../diff.ts';
import type { Plan } from '../plan.ts';

/** A frame in which more rows than this change is busy, and searching all of it takes time. */
export const FEW_ROWS = 8;
/** How many cells along a row the search of the screen reaches. */
export const LEAST_REACH = 12;
export const MOST_REACH = 256;
/** After this many busy frames with no shift to speak of, the search rests. */
const PATIENCE = 8;
/** While it rests, one frame in so many has its screen searched, and one row in twice as many is tried. */
const SAMPLING = 16;

/** Decides how hard each frame is searched for shifts, so that a scene without any pays little for the search. */
export class Backoff {
  /** Whether this frame is only sampled. */
  isResting = false;
  /** Whether this frame is searched only for short shifts, and in few parts. */
  isNarrow = false;
  /** The frames since a search found what a narrow one would have missed. */
  private sinceWideFind = 0;
  private readonly diff: Diff;
  private readonly plan: Plan;
  private changedRows = 0;
  private knownReach = 0;
  private fruitless = 0;
  /** The frames since the picture as a whole was last seen to move. */
  private sinceMovement = 0;
  /** Moves the samples on from frame to frame. */
  private turn = 0;
  /** The bytes of the last frames, by their turn. */
  private readonly recentBytes = new Int32Array(SAMPLING);

  constructor(diff: Diff, plan: Plan) {
    this.diff = diff;
    this.plan = plan;
  }

  begin(changedRows: number): void {
    this.changedRows = changedRows;
    this.isResting = changedRows > FEW_ROWS && this.fruitless >= PATIENCE;
    this.turn = (this.turn + 7) & 0xffff;
    this.sinceWideFind = Math.min(PATIENCE, this.sinceWideFind + 1);
    this.isNarrow = this.sinceWideFind === PATIENCE && this.turn % (2 * SAMPLING) !== 0;
    this.knownReach = 0;
    this.sinceMovement = Math.min(PATIENCE, this.sinceMovement + 1);
  }

  samplesScreen(): boolean {
    return this.turn % SAMPLING === 0 || this.sinceMovement < PATIENCE;
  }

  samplesRow(y: number): boolean {
    return (y + this.turn) % (2 * SAMPLING) === 0;
  }

  /** The reach that this frame is worth. Rain changes every row, and yet too few cells for a long search to pay. */
  worthwhileReach(): number {
    if (this.knownReach > 0) return this.knownReach;
    const { diff, plan } = this;
    let changes = 0;
    for (let y = 0; y < diff.rows && changes < 2 * MOST_REACH; y++) {
      const { from, to } = plan.rows[y];
      if (plan.isOpen(y)) changes += diff.listChanges(y * diff.cols + from, y * diff.cols + to, 0);
    }
    this.knownReach = Math.max(LEAST_REACH, changes >> 1);
    return this.knownReach;
  }

  noteWideFind(): void {
    this.sinceWideFind = 0;
  }

  noteMovement(): void {
    this.sinceMovement = 0;
  }

  /** Takes note of how many rows the search has helped. */
  end(rowsHelped: number): void {
    if (3 * rowsHelped > this.changedRows) this.fruitless = 0;
    else if (this.changedRows > FEW_ROWS && !this.isResting) this.fruitless++;
  }

  /**
   * Takes note of the bytes that a frame came to. If its search was cut short and they are far more than usual, the camera may
   * have started to move: then this is true, and the next search is a full one.
   */
  wakesAt(bytes: number): boolean {
    const { recentBytes } = this;
    let most = 0;
    for (let turn = 0; turn < SAMPLING; turn++) most = Math.max(most, recentBytes[turn]);
    recentBytes[this.turn % SAMPLING] = bytes;
    const isSurge = this.isResting ? 4 * bytes > 5 * most : this.isNarrow && bytes > 2 * most;
    if (!isSurge) return false;
    this.fruitless = Math.min(this.fruitless, PATIENCE - 1);
    this.sinceWideFind = PATIENCE - 2;
    return true;
  }
}
