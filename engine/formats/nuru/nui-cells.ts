import { KEY_COLOR } from '../../cells/color.ts';
import { KEY_GLYPH, packCodePoint, SPACE } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import type { FileSource, Palette } from '../asset.ts';
import { resolveLimits } from '../limits.ts';
import type { LoadOptions } from '../options.ts';
import { parsing, readFile } from '../read-file.ts';
import { COLOR_PALETTE_MODE, GLYPH_PALETTE_MODE, type Nui, paletteName, readNui } from './nui.ts';
import { paletteColors } from './nup.ts';
import { findPalette, givenPalette, type PaletteRole } from './palette-search.ts';

/** A .nui file with the palettes that its modes call for. */
export interface NuiImage {
  readonly nui: Nui;
  readonly glyphPalette?: Palette;
  readonly colorPalette?: Palette;
}

/** `packCodePoint`, remembered: a picture repeats its few glyphs. What `asSpace` matches becomes a space too. */
export function glyphPacker(asSpace?: RegExp): (codePoint: number) => number {
  const known = new Map<number, number>();
  return (codePoint) => {
    if (codePoint >= 32 && codePoint < 127) return codePoint;
    let glyph = known.get(codePoint);
    if (glyph === undefined) {
      glyph = asSpace?.test(String.fromCodePoint(codePoint)) ? SPACE : packCodePoint(codePoint);
      known.set(codePoint, glyph);
    }
    return glyph;
  };
}

/** Levels are long runs of one value, and all of a game's are read before its first frame. So this goes run by run. */
function translate(stored: Uint8Array | Uint16Array, plane: Int32Array, lookUp: (stored: number) => number): void {
  for (let start = 0, end = 1; start < stored.length; start = end++) {
    const value = stored[start];
    while (end < stored.length && stored[end] === value) end++;
    const packed = lookUp(value);
    // A new plane is all keys, and memory that is never written is never taken.
    if (packed !== 0) for (let cell = start; cell < end; cell++) plane[cell] = packed;
  }
}

/** The whole image as cells: keys are compared first, and then palettes looked up. */
export function nuiSurface({ nui, glyphPalette, colorPalette }: NuiImage): Surface {
  const { keys } = nui;
  const surface = new Surface(nui.cols, nui.rows);
  const pack = glyphPacker();
  const lookUp = (stored: number): number =>
    stored === keys.glyph ? KEY_GLYPH : pack(glyphPalette ? glyphPalette.entries[stored] : stored);
  translate(nui.glyphs, surface.glyphs, lookUp);
  if (nui.colorMode !== 0) {
    const colors = paletteColors(colorPalette);
    translate(nui.fgs, surface.fgs, (stored) => (stored === keys.fg ? KEY_COLOR : colors[stored]));
    translate(nui.bgs, surface.bgs, (stored) => (stored === keys.bg ? KEY_COLOR : colors[stored]));
  }
  surface.metas.set(nui.metas);
  surface.touch();
  return surface;
}

/** Finds the palettes of an image that was read from `path`. A name that the modes do not use is ignored. */
export function withItsPalettes(nui: Nui, path: string, files: FileSource, options: LoadOptions = {}): NuiImage {
  const limits = resolveLimits(options.limits);
  const find = (role: PaletteRole, given: Palette | string | undefined, name: string): Palette =>
    given ? givenPalette(given, role, files, limits) : findPalette(paletteName(name), role, path, files, limits);
  const { glyphMode, colorMode, glyphPaletteName, colorPaletteName } = nui;
  return {
    nui,
    glyphPalette: glyphMode === GLYPH_PALETTE_MODE ? find('glyphs', options.glyphPalette, glyphPaletteName) : undefined,
    colorPalette: colorMode === COLOR_PALETTE_MODE ? find('colors', options.colorPalette, colorPaletteName) : undefined,
  };
}

/** A .nui file as it is, for tools that write it back: a sheet file beside it is not applied. */
export function loadNui(path: string, files: FileSource, options: LoadOptions = {}): NuiImage {
  const limits = resolveLimits(options.limits);
  return parsing(path, () => withItsPalettes(readNui(readFile(path, files, limits), limits), path, files, options));
}
