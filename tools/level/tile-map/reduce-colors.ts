import { rgbOf, type Surface } from '../../../engine/cells/index.ts';
import { colorDistance, colorsIn, colorUse, mapColors, nearestOf } from '../../../engine/formats/index.ts';

const MOST_CANDIDATES = 20_000;

/**
 * The art in at most `most` of its own colours. Each one that is kept is the worst served by those before it, weighed by
 * how much it is used, so that a small bright thing keeps its colour.
 */
export function reduceColors(art: Surface, most: number): Surface {
  const use = colorUse(art);
  const uses = (color: number): number => (use.fg.get(color) ?? 0) + (use.bg.get(color) ?? 0);
  const colors = colorsIn(use).sort((one, other) => uses(other) - uses(one));
  if (colors.length <= most) return art;
  const candidates = colors.slice(0, MOST_CANDIDATES);
  const weights = candidates.map((color) => Math.sqrt(uses(color)));
  const errors = candidates.map(() => Number.POSITIVE_INFINITY);
  const palette: number[] = [];
  while (palette.length < most) {
    const worst = candidates[errors.reduce((found, error, index) => (error > errors[found] ? index : found), 0)];
    palette.push(worst);
    for (const [index, color] of candidates.entries())
      errors[index] = Math.min(errors[index], weights[index] * colorDistance(rgbOf(color), rgbOf(worst)));
  }
  return mapColors(art, nearestOf(palette));
}
