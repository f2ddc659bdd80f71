import { BENEATH, KEY_COLOR } from './color.ts';
import { KEY_GLYPH, SPACE, WIDE } from './glyph.ts';
import type { Surface } from './surface.ts';

// What the cells of a stretch do to those that they are drawn on.
const UNSEEN = 0;
export const CLEAR = 1;
export const OPAQUE = 2;
const MIXED = CLEAR | OPAQUE;
/** Some glyph is wide, or is covered by a wide one. */
export const WITH_WIDE = 7;

/** A stretch is 16 cells of a row. */
const STRETCH_BITS = 4;

const knownCoverage = new WeakMap<Surface, Coverage>();

/**
 * Remembers which stretches of a surface can be skipped, and which can be copied, when it is drawn. Only those that are
 * asked about are looked at: a window that slides over a huge level pays for its new edge alone.
 */
export class Coverage {
  /** The column at which the run that `kindAt` last found ends. */
  runEnd = 0;
  private readonly surface: Surface;
  private readonly stretchesInRow: number;
  private readonly kinds: Uint8Array;
  private readonly revisions: Float64Array;
  private opaqueRevision = -1;

  private constructor(surface: Surface) {
    this.surface = surface;
    this.stretchesInRow = (surface.cols >> STRETCH_BITS) + 1;
    this.kinds = new Uint8Array(this.stretchesInRow * surface.rows);
    this.revisions = new Float64Array(surface.rows).fill(-1);
  }

  static of(surface: Surface): Coverage {
    let coverage = knownCoverage.get(surface);
    if (coverage === undefined) {
      coverage = new Coverage(surface);
      knownCoverage.set(surface, coverage);
    }
    return coverage;
  }

  /** The kind of the run of cells that starts at a column. It goes on to `runEnd`, which is `limit` at most. */
  kindAt(row: number, col: number, limit: number): number {
    const { kinds } = this;
    const first = row * this.stretchesInRow;
    if (this.revisions[row] !== this.surface.revision) {
      this.revisions[row] = this.surface.revision;
      kinds.fill(UNSEEN, first, first + this.stretchesInRow);
    }
    let stretch = col >> STRETCH_BITS;
    const kind = kinds[first + stretch] || this.look(row, stretch);
    do stretch++;
    while (stretch << STRETCH_BITS < limit && (kinds[first + stretch] || this.look(row, stretch)) === kind);
    this.runEnd = Math.min(limit, stretch << STRETCH_BITS);
    return kind;
  }

  /** Whether every cell is opaque. */
  coversAll(): boolean {
    const { cols, rows, revision } = this.surface;
    if (this.opaqueRevision === revision) return true;
    for (let row = 0; row < rows; row++) if (this.kindAt(row, 0, cols) !== OPAQUE || this.runEnd < cols) return false;
    this.opaqueRevision = revision;
    return true;
  }

  private look(row: number, stretch: number): number {
    const { glyphs, fgs, bgs, cols } = this.surface;
    const from = row * cols + (stretch << STRETCH_BITS);
    const end = Math.min(from + (1 << STRETCH_BITS), (row + 1) * cols);
    let kind = stretch > 0 && glyphs[from - 1] & WIDE ? WITH_WIDE : UNSEEN;
    for (let index = from; index < end; index++) kind |= kindOf(glyphs[index], fgs[index], bgs[index]);
    this.kinds[row * this.stretchesInRow + stretch] = kind;
    return kind;
  }
}

function kindOf(glyph: number, fg: number, bg: number): number {
  if (glyph >= WIDE) return WITH_WIDE;
  if (glyph === KEY_GLYPH) return bg === KEY_COLOR ? CLEAR : MIXED;
  return bg === KEY_COLOR || fg === BENEATH || (fg === KEY_COLOR && glyph !== SPACE) ? MIXED : OPAQUE;
}
