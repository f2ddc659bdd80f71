// Shrinks pixel art. An average would wash an eye or an outline into its surroundings, so each new pixel takes one of
// the colours that it covers, and a colour counts for more the more it stands out.
import { KEY_COLOR, rgbOf } from '../../cells/color.ts';
import { Bitmap, MeanColor, spanEdges } from './bitmap.ts';
import { colorDistance } from './nearest-color.ts';

const MOST_COLORS = 128;
/** In a photograph or a dithered picture, fewer of the neighbours than this are alike. */
const LEAST_FLAT_SHARE = 0.25;
const LEAST_COVERED_SHARE = 0.4;
/** The contrast, from 0 to 1, that every pixel is granted, so that in calm parts the commonest colour wins. */
const BASE_CONTRAST = 0.12;
/** Outlines and eyes are darker than what is around them. */
const DARK_WEIGHT = 1.5;
const RIM_WEIGHT = 2;
/** A colour that the picture uses little, as for eyes, counts for more: by its rarity to this power. */
const RARITY_POWER = 0.15;
const WIDEST_DISTANCE = colorDistance(0, 0xffffff);

/** Whether pictures have the few colours and the flat areas of pixel art. */
export function isPixelArt(frames: readonly Bitmap[]): boolean {
  const colors = new Set<number>();
  let [pairs, flat] = [0, 0];
  for (const { pixels } of frames) {
    for (let at = 0; at < pixels.length && colors.size <= MOST_COLORS; at++) {
      if (pixels[at] === KEY_COLOR) continue;
      if (pixels[at] === pixels[at - 1]) flat++;
      else colors.add(pixels[at]);
      if (pixels[at - 1]) pairs++;
    }
  }
  return colors.size <= MOST_COLORS && flat > LEAST_FLAT_SHARE * pairs;
}

function isRim({ pixels, cols, rows }: Bitmap, x: number, y: number): boolean {
  const at = y * cols + x;
  if (x > 0 && pixels[at - 1] === KEY_COLOR) return true;
  if (x < cols - 1 && pixels[at + 1] === KEY_COLOR) return true;
  return (y > 0 && pixels[at - cols] === KEY_COLOR) || (y < rows - 1 && pixels[at + cols] === KEY_COLOR);
}

/** A smaller bitmap, in none but the original's colours. Neither side may grow. */
export function shrinkCrisply(bitmap: Bitmap, cols: number, rows: number): Bitmap {
  const small = new Bitmap(cols, rows);
  const [xs, ys] = [spanEdges(bitmap.cols, cols), spanEdges(bitmap.rows, rows)];
  const [reachX, reachY] = [bitmap.cols / cols, bitmap.rows / rows].map((side) => Math.round(side / 2));
  const surroundings = new MeanColor();
  const uses = new Map<number, number>();
  for (const color of bitmap.pixels) uses.set(color, (uses.get(color) ?? 0) + 1);
  const votes = new Map<number, number>();
  for (let cell = 0; cell < small.pixels.length; cell++) {
    const [col, row] = [cell % cols, Math.floor(cell / cols)];
    const [left, right, top, bottom] = [xs[col], xs[col + 1], ys[row], ys[row + 1]];
    surroundings.reset();
    for (let y = Math.max(0, top - reachY); y < Math.min(bitmap.rows, bottom + reachY); y++) {
      for (let x = Math.max(0, left - reachX); x < Math.min(bitmap.cols, right + reachX); x++) {
        surroundings.add(bitmap.pixels[y * bitmap.cols + x]);
      }
    }
    const around = rgbOf(surroundings.color);
    let covered = 0;
    votes.clear();
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const color = bitmap.pixels[y * bitmap.cols + x];
        if (color === KEY_COLOR) continue;
        covered++;
        votes.set(color, (votes.get(color) ?? 0) + (isRim(bitmap, x, y) ? RIM_WEIGHT : 1));
      }
    }
    if (covered < LEAST_COVERED_SHARE * (right - left) * (bottom - top)) continue;
    let most = 0;
    for (const [color, count] of votes) {
      const contrast = Math.sqrt(colorDistance(rgbOf(color), around) / WIDEST_DISTANCE);
      const isDark = colorDistance(rgbOf(color), 0) < colorDistance(around, 0);
      const rarity = (uses.get(color) ?? 1) ** -RARITY_POWER;
      const score = count * rarity * (BASE_CONTRAST + contrast) ** 2 * (isDark ? DARK_WEIGHT : 1);
      if (score > most) [most, small.pixels[cell]] = [score, color];
    }
  }
  return small;
}
