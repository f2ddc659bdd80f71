// Pixel art needs two colours in a cell, and Durdraw has few backgrounds or none. Dropping them would leave stripes, so
// such a cell is drawn again, as whichever block looks most like it.
import { QUADRANTS, SEXTANTS } from '../../cells/blocks.ts';
import { INDEXED, KEY_COLOR, mixRgb, RGB, rgbOf } from '../../cells/color.ts';
import { CODE_POINT, SPACE } from '../../cells/glyph.ts';
import { colorDistance } from '../shaping/nearest-color.ts';

const FULL_BLOCK = 0x2588;

interface PackedCell {
  glyph: number;
  fg: number;
  bg: number;
}

/** What a colour mode shows in place of a colour. */
interface Shown {
  fg(color: number): number;
  bg(color: number): number;
}

/** For each block: the share of the cell that it inks, and the block that inks the rest. */
const BLOCKS = new Map<number, { share: number; opposite: number }>();
for (const glyphs of [SEXTANTS, QUADRANTS]) {
  for (const [pattern, glyph] of glyphs.entries()) {
    const share = pattern.toString(2).replaceAll('0', '').length / Math.log2(glyphs.length);
    BLOCKS.set(glyph, { share, opposite: glyphs[glyphs.length - 1 - pattern] });
  }
}
for (const [index, shade] of [...'░▒▓'].entries()) {
  BLOCKS.set(shade.charCodeAt(0), { share: (index + 1) / 4, opposite: '▓▒░'.charCodeAt(index) });
}

/** What a mode shows best in place of a block or a blank whose colours it lacks; `undefined` for any other cell. */
export function fitBlock({ glyph, fg, bg }: PackedCell, shown: Shown): (PackedCell & { error: number }) | undefined {
  const block = BLOCKS.get(glyph & CODE_POINT || SPACE);
  if (!block || bg === KEY_COLOR || block.share === 1) return undefined;
  const { share, opposite } = block;
  const hasInk = share > 0;
  if (hasInk && !(fg & (INDEXED | RGB))) return undefined;
  if (shown.bg(bg) === bg && (!hasInk || shown.fg(fg) === fg)) return undefined;

  const [ink, paper] = [rgbOf(fg), rgbOf(bg)];
  const errorOf = (forInk: number, forPaper: number): number =>
    share * colorDistance(ink, rgbOf(forInk)) + (1 - share) * colorDistance(paper, rgbOf(forPaper));
  const even = hasInk && fg !== bg ? RGB | mixRgb(paper, ink, share) : bg;
  const choices = [
    { glyph: FULL_BLOCK, fg: even, bg: KEY_COLOR, error: errorOf(shown.fg(even), shown.fg(even)) },
    { glyph, fg, bg, error: errorOf(shown.fg(fg), shown.bg(bg)) },
    { glyph: opposite, fg: bg, bg: fg, error: errorOf(shown.bg(fg), shown.fg(bg)) },
  ];
  return choices.slice(0, hasInk ? 3 : 2).reduce((best, other) => (other.error < best.error ? other : best));
}
