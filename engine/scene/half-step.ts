import { KEY_COLOR } from '../cells/color.ts';
import { KEY_GLYPH, SPACE } from '../cells/glyph.ts';
import { Surface } from '../cells/surface.ts';

const UPPER = 0x2580;
const LOWER = 0x2584;
const FULL = 0x2588;
/** Stands for a half that has no colour of its own, and takes the sprite's ink. */
const INK = -1;

const cache = new WeakMap<Surface, { revision: number; lowered: Surface | undefined }>();

/** The surface half a row lower, and so one row taller; `undefined` unless it is all half blocks. */
export function loweredByHalf(surface: Surface): Surface | undefined {
  let entry = cache.get(surface);
  if (entry?.revision !== surface.revision) {
    entry = { revision: surface.revision, lowered: lower(surface) };
    cache.set(surface, entry);
  }
  return entry.lowered;
}

function lower({ cols, rows, glyphs, fgs, bgs }: Surface): Surface | undefined {
  const tops = new Int32Array(cols * (rows + 1));
  const bottoms = new Int32Array(cols * (rows + 1));
  for (const [index, glyph] of glyphs.entries()) {
    const isBlock = glyph === UPPER || glyph === LOWER || glyph === FULL;
    if (!isBlock && glyph !== KEY_GLYPH && glyph !== SPACE) return undefined;
    const fg = fgs[index] === KEY_COLOR ? INK : fgs[index];
    bottoms[index] = glyph === UPPER || glyph === FULL ? fg : bgs[index];
    tops[index + cols] = glyph === LOWER || glyph === FULL ? fg : bgs[index];
  }
  const lowered = new Surface(cols, rows + 1);
  for (const [index, top] of tops.entries()) {
    const bottom = bottoms[index];
    // Ink colours only glyphs, so an inked half must be the glyph's.
    if (top === INK) lowered.put(index, bottom === INK ? FULL : UPPER, KEY_COLOR, bottom === INK ? KEY_COLOR : bottom);
    else if (bottom === INK) lowered.put(index, LOWER, KEY_COLOR, top);
    else if (bottom !== KEY_COLOR) lowered.put(index, top === bottom ? FULL : LOWER, bottom, top);
    else if (top !== KEY_COLOR) lowered.put(index, UPPER, top, KEY_COLOR);
  }
  return lowered;
}
