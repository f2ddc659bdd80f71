import { QUADRANTS, SEXTANTS } from '../../cells/blocks.ts';

const SHADE = 0x2592;
const REPLACEMENT = 0x3f;

function nearestQuadrant(sextant: number): number {
  // Each half of a column is its outer third and half of the middle one, so the outer third decides.
  const outer = (sextant & 3) | ((sextant >> 2) & 12);
  const middle = (sextant >> 2) & 3;
  if (outer === 0) return middle === 3 ? '━'.charCodeAt(0) : QUADRANTS[middle << 2];
  return QUADRANTS[outer];
}

/** The glyph up to U+FFFF that looks most like a code point: itself, if it is one. */
export function substituteGlyph(codePoint: number): number {
  if (codePoint <= 0xffff) return codePoint;
  const sextant = SEXTANTS.indexOf(codePoint);
  if (sextant >= 0) return nearestQuadrant(sextant);
  if (codePoint >= 0x1fb3c && codePoint <= 0x1fbaf) return SHADE;
  const plain = String.fromCodePoint(codePoint).normalize('NFKC');
  return plain.length === 1 ? plain.charCodeAt(0) : REPLACEMENT;
}
