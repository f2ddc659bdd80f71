import { BRAILLE, QUADRANTS, SEXTANTS } from './blocks.ts';
import { CODE_POINT } from './glyph.ts';

const LEFT_RIGHT =
  '/\\ () [] {} <> «» ‹› `´ bd pq ⌐¬ ╱╲ ◄► ◀▶ ◁▷ ◂▸ ◢◣ ◤◥ ◖◗ ←→ ↖↗ ↙↘ ▏▕ ┌┐ └┘ ├┤ ┏┓ ┗┛ ┣┫ ╔╗ ╚╝ ╠╣ ╒╕ ╘╛ ╞╡ ╓╖ ╙╜ ╟╢ ╭╮ ╰╯ ╴╶ ╸╺ ┍┑ ┕┙ ┎┒ ┖┚ ┝┥ ┠┨';
const TOP_BOTTOM =
  "/\\ ^v _‾ ,' bp dq MW nu ╱╲ ▲▼ △▽ ▴▾ ◢◥ ◣◤ ↑↓ ↖↙ ↗↘ ▁▔ ∩∪ ┌└ ┐┘ ┬┴ ┏┗ ┓┛ ┳┻ ╔╚ ╗╝ ╦╩ ╒╘ ╕╛ ╤╧ ╓╙ ╖╜ ╥╨ ╭╰ ╮╯ ╵╷ ╹╻ ┍┕ ┑┙ ┎┖ ┒┚ ┯┷ ┰┸";

function mirrorTable(pairs: string, flipPattern: (pattern: number, rows: number) => number): Map<number, number> {
  const table = new Map<number, number>();
  for (const pair of pairs.split(' ')) {
    table.set(pair.charCodeAt(0), pair.charCodeAt(1)).set(pair.charCodeAt(1), pair.charCodeAt(0));
  }
  for (const glyphs of [QUADRANTS, SEXTANTS, BRAILLE]) {
    const rows = Math.log2(glyphs.length) / 2;
    for (const [pattern, glyph] of glyphs.entries()) table.set(glyph, glyphs[flipPattern(pattern, rows)]);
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
  let codePoint = packed & CODE_POINT;
  if (flipX) codePoint = acrossX.get(codePoint) ?? codePoint;
  if (flipY) codePoint = acrossY.get(codePoint) ?? codePoint;
  return (packed & ~CODE_POINT) | codePoint;
}
