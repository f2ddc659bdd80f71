import { BENEATH, KEY_COLOR, packColor, RGB, rgbOf, weighRgb } from './color.ts';
import type { DrawOptions } from './composite.ts';
import { clamp } from './geometry.ts';
import { isCovered, SPACE, TAIL, WIDE } from './glyph.ts';
import { mirrorGlyph } from './mirror.ts';
import { createPlanes, type Planes } from './planes.ts';

const DEFAULT_FOREGROUND = 0xe5e5e5;

/** Part of a sprite's row as it is to be drawn: inked, flipped and tinted, with no half of a wide glyph on its own. */
export class StagedRow {
  planes: Planes = createPlanes(256, 1);
  holdsWide = false;
  private flipX = false;
  private flipY = false;
  private ink = KEY_COLOR;
  private tintRgb = 0;
  /** From 0 to 256. */
  private tintWeight = 0;

  /** Sets how the rows that follow are to be drawn. */
  prepare(options: DrawOptions): void {
    const tint = packColor(options.tint);
    const weight = Math.round(256 * (options.tintAmount ?? 0.5));
    this.flipX = options.flipX ?? false;
    this.flipY = options.flipY ?? false;
    this.ink = packColor(options.ink);
    this.tintRgb = rgbOf(tint);
    this.tintWeight = tint === KEY_COLOR ? 0 : clamp(weight, 0, 256) | 0;
  }

  /** Takes `count` cells of one row, from the index `from` on. */
  load(source: Planes, from: number, count: number): void {
    if (count > this.planes.cols) this.planes = createPlanes(2 * count, 1);
    const { glyphs, fgs, bgs } = this.planes;
    const { flipX, flipY, ink } = this;
    const step = flipX ? -1 : 1;
    let write = flipX ? count - 1 : 0;
    let read = from;
    this.holdsWide = false;
    if (from > 0 && source.glyphs[from - 1] & WIDE && isCovered(source.glyphs, from - (from % source.cols), from)) {
      read--;
      write -= step;
    }
    for (const end = from + count; read < end; read++, write += step) {
      let glyph = source.glyphs[read];
      const fg = source.fgs[read] || ink;
      const bg = source.bgs[read];
      if (glyph & WIDE && read < from) {
        glyph = SPACE;
        read++;
        write += step;
      } else if (glyph & WIDE && read + 1 < end) {
        // It is painted from the left of its two cells, which a flip makes the later one.
        const head = flipX ? write - 1 : write;
        glyphs[head] = glyph;
        fgs[head] = fg;
        bgs[head] = bg;
        this.holdsWide = true;
        read++;
        write += step;
        continue;
      } else if (glyph & (WIDE | TAIL)) glyph = SPACE;
      glyphs[write] = mirrorGlyph(glyph, flipX, flipY);
      fgs[write] = fg;
      bgs[write] = bg;
    }
    if (this.tintWeight > 0) this.tint(count, this.tintRgb, this.tintWeight);
  }

  private tint(count: number, rgb: number, weight: number): void {
    const { fgs, bgs } = this.planes;
    for (let at = 0; at < count; at++) {
      if (fgs[at] !== BENEATH) fgs[at] = RGB | weighRgb(rgbOf(fgs[at], DEFAULT_FOREGROUND), rgb, weight);
      if (bgs[at] !== KEY_COLOR) bgs[at] = RGB | weighRgb(rgbOf(bgs[at]), rgb, weight);
    }
  }
}
