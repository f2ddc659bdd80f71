import { INDEXED, RGB, rgbOf } from '../../cells/color.ts';
import { CODE_POINT, SPACE } from '../../cells/glyph.ts';
import type { Picture } from '../asset.ts';
import { MeanColor, packRgb } from './bitmap.ts';
import { mapColors } from './copy-cells.ts';
import { colorDistance, nearestOf } from './nearest-color.ts';

const MOST_COLORS = 256;
/** One entry is left for the key. */
const QUANTIZED_COLORS = MOST_COLORS - 1;
const KEPT_FOR_DETAILS = 24;
const MOST_SAMPLES = 10_000;
const REFINEMENTS = 2;

function forEachShownColor({ frames }: Picture, visit: (rgb: number) => void): void {
  for (const { surface } of frames) {
    for (let cell = 0; cell < surface.glyphs.length; cell++) {
      const [fg, bg] = [surface.fgs[cell], surface.bgs[cell]];
      if (fg & (INDEXED | RGB) && (surface.glyphs[cell] & CODE_POINT) > SPACE) visit(rgbOf(fg));
      if (bg & (INDEXED | RGB)) visit(rgbOf(bg));
    }
  }
}

/** NeuQuant finds a palette quickly; moving each entry to the mean of its samples then removes much of its error. */
async function paletteOf(samples: readonly number[], count: number): Promise<number[]> {
  const { buildPaletteSync, utils } = await import('image-q');
  const bytes = samples.flatMap((color) => [(color >> 16) & 255, (color >> 8) & 255, color & 255, 255]);
  const found = buildPaletteSync([utils.PointContainer.fromUint8Array(bytes, samples.length, 1)], {
    paletteQuantization: 'neuquant',
    colorDistanceFormula: 'euclidean',
    colors: count - KEPT_FOR_DETAILS,
  });
  let palette = found
    .getPointContainer()
    .getPointArray()
    .map(({ r, g, b }) => packRgb(r, g, b));
  for (let round = 0; round < REFINEMENTS; round++) {
    const nearest = nearestOf(palette);
    const means = new Map(palette.map((color) => [color, new MeanColor()]));
    for (const sample of samples) means.get(nearest(sample))?.add(sample);
    const moved = [...means.values()].filter(({ count }) => count > 0).map(({ color }) => color);
    palette = withWorstServed(moved, samples, count);
  }
  return palette;
}

/** Fills a palette up with the samples that are farthest from it, so that a small bright detail keeps its colour. */
function withWorstServed(palette: readonly number[], samples: readonly number[], count: number): number[] {
  const filled = [...palette];
  const nearest = nearestOf(palette);
  const colors = [...new Set(samples)];
  const errors = colors.map((color) => colorDistance(rgbOf(color), rgbOf(nearest(color))));
  while (filled.length < count) {
    const worst = errors.reduce((best, error, index) => (error > errors[best] ? index : best), 0);
    if (errors[worst] === 0) break;
    filled.push(colors[worst]);
    for (const [index, color] of colors.entries()) {
      errors[index] = Math.min(errors[index], colorDistance(rgbOf(color), rgbOf(colors[worst])));
    }
  }
  return filled;
}

/** The picture with at most 255 colours and how many it had, if it has more than `most`. `onProgress` gets 0 to 1. */
export async function quantize(
  picture: Picture,
  { most = MOST_COLORS, onProgress }: { most?: number; onProgress?(share: number): void } = {},
): Promise<{ picture: Picture; before: number; after: number } | undefined> {
  const seen = new Uint8Array(1 << 21);
  const distinct: number[] = [];
  let total = 0;
  forEachShownColor(picture, (rgb) => {
    total++;
    if (!(seen[rgb >> 3] & (1 << (rgb & 7)))) distinct.push(RGB | rgb);
    seen[rgb >> 3] |= 1 << (rgb & 7);
  });
  if (distinct.length <= most) return undefined;

  onProgress?.(0);
  // Cells are sampled for the colours that cover much, and colours for those that cover little.
  const strideFor = (count: number): number => Math.ceil(count / MOST_SAMPLES) | 1;
  const samples = distinct.filter((_, index) => index % strideFor(distinct.length) === 0);
  let step = 0;
  forEachShownColor(picture, (rgb) => {
    if (step++ % strideFor(total) === 0) samples.push(RGB | rgb);
  });
  const palette = await paletteOf(samples, Math.min(most, QUANTIZED_COLORS));
  const nearest = nearestOf(palette);
  const frames = picture.frames.map(({ surface, durationMs }, index) => {
    onProgress?.((index + 1) / (picture.frames.length + 1));
    return { surface: mapColors(surface, nearest), durationMs };
  });
  return { picture: { ...picture, frames }, before: distinct.length, after: palette.length };
}
