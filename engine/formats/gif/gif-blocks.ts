// omggif decodes each image, but only after these checks: it takes a cut-off file for a whole one, carries one frame's
// transparency over to the next, and never returns from some damaged code streams.

import type { Rect, Size } from '../../cells/geometry.ts';
import { NuruError } from '../../errors/errors.ts';
import { checkExtent, checkLimit, type Limits } from '../limits.ts';
import { startsWith } from '../syntax/text.ts';

const [EXTENSION, CONTROL, IMAGE, TRAILER] = [0x21, 0xf9, 0x2c, 0x3b];
const MOST_CODES = 4096;

/** One image of a GIF, still compressed. */
export interface GifImage extends Rect {
  isInterlaced: boolean;
  palette: Uint8Array;
  /** The least code size, then the blocks of codes, then their terminator. */
  data: Uint8Array;
  disposal: number;
  /** In hundredths of a second. */
  delay: number;
  transparent?: number;
}

export function readGifBlocks(bytes: Uint8Array, limits: Limits): Size & { images: GifImage[] } {
  if (!startsWith(bytes, 'GIF8'.slice(0, bytes.length)))
    throw new NuruError('is not a GIF: it does not start with GIF8');
  let at = 6;
  const skip = (count: number): number => {
    at += count;
    if (at > bytes.length) throw new NuruError('is truncated: the GIF ends before its trailer');
    return at - count;
  };
  const byte = (): number => bytes[skip(1)];
  const word = (): number => byte() | (byte() << 8);
  const palette = (flags: number): Uint8Array | undefined =>
    flags & 0x80 ? bytes.subarray(skip(6 << (flags & 7)), at) : undefined;
  const skipBlocks = (): void => {
    for (let size = byte(); size > 0; size = byte()) skip(size);
  };

  const [cols, rows] = [word(), word()];
  checkExtent(limits, 'pixels', cols, rows);
  const globalPalette = palette(bytes[skip(3)]);
  const images: GifImage[] = [];
  /** Where the fields of the next image's control block stand, if it has one. */
  let control = 0;
  let pixels = 0;
  for (let kind = byte(); kind !== TRAILER; kind = byte()) {
    if (kind === EXTENSION) {
      if (byte() === CONTROL && bytes[at] >= 4) {
        control = at + 1;
      }
      skipBlocks();
    } else if (kind === IMAGE) {
      const [x, y, width, height] = [word(), word(), word(), word()];
      pixels += width * height;
      checkLimit(limits, 'pixels', pixels);
      checkExtent(limits, 'pixels', cols, rows, images.length + 1);
      const flags = byte();
      const colors = palette(flags) ?? globalPalette;
      if (!colors) throw new NuruError(`is damaged: frame ${images.length} has no colour table`);
      const start = skip(1);
      skipBlocks();
      images.push({
        x,
        y,
        cols: width,
        rows: height,
        disposal: control && (bytes[control] >> 2) & 7,
        delay: control && bytes[control + 1] | (bytes[control + 2] << 8),
        transparent: control && bytes[control] & 1 ? bytes[control + 3] : undefined,
        isInterlaced: (flags & 0x40) !== 0,
        palette: colors,
        data: bytes.subarray(start, at),
      });
      control = 0;
    } else if (kind !== 0) {
      throw new NuruError(`is damaged: there is an unknown block at byte ${at - 1}`);
    }
  }
  if (images.length === 0) throw new NuruError('has no frames');
  return { cols, rows, images };
}

/** How many pixels an image's codes stand for, up to the first that is not valid. */
export function countPixels({ data }: GifImage): number {
  const leastBits = data[0];
  if (leastBits < 1 || leastBits > 8) return 0;
  const codes = new Uint8Array(data.length);
  let size = 0;
  for (let at = 1; data[at] > 0; at += 1 + data[at]) {
    codes.set(data.subarray(at + 1, at + 1 + data[at]), size);
    size += data[at];
  }
  const clear = 1 << leastBits;
  const lengths = new Uint16Array(MOST_CODES).fill(1, 0, clear);
  let [count, next, bits, previous] = [0, clear + 2, leastBits + 1, -1];
  for (let bit = 0; bit + bits <= 8 * size; ) {
    const at = bit >> 3;
    const code = ((codes[at] | (codes[at + 1] << 8) | (codes[at + 2] << 16)) >> (bit & 7)) & ((1 << bits) - 1);
    bit += bits;
    if (code === clear) {
      [next, bits, previous] = [clear + 2, leastBits + 1, -1];
      continue;
    }
    if (code === clear + 1) break;
    if (code > next || (code === next && previous < 0)) break;
    if (previous >= 0 && next < MOST_CODES) {
      lengths[next++] = lengths[previous] + 1;
      if (next >= 1 << bits && bits < 12) bits++;
    }
    count += lengths[code];
    previous = code;
  }
  return count;
}
