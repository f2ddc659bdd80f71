import { clusterId, clusterText, FIRST_CLUSTER } from './cluster-table.ts';
import { codePointWidth, isPlain, plainWidth } from './code-points.ts';
import { clusterWidth, fromBase, graphemes, splitIntoGlyphs } from './graphemes.ts';

export { codePointWidth };

// In a plane a glyph is one integer: a code point or a cluster's id, then flags. It is never a control character.
export const KEY_GLYPH = 0;
export const SPACE = 32;
/** These bits may hold a cluster's id, so text is made from them by `glyphText`. */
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

/** Whatever cannot stand in a cell becomes a space. */
export function packCodePoint(codePoint: number): number {
  const width = codePointWidth(codePoint);
  return width === 0 ? SPACE : width === 2 ? codePoint | WIDE : codePoint;
}

/** Packs one of the glyphs that `splitIntoGlyphs` gives. */
export function packCluster(cluster: string): number {
  const first = cluster.codePointAt(0) ?? SPACE;
  if (cluster.length <= (first > 0xffff ? 2 : 1)) return packCodePoint(first);
  return clusterId(cluster) | (clusterWidth(cluster) === 2 ? WIDE : 0);
}

/** Packs the first character of a text, with its marks. */
export function packGlyph(glyph: string | null | undefined): number {
  if (!glyph) return KEY_GLYPH;
  if (glyph.length === 1 || isPlain(glyph)) return packCodePoint(glyph.codePointAt(0) ?? SPACE);
  return packCluster(fromBase(graphemes(glyph.normalize())[0]));
}

/** Whether a packed glyph has several code points. */
export function isCluster(packed: number): boolean {
  return (packed & CODE_POINT) >= FIRST_CLUSTER;
}

/** What a packed glyph shows. The key and a right half give a space. */
export function glyphText(packed: number): string {
  return isCluster(packed) ? clusterText(packed & CODE_POINT) : String.fromCodePoint(packed & CODE_POINT || SPACE);
}

/** For files that hold one code point a cell: a cluster's first, and `KEY_GLYPH` for the key. */
export function firstCodePoint(packed: number): number {
  return isCluster(packed) ? (glyphText(packed).codePointAt(0) ?? SPACE) : packed & CODE_POINT;
}

/** `null` for the key, and `''` for the right half of a wide glyph. */
export function unpackGlyph(packed: number): string | null {
  if (packed & TAIL) return '';
  return packed & CODE_POINT ? glyphText(packed) : null;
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
  return plainWidth(text) ?? splitIntoGlyphs(text).reduce((width, glyph) => width + clusterWidth(glyph), 0);
}
