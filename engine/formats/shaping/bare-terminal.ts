import { BENEATH, KEY_COLOR } from '../../cells/color.ts';
import { INVERSE } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';

/**
 * A picture as it looks on the bare terminal, at most `cols` wide. A foreground that takes the background beneath is
 * the terminal's own background there, which only inverse video can paint with.
 */
export function onBareTerminal(picture: Surface, cols = picture.cols): Surface {
  const shown = new Surface(Math.min(cols, picture.cols), picture.rows);
  shown.draw(picture, 0, 0);
  for (let y = 0; y < shown.rows; y++) {
    for (let x = 0; x < shown.cols; x++) {
      const cell = y * shown.cols + x;
      if (picture.fgs[y * picture.cols + x] === BENEATH)
        shown.put(cell, shown.glyphs[cell] | INVERSE, shown.bgs[cell], KEY_COLOR);
    }
  }
  return shown;
}
