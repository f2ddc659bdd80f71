// The light on a cell as one integer: ten bits for each of red, green and blue, where 256 is full light.
import { RGB } from '../../cells/color.ts';

const BLUE = 1023;
const GREEN = BLUE << 10;
const RED = BLUE << 20;

function packChannel(level: number, strength: number): number {
  return Math.max(0, Math.min(BLUE, Math.round((level * strength * 256) / 255)));
}

export function packLight(rgb: number, strength: number): number {
  const red = packChannel(rgb >> 16, strength);
  return (red << 20) | (packChannel((rgb >> 8) & 255, strength) << 10) | packChannel(rgb & 255, strength);
}

/** Each channel takes the stronger light, so that a pool of shining cells keeps its colour. */
export function strongest(one: number, other: number): number {
  return Math.max(one & RED, other & RED) | Math.max(one & GREEN, other & GREEN) | Math.max(one & BLUE, other & BLUE);
}

function lightChannel(level: number, direct: number, ambient: number, haze: number): number {
  return Math.min(255, (level * (ambient + direct) + haze * direct + 128) >> 8);
}

/** The packed colour of 0xrrggbb under both lights. `haze`, from 0 to 255, is how much of `direct` shows even on black. */
export function illuminate(rgb: number, direct: number, ambient: number, haze: number): number {
  return (
    RGB |
    (lightChannel(rgb >> 16, direct >> 20, ambient >> 20, haze) << 16) |
    (lightChannel((rgb >> 8) & 255, (direct >> 10) & BLUE, (ambient >> 10) & BLUE, haze) << 8) |
    lightChannel(rgb & 255, direct & BLUE, ambient & BLUE, haze)
  );
}
