import { KEY_COLOR } from '../cells/color.ts';
import { TAIL } from '../cells/glyph.ts';
import type { Surface } from '../cells/surface.ts';
import type { ColorDepth } from './color-depth.ts';
import { isBlank } from './diff.ts';
import { Encoder } from './encoder.ts';
import { Fitter } from './fitter.ts';

/**
 * A surface as lines of text with colours and styles but no cursor moves, for a pipe or the scrollback. Each line ends
 * in the default colours, without its empty cells, and with a newline. `twoTone` is as for a `Renderer`.
 */
export function toAnsiText(surface: Surface, colors: ColorDepth, { twoTone = false } = {}): string {
  const fitter = new Fitter(colors, twoTone);
  fitter.passesColors = colors === 'truecolor';
  const { cols, rows, glyphs, fgs, bgs } = fitter.fit(surface);
  const encoder = new Encoder();
  encoder.begin(cols);
  for (let y = 0; y < rows; y++) {
    encoder.reserveRow();
    let end = (y + 1) * cols;
    while (end > y * cols && isBlank(glyphs[end - 1]) && bgs[end - 1] === KEY_COLOR) end--;
    for (let index = y * cols; index < end; index++) {
      if (!(glyphs[index] & TAIL)) encoder.put(glyphs[index], fgs[index], bgs[index]);
    }
    encoder.useDefaultPen();
    encoder.ascii('\n');
  }
  return new TextDecoder().decode(encoder.written());
}
