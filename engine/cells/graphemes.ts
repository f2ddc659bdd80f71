// Unicode's rules for grapheme clusters (UAX #29), as one pattern. Intl.Segmenter is too slow for every frame, and its
// rules differ between versions of Node and browsers, so a replay would not lay out the same everywhere.
import { codePointWidth, EXTENDER, sumOfWidths } from './code-points.ts';

/** No script needs more. Further marks make clusters of their own, which take no cell. */
const MOST_JOINED = 31;
const IN_EMOJI = '(?<=\\u200d)\\p{ExtPict}|[\\u{e0020}-\\u{e007f}]';
/** A consonant after a virama, in the Indic scripts that join the two. */
const IN_CONJUNCT = '(?<=[\\u094d\\u09cd\\u0acd\\u0b4d\\u0c4d\\u0d4d]\\u200d?)(?=\\p{Lo})[\\u0900-\\u0d7f]';
const CLUSTER = /* @__PURE__ */ new RegExp(
  '\\r\\n|[\\p{Cc}\\p{Zl}\\p{Zp}]' +
    `|\\p{ExtPict}(?:${EXTENDER}|${IN_EMOJI}){0,${MOST_JOINED}}` +
    `|(?:\\p{RI}{2}|.)(?:${EXTENDER}|${IN_CONJUNCT}){0,${MOST_JOINED}}`,
  'gu',
);
const EMOJI_SEQUENCE = /^\p{Emoji}(?:\ufe0f|\p{EMod}|\p{RI}|\u200d\p{ExtPict})/u;
const LETTER_WITH_MARKS = /.[\p{M}\u200c\u200d]*/gu;
const CELL_WITH_MARKS = /.[\p{Mn}\p{Me}\u200c\u200d]*/gu;

/**
 * Splits text into what a reader sees as characters: a letter with its marks, a flag, a joined emoji. Joined again they
 * give the same text. Cut text and move a cursor by these, and measure them with `textWidth`.
 */
export function graphemes(text: string): string[] {
  return text.match(CLUSTER) ?? [];
}

function naturalWidth(cluster: string): number {
  return cluster.length > 1 && EMOJI_SEQUENCE.test(cluster) ? 2 : sumOfWidths(cluster);
}

/** The cells that a cluster takes as one glyph: 2 at most. */
export function clusterWidth(cluster: string): number {
  return Math.min(2, naturalWidth(cluster));
}

/** A cluster from its first code point that can stand in a cell; empty if it has none. */
export function fromBase(cluster: string): string {
  let at = 0;
  while (at < cluster.length && codePointWidth(cluster.codePointAt(at) ?? 0) === 0) at++;
  return cluster.slice(at);
}

/**
 * The glyphs that show a line of text, each one cell wide or two. Most terminals need three cells or more for a long
 * conjunct, such as the second half of हिन्दी, and would lose its end in two. So it is split at its letters.
 */
export function splitIntoGlyphs(text: string): string[] {
  const glyphs: string[] = [];
  const split = (wide: string, parts: RegExp): string[] => (naturalWidth(wide) > 2 && wide.match(parts)) || [wide];
  for (const cluster of graphemes(text.normalize())) {
    const shown = fromBase(cluster);
    if (naturalWidth(shown) > 2) {
      const parts = split(shown, LETTER_WITH_MARKS).flatMap((letter) => split(letter, CELL_WITH_MARKS));
      glyphs.push(...parts.map(fromBase).filter(Boolean));
    } else if (shown) glyphs.push(shown);
  }
  return glyphs;
}
