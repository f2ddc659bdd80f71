import { NuruError, unknownName } from '../errors/errors.ts';
import { COLOR_NAMES, namedColor } from './color-names.ts';

/**
 * An xterm index from 0 to 255, `'#rrggbb'` (or `'#rgb'`), a name, or `null` for the key, "no colour". The terminal's
 * own colours are `'black'`, `'red'`, `'green'`, `'yellow'`, `'blue'`, `'magenta'`, `'cyan'`, `'white'` and `'gray'`, and
 * `'brightRed'` and so on. The other names are `'brown'`, `'gold'`, `'lime'`, `'navy'`, `'orange'`, `'pink'`,
 * `'purple'`, `'silver'` and `'teal'`. A name reads back as its index.
 */
export type Color = number | string | null;

// In a plane a colour is one integer: a tag in the top byte, then an index or 0xrrggbb.
export const KEY_COLOR = 0;
export const INDEXED = 0x1000000;
export const RGB = 0x2000000;
/** A foreground that takes the background beneath it. Compositing resolves it; a renderer reads it as the key. */
export const BENEATH = 0x4000000;

const ANSI = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00,
  0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

function xtermRgb(index: number): number {
  if (index < 16) return ANSI[index];
  if (index >= 232) return (8 + 10 * (index - 232)) * 0x010101;
  const level = (step: number): number => (step === 0 ? 0 : 55 + 40 * step);
  const cube = index - 16;
  return (level(Math.floor(cube / 36)) << 16) | (level(Math.floor(cube / 6) % 6) << 8) | level(cube % 6);
}

/** xterm's default 0xrrggbb for each index. */
export const XTERM_RGB: Int32Array = Int32Array.from({ length: 256 }, (_, index) => xtermRgb(index));

/** 0xrrggbb of `'#rrggbb'` or `'#rgb'`, else -1. A tint is parsed for each draw, so this makes no strings. */
function parseHex(text: string): number {
  const isShort = text.length === 4;
  if ((!isShort && text.length !== 7) || text[0] !== '#') return -1;
  let rgb = 0;
  for (let at = 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const letter = (code | 0x20) - 0x61;
    const digit = code >= 0x30 && code <= 0x39 ? code - 0x30 : letter >= 0 && letter < 6 ? letter + 10 : -1;
    if (digit < 0) return -1;
    rgb = isShort ? (rgb << 8) | (digit * 0x11) : (rgb << 4) | digit;
  }
  return rgb;
}

export function packColor(color: Color | undefined): number {
  if (color === null || color === undefined) return KEY_COLOR;
  if (typeof color === 'number' && (color & 255) === color) return INDEXED | color;
  const rgb = typeof color === 'string' ? parseHex(color) : -1;
  return rgb >= 0 ? RGB | rgb : packName(color);
}

function packName(color: number | string): number {
  const index = typeof color === 'string' ? namedColor(color) : undefined;
  if (index !== undefined) return INDEXED | index;
  if (typeof color === 'string' && /^[a-z][a-z _-]*$/i.test(color)) {
    throw new NuruError(unknownName('colour', color, Object.keys(COLOR_NAMES)));
  }
  const given = JSON.stringify(color);
  throw new NuruError(
    `a colour is an xterm index from 0 to 255, '#rrggbb', a name such as 'red' or null, not ${given}`,
  );
}

export function unpackColor(packed: number): Color {
  if (packed & INDEXED) return packed & 255;
  return packed & RGB ? `#${(packed & 0xffffff).toString(16).padStart(6, '0')}` : null;
}

/** 0xrrggbb of a packed colour, or `ofKey` for the key. */
export function rgbOf(packed: number, ofKey = 0): number {
  if (packed & RGB) return packed & 0xffffff;
  return packed & INDEXED ? XTERM_RGB[packed & 255] : ofKey;
}

/** The 0xrrggbb that lies `amount` (0 to 1) of the way between two others. */
export function mixRgb(from: number, to: number, amount: number): number {
  return weighRgb(from, to, Math.round(amount * 256));
}

/** As `mixRgb`, by a whole `weight` from 0 to 256. */
export function weighRgb(from: number, to: number, weight: number): number {
  const redBlue = ((from & 0xff00ff) * (256 - weight) + (to & 0xff00ff) * weight) >>> 8;
  const green = ((from & 0xff00) * (256 - weight) + (to & 0xff00) * weight) >>> 8;
  return (redBlue & 0xff00ff) | (green & 0xff00);
}

/** The colour that lies `amount` (0 to 1) of the way between two others. A key counts as black. */
export function mixColors(from: Color, to: Color, amount: number): Color {
  const share = Math.min(1, Math.max(0, amount));
  return unpackColor(RGB | mixRgb(rgbOf(packColor(from)), rgbOf(packColor(to)), share));
}
