import { INDEXED, RGB } from '../cells/color.ts';
import { BOLD, CODE_POINT, DIM, INVERSE, ITALIC, SPACE, UNDERLINE, WIDE } from '../cells/glyph.ts';
import type { Surface } from '../cells/surface.ts';
import { type ColorDepth, reduceColor } from './color-depth.ts';

const STYLE_CODES = [
  [BOLD, 1],
  [DIM, 2],
  [ITALIC, 3],
  [UNDERLINE, 4],
  [INVERSE, 7],
];

function colorCode(color: number, base: number): string {
  const low = color & 255;
  if (color & RGB) return `;${base + 8};2;${(color >> 16) & 255};${(color >> 8) & 255};${low}`;
  if (!(color & INDEXED)) return '';
  return low < 16 ? `;${base + (low < 8 ? low : 52 + low)}` : `;${base + 8};5;${low}`;
}

/** A surface as lines of text with colours and styles, but no cursor moves. Each line ends with a newline. */
export function toAnsiText(surface: Surface, colors: ColorDepth): string {
  let text = '';
  for (let y = 0; y < surface.rows; y++) {
    let current = '';
    for (let x = 0; x < surface.cols; x++) {
      const index = y * surface.cols + x;
      const glyph = surface.glyphs[index];
      const codes =
        STYLE_CODES.map(([bit, code]) => (glyph & bit ? `;${code}` : '')).join('') +
        colorCode(reduceColor(surface.fgs[index], colors), 30) +
        colorCode(reduceColor(surface.bgs[index], colors), 40);
      if (codes !== current) text += `\x1b[0${codes}m`;
      current = codes;
      text += String.fromCodePoint(glyph & CODE_POINT || SPACE);
      if (glyph & WIDE) x++;
    }
    text += current ? '\x1b[0m\n' : '\n';
  }
  return text;
}
