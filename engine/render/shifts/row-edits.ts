import { SPACE } from '../../cells/glyph.ts';
import type { Diff } from '../diff.ts';
import type { Edit, RowPlan } from '../plan.ts';

// About the bytes of an edit, and of painting a cell.
const EDIT = 7;
const PAINT = 10;
const NEVER = 1 << 20;

// The choices that were best at a column: deletions before its cell, and insertions of it.
const DELETED_TO_STILL = 1;
const DELETED_TO_LEFT = 2;
const INSERTED_TO_STILL = 4;
const INSERTED_TO_RIGHT = 8;

/** One number for what a cell shows. Two cells that share one by chance cost bytes, and no more. */
function lookOf(glyph: number, fg: number, bg: number): number {
  return glyph > SPACE ? bg ^ Math.imul(fg ^ (glyph << 7), 0x9e3779b1) : bg;
}

/**
 * Finds the cheapest way to make a row of the old one by inserting and deleting single cells, as in an edit distance.
 * Each part of the row then stays still, or moves a cell left or right: ground in front of a backdrop, or a light's two edges.
 */
export class RowEdits {
  private readonly diff: Diff;
  private readonly choices: Uint8Array;

  constructor(diff: Diff) {
    this.diff = diff;
    this.choices = new Uint8Array(diff.cols);
  }

  /** Gives `row`, whose span must hold its changes, its edits. Returns about the bytes that they save. */
  plan(y: number, row: RowPlan): number {
    const { choices } = this;
    const { cols } = this.diff;
    const { glyphs, fgs, bgs } = this.diff.next;
    const { glyphs: shownGlyphs, fgs: shownFgs, bgs: shownBgs } = this.diff.shown;
    const start = y * cols;
    // The least that the cells so far can cost, by how the last of them has moved.
    let left = NEVER;
    let still = 0;
    let right = NEVER;
    let unedited = 0;
    let shownBefore = 0;
    let shownHere = lookOf(shownGlyphs[start + row.from], shownFgs[start + row.from], shownBgs[start + row.from]);
    for (let x = row.from; x < row.to; x++) {
      const at = (start + x) | 0;
      const after = (at + 1) | 0;
      const look = lookOf(glyphs[at], fgs[at], bgs[at]);
      const shownAfter = lookOf(shownGlyphs[after], shownFgs[after], shownBgs[after]);
      let choice = 0;
      if (right + EDIT < still) {
        still = right + EDIT;
        choice |= DELETED_TO_STILL;
      }
      if (still + EDIT < left) {
        left = still + EDIT;
        choice |= DELETED_TO_LEFT;
      }
      if (look !== shownBefore) right += PAINT;
      if (still + EDIT + PAINT < right) {
        right = still + EDIT + PAINT;
        choice |= INSERTED_TO_RIGHT;
      }
      if (look !== shownHere) {
        still += PAINT;
        unedited += PAINT;
      }
      if (left + EDIT + PAINT < still) {
        still = left + EDIT + PAINT;
        choice |= INSERTED_TO_STILL;
      }
      if (look !== shownAfter) left += PAINT;
      choices[x] = choice;
      shownBefore = shownHere;
      shownHere = shownAfter;
    }
    // What lies beyond the span must end up in place.
    if (row.to < cols) [left, right] = [NEVER, right + EDIT];
    const least = Math.min(left, still, right);
    if (least < unedited) row.edits = this.retrace(row, least === still ? 0 : least === left ? -1 : 1);
    return unedited - least;
  }

  /** The edits on the cheapest way to a last cell that has moved by `lastDx`. */
  private retrace({ from, to }: RowPlan, lastDx: number): Edit[] {
    const edits: Edit[] = lastDx > 0 && to < this.diff.cols ? [{ x: to, count: -1 }] : [];
    let dx = lastDx;
    const undo = (x: number, count: number): void => {
      edits.push({ x, count });
      dx -= count;
    };
    for (let x = to - 1; x >= from; x--) {
      const choice = this.choices[x];
      if (dx >= 0 && choice & (dx > 0 ? INSERTED_TO_RIGHT : INSERTED_TO_STILL)) undo(x, 1);
      if (dx < 0 && choice & DELETED_TO_LEFT) undo(x, -1);
      if (dx === 0 && choice & DELETED_TO_STILL) undo(x, -1);
    }
    return edits.reverse();
  }
}
