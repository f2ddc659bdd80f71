import { eastAsianWidth } from 'get-east-asian-width';

// In a plane a glyph is one integer: a code point, then flags. It is never a control character.
export const KEY_GLYPH = 0;
export const SPACE = 32;
export const CODE_POINT = 0x1fffff;
export const BOLD = 1 << 21;
export const DIM = 1 << 22;
export const ITALIC = 1 << 23;
export const UNDERLINE = 1 << 24;
export const INVERSE = 1 << 25;
export const STYLES = BOLD | DIM | ITALIC | UNDERLINE | INVERSE;
/** The glyph also covers the cell to its right, whatever that holds. */
export const WIDE = 1 << 26;
/** The right half of a wide glyph. Its code point is a space. */
export const TAIL = 1 << 27;

/** How text is set. */
export interface TextStyle {
  bold?: boolean;
  dim?: boolean;
  italic?: boolean;
  underline?: boolean;
  inverse?: boolean;
}

const STYLE_BITS = { bold: BOLD, dim: DIM, italic: ITALIC, underline: UNDERLINE, inverse: INVERSE } as const;

// Terminals give these no cell of their own, or act on them. The last ranges are Hangul's joining letters.
const NO_CELL = /[\p{Cc}\p{Cf}\p{Cs}\p{Cn}\p{Mn}\p{Me}\p{Zl}\p{Zp}\u1160-\u11ff\ud7b0-\ud7ff]/u;

/** One more than the width, or 0 until it is first asked for. */
const knownWidths = new Uint8Array(0x20000);

function lookUpWidth(codePoint: number): number {
  return NO_CELL.test(String.fromCodePoint(codePoint)) ? 0 : eastAsianWidth(codePoint);
}

/** 2 for a wide code point, 0 for one that cannot stand in a cell, else 1. */
export function codePointWidth(codePoint: number): number {
  if (codePoint >= SPACE && codePoint < 0x7f) return 1;
  if (codePoint >= 0x2500 && codePoint < 0x25a0) return 1;
  if (!(codePoint >= 0 && codePoint <= 0x10ffff)) return 0;
  if (codePoint >= knownWidths.length) return lookUpWidth(codePoint);
  if (knownWidths[codePoint] === 0) knownWidths[codePoint] = 1 + lookUpWidth(codePoint);
  return knownWidths[codePoint] - 1;
}

/** The only way into a glyph plane: whatever cannot stand in a cell becomes a space. */
export function packCodePoint(codePoint: number): number {
  const width = codePointWidth(codePoint);
  return width === 0 ? SPACE : width === 2 ? codePoint | WIDE : codePoint;
}

export function packGlyph(glyph: string | null | undefined): number {
  if (!glyph) return KEY_GLYPH;
  return packCodePoint((glyph.length > 1 ? glyph.normalize() : glyph).codePointAt(0) ?? SPACE);
}

/** `null` for the key, and `''` for the right half of a wide glyph. */
export function unpackGlyph(packed: number): string | null {
  if (packed & TAIL) return '';
  return packed & CODE_POINT ? String.fromCodePoint(packed & CODE_POINT) : null;
}

export function packStyle({ bold, dim, italic, underline, inverse }: TextStyle): number {
  return (
    (bold ? BOLD : 0) | (dim ? DIM : 0) | (italic ? ITALIC : 0) | (underline ? UNDERLINE : 0) | (inverse ? INVERSE : 0)
  );
}

/** The bits of the styles that are given, whether as on or as off. */
export function givenStyles(style: TextStyle): number {
  let bits = 0;
  for (const [name, bit] of Object.entries(STYLE_BITS)) if (style[name as keyof TextStyle] !== undefined) bits |= bit;
  return bits;
}

export function unpackStyle(packed: number): TextStyle {
  const style: TextStyle = {};
  for (const [name, bit] of Object.entries(STYLE_BITS)) if (packed & bit) style[name as keyof TextStyle] = true;
  return style;
}

/** Joins letters and their accents, where Unicode has one character for both. */
export function compose(text: string): string {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    // Frames, blocks and shapes join nothing, and normalizing is slow.
    if (code >= 0x300 && (code < 0x2500 || code >= 0x2900)) return text.normalize();
  }
  return text;
}

/** Whether any glyph from the index `from` up to `to` is wide, or the right half of one. */
export function holdsWide(glyphs: Int32Array, from: number, to: number): boolean {
  let flags = 0;
  for (let index = from; index < to; index++) flags |= glyphs[index];
  return (flags & (WIDE | TAIL)) !== 0;
}

/** Whether the wide glyph to the left covers this cell. Of wide glyphs side by side, every other one is covered. */
export function isCovered(glyphs: Int32Array, rowStart: number, index: number): boolean {
  let first = index;
  while (first > rowStart && glyphs[first - 1] & WIDE) first--;
  return ((index - first) & 1) === 1;
}

/** How many cells a line of text takes. */
export function textWidth(text: string): number {
  let width = 0;
  const composed = compose(text);
  // The second half of a surrogate pair has no width, so it needs no skipping.
  for (let at = 0; at < composed.length; at++) width += codePointWidth(composed.codePointAt(at) ?? 0);
  return width;
}
