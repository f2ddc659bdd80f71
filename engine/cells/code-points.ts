import { eastAsianWidth } from 'get-east-asian-width';

// Terminals give these no cell of their own, or act on them. The last ranges are Hangul's joining letters.
const NO_CELL = /[\p{Cc}\p{Cf}\p{Cs}\p{Cn}\p{Mn}\p{Me}\p{Zl}\p{Zp}\u1160-\u11ff\ud7b0-\ud7ff]/u;

/** The source of a class: marks, skin tones, joiners, Thai and Lao am, half-width voicing, Hangul's joining letters. */
export const EXTENDER = '[\\p{M}\\p{EMod}\\u200c\\u200d\\u0e33\\u0eb3\\uff9e\\uff9f\\u1160-\\u11ff\\ud7b0-\\ud7ff]';
const JOINS = /* @__PURE__ */ new RegExp(`${EXTENDER}|[\\p{RI}\\u{e0020}-\\u{e007f}]`, 'u');
/** All but the plain ranges of Latin, Greek, Cyrillic, boxes, kana, Han and Hangul. A pattern scans faster than a loop. */
const UNCOMMON = /[^ -\u02ff\u0388-\u0482\u2500-\u28ff\u3041-\u3096\u30a0-\u9fff\uac00-\ud7a3]/;

/** All but ASCII, box lines and blocks, which are most of what games write. */
const NOT_SURELY_NARROW = /[^ -~\u2500-\u259f]/;

const WIDTH = 3;
/** It joins what is before it, or changes when it is normalized. */
const COMPLEX = 4;
const KNOWN = 8;
const knownTraits = new Uint8Array(0x20000);

function lookUpTraits(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  const width = NO_CELL.test(character) ? 0 : eastAsianWidth(codePoint);
  return KNOWN | width | (JOINS.test(character) || character.normalize() !== character ? COMPLEX : 0);
}

function traitsOf(codePoint: number): number {
  if (codePoint >= knownTraits.length) return lookUpTraits(codePoint);
  if (knownTraits[codePoint] === 0) knownTraits[codePoint] = lookUpTraits(codePoint);
  return knownTraits[codePoint];
}

/** 2 for a wide code point, 0 for one that cannot stand in a cell, else 1. */
export function codePointWidth(codePoint: number): number {
  if (codePoint >= 0x20 && codePoint < 0x7f) return 1;
  if (codePoint >= 0x2500 && codePoint < 0x25a0) return 1;
  return codePoint >= 0 && codePoint <= 0x10ffff ? traitsOf(codePoint) & WIDTH : 0;
}

/** The cells that a text takes if each of its code points is counted on its own. */
export function sumOfWidths(text: string): number {
  let width = 0;
  // The second half of a surrogate pair has no width, so it needs no skipping.
  for (let at = 0; at < text.length; at++) width += codePointWidth(text.codePointAt(at) ?? 0);
  return width;
}

/** Whether each code point of a text stands alone, so that it needs neither normalizing nor splitting, which are slow. */
export function isPlain(text: string): boolean {
  return !UNCOMMON.test(text) || plainWidth(text) !== undefined;
}

/** True only if each of a text's code units is a glyph of one cell. */
export function isNarrow(text: string): boolean {
  return !NOT_SURELY_NARROW.test(text);
}

/** The cells that a text takes, or undefined if it is not plain. */
export function plainWidth(text: string): number | undefined {
  if (isNarrow(text)) return text.length;
  let width = 0;
  for (let at = 0; at < text.length; at++) {
    const traits = traitsOf(text.codePointAt(at) ?? 0);
    if (traits & COMPLEX) return undefined;
    width += traits & WIDTH;
  }
  return width;
}
