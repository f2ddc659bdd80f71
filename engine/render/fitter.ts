import { SPACE, TAIL, WIDE } from '../cells/glyph.ts';
import { createPlanes, type Planes } from '../cells/planes.ts';
import type { Surface } from '../cells/surface.ts';
import { CellReducer, type ColorDepth } from './color-depth.ts';
import { Diff, type Span } from './diff.ts';

/** Whether each wide glyph is followed in its row by a right half of its own colours, and there is no other half. */
function hasWholeGlyphs({ cols, glyphs, fgs, bgs }: Planes): boolean {
  for (let index = 0; index < glyphs.length; index++) {
    if (glyphs[index] < WIDE) continue;
    if (glyphs[index] & TAIL || ++index % cols === 0 || glyphs[index] !== (SPACE | TAIL)) return false;
    if (fgs[index] !== fgs[index - 1] || bgs[index] !== bgs[index - 1]) return false;
  }
  return true;
}

/** Makes a surface into what a terminal can show: colours within its depth, and wide glyphs that are whole. */
export class Fitter {
  /** Whether colours pass as they are. Most pictures are made of the 256, so at that depth they do until one is not. */
  passesColors: boolean;
  private readonly reducer: CellReducer;
  private readonly changes: Span = { from: 0, to: 0 };
  /** The last surface that needed fitting, and what became of it. */
  private last: { diff: Diff; fitted: Planes } | undefined;

  constructor(depth: ColorDepth, twoTone: boolean) {
    this.passesColors = depth === 'truecolor' || depth === '256';
    this.reducer = new CellReducer(depth, twoTone);
  }

  /** The surface itself if it needs no change; otherwise planes that are valid until the next call. */
  fit(surface: Surface): Planes {
    if (this.passesColors && (!surface.mayHoldWide || hasWholeGlyphs(surface))) return surface;
    const { cols, rows } = surface;
    if (this.last?.fitted.cols !== cols || this.last.fitted.rows !== rows) {
      this.last = { diff: new Diff(surface), fitted: createPlanes(cols, rows) };
    }
    const { diff, fitted } = this.last;
    diff.begin(surface);
    for (let y = 0; y < rows; y++) {
      diff.findChanges(y, y, this.changes);
      if (this.changes.from < this.changes.to) this.fitRow(surface, fitted, y * cols);
    }
    diff.commit();
    return fitted;
  }

  private fitRow(surface: Planes, { glyphs, fgs, bgs }: Planes, start: number): void {
    const { reducer } = this;
    const rowEnd = start + surface.cols;
    const end = start + this.changes.to;
    let index = start + this.changes.from;
    if (index > start && glyphs[index - 1] & WIDE) index--;
    // A change can cover or uncover the cell after it.
    for (; index < end || (index < rowEnd && (glyphs[index] | surface.glyphs[index]) >= WIDE); index++) {
      const glyph = surface.glyphs[index];
      const isHalf = glyph & TAIL || (glyph & WIDE && index + 1 === rowEnd);
      reducer.reduce(isHalf ? SPACE : glyph, surface.fgs[index], surface.bgs[index]);
      glyphs[index] = reducer.glyph;
      fgs[index] = reducer.fg;
      bgs[index] = reducer.bg;
      if (reducer.glyph & WIDE) {
        glyphs[++index] = SPACE | TAIL;
        fgs[index] = reducer.fg;
        bgs[index] = reducer.bg;
      }
    }
  }
}
