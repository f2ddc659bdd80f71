// Glyphs that terminals disagree about: on how wide they are, or on whether they join the cell before them.
import { codePointWidth } from '../cells/code-points.ts';
import { CODE_POINT, isCluster, WIDE } from '../cells/glyph.ts';

/** Spacing marks and their like, and the Indic letters, which may join a virama in the cell before. */
const MAY_JOIN = /[\p{Mc}\u0e33\u0eb3\u0900-\u0dff]/u;
const REGIONAL_INDICATOR = /\p{RI}/u;

export function isDoubtful(glyph: number): boolean {
  const codePoint = glyph & CODE_POINT;
  if (codePoint >= 0x1f000 && codePoint < 0x1fc00) return codePoint < 0x1fb00;
  if (isCluster(glyph)) return true;
  // Emoji, and symbols such as the trigrams and hexagrams, were narrow in earlier versions of Unicode.
  if (glyph & WIDE) return codePoint < 0x2e80 || codePoint > 0xffff || (codePoint >= 0x4dc0 && codePoint < 0x4e00);
  return MAY_JOIN.test(String.fromCodePoint(codePoint));
}

/** The most cells that any terminal gives a glyph. Some join nothing, and give a cell to every mark. */
export function widestWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    width += REGIONAL_INDICATOR.test(character) ? 2 : Math.max(1, codePointWidth(character.codePointAt(0) ?? 0));
  }
  return width;
}

/** Whether a terminal that joins nothing may start a wide character in a glyph's second cell, as the rainbow of 🏳️‍🌈. */
export function mayStraddle(text: string): boolean {
  const [first, ...rest] = Array.from(text, (character) => codePointWidth(character.codePointAt(0) ?? 0));
  return first === 1 && rest.includes(2);
}
