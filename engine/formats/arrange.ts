// The options that cut and order frames, for cells and pixels alike.
import { NuruError, unknownName } from '../cells/errors.ts';
import type { Rect, Size } from '../cells/geometry.ts';
import type { Clip } from './asset.ts';
import { CLIP_MODES, expandRange } from './frame-range.ts';
import { checkExtent, type Limits } from './limits.ts';
import type { Extent, LoadOptions } from './options.ts';
import type { Reel } from './reel.ts';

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
  reel: Reel<Image>,
  grid: Extent,
  { unit, crop }: Medium<Image>,
  limits: Limits,
): Reel<Image> {
  const [cols, rows] = [checkCount("a grid's width", grid.width), checkCount("a grid's height", grid.height)];
  const whole = reel.frames[0].surface;
  if (whole.cols % cols !== 0 || whole.rows % rows !== 0) {
    throw new NuruError(`its ${whole.cols}×${whole.rows} ${unit} do not divide into frames of ${cols}×${rows}`);
  }
  const across = whole.cols / cols;
  const count = across * (whole.rows / rows);
  checkExtent(limits, unit, cols, rows, count * reel.frames.length);
  const frames = reel.frames.flatMap(({ surface, durationMs }) =>
    Array.from({ length: count }, (_, index) => ({
      surface: crop(surface, { x: (index % across) * cols, y: Math.floor(index / across) * rows, cols, rows }),
      durationMs,
    })),
  );
  return { frames, blend: reel.blend };
}

/** Clips follow the frames that stay, and go when none of theirs does. */
function pick<Image>(reel: Reel<Image>, picked: readonly number[]): Reel<Image> {
  const newIndex = new Map(picked.map((frame, index) => [frame, index] as const).reverse());
  const clips = new Map<string, Clip>();
  for (const [name, clip] of reel.clips ?? []) {
    const frames = clip.frames.flatMap((frame) => newIndex.get(frame) ?? []);
    if (frames.length > 0) clips.set(name, { ...clip, frames });
  }
  return { ...reel, frames: picked.map((frame) => reel.frames[frame]), clips };
}

/** The smallest area outside which every frame is empty. */
export function usedArea<Image extends Size>(reel: Reel<Image>, medium: Medium<Image>): Rect {
  const { cols, rows } = reel.frames[0].surface;
  let [left, top, right, bottom] = [cols, rows, -1, -1];
  for (const { surface } of reel.frames) {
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

function trim<Image extends Size>(reel: Reel<Image>, medium: Medium<Image>): Reel<Image> {
  const area = usedArea(reel, medium);
  const { anchor } = reel;
  return {
    ...mapFrames(reel, (surface) => medium.crop(surface, area)),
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

export function mapFrames<From, To>(reel: Reel<From>, change: (image: From) => To): Reel<To> {
  return { ...reel, frames: reel.frames.map(({ surface, durationMs }) => ({ surface: change(surface), durationMs })) };
}

/** Applies `grid`, `frames`, `trim`, `durationMs` and `clips`, in that order. */
export function arrange<Image extends Size>(
  source: Reel<Image>,
  medium: Medium<Image>,
  options: LoadOptions,
  limits: Limits,
): Reel<Image> {
  let reel = options.grid ? slice(source, options.grid, medium, limits) : source;
  if (options.frames !== undefined) {
    const picked = expandRange(options.frames, reel.frames.length, limits);
    const { cols, rows } = reel.frames[0].surface;
    checkExtent(limits, medium.unit, cols, rows, picked.length);
    reel = pick(reel, picked);
  }
  if (options.trim) reel = trim(reel, medium);
  const { durationMs, clips = {} } = options;
  if (durationMs !== undefined) {
    if (!(durationMs > 0 && Number.isFinite(durationMs))) throw new NuruError(`a frame cannot last ${durationMs} ms`);
    reel = { ...reel, frames: reel.frames.map(({ surface }) => ({ surface, durationMs })) };
  }
  return { ...reel, clips: new Map([...(reel.clips ?? []), ...namedClips(clips, reel.frames.length, limits)]) };
}
