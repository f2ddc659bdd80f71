import { type Color, INDEXED, KEY_COLOR, packColor, RGB, rgbOf } from '../../cells/color.ts';
import { firstCodePoint, isCluster, STYLES } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { folderOf, nameOf, withoutExtension } from '../paths.ts';
import { mapColors } from '../shaping/copy-cells.ts';
import { nearestOf } from '../shaping/nearest-color.ts';
import { BUILT_IN_PALETTES } from './builtin-palettes.ts';
import { NAME_BYTES, type Nui, writeNui } from './nui.ts';
import { type NuiImage, nuiSurface } from './nui-cells.ts';
import {
  type ColorCoding,
  type ColorPart,
  type ColorWishes,
  chooseColorCoding,
  colorsIn,
  colorUse,
} from './nui-color-modes.ts';
import { chooseGlyphCoding, storedGlyph } from './nui-glyph-modes.ts';
import { writeNup } from './nup.ts';

export const STAND_IN_LOSS = 'glyphs above U+FFFF became stand-ins';

export interface EncodeOptions {
  /** The file that is being replaced. Its modes, keys and palettes stay unless the cells need more. */
  like?: NuiImage;
  /** What to take as keys, where the cells leave them free. */
  keys?: { glyph?: string; fg?: Color; bg?: Color };
  /** Lets all 256 values of a part be colours. The caller must record `colorKeys` in a sheet file. */
  allowColorAsKey?: boolean;
}

/** A file to be written. */
export interface OutputFile {
  path: string;
  /** Text is to be stored as UTF-8. */
  data: Uint8Array | string;
}

export interface EncodedNui {
  /** The image, and then its colour palette if it needs a new one. */
  files: OutputFile[];
  /** What reading the files gives; pass it as `like` the next time. */
  image: NuiImage;
  /** The parts whose key stands for a colour. */
  colorKeys: ColorPart[];
  /** What the format could not hold, in words. */
  losses: string[];
}

/** A palette name of the image's own. Seven bytes are few, so a longer name ends in a hash of the whole. */
export function ownPaletteName(path: string): string {
  const name = withoutExtension(nameOf(path));
  if (/^[a-z0-9_-]{1,7}$/.test(name) && !BUILT_IN_PALETTES.has(name)) return name;
  let hash = 0x811c9dc5;
  for (const character of name) hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x01000193);
  const start = name
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '')
    .slice(0, 2);
  return (
    start +
    (hash >>> 0)
      .toString(36)
      .padStart(NAME_BYTES, '0')
      .slice(start.length - NAME_BYTES)
  );
}

/** The surface with colours that one image can hold, and their coding. */
function fitColors(original: Surface, wishes: ColorWishes, losses: string[]): [Surface, ColorCoding] {
  let surface = original;
  let use = colorUse(surface);
  if (colorsIn(use).some((color) => color & RGB) && colorsIn(use).some((color) => color & INDEXED)) {
    surface = mapColors(surface, (color) => RGB | rgbOf(color));
    use = colorUse(surface);
  }
  const coding = chooseColorCoding(use, wishes);
  if (coding) {
    // The unseen foregrounds of blanks are kept too, where that costs nothing.
    const exact = wishes.like ? undefined : chooseColorCoding(colorUse(surface, true), wishes);
    return [surface, exact?.mode === coding.mode && !exact.fg.keyIsColor ? exact : coding];
  }
  const uses = (color: number): number => (use.fg.get(color) ?? 0) + (use.bg.get(color) ?? 0);
  const colors = colorsIn(use).sort((one, other) => uses(other) - uses(one));
  losses.push(`${colors.length} colours were quantised to the 255 commonest`);
  return fitColors(mapColors(surface, nearestOf(colors.slice(0, 255))), wishes, losses);
}

/** Where two stored values look the same, a cell that has not changed keeps the one that it had. */
function keepUnchangedCells(image: NuiImage, like: NuiImage, before: Surface, surface: Surface): void {
  const [nui, old] = [image.nui, like.nui];
  const keep = (plane: 'glyphs' | 'fgs' | 'bgs'): void => {
    for (let cell = 0; cell < old[plane].length; cell++) {
      if (before[plane][cell] === surface[plane][cell]) nui[plane][cell] = old[plane][cell];
    }
  };
  const sameGlyphs = nui.glyphMode === old.glyphMode && image.glyphPalette === like.glyphPalette;
  const sameColors = nui.colorMode === old.colorMode && image.colorPalette === like.colorPalette;
  if (sameGlyphs && nui.keys.glyph === old.keys.glyph) keep('glyphs');
  if (sameColors && nui.keys.fg === old.keys.fg) keep('fgs');
  if (sameColors && nui.keys.bg === old.keys.bg) keep('bgs');
}

/** Neighbours are mostly alike, so a value is looked up once for each run of it. */
function store(plane: Int32Array, stored: Uint8Array | Uint16Array, codeOf: (packed: number) => number): void {
  for (let cell = 0; cell < plane.length; cell++) {
    stored[cell] = cell > 0 && plane[cell] === plane[cell - 1] ? stored[cell - 1] : codeOf(plane[cell]);
  }
}

/** A surface and its metadata as the .nui at `path`, in the smallest modes that lose nothing, with free keys. */
export function encodeNui(original: Surface, path: string, options: EncodeOptions = {}): EncodedNui {
  const { like, keys, allowColorAsKey } = options;
  const losses: string[] = [];
  const wishes = { like, allowColorAsKey, keys: { fg: packColor(keys?.fg), bg: packColor(keys?.bg) } };
  const [surface, colors] = fitColors(original, wishes, losses);
  const before = like?.nui.cols === surface.cols && like.nui.rows === surface.rows ? nuiSurface(like) : undefined;
  const glyphs = chooseGlyphCoding(surface, colors.mode === 0, { like, before, wish: keys?.glyph?.codePointAt(0) });
  if (surface.glyphs.some((glyph) => firstCodePoint(glyph) > 0xffff)) losses.push(STAND_IN_LOSS);
  if (surface.glyphs.some(isCluster)) losses.push('marks on letters and the ends of joined emoji were dropped');
  if (surface.glyphs.some((glyph) => glyph & STYLES)) losses.push('text styles were dropped');

  const newPalette = colors.palette !== like?.colorPalette ? colors.palette : undefined;
  const metaMode = surface.metas.some((meta) => meta > 0xff) ? 2 : surface.metas.some((meta) => meta > 0) ? 1 : 0;
  const count = surface.glyphs.length;
  const nui: Nui = {
    cols: surface.cols,
    rows: surface.rows,
    glyphMode: glyphs.mode,
    colorMode: colors.mode,
    metaMode: Math.max(metaMode, like?.nui.metaMode ?? 0),
    keys: { glyph: glyphs.key, fg: colors.fg.key, bg: colors.bg.key },
    glyphPaletteName: glyphs.paletteName,
    colorPaletteName: newPalette ? ownPaletteName(path) : (like?.nui.colorPaletteName ?? ''),
    glyphs: new Uint16Array(count),
    fgs: new Uint8Array(count),
    bgs: new Uint8Array(count),
    metas: surface.metas.slice(),
    trailer: like?.nui.trailer,
  };
  const noFg = colors.fg.codes.get(KEY_COLOR) ?? 0;
  store(surface.glyphs, nui.glyphs, (glyph) => glyphs.codes.get(storedGlyph(glyph)) ?? glyphs.key);
  store(surface.fgs, nui.fgs, (fg) => colors.fg.codes.get(fg) ?? noFg);
  store(surface.bgs, nui.bgs, (bg) => colors.bg.codes.get(bg) ?? 0);
  const image = { nui, glyphPalette: glyphs.palette, colorPalette: colors.palette };
  if (like && before) keepUnchangedCells(image, like, before, surface);

  const files: OutputFile[] = [{ path, data: writeNui(nui) }];
  if (newPalette) {
    const data = writeNup({ ...like?.colorPalette, ...newPalette, keys: nui.keys });
    files.push({ path: `${folderOf(path)}${nui.colorPaletteName}.nup`, data });
  }
  return { files, image, colorKeys: (['fg', 'bg'] as const).filter((part) => colors[part].keyIsColor), losses };
}
