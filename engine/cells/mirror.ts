import { BRAILLE, QUADRANTS, SEXTANTS } from './blocks.ts';
import { CODE_POINT } from './glyph.ts';

const LEFT_RIGHT =
  '/\\ () [] {} <> «» ‹› `´ bd pq ⌐¬ ╱╲ ◄► ◀▶ ◁▷ ◂▸ ◢◣ ◤◥ ◖◗ ←→ ↖↗ ↙↘ ▏▕ ┌┐ └┘ ├┤ ┏┓ ┗┛ ┣┫ ╔╗ ╚╝ ╠╣ ╒╕ ╘╛ ╞╡ ╓╖ ╙╜ ╟╢ ╭╮ ╰╯ ╴╶ ╸╺ ┍┑ ┕┙ ┎┒ ┖┚ ┝┥ ┠┨';
const TOP_BOTTOM =
  "/\\ ^v _‾ ,' bp dq MW nu ╱╲ ▲▼ △▽ ▴▾ ◢◥ ◣◤ ↑↓ ↖↙ ↗↘ ▁▔ ∩∪ ┌└ ┐┘ ┬┴ ┏┗ ┓┛ ┳┻ ╔╚ ╗╝ ╦╩ ╒╘ ╕╛ ╤╧ ╓╙ ╖╜ ╥╨ ╭╰ ╮╯ ╵╷ ╹╻ ┍┕ ┑┙ ┎┖ ┒┚ ┯┷ ┰┸";

const PAST_SEXTANTS = 0x1fb3c;

/** For each code point, how far away its counterpart is. */
function mirrorTable(pairs: string, flipPattern: (pattern: number, rows: number) => number): Int16Array {
  const table = new Int16Array(PAST_SEXTANTS);
  for (const pair of pairs.split(' ')) {
    const distance = pair.charCodeAt(1) - pair.charCodeAt(0);
    table[pair.charCodeAt(0)] = distance;
    table[pair.charCodeAt(1)] = -distance;
  }
  for (const glyphs of [QUADRANTS, SEXTANTS, BRAILLE]) {
    const rows = Math.log2(glyphs.length) / 2;
    for (const [pattern, glyph] of glyphs.entries()) table[glyph] = glyphs[flipPattern(pattern, rows)] - glyph;
  }
  return table;
}

const acrossX = mirrorTable(LEFT_RIGHT, (pattern) => ((pattern & 0x55) << 1) | ((pattern & 0xaa) >> 1));
const acrossY = mirrorTable(TOP_BOTTOM, (pattern, rows) => {
  let flipped = 0;
  for (let row = 0; row < rows; row++) flipped |= ((pattern >> (2 * row)) & 3) << (2 * (rows - 1 - row));
  return flipped;
});

/** A packed glyph as a mirror shows it; itself where it has no counterpart. */
export function mirrorGlyph(packed: number, flipX: boolean, flipY: boolean): number {
  if ((packed & CODE_POINT) >= PAST_SEXTANTS) return packed;
  const turned = flipX ? packed + acrossX[packed & CODE_POINT] : packed;
  return flipY ? turned + acrossY[turned & CODE_POINT] : turned;
}
