import type { Surface } from '../../../../engine/cells/surface.ts';
import type { RendererOptions } from '../../../../engine/render/renderer.ts';
import type { Engine } from '../engine.ts';
import { type Runner, timePass } from '../timing.ts';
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

/** Clears, composites and renders each frame through the public API. */
export function rawRunner(engine: Engine, workload: Workload, options: RendererOptions = {}): Runner {
  const images = surfacesOf(workload, engine.Surface);
  const screen = new engine.Surface(workload.cols, workload.rows);
  return (record) => {
    const renderer = new engine.Renderer({ colors: workload.truecolor ? 'truecolor' : '256', ...options });
    return timePass(workload.frames, record, (frame) => {
      screen.clear();
      for (const { image, x, y } of workload.draws[frame]) screen.draw(images[image], x, y);
      return renderer.render(screen);
    });
  };
}
