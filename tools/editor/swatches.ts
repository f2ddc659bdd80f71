import type { Color } from 'nuru-engine';
import type { Rows } from './drawing.ts';
import type { Kinds } from './kinds.ts';

const GLYPHS = [...'█▓▒░▀▄▌▐■·─│┌┐└┘/\\^~▘▝▖▗▚▞├┤┬┴┼═║╱╲*#=+o'];
const COLORS = [
  231, 250, 244, 238, 16, 160, 208, 220, 70, 37, 33, 19, 91, 205, 94, 130, 22, 117, 229, 235, 52, 124, 203, 215, 142,
  28, 114, 23, 24, 17, 61, 141, 53, 175, 58, 137, 180, 66, 103,
];

/** Colours and glyphs at hand: those lately chosen, the level's commonest, the legend's, and then a general set. */
export class Swatches {
  glyphs: string[];
  colors: Color[];

  constructor(rows: Rows, kinds: Kinds) {
    const [glyphs, colors] = [new Map<string | null, number>(), new Map<Color, number>()];
    const count = <Item>(counts: Map<Item, number>, item: Item): unknown =>
      counts.set(item, (counts.get(item) ?? 0) + 1);
    // A sample is enough for a large level.
    const stride = Math.ceil((rows.length * rows[0].cols) / 100_000);
    for (let y = 0; y < rows.length; y += stride) {
      for (let x = 0; x < rows[y].cols; x++) {
        const { glyph, fg, bg } = rows[y].get(x, 0);
        count(glyphs, glyph);
        count(colors, fg);
        count(colors, bg);
      }
    }
    const commonest = <Item>(counts: Map<Item, number>): Item[] =>
      [...counts].sort(([, one], [, other]) => other - one).map(([item]) => item);
    const ofKinds = kinds.entries.flatMap(({ look }) => [look.fg ?? null, look.bg ?? null]);
    const used = commonest(glyphs).filter((glyph): glyph is string => Boolean(glyph?.trim()));
    this.glyphs = [...new Set([...GLYPHS.slice(0, 10), ...used.slice(0, 20), ...GLYPHS])];
    this.colors = [...new Set([null, ...commonest(colors).slice(0, 30), ...ofKinds.slice(0, 8), ...COLORS])];
  }

  /** Swatches that are in view keep their places. */
  rememberGlyph(glyph: string | null): void {
    if (glyph && !this.glyphs.slice(0, 20).includes(glyph)) {
      this.glyphs = [...new Set([...this.glyphs.slice(0, 10), glyph, ...this.glyphs])];
    }
  }

  rememberColor(color: Color): void {
    if (!this.colors.slice(0, 20).includes(color)) this.colors = [...new Set([null, color, ...this.colors])];
  }
}
