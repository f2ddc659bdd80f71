import { INDEXED, KEY_COLOR, RGB, rgbOf } from '../../cells/color.ts';
import { CODE_POINT, SPACE } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import type { Palette } from '../asset.ts';
import { COLOR_PALETTE_MODE } from './nui.ts';
import type { NuiImage } from './nui-cells.ts';
import { paletteColors, USUAL_KEYS } from './nup.ts';

export type ColorPart = 'fg' | 'bg';
/** How many cells show each packed colour, the key included. */
export type ColorUse = Record<ColorPart, Map<number, number>>;

/** How the foregrounds or the backgrounds are stored. */
export interface PartCoding {
  key: number;
  /** The stored value of each packed colour that has one, and of `KEY_COLOR`. */
  codes: Map<number, number>;
  /** Set where all 256 values are colours, so that the key is one too. */
  keyIsColor?: boolean;
}

/** A way to store a surface's colours. */
export interface ColorCoding extends Record<ColorPart, PartCoding> {
  mode: number;
  palette?: Palette;
}

export interface ColorWishes {
  like?: NuiImage;
  /** Packed colours that are wanted as keys. */
  keys?: Partial<Record<ColorPart, number>>;
  /** Whether the key may double as a colour in a part that needs no key. Only a sheet file can say that it does. */
  allowColorAsKey?: boolean;
}

/** A foreground that takes the background beneath is stored as the key. */
function storedColor(packed: number): number {
  return packed & (INDEXED | RGB) ? packed : KEY_COLOR;
}

function countColors(plane: Int32Array, glyphs?: Int32Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (let cell = 0; cell < plane.length; ) {
    const packed = plane[cell];
    let count = 0;
    for (; cell < plane.length && plane[cell] === packed; cell++)
      if (!glyphs || (glyphs[cell] & CODE_POINT) > SPACE) count++;
    if (count > 0) counts.set(storedColor(packed), (counts.get(storedColor(packed)) ?? 0) + count);
  }
  return counts;
}

/** The foreground of a blank cannot be seen, so it counts only on request. */
export function colorUse(surface: Surface, withBlanks = false): ColorUse {
  return { fg: countColors(surface.fgs, withBlanks ? undefined : surface.glyphs), bg: countColors(surface.bgs) };
}

export function colorsIn(use: ColorUse): number[] {
  return [...new Set([...use.fg.keys(), ...use.bg.keys()])].filter((color) => color !== KEY_COLOR);
}

function fitPart(table: number[], used: Map<number, number>, keys: number[], lenient = false): PartCoding | undefined {
  const colors = [...used.keys()].filter((color) => color !== KEY_COLOR);
  const codesWithout = (key: number): Map<number, number> => {
    const codes = new Map<number, number>();
    for (const [code, color] of table.entries()) if (code !== key && !codes.has(color)) codes.set(color, code);
    return codes;
  };
  const all = codesWithout(-1);
  if (!colors.every((color) => all.has(color))) return undefined;
  const isFree = (key: number): boolean =>
    !used.has(table[key]) || table.indexOf(table[key]) !== table.lastIndexOf(table[key]);
  // A key that no stored value can equal does for a part that has no keys.
  const key = keys.find((choice) => (choice < table.length ? isFree(choice) : !used.has(KEY_COLOR)));
  if (key !== undefined) return { key, codes: codesWithout(key).set(KEY_COLOR, key < table.length ? key : 0) };
  if (!lenient || used.has(KEY_COLOR)) return undefined;
  const rarest = colors.reduce((best, color) => ((used.get(color) ?? 0) < (used.get(best) ?? 0) ? color : best));
  const code = all.get(rarest) ?? 0;
  return { key: code, codes: all.set(KEY_COLOR, code), keyIsColor: true };
}

function fit(
  mode: number,
  palette: Palette | undefined,
  use: ColorUse,
  wishes: ColorWishes,
  keepKeys = false,
): ColorCoding | undefined {
  const table = [...paletteColors(palette)].slice(0, mode === 0 ? 0 : mode === 1 ? 16 : 256);
  const [fg, bg] = (['fg', 'bg'] as const).map((part): PartCoding | undefined => {
    const usual = (wishes.like?.nui.keys ?? USUAL_KEYS)[part];
    if (mode === 0) return colorsIn(use).length === 0 ? { key: usual, codes: new Map([[KEY_COLOR, 0]]) } : undefined;
    if (keepKeys) return fitPart(table, use[part], [usual]);
    const wished = table.indexOf(wishes.keys?.[part] ?? KEY_COLOR);
    const keys = [...(wished < 0 ? [] : [wished]), usual, ...table.keys(), 255];
    return fitPart(table, use[part], keys, wishes.allowColorAsKey && mode !== 1);
  });
  return fg && bg && { mode, palette, fg, bg };
}

/** Colours that the old palette has keep their places, so that palettes made for the image still suit it. */
function paletteFor(colors: number[], like?: NuiImage): Palette {
  const missing = new Set(colors.map((color) => rgbOf(color)));
  const old = like?.colorPalette && paletteColors(like.colorPalette);
  const entries = Array.from({ length: 256 }, (_, code) => (old ? rgbOf(old[code]) : 0));
  const { fg, bg } = like?.nui.keys ?? USUAL_KEYS;
  const order = [...entries.keys()].filter((code) => code !== fg && code !== bg).concat([...new Set([fg, bg])]);
  const free = order.filter((code) => !(old && missing.delete(entries[code])));
  for (const [index, rgb] of [...missing].entries()) entries[free[index]] = rgb;
  return { type: 'palette', holds: 'rgb', entries };
}

/**
 * The coding of `like` if it will do, else the smallest that will, or `undefined` if there are too many colours.
 * The colours must be all xterm indexes or all true colours.
 */
export function chooseColorCoding(use: ColorUse, wishes: ColorWishes): ColorCoding | undefined {
  const { like } = wishes;
  const colors = colorsIn(use);
  if (colors.length > 256) return undefined;
  const old = (keepKeys: boolean): ColorCoding | undefined =>
    like && fit(like.nui.colorMode, like.colorPalette, use, wishes, keepKeys);
  const kept = old(true) ?? old(false);
  if (kept) return kept;
  if (colors.some((color) => color & RGB)) return fit(COLOR_PALETTE_MODE, paletteFor(colors, like), use, wishes);
  return fit(0, undefined, use, wishes) ?? fit(1, undefined, use, wishes) ?? fit(2, undefined, use, wishes);
}
