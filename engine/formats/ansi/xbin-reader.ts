import { INDEXED, KEY_COLOR, RGB } from '../../cells/color.ts';
import { KEY_GLYPH, SPACE } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import { still } from '../animation.ts';
import { PC_ORDER } from '../durdraw/dur-colors.ts';
import type { Input } from '../format.ts';
import { checkExtent } from '../limits.ts';
import { packRgb } from '../shaping/bitmap.ts';
import { XBIN_SIGNATURE } from '../signatures.ts';
import type { CellSource } from '../source.ts';
import { ByteReader } from '../syntax/byte-reader.ts';
import { fromCp437 } from '../syntax/cp437.ts';
import { startsWith } from '../syntax/text.ts';
import { readSauce } from './sauce.ts';

const [HAS_PALETTE, HAS_FONT, IS_COMPRESSED, HAS_ICE_COLORS, HAS_512_GLYPHS] = [1, 2, 4, 8, 16];
const [SAME_CHARACTER, SAME_ATTRIBUTE] = [0x40, 0x80];
const BROWN = 6;

/** The level, from 0 to 63, of the VGA's own palette at an offset. */
function vgaLevel(offset: number): number {
  const [color, channel] = [Math.floor(offset / 3), offset % 3];
  if (color === BROWN && channel === 1) return 21;
  return (color & (4 >> channel) ? 42 : 0) + (color & 8 ? 21 : 0);
}

/** Editors store the palette even where it is the usual one, which is then left to the terminal. */
function colorsOf(levels: Uint8Array | undefined): number[] {
  if (!levels || levels.every((level, offset) => level === vgaLevel(offset))) {
    return PC_ORDER.map((index) => INDEXED | index);
  }
  const wide = levels.map((level) => ((level & 63) << 2) | ((level & 63) >> 4));
  return PC_ORDER.map((_, slot) => packRgb(wide[3 * slot], wide[3 * slot + 1], wide[3 * slot + 2]));
}

/** Reads XBin, a stored grid of DOS cells. */
export function read({ bytes, limits }: Input): CellSource {
  if (!startsWith(bytes, XBIN_SIGNATURE.slice(0, bytes.length))) {
    throw new NuruError('is not an XBin: it does not start with XBIN');
  }
  const sauce = readSauce(bytes);
  const file = new ByteReader(bytes.subarray(0, sauce?.start), 'is truncated: the XBin ends before its last cell');
  file.skip(XBIN_SIGNATURE.length);
  const [cols, rows, fontHeight, flags] = [file.uint16(), file.uint16(), file.uint8(), file.uint8()];
  if (cols === 0 || rows === 0) throw new NuruError(`has no cells: its size is ${cols}×${rows}`);
  checkExtent(limits, 'cells', cols, rows);
  const colors = colorsOf(flags & HAS_PALETTE ? file.bytes(48) : undefined);
  const backgrounds = colors.map((color, slot) => (slot === 0 && !(color & ~(INDEXED | RGB)) ? KEY_COLOR : color));
  if (flags & HAS_FONT) file.skip(fontHeight * (flags & HAS_512_GLYPHS ? 512 : 256));

  const surface = new Surface(cols, rows);
  for (let cell = 0; cell < cols * rows; ) {
    const run = flags & IS_COMPRESSED ? file.uint8() : 0;
    const sharedCharacter = run & SAME_CHARACTER ? file.uint8() : undefined;
    const sharedAttribute = run & SAME_ATTRIBUTE ? file.uint8() : undefined;
    for (const end = Math.min(cols * rows, cell + (run & 63) + 1); cell < end; cell++) {
      const glyph = fromCp437(sharedCharacter ?? file.uint8());
      const attribute = sharedAttribute ?? file.uint8();
      surface.glyphs[cell] = glyph === SPACE ? KEY_GLYPH : glyph;
      surface.fgs[cell] = glyph === SPACE ? KEY_COLOR : colors[attribute & 15];
      surface.bgs[cell] = backgrounds[(attribute >> 4) & (flags & HAS_ICE_COLORS ? 15 : 7)];
    }
  }
  surface.touch();
  const losses = flags & HAS_FONT ? ['its own font; where that redraws code page 437, the picture looks wrong'] : [];
  return { type: 'cells', format: 'xbin', animation: { ...still(surface), details: sauce?.details, losses } };
}
