import { Surface } from '../../cells/surface.ts';
import { check, checkOptions, type Names } from '../../errors/checks.ts';
import { DEFAULT_DURATION_MS } from '../../formats/animation.ts';
import type { Picture } from '../../formats/asset.ts';
import type { LoadOptions } from '../../formats/options.ts';
import { placeAnchor } from '../../formats/shaping/anchor.ts';
import { pixelPictures, toPicture } from '../picture.ts';

/** How frames become an animation. */
export interface AnimationOptions {
  /** For every frame, or for each in turn; 100 by default. */
  durationMs?: number | readonly number[];
  /** The cell that a sprite's position refers to; the top left by default. */
  anchor?: LoadOptions['anchor'];
}

const OPTIONS: Names<AnimationOptions> = { durationMs: true, anchor: true };

/** A picture with a copy of each surface as a frame. It is as large as the largest; name its clips on the sprite. */
export function animation(surfaces: readonly Surface[], options: AnimationOptions = {}): Picture {
  const isList = Array.isArray(surfaces) && surfaces.length > 0 && surfaces.every((frame) => frame instanceof Surface);
  check(isList, "an animation's frames", 'a list of one or more surfaces', surfaces);
  checkOptions(options, OPTIONS);
  const { durationMs = DEFAULT_DURATION_MS, anchor = { x: 0, y: 0 } } = options;
  const durations = typeof durationMs === 'number' ? surfaces.map(() => durationMs) : durationMs;
  const areTimes = durations.length === surfaces.length && durations.every((time) => time > 0);
  check(areTimes, 'durationMs', `a number above 0, or a list of ${surfaces.length} of them`, durationMs);
  const size = {
    cols: Math.max(...surfaces.map(({ cols }) => cols)),
    rows: Math.max(...surfaces.map(({ rows }) => rows)),
  };
  const frames = surfaces.map((surface, index) => ({
    surface: surface.crop({ x: 0, y: 0, ...size }),
    durationMs: durations[index],
  }));
  const first = toPicture(surfaces[0]);
  const picture = { ...first, ...size, frames, anchor: placeAnchor(anchor, size) };
  const pixels = pixelPictures.get(first);
  if (pixels) pixelPictures.set(picture, { mode: pixels.mode });
  return picture;
}
