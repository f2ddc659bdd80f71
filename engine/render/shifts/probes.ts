import type { Diff } from '../diff.ts';
import type { Plan, RowPlan } from '../plan.ts';

const IN_A_ROW = 5;
const IN_ROWS = 16;
/** Irrational fractions in 16 bits, whose multiples fall evenly over a range, however few of them are taken. */
const GOLDEN = 40503;
const SILVER = 27146;
/** How many of them are looked for everywhere. The rest only vote on the places where those are found. */
const SCOUTS = 2;
const SCOUTS_IN_A_ROW = 4;

/**
 * A few telling cells of the new frame, to be looked for in the old one. A probe is a cell that has changed and is
 * unlike the cell to its left; it fits where both are found. They vote, so sprites among them do not hide the ground.
 */
export class Probes {
  /** How far the picture has moved, after a search that succeeded. */
  dx = 0;
  dy = 0;
  private count = 0;
  private readonly diff: Diff;
  private readonly indices = new Int32Array(IN_ROWS);
  private votes = 0;

  constructor(diff: Diff) {
    this.diff = diff;
  }

  /** Takes probes from all along the span in which row `y` differs from the row that its plan starts from. */
  gatherInRow(y: number, row: RowPlan): void {
    const spacing = 1 + (((row.to - row.from) / (IN_A_ROW + 1)) | 0);
    this.count = 0;
    // The ends of a wide span are often new, and so are nowhere in the old frame.
    for (let x = row.from + (spacing > 4 ? spacing >> 1 : 0); x < row.to && this.count < IN_A_ROW; x += spacing) {
      x = this.takeNext(y, row, x);
    }
  }

  /** Takes probes from all over the rows from `top` up to `bottom`, the first ones from near the middle. */
  gatherInRows(plan: Plan, top: number, bottom: number): void {
    this.count = 0;
    for (let attempt = 0; attempt < 3 * IN_ROWS && this.count < IN_ROWS; attempt++) {
      const y = top + ((((0x8000 + attempt * GOLDEN) & 0xffff) * (bottom - top)) >>> 16);
      if (!plan.isOpen(y)) continue;
      const row = plan.rows[y];
      const x = row.from + ((((0x6000 + attempt * SILVER) & 0xffff) * (row.to - row.from)) >>> 16);
      // Rows that are each of one colour have no edges, and yet they can move.
      if (this.takeNext(y, row, x) === row.to && row.to - row.from === this.diff.cols && x > 0) {
        this.indices[this.count++] = y * this.diff.cols + x;
      }
    }
  }

  /** The row of a probe that fits the shift that was found. */
  get rowOfFind(): number {
    const { cols } = this.diff;
    let at = 0;
    while (!this.fits(this.indices[at], -this.dy * cols - this.dx)) at++;
    return (this.indices[at] / cols) | 0;
  }

  /** Takes the first probe from column `x` on, and returns its column, or the end of the row's span. */
  private takeNext(y: number, row: RowPlan, x: number): number {
    const { diff } = this;
    const { glyphs, fgs, bgs } = diff.next;
    const start = y * diff.cols;
    const end = start + row.to;
    const offset = row.sourceRow * diff.cols - start;
    let index = diff.nextChange(Math.min(end, start + Math.max(1, x)), end, offset);
    for (; index < end; index = diff.nextChange(index + 1, end, offset)) {
      if (glyphs[index] === glyphs[index - 1] && bgs[index] === bgs[index - 1] && fgs[index] === fgs[index - 1])
        continue;
      this.indices[this.count++] = index;
      break;
    }
    return index - start;
  }

  /** Whether it explains nearly all of them that each row has moved sideways by its own `rowDx`. */
  fitRowShifts(rowDx: Int32Array): boolean {
    this.votes = 0;
    for (let at = 0; at < this.count; at++) {
      const index = this.indices[at];
      if (this.fits(index, 0 - rowDx[(index / this.diff.cols) | 0])) this.votes++;
    }
    return this.isConvincing;
  }

  /** Looks for the shift along the shown row that lies `dy` above, trying `likelyDx` first. */
  searchRow(dy: number, likelyDx: number, reach: number): boolean {
    this.votes = 0;
    if (likelyDx !== 0 && this.poll(likelyDx, dy) && this.isConvincing) return true;
    this.sweep(dy, reach, SCOUTS_IN_A_ROW);
    return this.isPlausible;
  }

  /** Starts a search of the screen with the likely shift, and says whether that ends it. */
  tryLikely(dx: number, dy: number): boolean {
    this.votes = 0;
    return (dx !== 0 || dy !== 0) && this.poll(dx, dy) && this.isConvincing;
  }

  /** Goes on to look for the shift in any direction. `reach` is how far it looks along a row. */
  searchScreen(reach: number): boolean {
    const { cols, rows } = this.diff;
    // Cameras move far along one axis or a little along both, so the reach shrinks with the distance in rows.
    for (let step = 0; step < rows && step <= reach && this.votes < this.count; step++) {
      const dy = step & 1 ? -((step + 1) >> 1) : step >> 1;
      this.sweep(dy, Math.min(cols >> 1, (reach / (1 + Math.abs(dy))) | 0), SCOUTS);
    }
    return this.isPlausible;
  }

  /** Whether the shift that was found fits nearly all of them. */
  get isConvincing(): boolean {
    return 8 * this.votes >= 7 * this.count;
  }

  private get isPlausible(): boolean {
    return this.votes > 0 && 8 * this.votes >= 3 * this.count;
  }

  /** Polls each shift from `dy` rows above, up to `reach` either way, at which one of the first probes may fit. */
  private sweep(dy: number, reach: number, scouts: number): void {
    const { cols, rows, next, shown } = this.diff;
    const { glyphs, bgs } = shown;
    for (let at = 0; at < this.count && at < scouts && this.votes < this.count - at; at++) {
      const index = this.indices[at];
      const unshifted = index - dy * cols;
      const glyph = next.glyphs[index];
      const glyphBefore = next.glyphs[index - 1];
      const bg = next.bgs[index];
      const last = Math.min(unshifted + reach, cols * rows - 1);
      for (let other = Math.max(1, unshifted - reach); other <= last; other++) {
        const mismatch = (glyphs[other] ^ glyph) | (glyphs[other - 1] ^ glyphBefore) | (bgs[other] ^ bg);
        if (mismatch === 0) this.poll(unshifted - other, dy);
      }
    }
  }

  /** Counts the probes that fit a shift, and keeps it if they are the most so far. */
  private poll(dx: number, dy: number): boolean {
    const { diff, indices, count } = this;
    const offset = -dy * diff.cols - dx;
    let votes = 0;
    // Of two shifts that fit equally well the shorter wins.
    const needed = dy === this.dy && Math.abs(dx) < Math.abs(this.dx) ? Math.max(1, this.votes) : this.votes + 1;
    for (let at = 0; at < count && votes + count - at >= needed; at++) {
      if (this.fits(indices[at], offset)) votes++;
    }
    if (votes < needed) return false;
    this.votes = votes;
    this.dx = dx;
    this.dy = dy;
    return true;
  }

  private fits(index: number, offset: number): boolean {
    const { diff } = this;
    const isInside = index + offset > 0 && index + offset < diff.cols * diff.rows;
    return isInside && !diff.differs(index, offset) && !diff.differs(index - 1, offset);
  }
}
