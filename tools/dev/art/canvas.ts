import { Surface } from '../../../engine/cells/surface.ts';
import { noise } from '../../../engine/world/looks/noise.ts';

/** A smooth, uneven curve from 0 to 1 with a knot every `period`, which repeats after `width`. */
export function wave(x: number, period: number, width: number, salt: number): number {
  const knots = Math.round(width / period);
  const at = (x * knots) / width;
  const share = (1 - Math.cos(Math.PI * (at % 1))) / 2;
  return noise(Math.floor(at) % knots, 0, salt) * (1 - share) + noise((Math.floor(at) + 1) % knots, 0, salt) * share;
}

/** Cells of two pixels each. A pixel is a colour index, and 0 is see-through. */
export function paintPixels(cols: number, rows: number, pixel: (x: number, y: number) => number): Surface {
  const surface = new Surface(cols, rows);
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < cols; x++) {
      const [top, bottom] = [pixel(x, 2 * y), pixel(x, 2 * y + 1)];
      if (top === bottom) surface.set(x, y, { bg: top || null });
      // Many fonts' blocks stop short of the cell's top, so the upper colour is the background where it can be.
      else if (bottom) surface.set(x, y, { glyph: '▄', fg: bottom, bg: top || null });
      else surface.set(x, y, { glyph: '▀', fg: top });
    }
  }
  return surface;
}
