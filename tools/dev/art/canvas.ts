import { Surface } from '../../../engine/cells/surface.ts';

/** From 0 up to 1, and always the same for one place. */
export function noise(x: number, y = 0, salt = 0): number {
  let bits = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1) ^ Math.imul(salt + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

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
