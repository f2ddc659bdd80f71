import type { Surface } from 'nuru-engine';
import { NO_GLYPH, toColor, type Workload } from '../workloads.ts';

/** A workload's images, made through the public API. */
export function surfacesOf(workload: Workload, SurfaceClass: typeof Surface): Surface[] {
  return workload.images.map(({ cols, rows, glyph, fg, bg }) => {
    const surface = new SurfaceClass(cols, rows);
    for (let index = 0; index < glyph.length; index++) {
      surface.set(index % cols, Math.floor(index / cols), {
        glyph: glyph[index] === NO_GLYPH ? null : String.fromCodePoint(glyph[index]),
        fg: toColor(fg[index]),
        bg: toColor(bg[index]),
      });
    }
    return surface;
  });
}
