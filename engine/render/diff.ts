import { BOLD, DIM, ITALIC, SPACE, TAIL } from '../cells/glyph.ts';
import { copyPlanes, createPlanes, type Planes, type PlaneViews, viewsOf } from '../cells/planes.ts';

/** The styles that do not show on a blank. */
export const INK_STYLES = BOLD | DIM | ITALIC;
const NO_SUCH_GLYPH = 1 << 28;
/** After this many cells without a change, it pays to skip ahead to the next. */
const STRETCH = 24;

/** Whether a packed glyph shows nothing but its background. The key glyph is such a one. */
export function isBlank(glyph: number): boolean {
  return (glyph & ~(INK_STYLES | SPACE)) === 0;
}

/** The columns from `from` up to, but without, `to`. */
export interface Span {
  from: number;
  to: number;
}

/**
 * The frame that is wanted and the one that the terminal shows, and where they differ. A cell of `next` at `index` is
 * compared with the cell of `shown` at `index + offset`, so the same questions can be asked about cells that have moved.
 */
export class Diff {
  declare readonly cols: number;
  declare readonly rows: number;
  /** Has two more rows, which stand for cells that a shift has vacated: `blankRow` and `unknownRow`. */
  declare readonly shown: Planes;
  declare readonly blankRow: number;
  declare readonly unknownRow: number;
  declare next: Planes;
  declare private readonly shownViews: PlaneViews;
  declare private nextViews: PlaneViews;

  /** Starts from an empty screen. */
  constructor(next: Planes) {
    this.cols = next.cols;
    this.rows = next.rows;
    this.blankRow = next.rows;
    this.unknownRow = next.rows + 1;
    this.shown = createPlanes(next.cols, next.rows + 2);
    this.shown.glyphs.fill(NO_SUCH_GLYPH, this.unknownRow * next.cols);
    this.shownViews = viewsOf(this.shown);
    this.next = next;
    this.nextViews = viewsOf(next);
  }

  /** Sets the frame that is wanted. */
  begin(next: Planes): void {
    this.next = next;
    this.nextViews = viewsOf(next);
  }

  /** Records that the terminal now shows it. */
  commit(): void {
    copyPlanes(this.shown, this.next);
  }

  differs(index: number, offset: number): boolean {
    const { next, shown } = this;
    const other = index + offset;
    return (
      next.glyphs[index] !== shown.glyphs[other] ||
      next.bgs[index] !== shown.bgs[other] ||
      next.fgs[index] !== shown.fgs[other]
    );
  }

  /** Whether a cell that differs is a blank of the same colour in both frames, and so needs no painting after all. */
  staysBlank(index: number, offset: number): boolean {
    const { next, shown } = this;
    const other = index + offset;
    return isBlank(next.glyphs[index] | shown.glyphs[other]) && next.bgs[index] === shown.bgs[other];
  }

  /** The first index from `from` on that differs, or `end`. */
  nextChange(from: number, end: number, offset: number): number {
    const { glyphs, fgs, bgs } = this.nextViews;
    const { glyphs: shownGlyphs, fgs: shownFgs, bgs: shownBgs } = this.shownViews;
    let at = from << 2;
    for (let other = (from + offset) << 2, lastPair = (end - 2) << 2; at <= lastPair; at += 8, other += 8) {
      if (
        glyphs.getFloat64(at, true) !== shownGlyphs.getFloat64(other, true) ||
        bgs.getFloat64(at, true) !== shownBgs.getFloat64(other, true) ||
        fgs.getFloat64(at, true) !== shownFgs.getFloat64(other, true)
      ) {
        break;
      }
    }
    const index = at >> 2;
    return index >= end || this.differs(index, offset) ? index : index + 1;
  }

  /** The index after the last one below `end` that differs. The one at `from` must. */
  private endOfChanges(from: number, end: number, offset: number): number {
    const { glyphs, fgs, bgs } = this.nextViews;
    const { glyphs: shownGlyphs, fgs: shownFgs, bgs: shownBgs } = this.shownViews;
    let at = (end - 2) << 2;
    for (let other = (end - 2 + offset) << 2, first = from << 2; at >= first; at -= 8, other -= 8) {
      const isSame =
        glyphs.getFloat64(at, true) === shownGlyphs.getFloat64(other, true) &&
        bgs.getFloat64(at, true) === shownBgs.getFloat64(other, true) &&
        fgs.getFloat64(at, true) === shownFgs.getFloat64(other, true);
      if (!isSame) break;
    }
    const last = (at >> 2) + 1;
    return this.differs(last, offset) ? last + 1 : last;
  }

  /** Lists in `changed` the indices from `from` up to `end` that need painting, and returns how many they are. */
  listChanges(from: number, end: number, offset: number, changed: Int32Array): number {
    const { glyphs, fgs, bgs } = this.next;
    const { glyphs: shownGlyphs, fgs: shownFgs, bgs: shownBgs } = this.shown;
    let count = 0;
    for (let index = from; index < end; ) {
      const countBefore = count;
      // Among changes there is no predicting which cell differs, so this does without branches.
      for (const stop = Math.min(end, index + STRETCH); index < stop; index++) {
        const other = (index + offset) | 0;
        const glyph = glyphs[index];
        const shownGlyph = shownGlyphs[other];
        const ink = (glyph | shownGlyph) & ~(INK_STYLES | SPACE);
        const inkChange = ((glyph ^ shownGlyph) | (fgs[index] ^ shownFgs[other])) & ((0 - ink) >> 31);
        changed[count] = index;
        count = (count + ((0 - (inkChange | (bgs[index] ^ shownBgs[other]))) >>> 31)) | 0;
      }
      if (count === countBefore) index = this.nextChange(index, end, offset);
    }
    return count;
  }

  /** Sets `span` to the columns between the first and last in which row `y` differs from the shown row `sourceRow`. */
  findChanges(y: number, sourceRow: number, span: Span): void {
    const start = y * this.cols;
    const offset = (sourceRow - y) * this.cols;
    const rowEnd = start + this.cols;
    const from = this.nextChange(start, rowEnd, offset);
    let end = from === rowEnd ? from : this.endOfChanges(from, rowEnd, offset);
    // Different wide glyphs can have the same right half.
    if (end < rowEnd && this.next.glyphs[end] & TAIL) end++;
    span.from = from - start;
    span.to = end - start;
  }
}
