// The options that cut and order frames, for cells and pixels alike.

import type { Rect, Size } from '../../cells/geometry.ts';
import { NuruError, unknownName } from '../../errors/errors.ts';
import type { Animation } from '../animation.ts';
import type { Clip } from '../asset.ts';
import { checkExtent, type Limits } from '../limits.ts';
import type { Extent, LoadOptions } from '../options.ts';
import { CLIP_MODES, expandRange } from './frame-range.ts';

/** What arranging needs to know about a kind of image. */
export interface Medium<Image> {
  unit: 'cells' | 'pixels';
  crop(image: Image, area: Rect): Image;
  isEmpty(image: Image, index: number): boolean;
}

export function checkCount(name: string, value: number): number {
  if (Number.isInteger(value) && value > 0) return value;
  throw new NuruError(`${name} must be a whole number above 0, not ${value}`);
}

function slice<Image extends Size>(
  animation: Animation<Image>,
  grid: Extent,
  { unit, crop }: Medium<Image>,
  limits: Limits,
): Animation<Image> {
  const [cols, rows] = [checkCount("a grid's width", grid.width), checkCount("a grid's height", grid.height)];
  const whole = animation.frames[0].surface;
  if (whole.cols % cols !== 0 || whole.rows % rows !== 0) {
    throw new NuruError(`its ${whole.cols}×${whole.rows} ${unit} do not divide into frames of ${cols}×${rows}`);
  }
  const across = whole.cols / cols;
  const count = across * (whole.rows / rows);
  checkExtent(limits, unit, cols, rows, count * animation.frames.length);
  const frames = animation.frames.flatMap(({ surface, durationMs }) =>
    Array.from({ length: count }, (_, index) => ({
      surface: crop(surface, { x: (index % across) * cols, y: Math.floor(index / across) * rows, cols, rows }),
      durationMs,
    })),
  );
  return { frames, blend: animation.blend };
}

/** Clips follow the frames that stay, and go when none of theirs does. */
function pick<Image>(animation: Animation<Image>, picked: readonly number[]): Animation<Image> {
  const newIndex = new Map(picked.map((frame, index) => [frame, index] as const).reverse());
  const clips = new Map<string, Clip>();
  for (const [name, clip] of animation.clips ?? []) {
    const frames = clip.frames.flatMap((frame) => newIndex.get(frame) ?? []);
    if (frames.length > 0) clips.set(name, { ...clip, frames });
  }
  return { ...animation, frames: picked.map((frame) => animation.frames[frame]), clips };
}

/** The smallest area outside which every frame is empty. */
export function usedArea<Image extends Size>(animation: Animation<Image>, medium: Medium<Image>): Rect {
  const { cols, rows } = animation.frames[0].surface;
  let [left, top, right, bottom] = [cols, rows, -1, -1];
  for (const { surface } of animation.frames) {
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < cols; x++) {
        if (medium.isEmpty(surface, y * cols + x)) continue;
        left = Math.min(left, x);
        right = Math.max(right, x);
        top = Math.min(top, y);
        bottom = Math.max(bottom, y);
      }
    }
  }
  if (right < 0) return { x: 0, y: 0, cols: 1, rows: 1 };
  return { x: left, y: top, cols: right - left + 1, rows: bottom - top + 1 };
}

function trim<Image extends Size>(animation: Animation<Image>, medium: Medium<Image>): Animation<Image> {
  const area = usedArea(animation, medium);
  const { anchor } = animation;
  return {
    ...mapFrames(animation, (surface) => medium.crop(surface, area)),
    anchor: anchor && { x: anchor.x - area.x, y: anchor.y - area.y },
  };
}

function namedClips(clips: NonNullable<LoadOptions['clips']>, count: number, limits: Limits): [string, Clip][] {
  return Object.entries(clips).map(([name, clip]) => {
    const { frames, mode = 'loop' } = typeof clip === 'object' && 'frames' in clip ? clip : { frames: clip };
    try {
      if (!CLIP_MODES.includes(mode)) throw new NuruError(unknownName('mode', mode, CLIP_MODES));
      return [name, { frames: expandRange(frames, count, limits), mode }];
    } catch (error) {
      throw error instanceof NuruError ? new NuruError(`clip '${name}': ${error.reason}`) : error;
    }
  });
}

export function mapFrames<From, To>(animation: Animation<From>, change: (image: From) => To): Animation<To> {
  return {
    ...animation,
    frames: animation.frames.map(({ surface, durationMs }) => ({ surface: change(surface), durationMs })),
  };
}

/** Applies `grid`, `frames`, `trim`, `durationMs` and `clips`, in that order. */
export function arrange<Image extends Size>(
  source: Animation<Image>,
  medium: Medium<Image>,
  options: LoadOptions,
  limits: Limits,
): Animation<Image> {
  let animation = options.grid ? slice(source, options.grid, medium, limits) : source;
  if (options.frames !== undefined) {
    const picked = expandRange(options.frames, animation.frames.length, limits);
    const { cols, rows } = animation.frames[0].surface;
    checkExtent(limits, medium.unit, cols, rows, picked.length);
    animation = pick(animation, picked);
  }
  if (options.trim) animation = trim(animation, medium);
  const { durationMs, clips = {} } = options;
  if (durationMs !== undefined) {
    if (!(durationMs > 0 && Number.isFinite(durationMs))) throw new NuruError(`a frame cannot last ${durationMs} ms`);
    animation = { ...animation, frames: animation.frames.map(({ surface }) => ({ surface, durationMs })) };
  }
  return {
    ...animation,
    clips: new Map([...(animation.clips ?? []), ...namedClips(clips, animation.frames.length, limits)]),
  };
}
