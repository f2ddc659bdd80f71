import { sumOfWidths } from '../cells/code-points.ts';
import { BENEATH, KEY_COLOR, RGB } from '../cells/color.ts';
import { CODE_POINT, glyphText, SPACE, STYLES, TAIL, WIDE } from '../cells/glyph.ts';
import type { Planes } from '../cells/planes.ts';
import { NO_QUIRKS } from './cluster-quirks.ts';
import { CursorWriter, UNKNOWN } from './cursor-writer.ts';
import { INK_STYLES, isBlank } from './diff.ts';
import { isDoubtful, mayStraddle, widestWidth } from './doubtful-glyphs.ts';
import {
  ANY_STYLE,
  knownUtf8,
  LONGEST_JUMP,
  styleParameters,
  writeColors,
  writeControl,
  writeControlPair,
  writeIndices,
  writeJump,
  writeKnownUtf8,
  writeRendition,
  writeTrueColors,
  writeUtf8,
} from './sequences.ts';

// The final bytes of control sequences.
const INSERT_CELLS = 0x40;
const INSERT_ROWS = 0x4c;
const DELETE_ROWS = 0x4d;
const DELETE_CELLS = 0x50;
const MARGINS = 0x72;

/** A jump over more cells than this is no longer than writing them again. */
const SHORT_GAP = 3;

/** Only glyphs that are not doubtful go through `writeUtf8`, so one that it knows needs no closer look. */
function needsCare(glyph: number): boolean {
  return knownUtf8(glyph & CODE_POINT) === 0 && isDoubtful(glyph);
}

/** Writes `count` cells from the index `from` on, if each takes one byte in the given style and colours. */
function writeGap(
  view: DataView,
  at: number,
  { glyphs, fgs, bgs }: Planes,
  from: number,
  count: number,
  style: number,
  fg: number,
  bg: number,
): boolean {
  for (let step = 0; step < count; step++) {
    const glyph = glyphs[from + step];
    const fits = isBlank(glyph) ? (style & ~INK_STYLES) === 0 : fgs[from + step] === fg && (glyph & ~0x7f) === style;
    if (!fits || bgs[from + step] !== bg) return false;
    view.setUint8(at + step, glyph & 0x7f || SPACE);
  }
  return true;
}

/** Writes the fewest bytes for each step, by keeping track of the terminal's colours and style as well. */
export class Encoder extends CursorWriter {
  /** The bits of all the packed colours that have been set since `begin`. */
  colorsUsed = 0;
  /** Whether the terminal goes on in the next row after the last column. */
  autowraps = true;
  quirks = NO_QUIRKS;
  private fg = KEY_COLOR;
  private bg = KEY_COLOR;
  private style = 0;
  private readonly penAtBegin = { fg: KEY_COLOR, bg: KEY_COLOR, style: 0 };

  override begin(cols: number): void {
    super.begin(cols);
    this.colorsUsed = 0;
    this.penAtBegin.fg = this.fg;
    this.penAtBegin.bg = this.bg;
    this.penAtBegin.style = this.style;
  }

  /** Takes back what has been written since `begin`, which is not to be sent. */
  discard(): void {
    Object.assign(this, this.penAtBegin);
  }

  /** Resets colours and margins, and empties the screen. */
  clearScreen(): void {
    this.resetPen();
    this.ascii('\x1b[r\x1b[H\x1b[J');
    this.x = 0;
    this.y = 0;
  }

  /** Writes the cells that `indices` lists from `first` up to `count`, which go from left to right in row `y`. */
  putCells(planes: Planes, y: number, indices: Int32Array, first: number, count: number): void {
    for (let listed = first; listed < count; ) {
      const index = indices[listed++];
      const glyph = planes.glyphs[index];
      if (glyph & TAIL) continue;
      this.reach(planes, index - y * planes.cols, y);
      if (needsCare(glyph)) {
        const end = this.putDoubtful(planes, index, y);
        while (listed < count && indices[listed] < end) listed++;
        continue;
      }
      this.putTrusted(glyph, planes.fgs[index], planes.bgs[index]);
      if (listed < count && this.style === 0 && this.x !== UNKNOWN)
        listed = this.putPlainCells(planes, indices, listed, count);
    }
  }

  /** Writes a doubtful glyph, then the cells that a terminal may have let it cover. Returns the index after them. */
  private putDoubtful({ glyphs, fgs, bgs, cols }: Planes, first: number, y: number): number {
    const rowStart = y * cols;
    let index = first;
    for (let end = first + 1; index < Math.min(end, rowStart + cols); index += glyphs[index] & WIDE ? 2 : 1) {
      this.moveTo(index - rowStart, y);
      if (!needsCare(glyphs[index])) this.putTrusted(glyphs[index], fgs[index], bgs[index]);
      else end = Math.max(end, index + this.putOnBlanks(glyphs[index], fgs[index], bgs[index]));
    }
    return index;
  }

  /** Paints a glyph's cells first, so that it leaves no hole where it is narrower. Returns how many it may cover. */
  private putOnBlanks(glyph: number, fg: number, bg: number): number {
    const { x, y, cols } = this;
    // tmux would join the next character that it gets, wherever that is, to a joiner at the end.
    const text = this.quirks.respell(glyphText(glyph)).replace(/\u200d+$/, '');
    const widest = widestWidth(text);
    this.setPen(glyph & STYLES, fg & ~BENEATH, bg);
    this.ascii(glyph & WIDE ? '  ' : ' ');
    this.advance(glyph);
    this.moveTo(x, y);
    this.text(x + widest > cols ? this.atRightEdge(text, cols - x) : text);
    this.x = UNKNOWN;
    if (glyph & WIDE && x + 2 < cols && mayStraddle(text)) {
      // The half that is left of a wide character takes the colour of what cuts it.
      this.moveTo(x + 2, y);
      this.putTrusted(SPACE, fg, bg);
    }
    return widest;
  }

  /** A glyph that may need more than the `room` that is left in its row, in the mode of wrapping that is safe for it. */
  private atRightEdge(text: string, room: number): string {
    const wraps = this.quirks.needsWrapForMarks && sumOfWidths(text) <= room;
    if (wraps === this.autowraps) return text;
    return wraps ? `\x1b[?7h${text}\x1b[?7l` : `\x1b[?7l${text}\x1b[?7h`;
  }

  /** What `reach` and `put` do, at twice the speed, for as long as the cells are narrow, known and in no style. */
  private putPlainCells(planes: Planes, indices: Int32Array, first: number, count: number): number {
    const { glyphs, fgs, bgs, cols } = planes;
    const { view } = this;
    const rowStart = this.y * cols;
    let { length: at, fg: oldFg, bg: oldBg, colorsUsed } = this;
    let cursor = rowStart + this.x;
    let listed = first;
    for (; listed < count; listed++) {
      const index = indices[listed];
      const glyph = glyphs[index];
      const bg = bgs[index];
      const inkMask = (SPACE - glyph) >> 31;
      const fg = (fgs[index] & ~BENEATH & inkMask) | (oldFg & ~inkMask);
      const gap = (index - cursor) | 0;
      const utf8 = knownUtf8(glyph);
      if (utf8 === 0 || gap > LONGEST_JUMP || ((fg | bg) === 0 && (oldFg | oldBg) !== 0)) break;
      // One test, since it is seldom true and its parts often are: a short gap that starts in ASCII on the same background.
      const obstacles = (((gap - 1) | (SHORT_GAP - gap)) >> 31) | (glyphs[cursor] >> 7) | (bgs[cursor] ^ oldBg);
      if (obstacles === 0 && writeGap(view, at, planes, cursor, gap, 0, oldFg, oldBg)) at = (at + gap) | 0;
      else at = writeJump(view, at, gap);
      if (((fg | bg) & RGB) === 0) at = writeIndices(view, at, fg, bg, oldFg, oldBg);
      else if (fg & bg & RGB && fg !== oldFg && bg !== oldBg) at = writeTrueColors(view, at, fg, bg);
      else if (fg !== oldFg || bg !== oldBg) at = writeColors(view, at, fg, bg, oldFg, oldBg);
      at = writeKnownUtf8(view, at, utf8);
      oldFg = fg;
      oldBg = bg;
      colorsUsed |= fg | bg;
      cursor = (index + 1) | 0;
    }
    this.length = at;
    this.fg = oldFg;
    this.bg = oldBg;
    this.colorsUsed = colorsUsed;
    this.x = cursor - rowStart < cols ? cursor - rowStart : UNKNOWN;
    return listed;
  }

  /** Brings the cursor to a cell, by writing the few cells before it again where that is shorter than a move. */
  private reach(planes: Planes, x: number, y: number): void {
    const gap = x - this.x;
    const isShortGap = y === this.y && this.x !== UNKNOWN && gap > 0 && gap <= SHORT_GAP;
    const from = y * planes.cols + this.x;
    if (isShortGap && writeGap(this.view, this.length, planes, from, gap, this.style, this.fg, this.bg)) {
      this.length += gap;
      this.x = x;
    } else this.moveTo(x, y);
  }

  /** Writes a cell at the cursor, with no move before or after. */
  put(glyph: number, fg: number, bg: number): void {
    if (needsCare(glyph)) {
      this.setPen(glyph & STYLES, fg & ~BENEATH, bg);
      this.text(glyphText(glyph));
      this.x = UNKNOWN;
    } else this.putTrusted(glyph, fg, bg);
  }

  private putTrusted(glyph: number, fg: number, bg: number): void {
    if (isBlank(glyph)) {
      this.setPen(this.style & INK_STYLES, this.fg, bg);
      this.view.setUint8(this.length++, SPACE);
    } else {
      this.setPen(glyph & STYLES, fg & ~BENEATH, bg);
      this.length = writeUtf8(this.view, this.length, glyph & CODE_POINT);
    }
    this.advance(glyph);
  }

  private advance(glyph: number): void {
    const x = this.x + (glyph & WIDE ? 2 : 1);
    // After the last column the cursor waits to wrap, and terminals differ on where a relative move takes it from there.
    this.x = x >= this.cols ? UNKNOWN : x;
  }

  useDefaultPen(): void {
    this.setPen(0, KEY_COLOR, KEY_COLOR);
  }

  eraseRestOfRow(): void {
    this.eraseToDefault();
    this.ascii('\x1b[K');
  }

  /** Inserts cells at the cursor, or for a negative count deletes them. The rest of the row moves along. */
  shiftCells(count: number): void {
    this.length = writeControl(this.view, this.length, Math.abs(count), count > 0 ? INSERT_CELLS : DELETE_CELLS);
  }

  /** Moves the rows from `top` up to `bottom` down by `count`, or up if that is negative, on a screen of `rows`. */
  shiftRows(top: number, bottom: number, count: number, rows: number): void {
    this.eraseToDefault();
    if (bottom < rows) {
      this.length = writeControlPair(this.view, this.length, top + 1, bottom, MARGINS);
      this.y = UNKNOWN;
    }
    this.moveTo(0, top);
    this.length = writeControl(this.view, this.length, Math.abs(count), count > 0 ? INSERT_ROWS : DELETE_ROWS);
    if (bottom < rows) {
      this.ascii('\x1b[r');
      this.y = UNKNOWN;
    }
  }

  /** Some terminals give erased cells the current background and some the default one, so the two are made the same. */
  private eraseToDefault(): void {
    this.setPen(this.style & INK_STYLES, this.fg, KEY_COLOR);
  }

  private setPen(style: number, fg: number, bg: number): void {
    if (style !== this.style) this.restyle(style, fg, bg);
    else if (fg === this.fg && bg === this.bg) return;
    else if ((style | fg | bg) === 0) this.resetPen();
    else this.length = writeColors(this.view, this.length, fg, bg, this.fg, this.bg);
    this.fg = fg;
    this.bg = bg;
    this.colorsUsed |= fg | bg;
  }

  /** Ends styles one by one or all at once, whichever is shorter. */
  private restyle(style: number, fg: number, bg: number): void {
    if ((style | fg | bg) === 0) {
      this.resetPen();
      return;
    }
    const { view, length: at } = this;
    const changes = styleParameters(this.style, style);
    const byChanges = writeRendition(view, at, changes, fg, bg, this.fg, this.bg);
    const byReset = writeRendition(view, at, styleParameters(ANY_STYLE, style), fg, bg, KEY_COLOR, KEY_COLOR);
    this.length = byReset < byChanges ? byReset : writeRendition(view, at, changes, fg, bg, this.fg, this.bg);
    this.style = style;
  }

  private resetPen(): void {
    this.ascii('\x1b[m');
    this.fg = KEY_COLOR;
    this.bg = KEY_COLOR;
    this.style = 0;
  }
}
