import { SPACE } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { toAnsiText } from '../../render/ansi-text.ts';
import type { ColorDepth } from '../../render/color-depth.ts';
import type { Picture } from '../asset.ts';
import type { WriteOptions, Written } from '../format.ts';
import { onBareTerminal } from '../shaping/bare-terminal.ts';

/** Blanks at the end of a row are left out, so the last row is padded where the size would not read back. */
function linesOf(surface: Surface, depth: ColorDepth): string {
  const { cols, rows } = surface;
  const shown = onBareTerminal(surface);
  const usedCols = (y: number): number => {
    let end = cols;
    for (; end > 0 && (shown.glyphs[y * cols + end - 1] | SPACE) === SPACE; end--)
      if (shown.bgs[y * cols + end - 1]) break;
    return end;
  };
  const widths = Array.from({ length: rows }, (_, y) => usedCols(y));
  const text = toAnsiText(shown, depth);
  if (rows === 0 || (widths.includes(cols) && widths[rows - 1] > 0)) return text;
  return `${text.slice(0, -1)}${' '.repeat(cols - widths[rows - 1])}\n`;
}

export function write({ frames, cols, rows }: Picture, { colors = 'truecolor' }: WriteOptions): Written {
  const text = (depth: ColorDepth): string => frames.map(({ surface }) => linesOf(surface, depth)).join('\n');
  const data = text(colors);
  const losses =
    frames.length > 1
      ? [`the timing; the frames stand one below another, and --grid ${cols}x${rows} --spacing 0x1 reads them back`]
      : [];
  if (colors !== 'truecolor' && data !== text('truecolor')) {
    losses.push(colors === 'mono' ? 'the colours' : `some colours, now the nearest of ${colors}`);
  }
  return { data, losses };
}
