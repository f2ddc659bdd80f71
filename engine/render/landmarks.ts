import type { Diff, Span } from './diff.ts';

const MOST = 8;
/** How many of them are looked for everywhere. The rest only vote on the places where those are found. */
const SCOUTS = 3;

/**
 * A few telling cells of the new frame, to be looked for in the old one. A landmark is a cell that has changed and is
 * unlike the cell to its left; it fits where both are found. They vote, so sprites among them do not hide the ground.
 */
export class Landmarks {
  /** How far the picture has moved, after a search that succeeded. */
  dx = 0;
  dy = 0;
  count = 0;
  private readonly diff: Diff;
  private readonly indices = new Int32Array(MOST);
  private votes = 0;

  constructor(diff: Diff) {
    this.diff = diff;
  }

  clear(): void {
    this.count = 0;
  }

  get isFull(): boolean {
    return this.count === MOST;
  }

  /** Adds up to `wanted`, spread over the span in which row `y` differs from `sourceRow`. */
  gather(y: number, span: Span, sourceRow: number, wanted: number): void {
    const { diff } = this;
    const { glyphs, fgs, bgs } = diff.next;
    const start = y * diff.cols;
    const end = start + span.to;
    const offset = sourceRow * diff.cols - start;
    const spacing = 1 + (((span.to - span.from) / (wanted + 1)) | 0);
    const before = this.count;
    const most = Math.min(MOST, before + wanted);
    // The ends of a wide span are often new, and so are nowhere in the old frame.
    let index = start + Math.max(1, span.from + (spacing > 4 ? spacing >> 1 : 0));
    while (this.count < most && index < end) {
      index = diff.nextChange(index, end, offset);
      if (index === end) break;
      const isEdge =
        glyphs[index] !== glyphs[index - 1] || bgs[index] !== bgs[index - 1] || fgs[index] !== fgs[index - 1];
      if (isEdge) this.indices[this.count++] = index;
      index += isEdge ? spacing : 1;
    }
    if (this.count === before && before < MOST && span.from < span.to && diff.cols > 1) {
      this.indices[this.count++] = start + Math.max(1, span.from);
    }
  }

  /** Looks for the shift along the shown row that lies `dy` above, trying `likelyDx` first. */
  searchRow(dy: number, likelyDx: number, reach: number): boolean {
    this.votes = 0;
    if (likelyDx !== 0 && this.poll(likelyDx, dy) && this.isConvincing) return true;
    this.sweep(dy, reach);
    return this.isPlausible;
  }

  /** Looks for the shift in any direction, trying the likely one first. `effort` is how far it looks along a row. */
  searchScreen(likelyDx: number, likelyDy: number, effort: number): boolean {
    const { cols, rows } = this.diff;
    this.votes = 0;
    if ((likelyDx !== 0 || likelyDy !== 0) && this.poll(likelyDx, likelyDy) && this.isConvincing) return true;
    // Cameras move far along one axis or a little along both, so the reach shrinks with the distance in rows.
    for (let step = 0; step < rows && step <= effort && this.votes < this.count; step++) {
      const dy = step & 1 ? -((step + 1) >> 1) : step >> 1;
      this.sweep(dy, Math.min(cols >> 1, (effort / (1 + Math.abs(dy))) | 0));
    }
    return this.isPlausible;
  }

  private get isConvincing(): boolean {
    return 4 * this.votes >= 3 * this.count;
  }

  private get isPlausible(): boolean {
    return this.votes > 0 && 8 * this.votes >= 3 * this.count;
  }

  /** Polls each shift from `dy` rows above, up to `reach` either way, at which one of the first landmarks may fit. */
  private sweep(dy: number, reach: number): void {
    const { cols, rows, next, shown } = this.diff;
    const { glyphs, bgs } = shown;
    for (let at = 0; at < this.count && at < SCOUTS && this.votes < this.count - at; at++) {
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

  /** Counts the landmarks that fit a shift, and keeps it if they are the most so far. */
  private poll(dx: number, dy: number): boolean {
    const { diff, indices, count } = this;
    const offset = -dy * diff.cols - dx;
    const cells = diff.cols * diff.rows;
    let votes = 0;
    // Of two shifts that fit equally well the shorter wins.
    const needed = dy === this.dy && Math.abs(dx) < Math.abs(this.dx) ? Math.max(1, this.votes) : this.votes + 1;
    for (let at = 0; at < count && votes + count - at >= needed; at++) {
      const index = indices[at];
      const isInside = index + offset > 0 && index + offset < cells;
      if (isInside && !diff.differs(index, offset) && !diff.differs(index - 1, offset)) votes++;
    }
    if (votes < needed) return false;
    this.votes = votes;
    this.dx = dx;
    this.dy = dy;
    return true;
  }
}
