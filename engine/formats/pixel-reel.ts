import { KEY_COLOR, packColor } from '../cells/color.ts';
import { NuruError } from '../cells/errors.ts';
import type { Surface } from '../cells/surface.ts';
import { arrange, checkCount, type Medium, mapFrames } from './arrange.ts';
import type { Bitmap } from './bitmap.ts';
import { isSameColor } from './keying.ts';
import { checkExtent, resolveLimits } from './limits.ts';
import type { LoadOptions } from './options.ts';
import { cellShape, pixelsToCells, scaledSize } from './pixel-cells.ts';
import type { Reel } from './reel.ts';
import type { PixelSource } from './source.ts';

const PIXELS: Medium<Bitmap> = {
  unit: 'pixels',
  crop: (bitmap, area) => bitmap.crop(area),
  isEmpty: (bitmap, index) => bitmap.pixels[index] === KEY_COLOR,
};
const VARVARA_COLORS = [null, '#ffffff', '#77ddbb', '#ff6622'];

function colored(
  { reel, isIndexed }: PixelSource,
  { varvaraColors: colors = VARVARA_COLORS, keyFg, keyBg }: LoadOptions,
): Reel<Bitmap> {
  if (colors.length > 4) throw new NuruError(`Varvara has four colours, not ${colors.length}`);
  const table = VARVARA_COLORS.map((color, value) => packColor(value < colors.length ? colors[value] : color));
  const keys = [packColor(keyFg), packColor(keyBg)].filter((key) => key !== KEY_COLOR);
  if (!isIndexed && keys.length === 0) return reel;
  return mapFrames(reel, (bitmap) =>
    bitmap.map((pixel) => {
      const color = isIndexed ? table[pixel] : pixel;
      return keys.some((key) => isSameColor(color, key)) ? KEY_COLOR : color;
    }),
  );
}

/** Colours, cuts and scales a picture of pixels as the options say, and turns it into cells. */
export function pixelReel(source: PixelSource, options: LoadOptions): Reel<Surface> {
  const limits = resolveLimits(options.limits);
  const shape = cellShape(options.pixels);
  const reel = arrange(colored(source, options), PIXELS, options, limits);
  const original = reel.frames[0].surface;
  const { width } = options;
  const { cols, rows } = width === undefined ? original : scaledSize(original, checkCount('the width', width), shape);
  checkExtent(limits, 'cells', Math.ceil(cols / shape.cols), Math.ceil(rows / shape.rows), reel.frames.length);
  const toCells = (bitmap: Bitmap): Surface => pixelsToCells(width ? bitmap.resize(cols, rows) : bitmap, shape);
  return { ...mapFrames(reel, toCells), blend: true };
}
