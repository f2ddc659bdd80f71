import { KEY_COLOR } from '../cells/color.ts';
import { SPACE, TAIL, WIDE } from '../cells/glyph.ts';
import { ColorGroups } from './color-groups.ts';
import { type Diff, isBlank } from './diff.ts';
import type { Encoder } from './encoder.ts';
import { widenByBleed } from './glyph-bleed.ts';
import type { Edit, Plan, RowPlan } from './plan.ts';

/** The bytes that erase the rest of a row. */
const ERASURE = 3;
/** After a frame with too many colours to group, this many are painted in reading order. */
const UNGROUPED_FRAMES = 30;

/** Carries out a plan: shifts what it says, then paints the cells that still differ. */
export class Painter {
  private readonly diff: Diff;
  private readonly encoder: Encoder;
  /** Only where the neighbours of bleeding glyphs are painted too. */
  private readonly widened: Int32Array | undefined;
  private groups: ColorGroups | undefined;
  private isGrouping = false;
  private framesToGrouping = 0;

  constructor(diff: Diff, encoder: Encoder, wipesBleed: boolean) {
    this.widened = wipesBleed ? new Int32Array(diff.cols) : undefined;
    this.diff = diff;
    this.encoder = encoder;
  }

  /** `mayGroup` lets it paint by colour, and not only in reading order. */
  paint(plan: Plan, mayGroup: boolean): void {
    const { diff, encoder } = this;
    this.isGrouping = mayGroup && this.framesToGrouping === 0;
    this.framesToGrouping = Math.max(0, this.framesToGrouping - 1);
    if (this.isGrouping) this.groups ??= new ColorGroups(diff.cols * diff.rows);
    for (let index = 0; index < plan.bandCount; index++) {
      const { top, bottom, dy } = plan.bands[index];
      encoder.reserveRow();
      encoder.shiftRows(top, bottom, dy, diff.rows);
    }
    for (let y = 0; y < diff.rows; y++) {
      const row = plan.rows[y];
      if (row.dx === 0 && row.from >= row.to) continue;
      encoder.reserveRow();
      if (row.edits) this.paintEdited(y, row, row.edits);
      else if (row.dx === 0) this.paintSpan(y, row.from, row.to, row.sourceRow, 0);
      else this.paintShifted(y, row);
    }
    this.groups?.flush(diff.next, encoder);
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
    if (dx < 0 || right < diff.cols) this.shiftAt(dropped, y, -count);
    if (dx > 0 || right < diff.cols) this.shiftAt(vacated, y, count);
    // Vacated cells are always painted. Their colour depends on the terminal, tmux can leave old cells among them, and
    // xterm.js pulls in what lay beyond the edge before its window was narrowed.
    if (dx > 0) this.repaint(y, vacated, count);
    this.paintSpan(y, row.from, row.to, sourceRow, dx);
    if (dx < 0) this.repaint(y, vacated, count);
    // kitty takes a wide glyph that arrives at a deletion, or ends in the last column after an insertion, for a cut one.
    if (dx < 0 || right < diff.cols) this.repaintIfWide(y, dx < 0 ? left : right);
    if (dx > 0 || right < diff.cols) this.repaintIfWide(y, diff.cols - 2);
    if (this.widened === undefined) return;
    // These have lost a neighbour, which may have hung over them.
    this.repaint(y, left - 1, 1);
    this.repaint(y, left + Math.max(0, dx), 1);
    this.repaint(y, right + Math.min(0, dx) - 1, 1);
    this.repaint(y, right, 1);
  }

  private paintEdited(y: number, row: RowPlan, edits: readonly Edit[]): void {
    const { diff } = this;
    // Deletions go first, so that insertions push off the screen only what those have vacated.
    let inserted = 0;
    for (const { x, count } of edits) {
      if (count > 0) inserted++;
      else this.shiftAt(x - inserted, y, count);
    }
    for (const { x, count } of edits) if (count > 0) this.shiftAt(x, y, count);
    let { from } = row;
    let dx = 0;
    for (const { x, count } of edits) {
      this.paintSpan(y, from, x, y, dx);
      if (count > 0) this.repaint(y, x, 1);
      from = count > 0 ? x + 1 : x;
      dx += count;
    }
    this.paintSpan(y, from, row.to + Math.min(0, dx), y, dx);
    if (dx < 0) this.repaint(y, diff.cols - 1, 1);
  }

  private shiftAt(x: number, y: number, count: number): void {
    this.encoder.moveTo(x, y);
    this.encoder.shiftCells(count);
  }

  private repaintIfWide(y: number, x: number): void {
    const { next, cols } = this.diff;
    if (next.glyphs[y * cols + x] & WIDE) this.repaint(y, x, 2);
  }

  private repaint(y: number, x: number, count: number): void {
    if (x >= 0 && x < this.diff.cols) this.paintSpan(y, x, x + count, this.diff.unknownRow, 0);
  }

  /** Paints the columns from `from` up to `to`, where the terminal shows `sourceRow` moved right by `dx`. */
  private paintSpan(y: number, from: number, to: number, sourceRow: number, dx: number): void {
    const { diff, encoder, widened } = this;
    const changed = widened ?? diff.changed;
    const start = y * diff.cols;
    const offset = sourceRow * diff.cols - dx - start;
    let count = diff.listChanges(start + from, start + to, offset);
    if (count === 0) return;
    if (widened) count = widenByBleed(diff, count, offset, widened);
    // Past the row's last visible cell, one erasure does for all.
    const last = changed[count - 1];
    const emptyFrom = diff.next.bgs[last] === KEY_COLOR ? start + this.blankEnd(y, from) : last + 1;
    let painted = count;
    while (painted > 0 && changed[painted - 1] >= emptyFrom) painted--;
    if (painted < count && last - changed[painted] < ERASURE) painted = count;
    encoder.putCells(diff.next, y, changed, this.holdBack(changed, painted), painted);
    if (painted === count) return;
    encoder.moveTo(changed[painted] - start, y);
    encoder.eraseRestOfRow();
  }

  /** Returns how many of the cells are left to be painted with their groups. */
  private holdBack(indices: Int32Array, count: number): number {
    if (!this.isGrouping || !this.groups) return 0;
    const held = this.groups.add(this.diff.next, indices, count);
    if (held < count) [this.isGrouping, this.framesToGrouping] = [false, UNGROUPED_FRAMES];
    return held;
  }

  /** The column, from `from` on, at which the empty cells start that go on to the row's end. */
  private blankEnd(y: number, from: number): number {
    const { glyphs, bgs } = this.diff.next;
    const start = y * this.diff.cols;
    let index = start + this.diff.cols;
    while (index > start + from && bgs[index - 1] === KEY_COLOR && isBlank(glyphs[index - 1])) index--;
    return index - start;
  }
}
