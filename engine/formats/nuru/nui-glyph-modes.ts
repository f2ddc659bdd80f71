import { firstCodePoint, KEY_GLYPH, SPACE, TAIL } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import type { Palette } from '../asset.ts';
import { CP437, NURUSTD } from './builtin-palettes.ts';
import { GLYPH_PALETTE_MODE } from './nui.ts';
import type { NuiImage } from './nui-cells.ts';
import { substituteGlyph } from './substitute-glyph.ts';

/** A way to store a surface's glyphs. */
export interface GlyphCoding {
  mode: number;
  palette?: Palette;
  paletteName: string;
  key: number;
  /** The stored value of each code point in use, and of `KEY_GLYPH`. */
  codes: Map<number, number>;
}

type Candidate = Pick<GlyphCoding, 'mode' | 'palette' | 'paletteName'>;

// The cp437.nup in circulation is wrong at these two, and a viewer may well find that one.
const SAFE_CP437 = { ...CP437, entries: CP437.entries.map((entry, code) => (code === 10 || code === 193 ? 0 : entry)) };
const SMALLEST_FIRST: readonly Candidate[] = [
  { mode: 0, paletteName: '' },
  { mode: 1, paletteName: '' },
  { mode: GLYPH_PALETTE_MODE, palette: NURUSTD, paletteName: 'nurustd' },
  { mode: GLYPH_PALETTE_MODE, palette: SAFE_CP437, paletteName: 'cp437' },
  { mode: 2, paletteName: '' },
];

/** The code point that a packed glyph is stored as, or `KEY_GLYPH`. */
export function storedGlyph(packed: number): number {
  return packed & TAIL ? KEY_GLYPH : substituteGlyph(firstCodePoint(packed));
}

function codeOf({ mode, palette }: Candidate, codePoint: number, avoid: number): number {
  if (palette) return palette.entries.findIndex((entry, code) => entry === codePoint && code !== avoid);
  if (mode === 0 ? codePoint !== SPACE : mode === 1 && codePoint > 0xff) return -1;
  return codePoint === avoid ? -1 : codePoint;
}

/** The coding, if the candidate holds every glyph and leaves a key free: `fixedKey`, where that is given. */
function fit(candidate: Candidate, used: Set<number>, wish?: number, fixedKey?: number): GlyphCoding | undefined {
  const codes = new Map<number, number>();
  for (const codePoint of used) {
    if (codePoint === KEY_GLYPH) continue;
    const code = codeOf(candidate, codePoint, fixedKey ?? -1);
    if (code < 0) return undefined;
    codes.set(codePoint, code);
  }
  const taken = new Set(codes.values());
  const wished = wish === undefined ? [] : [codeOf(candidate, wish, -1)];
  const choices = fixedKey === undefined ? [...wished, SPACE, ...Array(256).keys()] : [fixedKey];
  const key = choices.find((code) => code >= 0 && code <= 0xff && !taken.has(code));
  if (key === undefined || (candidate.mode === 0 && used.has(KEY_GLYPH) && key !== SPACE)) return undefined;
  return { ...candidate, key, codes: codes.set(KEY_GLYPH, key) };
}

/** The code points in a plane, leaving out the cells that `unchanged` has too. */
function glyphsIn(glyphs: Int32Array, unchanged?: Int32Array): Set<number> {
  const used = new Set<number>();
  for (let cell = 0, last = -1; cell < glyphs.length; cell++) {
    if (glyphs[cell] === last || glyphs[cell] === unchanged?.[cell]) continue;
    last = glyphs[cell];
    used.add(last);
  }
  return new Set([...used].map(storedGlyph));
}

export interface GlyphWishes {
  like?: NuiImage;
  /** The cells of `like`, if it has the same size. Those that are unchanged keep whatever was stored for them. */
  before?: Surface;
  /** The code point that is wanted as the key. */
  wish?: number;
}

/** The coding of `like` if it will do, else the smallest that will. */
export function chooseGlyphCoding(
  surface: Surface,
  needsMode: boolean,
  { like, before, wish }: GlyphWishes,
): GlyphCoding {
  const used = glyphsIn(surface.glyphs);
  const isAllowed = ({ mode }: Candidate): boolean => mode !== 0 || !needsMode;
  const old = like && { mode: like.nui.glyphMode, palette: like.glyphPalette, paletteName: like.nui.glyphPaletteName };
  let coding =
    old && isAllowed(old)
      ? fit(old, glyphsIn(surface.glyphs, before?.glyphs), undefined, like.nui.keys.glyph)
      : undefined;
  for (const candidate of [...(old ? [old] : []), ...SMALLEST_FIRST].filter(isAllowed)) {
    coding ??= fit(candidate, used, wish);
  }
  // Mode 2 holds every stand-in, and no glyph is U+0000, so that key is always free.
  return coding as GlyphCoding;
}
