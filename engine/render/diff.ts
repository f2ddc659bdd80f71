import { BOLD, DIM, ITALIC, SPACE, TAIL } from '../cells/glyph.ts';
import {
  areSurelySame,
  copyPlanes,
  createPlanes,
  createViews,
  type Planes,
  type PlaneViews,
  skipSame,
  viewsOf,
} from '../cells/planes.ts';

/** The styles that do not show on a blank. */
export const INK_STYLES = BOLD | DIM | ITALIC;
const NO_SUCH_GLYPH = 1 << 28;
/** After this many cells without a change, it pays to skip ahead to the next. */
const STRETCH = 24;

/** Whether a packed glyph shows nothing but its background. The key glyph is such a one. */
export function isBlank(glyph: number): boolean {
  return (glyph & ~(INK_STYLES | SPACE)) === 0;
}

/** 1 or 0, without a branch: among changes there is no predicting which cell differs. */
function needsPainting(next: Planes, index: number, shown: Planes, other: number): number {
  const glyph = next.glyphs[index];
  const shownGlyph = shown.glyphs[other];
  const ink = (glyph | shownGlyph) & ~(INK_STYLES | SPACE);
  const inkChange = ((glyph ^ shownGlyph) | (next.fgs[index] ^ shown.fgs[other])) & ((0 - ink) >> 31);
  return (0 - (inkChange | (next.bgs[index] ^ shown.bgs[other]))) >>> 31;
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
  /** What `listChanges` last listed. */
  declare readonly changed: Int32Array;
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
    this.shownViews = createViews(this.shown, next.cols * next.rows);
    this.changed = new Int32Array(next.cols);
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

  /** Whether nothing has changed, as far as that can be told at once. */
  isSurelyUnchanged(): boolean {
    return areSurelySame(this.nextViews, this.shownViews);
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

  /** The first index from `from` on that differs, or `end`. */
  nextChange(from: number, end: number, offset: number): number {
    const { glyphs, fgs, bgs } = this.next;
    const { glyphs: shownGlyphs, fgs: shownFgs, bgs: shownBgs } = this.shown;
    let index = skipSame(this.nextViews, this.shownViews, from, end, offset);
    for (let other = (index + offset) | 0; index < end; index++, other++) {
      if (glyphs[index] !== shownGlyphs[other] || bgs[index] !== shownBgs[other] || fgs[index] !== shownFgs[other])
        break;
    }
    return index;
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
  listChanges(from: number, end: number, offset: number): number {
    const { next, shown, changed } = this;
    let count = 0;
    let index = from;
    // Four at a time, as V8 looks up each plane's length and address again in every round of a loop.
    for (let unchanged = 0; index <= end - 4; ) {
      const other = (index + offset) | 0;
      const first = needsPainting(next, index, shown, other);
      const second = needsPainting(next, (index + 1) | 0, shown, (other + 1) | 0);
      const third = needsPainting(next, (index + 2) | 0, shown, (other + 2) | 0);
      const fourth = needsPainting(next, (index + 3) | 0, shown, (other + 3) | 0);
      changed[count] = index;
      count = (count + first) | 0;
      changed[count] = (index + 1) | 0;
      count = (count + second) | 0;
      changed[count] = (index + 2) | 0;
      count = (count + third) | 0;
      changed[count] = (index + 3) | 0;
      count = (count + fourth) | 0;
      index = (index + 4) | 0;
      unchanged = (unchanged + 4) & ((first | second | third | fourth) - 1);
      if (unchanged >= STRETCH) index = this.nextChange(index, end, offset);
    }
    for (; index < end; index++) if (needsPainting(next, index, shown, index + offset)) changed[count++] = index;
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
