import { KEY_COLOR, RGB } from '../../cells/color.ts';
import { type Diff, isBlank, type Span } from '../diff.ts';

// Typical lengths in bytes. They only have to rank one way of painting against another.
const MOVE = 4;
const RENDITION = 2;
export const NO_LIMIT = 1 << 29;

function colorCost(color: number): number {
  return color & RGB ? 15 : color === KEY_COLOR ? 3 : 8;
}

/** Estimates how many bytes it takes to paint part of a row. As a span, it is where the last estimate found changes. */
export class CostMeter implements Span {
  from = 0;
  to = 0;
  private readonly diff: Diff;

  constructor(diff: Diff) {
    this.diff = diff;
  }

  /** For the columns from `from` up to `to` of row `y`, over `sourceRow` moved right by `dx`. It stops at `limit`. */
  measure(y: number, from: number, to: number, sourceRow: number, dx: number, limit: number): number {
    const { diff } = this;
    const { glyphs, fgs, bgs } = diff.next;
    const { glyphs: shownGlyphs, fgs: shownFgs, bgs: shownBgs } = diff.shown;
    const start = y * diff.cols;
    const end = start + to;
    const offset = sourceRow * diff.cols - dx - start;
    let cost = 0;
    let first = end;
    let cursor = -MOVE;
    let penFg = KEY_COLOR;
    let penBg = KEY_COLOR;
    for (let index = start + from; index < end && cost < limit; index++) {
      const glyph = glyphs[index];
      const bg = bgs[index];
      const other = (index + offset) | 0;
      if (bg === shownBgs[other]) {
        const shownGlyph = shownGlyphs[other];
        if (glyph === shownGlyph && fgs[index] === shownFgs[other]) {
          // Short gaps are quicker to step through.
          if (index - cursor >= MOVE) index = diff.nextChange(index + 1, end, offset) - 1;
          continue;
        }
        if (isBlank(glyph | shownGlyph)) continue;
      }
      const fg = isBlank(glyph) ? penFg : fgs[index];
      cost += Math.min(MOVE, 2 * (index - cursor)) + ((glyph & 0xff80) === 0 ? 1 : 3);
      if (fg !== penFg || bg !== penBg) {
        cost += RENDITION + (fg === penFg ? 0 : colorCost(fg)) + (bg === penBg ? 0 : colorCost(bg));
      }
      penFg = fg;
      penBg = bg;
      first = Math.min(first, index);
      cursor = index + 1;
    }
    this.from = first - start;
    this.to = Math.max(first, cursor) - start;
    return cost;
  }
}
