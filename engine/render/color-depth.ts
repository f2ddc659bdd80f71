import { INDEXED, KEY_COLOR, RGB, rgbOf, XTERM_RGB } from '../cells/color.ts';

/** How many colours a terminal shows. */
export type ColorDepth = 'truecolor' | '256' | '16' | 'mono';

export const COLOR_DEPTHS: readonly ColorDepth[] = ['truecolor', '256', '16', 'mono'];

/** The packed colour that stands for `color` at a depth. */
export function reduceColor(color: number, depth: ColorDepth): number {
  if (depth === 'mono' || !(color & (INDEXED | RGB))) return KEY_COLOR;
  if (depth === 'truecolor' || (color & INDEXED && (depth === '256' || (color & 255) < 16))) return color;
  const rgb = rgbOf(color);
  let best = 0;
  let least = Infinity;
  for (let index = depth === '16' ? 0 : 16; index < (depth === '16' ? 16 : 256); index++) {
    let distance = 0;
    for (const shift of [0, 8, 16]) distance += (((rgb >> shift) & 255) - ((XTERM_RGB[index] >> shift) & 255)) ** 2;
    if (distance < least) [best, least] = [index, distance];
  }
  return INDEXED | best;
}
