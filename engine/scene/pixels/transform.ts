import { KEY_COLOR } from '../../cells/color.ts';
import type { Point, Size } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';
import { check, checkOptions, checkPoint, type Names } from '../../errors/checks.ts';
import type { Picture } from '../../formats/asset.ts';
import { checkExtent, DEFAULT_LIMITS } from '../../formats/limits.ts';
import type { PixelMode } from '../../formats/options.ts';
import { Bitmap } from '../../formats/shaping/bitmap.ts';
import { cellShape, pixelsToCells } from '../../formats/shaping/pixel-cells.ts';
import { originalOf, pixelPictures, toPicture } from '../picture.ts';
import { rotate, wrap } from './math.ts';
import { INK, pixelModeOf, readPixels } from './read-pixels.ts';

/** How a picture is rotated and scaled. */
export interface TransformOptions {
  /** Clockwise, in degrees. It is rounded to a whole one. */
  angle?: number;
  /** 1 by default; 2 is twice the size. A point scales each way by itself. */
  scale?: number | Point;
  /** The point that stays where it is, in cells from the picture's top left corner; its middle by default. */
  pivot?: Point;
  /** The pixels of the result; by default those of the picture. */
  pixels?: PixelMode;
}

const OPTIONS: Names<TransformOptions> = { angle: true, scale: true, pivot: true, pixels: true };
const MOST_KEPT = 400;
/** Keeps a sample that falls exactly between two pixels on the same side at every place. */
const NUDGE = 1e-6;

const results = new WeakMap<Picture['frames'], { revision: number; byOptions: Map<string, Picture> }>();

/**
 * A rotated and scaled copy of a picture that is made of blocks or braille, with its clips and hit boxes. Copies are
 * kept, so it can be called in every step.
 */
export function transform(source: Picture | Surface, options: TransformOptions): Picture {
  checkOptions(options, OPTIONS);
  const picture = toPicture(source);
  const { angle = 0, scale = 1, pivot = { x: picture.cols / 2, y: picture.rows / 2 }, pixels } = options;
  const { x, y } = typeof scale === 'number' ? { x: scale, y: scale } : scale;
  check(Number.isFinite(angle), 'the angle', 'a number of degrees', angle);
  check(x >= 0 && y >= 0 && Number.isFinite(x + y), 'the scale', 'a number from 0 up, or { x, y }', scale);
  checkPoint('the pivot', pivot);

  const revision = picture.frames.reduce((sum, { surface }) => sum + surface.revision, 0);
  let kept = results.get(picture.frames);
  if (kept?.revision !== revision || kept.byOptions.size > MOST_KEPT) kept = { revision, byOptions: new Map() };
  results.set(picture.frames, kept);
  const degrees = wrap(Math.round(angle), 0, 360);
  const key = [degrees, x, y, pivot.x, pivot.y, pixels, picture.anchor.x, picture.anchor.y].join();
  const result = kept.byOptions.get(key) ?? resample(picture, degrees, { x, y }, pivot, pixels);
  kept.byOptions.set(key, result);
  return result;
}

function resample(picture: Picture, angle: number, scale: Point, pivot: Point, wanted?: PixelMode): Picture {
  const corners = [0, picture.cols].flatMap((x) =>
    [0, picture.rows].map((y) => rotate({ x: (x - pivot.x) * scale.x, y: (y - pivot.y) * scale.y }, angle)),
  );
  const extent = (axis: keyof Point): [start: number, length: number] => {
    const places = corners.map((corner) => corner[axis] + pivot[axis]);
    const start = Math.floor(Math.min(...places) + NUDGE);
    return [start, Math.max(1, Math.ceil(Math.max(...places) - NUDGE) - start)];
  };
  const [[left, cols], [top, rows]] = [extent('x'), extent('y')];
  checkExtent(DEFAULT_LIMITS, 'cells', cols, rows);

  /** Fills a grid over the result with what lay at each place in a grid over the source, and 0 outside that. */
  const sample = (to: Size, values: Int32Array | Uint16Array, from: Size, old: ArrayLike<number>): void => {
    for (let index = 0; index < values.length; index++) {
      const x = left + (((index % to.cols) + 0.5) * cols) / to.cols - pivot.x;
      const y = top + ((Math.floor(index / to.cols) + 0.5) * rows) / to.rows - pivot.y;
      const before = rotate({ x, y }, -angle);
      const col = Math.floor(((before.x / scale.x + pivot.x) * from.cols) / picture.cols + NUDGE);
      const row = Math.floor(((before.y / scale.y + pivot.y) * from.rows) / picture.rows + NUDGE);
      if (col >= 0 && row >= 0 && col < from.cols && row < from.rows) values[index] = old[row * from.cols + col];
    }
  };
  const own = pixelPictures.get(picture)?.mode ?? pixelModeOf(picture.frames.map(({ surface }) => surface));
  const shape = cellShape(wanted ?? own);
  const frames = picture.frames.map(({ surface: old, durationMs }) => {
    const [before, after] = [readPixels(old, own), new Bitmap(cols * shape.cols, rows * shape.rows)];
    sample(after, after.pixels, before, before.pixels);
    const surface = pixelsToCells(after, shape, (wanted ?? own) !== 'braille');
    sample(surface, surface.metas, old, old.metas);
    restoreInk(surface);
    return { surface, durationMs };
  });
  const anchor = { x: picture.anchor.x - left, y: picture.anchor.y - top };
  const result = { ...picture, cols, rows, frames, anchor, blend: true };
  pixelPictures.set(result, { mode: wanted ?? own, original: originalOf(picture) });
  return result;
}

function restoreInk({ fgs, bgs }: Surface): void {
  for (const [index, fg] of fgs.entries()) {
    if (fg !== INK) continue;
    fgs[index] = KEY_COLOR;
    if (bgs[index] === INK) bgs[index] = KEY_COLOR;
  }
}
