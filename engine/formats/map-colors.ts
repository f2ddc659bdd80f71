import { INDEXED, RGB } from '../cells/color.ts';
import type { Surface } from '../cells/surface.ts';

/** A copy with every packed colour but the keys replaced. */
export function mapColors(surface: Surface, change: (color: number) => number): Surface {
  const copy = surface.crop();
  for (const plane of [copy.fgs, copy.bgs]) {
    for (let cell = 0; cell < plane.length; cell++)
      if (plane[cell] & (INDEXED | RGB)) plane[cell] = change(plane[cell]);
  }
  return copy;
}
