import { CODE_POINT } from '../cells/glyph.ts';
import type { Diff } from './diff.ts';

/** Box lines and blocks, which fonts make a little wider than a cell so that they join. */
function bleeds(glyph: number): boolean {
  return (glyph & CODE_POINT) >= 0x2500 && (glyph & CODE_POINT) < 0x25a0;
}

/**
 * xterm draws the edges of such glyphs into the cells beside them, and leaves them there as thin lines when the glyph
 * goes. This lists in `widened` the first `count` of `diff.changed`, which are in one row, with those neighbours, and
 * returns how many they are.
 */
export function widenByBleed(diff: Diff, count: number, offset: number, widened: Int32Array): number {
  const { changed, shown, cols } = diff;
  const start = changed[0] - (changed[0] % cols);
  let length = 0;
  let unlisted = start;
  for (let at = 0; at < count; at++) {
    const index = changed[at];
    const reach = bleeds(shown.glyphs[index + offset]) ? 1 : 0;
    const end = Math.min(start + cols, index + 1 + reach);
    for (let cell = Math.max(unlisted, index - reach); cell < end; cell++) widened[length++] = cell;
    unlisted = Math.max(unlisted, end);
  }
  return length;
}
