import { KEY_COLOR, packCodePoint, SPACE, Surface } from '../../engine/cells/index.ts';
import { onBareTerminal, type Palette, paletteColors } from '../../engine/formats/index.ts';
import { detectColors } from '../../engine/hosts/terminal/index.ts';
import { type ColorDepth, toAnsiText } from '../../engine/render/index.ts';
import { printColored } from '../common/output.ts';

const CELLS_PER_WRITE = 1 << 14;

/** The columns of the terminal that the output goes to; no end of them in a pipe. */
export function outputCols(): number {
  return (process.stdout.isTTY && process.stdout.columns) || Number.POSITIVE_INFINITY;
}

/** Nothing is known about where a pipe leads, so colours go into it as they are, unless they are turned off. */
export function outputColors(explicit?: ColorDepth): ColorDepth {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  const env = { FORCE_COLOR, NO_COLOR, TERM, COLORTERM: 'truecolor' };
  return detectColors(process.stdout.isTTY ? process.env : env, explicit);
}

/** Prints a band of rows at a time, and stops when nobody reads any more. */
export function printSurface(surface: Surface, colors: ColorDepth, twoTone = false): void {
  const band = Math.ceil(CELLS_PER_WRITE / Math.max(1, surface.cols));
  for (let y = 0; y < surface.rows; y += band) {
    const part = surface.crop({ x: 0, y, cols: surface.cols, rows: Math.min(band, surface.rows - y) });
    if (!printColored(toAnsiText(onBareTerminal(part, outputCols()), colors, { twoTone }))) return;
  }
}

/** A palette's entries in rows of sixteen, after the index of each row's first. */
export function paletteChart(palette: Palette): Surface {
  const chart = new Surface(4 + 16 * 3, 16);
  const colors = paletteColors(palette);
  for (const [index, entry] of palette.entries.entries()) {
    const [x, y] = [4 + (index % 16) * 3, index >> 4];
    if (x === 4) chart.write(0, y, String(index).padStart(3));
    const cell = chart.indexOf(x, y);
    if (palette.holds === 'glyphs') chart.put(cell + 1, packCodePoint(entry), KEY_COLOR, KEY_COLOR);
    else for (let step = 0; step < 3; step++) chart.put(cell + step, SPACE, KEY_COLOR, colors[index]);
  }
  return chart;
}
