// The options that choose and order frames, for cells and pixels alike.

import type { Rect, Size } from '../../cells/geometry.ts';
import { NuruError, unknownName } from '../../errors/errors.ts';
import type { Animation } from '../animation.ts';
import type { Clip } from '../asset.ts';
import { checkExtent, type Limits } from '../limits.ts';
import type { LoadOptions } from '../options.ts';
import { cropFrames, cut, type Medium } from './cut.ts';
import { CLIP_MODES, expandRange } from './frame-range.ts';

/** Clips follow the frames that stay, and go when none of theirs does. */
export function pickFrames<Image>(animation: Animation<Image>, picked: readonly number[]): Animation<Image> {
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

/** Applies `crop`, `grid`, `frames`, `trim`, `durationMs` and `clips`, in that order. */
export function arrange<Image extends Size>(
  source: Animation<Image>,
  medium: Medium<Image>,
  options: LoadOptions,
  limits: Limits,
): Animation<Image> {
  let animation = cut(source, medium, options, limits);
  if (options.frames !== undefined) {
    const picked = expandRange(options.frames, animation.frames.length, limits);
    const { cols, rows } = animation.frames[0].surface;
    checkExtent(limits, medium.unit, cols, rows, picked.length);
    animation = pickFrames(animation, picked);
  }
  if (options.trim) animation = cropFrames(animation, usedArea(animation, medium), medium);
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
