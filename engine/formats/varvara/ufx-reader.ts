import { NuruError } from '../../errors/errors.ts';
import type { Font, FontGlyph } from '../asset.ts';
import type { Input } from '../format.ts';

const CODES = 256;
const FIRST_PRINTABLE = 32;

/** A Varvara font whose glyphs are `tiles` × `tiles` tiles, the digit of its extension. */
export function read({ bytes, path }: Input): Font {
  const tiles = Number(path.at(-1));
  const height = 8 * tiles;
  const glyphBytes = height * tiles;
  // Fonts that were pasted into programs leave out codes 0 to 31, of the glyphs alone or of the widths too.
  const widthCount = [224, 96].find((count) => bytes.length === count * (1 + glyphBytes)) ?? CODES;
  if (bytes.length <= widthCount) {
    throw new NuruError(`is truncated: a UFX font has ${CODES} widths and then glyphs, this one ${bytes.length} bytes`);
  }
  const stored = (index: number): Uint8Array =>
    bytes.subarray(widthCount + index * glyphBytes, widthCount + (index + 1) * glyphBytes);
  const hasInk = (index: number): boolean => stored(index).some((byte) => byte !== 0);
  const isShort = widthCount < CODES || bytes.length === CODES + 224 * glyphBytes;
  const firstGlyph = isShort || (!hasInk(0) && hasInk(FIRST_PRINTABLE)) ? FIRST_PRINTABLE : 0;
  const firstWidth = widthCount < CODES ? FIRST_PRINTABLE : 0;

  const glyphs = new Map<number, FontGlyph>();
  for (const [index, width] of bytes.subarray(0, widthCount).entries()) {
    const code = firstWidth + index;
    const shape = code < firstGlyph ? [] : stored(code - firstGlyph);
    const pixels = new Uint8Array(width * height);
    for (let x = 0; x < Math.min(width, height); x++) {
      // Tiles go down each column first.
      for (let y = 0; y < height; y++)
        pixels[y * width + x] = ((shape[(x >> 3) * height + y] ?? 0) >> (7 - (x & 7))) & 1;
    }
    glyphs.set(code, { width, pixels });
  }
  return { type: 'font', format: `uf${tiles}`, height, glyphs };
}
