import { KEY_COLOR } from '../cells/color.ts';
import { SPACE, TAIL } from '../cells/glyph.ts';
import { type Diff, isBlank } from './diff.ts';
import type { Encoder } from './encoder.ts';
import type { Plan, RowPlan } from './plan.ts';

/** A jump over more cells than this is shorter than writing them again, and so is erasing them. */
const SHORT_RUN = 3;

/** Carries out a plan: shifts what it says, then paints the cells that still differ. */
export class Painter {
  private readonly diff: Diff;
  private readonly encoder: Encoder;

  constructor(diff: Diff, encoder: Encoder) {
    this.diff = diff;
    this.encoder = encoder;
  }

  paint(plan: Plan): void {
    const { diff, encoder } = this;
    for (let index = 0; index < plan.bandCount; index++) {
      const { top, bottom, dy } = plan.bands[index];
      encoder.reserveRow();
      encoder.shiftRows(top, bottom, dy, diff.rows);
    }
    for (let y = 0; y < diff.rows; y++) {
      const row = plan.rows[y];
      if (row.dx === 0 && row.from >= row.to) continue;
      encoder.reserveRow();
      if (row.dx === 0) this.paintSpan(y, row.from, row.to, row.sourceRow, 0);
      else this.paintShifted(y, row);
    }
  }

  private paintShifted(y: number, row: RowPlan): void {
    const { diff, encoder } = this;
    const { dx, left, right, sourceRow } = row;
    const count = Math.abs(dx);
    const vacated = dx > 0 ? left : right - count;
    const dropped = dx > 0 ? right - count : left;
    const cut = dx > 0 ? right - count : left + count;
    if (diff.shown.glyphs[sourceRow * diff.cols + cut] & TAIL) {
      // Each terminal makes something else of half a wide glyph, so it goes before the cut.
      encoder.moveTo(cut - 1, y);
      encoder.put(SPACE, KEY_COLOR, KEY_COLOR);
      encoder.put(SPACE, KEY_COLOR, KEY_COLOR);
    }
    // Deleting and inserting as many cells leaves what lies beyond `right` in place. The screen's edge does one of them.
    if (dx < 0 || right < diff.cols) {
      encoder.moveTo(dropped, y);
      encoder.shiftCells(-count);
    }
    if (dx > 0 || right < diff.cols) {
      encoder.moveTo(vacated, y);
      encoder.shiftCells(count);
    }
    // Vacated cells are always painted. Their colour depends on the terminal, tmux can leave old cells among them, and
    // xterm.js pulls in what lay beyond the edge before its window was narrowed.
    if (dx > 0) this.paintSpan(y, vacated, vacated + count, diff.unknownRow, 0);
    this.paintSpan(y, row.from, row.to, sourceRow, dx);
    if (dx < 0) this.paintSpan(y, vacated, right, diff.unknownRow, 0);
  }

  /** Paints the columns from `from` up to `to`, where the terminal shows `sourceRow` moved right by `dx`. */
  private paintSpan(y: number, from: number, to: number, sourceRow: number, dx: number): void {
    const { diff, encoder } = this;
    const { glyphs, fgs, bgs } = diff.next;
    const start = y * diff.cols;
    const offset = sourceRow * diff.cols - dx - start;
    // Past the row's last visible cell, one erasure does for all.
    const mayErase = to - from > SHORT_RUN && bgs[start + to - 1] === KEY_COLOR;
    const end = start + (mayErase ? Math.min(to, this.blankEnd(y, from, diff.cols)) : to);
    for (let index = start + from; index < end; index++) {
      if (!diff.differs(index, offset)) {
        index = diff.nextChange(index + 1, end, offset);
        if (index === end) break;
      }
      const glyph = glyphs[index];
      if (glyph & TAIL || diff.staysBlank(index, offset)) continue;
      if (index - start !== encoder.x || y !== encoder.y) this.reach(index - start, y);
      encoder.put(glyph, fgs[index], bgs[index]);
    }
    if (end < start + to) this.eraseChanges(y, end, start + to, offset);
  }

  /** Blanks what differs between two indices, from the first of which the row is to be empty. */
  private eraseChanges(y: number, from: number, end: number, offset: number): void {
    const { diff, encoder } = this;
    let first = from;
    let last = end - 1;
    while (first < end && diff.staysBlank(first, offset)) first++;
    if (first === end) return;
    while (diff.staysBlank(last, offset)) last--;
    this.reach(first - y * diff.cols, y);
    if (last - first >= SHORT_RUN) encoder.eraseRestOfRow();
    else for (let index = first; index <= last; index++) encoder.put(SPACE, KEY_COLOR, KEY_COLOR);
  }

  /** Brings the cursor to a cell, by writing the few cells before it again where that is shorter than a move. */
  private reach(x: number, y: number): void {
    const { encoder } = this;
    const gap = x - encoder.x;
    if (gap > 0 && gap <= SHORT_RUN && y === encoder.y && encoder.x >= 0) {
      const { glyphs, fgs, bgs } = this.diff.next;
      const end = y * this.diff.cols + x;
      let index = end - gap;
      while (index < end && encoder.takesOneByte(glyphs[index], fgs[index], bgs[index])) index++;
      if (index === end) {
        for (index = end - gap; index < end; index++) encoder.putByte(glyphs[index]);
        return;
      }
    }
    encoder.moveTo(x, y);
  }

  /** The column, from `from` on, at which the empty cells start that go on up to `to`. */
  private blankEnd(y: number, from: number, to: number): number {
    const { glyphs, bgs } = this.diff.next;
    const start = y * this.diff.cols;
    let index = start + to;
    while (index > start + from && bgs[index - 1] === KEY_COLOR && isBlank(glyphs[index - 1])) index--;
    return index - start;
  }
}
