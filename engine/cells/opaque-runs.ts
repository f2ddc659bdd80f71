import { BENEATH, KEY_COLOR } from './color.ts';
import { KEY_GLYPH, SPACE, WIDE } from './glyph.ts';
import type { Surface } from './surface.ts';

const knownRuns = new WeakMap<Surface, OpaqueRuns>();

/**
 * Remembers, for each row of a surface, one run of cells that hide whatever they are drawn on and so can be copied.
 * Only cells that are asked about are looked at: a window that slides over a huge level pays for its new edge alone.
 */
export class OpaqueRuns {
  private readonly surface: Surface;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly revisions: Float64Array;

  private constructor(surface: Surface) {
    this.surface = surface;
    this.starts = new Int32Array(surface.rows);
    this.ends = new Int32Array(surface.rows);
    this.revisions = new Float64Array(surface.rows).fill(-1);
  }

  static of(surface: Surface): OpaqueRuns {
    let runs = knownRuns.get(surface);
    if (runs === undefined) {
      runs = new OpaqueRuns(surface);
      knownRuns.set(surface, runs);
    }
    return runs;
  }

  /** How many of the `count` cells from the index `from` on, all in `row`, are opaque before the first that is not. */
  lengthAt(row: number, from: number, count: number): number {
    const limit = from + count;
    const start = this.starts[row];
    const isKnown = this.revisions[row] === this.surface.revision && start <= limit && this.ends[row] >= from;
    let end = isKnown && from < start ? this.scan(from, start) : from;
    if (isKnown && end >= start) end = this.ends[row];
    end = this.scan(end, limit);
    this.starts[row] = from;
    this.ends[row] = end;
    this.revisions[row] = this.surface.revision;
    return Math.min(end, limit) - from;
  }

  /** Whether every cell is opaque. */
  coverAll(): boolean {
    const { cols, rows } = this.surface;
    for (let row = 0; row < rows; row++) if (this.lengthAt(row, row * cols, cols) < cols) return false;
    return true;
  }

  private scan(from: number, limit: number): number {
    const { glyphs, fgs, bgs } = this.surface;
    let index = from;
    for (; index < limit; index++) {
      const glyph = glyphs[index];
      const fg = fgs[index];
      if (glyph === KEY_GLYPH || glyph >= WIDE || bgs[index] === KEY_COLOR) break;
      if (fg === BENEATH || (fg === KEY_COLOR && glyph !== SPACE)) break;
    }
    return index;
  }
}
