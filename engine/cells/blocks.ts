// Block glyphs as tiny pictures. Bits count from the top left, row by row, two to a row.

/** The glyph for each 2×2 pattern. */
export const QUADRANTS: readonly number[] = [...' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█'].map((glyph) => glyph.charCodeAt(0));

/** The glyph for each 2×3 pattern. Unicode's sextants leave out the four shapes that it already had. */
export const SEXTANTS: readonly number[] = Array.from({ length: 64 }, (_, pattern) => {
  if (pattern % 21 === 0) return ' ▌▐█'.charCodeAt(pattern / 21);
  return 0x1fb00 + pattern - 1 - Math.floor(pattern / 21);
});

const BRAILLE_DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

/** The glyph for each 2×4 pattern. */
export const BRAILLE: readonly number[] = Array.from({ length: 256 }, (_, pattern) =>
  BRAILLE_DOTS.reduce((glyph, dot, bit) => (pattern & (1 << bit) ? glyph | dot : glyph), 0x2800),
);

// Quadrants and sextants meet on a grid of 2×6.
const FULL = 0xfff;
const BLOCKS = 0x2580;
const BLOCK_COUNT = 32;
const FIRST_SEXTANT = 0x1fb00;
const coverage = new Uint16Array(BLOCK_COUNT + 61);

/** A code point's place in `coverage`; the last place, which stays empty, if it is no block. */
function slotOf(codePoint: number): number {
  if (codePoint >= BLOCKS && codePoint < BLOCKS + BLOCK_COUNT) return codePoint - BLOCKS;
  const sextant = codePoint - FIRST_SEXTANT;
  return BLOCK_COUNT + (sextant >= 0 && sextant < 60 ? sextant : 60);
}

for (const [glyphs, rows] of [
  [QUADRANTS, 2],
  [SEXTANTS, 3],
] as const) {
  glyphs.forEach((glyph, pattern) => {
    let covered = 0;
    for (let row = 0; row < 6; row++) covered |= ((pattern >> (2 * Math.floor((row * rows) / 6))) & 3) << (2 * row);
    if (covered !== 0) coverage[slotOf(glyph)] = covered;
  });
}

function countBits(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Whether a code point is a half, quadrant, sextant or full block: pixels, not a letter. */
export function isBlock(codePoint: number): boolean {
  return coverage[slotOf(codePoint)] !== 0;
}

/** Whether most of what the block `above` leaves open is the foreground of the block `below`. */
export function showsForegroundOf(above: number, below: number): boolean {
  const lower = coverage[slotOf(below)];
  const upper = coverage[slotOf(above)];
  if (lower === 0 || upper === 0) return false;
  const open = FULL & ~upper;
  return 2 * countBits(open & lower) > countBits(open);
}
