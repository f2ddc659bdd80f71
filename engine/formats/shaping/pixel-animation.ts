import { KEY_COLOR, packColor } from '../../cells/color.ts';
import type { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Animation } from '../animation.ts';
import { checkExtent, resolveLimits } from '../limits.ts';
import type { LoadOptions } from '../options.ts';
import type { PixelSource } from '../source.ts';
import { arrange, checkCount, type Medium, mapFrames } from './arrange.ts';
import type { Bitmap } from './bitmap.ts';
import { isSameColor } from './keying.ts';
import { cellShape, pixelsToCells, scaledSize } from './pixel-cells.ts';

const PIXELS: Medium<Bitmap> = {
  unit: 'pixels',
  crop: (bitmap, area) => bitmap.crop(area),
  isEmpty: (bitmap, index) => bitmap.pixels[index] === KEY_COLOR,
};
const VARVARA_COLORS = [null, '#ffffff', '#77ddbb', '#ff6622'];

function colored(
  { animation, isIndexed }: PixelSource,
  { varvaraColors: colors = VARVARA_COLORS, keyFg, keyBg }: LoadOptions,
): Animation<Bitmap> {
  if (colors.length > 4) throw new NuruError(`Varvara has four colours, not ${colors.length}`);
  const table = VARVARA_COLORS.map((color, value) => packColor(value < colors.length ? colors[value] : color));
  const keys = [packColor(keyFg), packColor(keyBg)].filter((key) => key !== KEY_COLOR);
  if (!isIndexed && keys.length === 0) return animation;
  return mapFrames(animation, (bitmap) =>
    bitmap.map((pixel) => {
      const color = isIndexed ? table[pixel] : pixel;
      return keys.some((key) => isSameColor(color, key)) ? KEY_COLOR : color;
    }),
  );
}

/** Colours, cuts and scales a picture of pixels as the options say, and turns it into cells. */
export function pixelAnimation(source: PixelSource, options: LoadOptions): Animation<Surface> {
  const limits = resolveLimits(options.limits);
  const shape = cellShape(options.pixels);
  const animation = arrange(colored(source, options), PIXELS, options, limits);
  const original = animation.frames[0].surface;
  const { width } = options;
  const { cols, rows } = width === undefined ? original : scaledSize(original, checkCount('the width', width), shape);
  checkExtent(limits, 'cells', Math.ceil(cols / shape.cols), Math.ceil(rows / shape.rows), animation.frames.length);
  const toCells = (bitmap: Bitmap): Surface => pixelsToCells(width ? bitmap.resize(cols, rows) : bitmap, shape);
  return { ...mapFrames(animation, toCells), blend: true };
}
