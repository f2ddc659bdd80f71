// Draws one pixel on another. Pixels are four bytes: red, green, blue and alpha.
import { clamp } from '../../cells/geometry.ts';

type Rgb = readonly number[];
type Mix = (below: Rgb, source: Rgb) => Rgb;

/** The product of two bytes, as Aseprite rounds it. */
export function multiply(one: number, other: number): number {
  const product = one * other + 128;
  return (product + (product >> 8)) >> 8;
}

const screen = (below: number, source: number): number => below + source - multiply(below, source);
const hardLight = (below: number, source: number): number =>
  source < 128 ? multiply(below, 2 * source) : screen(below, 2 * source - 255);
const divide = (one: number, other: number): number =>
  one === 0 ? 0 : one >= other ? 255 : Math.round((255 * one) / other);

function softLight(belowByte: number, sourceByte: number): number {
  const [below, source] = [belowByte / 255, sourceByte / 255];
  const lightest = below <= 0.25 ? ((16 * below - 12) * below + 4) * below : Math.sqrt(below);
  return Math.round(255 * (below + (2 * source - 1) * (source <= 0.5 ? below * (1 - below) : lightest - below)));
}

const luminosity = ([red, green, blue]: Rgb): number => 0.3 * red + 0.59 * green + 0.11 * blue;
const saturation = (color: Rgb): number => Math.max(...color) - Math.min(...color);

function withSaturation(color: Rgb, wanted: number): Rgb {
  return color.map((channel) => ((channel - Math.min(...color)) * wanted) / (saturation(color) || 1));
}

function withLuminosity(color: Rgb, wanted: number): Rgb {
  const moved = color.map((channel) => channel + wanted - luminosity(color));
  const [least, most] = [Math.min(...moved), Math.max(...moved)];
  const squeeze = least < 0 ? wanted / (wanted - least) : most > 255 ? (255 - wanted) / (most - wanted) : 1;
  return moved.map((channel) => clamp(Math.floor(wanted + (channel - wanted) * squeeze + 1e-9), 0, 255));
}

const byChannel =
  (mix: (below: number, source: number) => number): Mix =>
  (below, source) =>
    below.map((channel, index) => mix(channel, source[index]));

/** The modes after normal, in the order of their numbers. The formulas are those of the W3C's compositing standard. */
const MODES: Record<string, Mix> = {
  multiply: byChannel(multiply),
  screen: byChannel(screen),
  overlay: byChannel((below, source) => hardLight(source, below)),
  darken: byChannel(Math.min),
  lighten: byChannel(Math.max),
  colorDodge: byChannel((below, source) => divide(below, 255 - source)),
  colorBurn: byChannel((below, source) => 255 - divide(255 - below, source)),
  hardLight: byChannel(hardLight),
  softLight: byChannel(softLight),
  difference: byChannel((below, source) => Math.abs(below - source)),
  exclusion: byChannel((below, source) => below + source - 2 * multiply(below, source)),
  hue: (below, source) => withLuminosity(withSaturation(source, saturation(below)), luminosity(below)),
  saturation: (below, source) => withLuminosity(withSaturation(below, saturation(source)), luminosity(below)),
  color: (below, source) => withLuminosity(source, luminosity(below)),
  luminosity: (below, source) => withLuminosity(below, luminosity(source)),
  addition: byChannel((below, source) => Math.min(255, below + source)),
  subtract: byChannel((below, source) => Math.max(0, below - source)),
  divide: byChannel(divide),
};
const MIXES = [undefined, ...Object.values(MODES)];
export const BLEND_MODE_COUNT = MIXES.length;

export interface Blending {
  blendMode: number;
  opacity: number;
}

export function blendPixel(target: Uint8Array, at: number, source: Uint8Array, from: number, how: Blending): void {
  const alpha = multiply(source[from + 3], how.opacity);
  if (alpha === 0) return;
  const alphaBelow = target[at + 3];
  const total = alpha + alphaBelow - multiply(alpha, alphaBelow);
  const mix = alphaBelow > 0 ? MIXES[how.blendMode] : undefined;
  const mixed = mix?.([target[at], target[at + 1], target[at + 2]], [source[from], source[from + 1], source[from + 2]]);
  for (let channel = 0; channel < 3; channel++) {
    const below = target[at + channel];
    let result = below + Math.trunc(((source[from + channel] - below) * alpha) / total);
    if (mixed) {
      // A mode counts only as far as there is something beneath to mix with.
      const blended = below + Math.trunc(((mixed[channel] - below) * alpha) / total);
      result += multiply(blended - result, alphaBelow);
      result += multiply(blended - result, multiply(alphaBelow, alpha));
    }
    target[at + channel] = result;
  }
  target[at + 3] = total;
}
