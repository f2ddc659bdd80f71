// The options that cut a picture, for cells and pixels alike.
import { KEY_COLOR } from '../../cells/color.ts';
import type { Rect, Size } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import { type Animation, mapFrames } from '../animation.ts';
import { checkExtent, type Limits } from '../limits.ts';
import type { Area, Extent, LoadOptions } from '../options.ts';
import type { Bitmap } from './bitmap.ts';
import { copyCells } from './copy-cells.ts';
import { isSeeThrough } from './keying.ts';

/** The margins and spacings that are tried, to advise on a grid that does not fit. */
const USUAL_GAPS = [0, 1, 2, 4];

/** What cutting needs to know about a kind of image. */
export interface Medium<Image> {
  unit: 'cells' | 'pixels';
  crop(image: Image, area: Rect): Image;
  isEmpty(image: Image, index: number): boolean;
}

export const CELLS: Medium<Surface> = {
  unit: 'cells',
  crop: copyCells,
  isEmpty: (surface, cell) => isSeeThrough(surface, cell) && surface.metas[cell] === 0,
};

export const PIXELS: Medium<Bitmap> = {
  unit: 'pixels',
  crop: (bitmap, area) => bitmap.crop(area),
  isEmpty({ pixels, cols, boxes }, index): boolean {
    if (pixels[index] !== KEY_COLOR || boxes.length === 0) return pixels[index] === KEY_COLOR;
    const [x, y] = [index % cols, Math.floor(index / cols)];
    return !boxes.some((box) => x >= box.x && x < box.x + box.cols && y >= box.y && y < box.y + box.rows);
  },
};

export function checkCount(name: string, value: number, least = 1): number {
  if (Number.isInteger(value) && value >= least) return value;
  throw new NuruError(`${name} must be a whole number${least > 0 ? ' above 0' : ', 0 or more'}, not ${value}`);
}

/** Reads `WxH+X+Y`, or `WxH` for the top left. */
export function parseArea(text: string): Area | undefined {
  const [, width, height, x = 0, y = 0] = /^(\d+)[x×](\d+)(?:\+(\d+)\+(\d+))?$/i.exec(text.trim()) ?? [];
  return width ? { width: Number(width), height: Number(height), x: Number(x), y: Number(y) } : undefined;
}

/** The same part of every frame. The anchor stays on its spot. */
export function cropFrames<Image>(animation: Animation<Image>, area: Rect, medium: Medium<Image>): Animation<Image> {
  const { anchor } = animation;
  return {
    ...mapFrames(animation, (surface) => medium.crop(surface, area)),
    anchor: anchor && { x: anchor.x - area.x, y: anchor.y - area.y },
  };
}

function crop<Image extends Size>(
  animation: Animation<Image>,
  given: Area | string,
  medium: Medium<Image>,
): Animation<Image> {
  const area = typeof given === 'string' ? parseArea(given) : given;
  if (!area)
    throw new NuruError(`a crop is written as WxH+X+Y, such as 12x8+20+4, not '${String(given).slice(0, 40)}'`);
  const [width, height] = [checkCount("a crop's width", area.width), checkCount("a crop's height", area.height)];
  const [x, y] = [checkCount("a crop's x", area.x, 0), checkCount("a crop's y", area.y, 0)];
  const whole = animation.frames[0].surface;
  const [what, where] = [`the crop ${width}x${height}+${x}+${y}`, `its ${whole.cols}×${whole.rows} ${medium.unit}`];
  if (x >= whole.cols || y >= whole.rows) throw new NuruError(`${what} lies outside ${where}`);
  const [cols, rows] = [Math.min(width, whole.cols - x), Math.min(height, whole.rows - y)];
  const cropped = cropFrames(animation, { x, y, cols, rows }, medium);
  if (cols === width && rows === height) return cropped;
  return {
    ...cropped,
    notes: [...(cropped.notes ?? []), `${what} reaches outside ${where}, and keeps ${cols}×${rows}`],
  };
}

function gapOf(name: string, gap: number | Extent = 0): Size {
  const { width, height } = typeof gap === 'number' ? { width: gap, height: gap } : gap;
  return { cols: checkCount(name, width, 0), rows: checkCount(name, height, 0) };
}

/** How many frames fit along a side, or 0 if more is left over than a margin and a spacing. */
function countAlong(length: number, frame: number, margin: number, spacing: number): number {
  const count = Math.floor((length - margin + spacing) / (frame + spacing));
  const rest = length - margin + spacing - count * (frame + spacing);
  return count > 0 && rest <= margin + spacing ? count : 0;
}

function adviceOnGaps(whole: Size, frame: Size): string {
  for (const spacing of USUAL_GAPS) {
    for (const margin of USUAL_GAPS) {
      const fits = (side: keyof Size): boolean =>
        whole[side] > 2 * margin && (whole[side] - 2 * margin + spacing) % (frame[side] + spacing) === 0;
      if (fits('cols') && fits('rows')) return `; they would with a margin of ${margin} and a spacing of ${spacing}`;
    }
  }
  return '';
}

function slice<Image extends Size>(
  animation: Animation<Image>,
  { grid, ...gaps }: LoadOptions & { grid: Extent },
  medium: Medium<Image>,
  limits: Limits,
): Animation<Image> {
  const size = { cols: checkCount("a grid's width", grid.width), rows: checkCount("a grid's height", grid.height) };
  const [margin, spacing] = [gapOf('the margin', gaps.margin), gapOf('the spacing', gaps.spacing)];
  const whole = animation.frames[0].surface;
  const [across, down] = (['cols', 'rows'] as const).map((side) =>
    countAlong(whole[side], size[side], margin[side], spacing[side]),
  );
  if (across * down === 0) {
    const fault = `its ${whole.cols}×${whole.rows} ${medium.unit} do not divide into frames of ${size.cols}×${size.rows}`;
    throw new NuruError(fault + adviceOnGaps(whole, size));
  }
  checkExtent(limits, medium.unit, size.cols, size.rows, across * down * animation.frames.length);
  const areas = Array.from({ length: across * down }, (_, index) => ({
    x: margin.cols + (index % across) * (size.cols + spacing.cols),
    y: margin.rows + Math.floor(index / across) * (size.rows + spacing.rows),
    ...size,
  }));
  const frames = animation.frames.flatMap(({ surface, durationMs }) =>
    areas.map((area) => ({ surface: medium.crop(surface, area), durationMs })),
  );
  const losses = [
    ...(animation.losses ?? []),
    ...(animation.clips?.size ? ['its clips, which a grid cuts apart'] : []),
  ];
  return { frames, blend: animation.blend, losses, notes: animation.notes };
}

/** Applies `crop`, and then `grid` with its `margin` and `spacing`. */
export function cut<Image extends Size>(
  source: Animation<Image>,
  medium: Medium<Image>,
  options: LoadOptions,
  limits: Limits,
): Animation<Image> {
  const { grid, margin, spacing } = options;
  if (!grid && (margin ?? spacing) !== undefined) throw new NuruError('a margin or a spacing needs a grid');
  if (source.isCut) return source;
  const cropped = options.crop === undefined ? source : crop(source, options.crop, medium);
  return grid ? slice(cropped, { grid, margin, spacing }, medium, limits) : cropped;
}
