import { KEY_COLOR, RGB } from '../../cells/color.ts';
import { NuruError } from '../../errors/errors.ts';
import { still } from '../animation.ts';
import type { Input } from '../format.ts';
import { checkExtent, type Limits } from '../limits.ts';
import { Bitmap, OPAQUE_FROM, packRgb } from '../shaping/bitmap.ts';
import { hasTgaFooter } from '../signatures.ts';
import type { PixelSource } from '../source.ts';

const HEADER_BYTES = 18;
const FOOTER_BYTES = 26;
const EXTENSION_BYTES = 495;
const [MAPPED, TRUE_COLOR, GREY, RUN_LENGTH] = [1, 2, 3, 8];
const [RIGHT_TO_LEFT, TOP_DOWN] = [0x10, 0x20];
const PREMULTIPLIED = 4;
const COLOR_BITS = [15, 16, 24, 32];
const KINDS: Record<number, { name: string; bits: number[] } | undefined> = {
  [MAPPED]: { name: 'colour-mapped', bits: [8, 15, 16] },
  [TRUE_COLOR]: { name: 'true-colour', bits: COLOR_BITS },
  [GREY]: { name: 'grey', bits: [8, 16] },
};

/** Gives 0xaarrggbb for the pixel whose bytes start at an offset. */
type PixelReader = (at: number) => number;

const word = (bytes: Uint8Array, at: number): number => bytes[at] | (bytes[at + 1] << 8);

/** What the extension area says the alpha bits mean, if there is one. */
function attributesType(bytes: Uint8Array): number | undefined {
  if (!hasTgaFooter(bytes)) return undefined;
  const pointer = bytes.length - FOOTER_BYTES;
  const offset = word(bytes, pointer) + 0x10000 * word(bytes, pointer + 2);
  return offset > 0 && word(bytes, offset) === EXTENSION_BYTES ? bytes[offset + EXTENSION_BYTES - 1] : undefined;
}

function colorReader(bytes: Uint8Array, bits: number): PixelReader {
  if (bits >= 24) return (at) => ((bits === 32 ? bytes[at + 3] : 255) << 24) | (bytes[at + 2] << 16) | word(bytes, at);
  const hasAlphaBit = bits === 16 && (bytes[17] & 15) !== 0;
  const widen = (five: number): number => Math.round(((five & 31) * 255) / 31);
  return (at) => {
    const value = word(bytes, at);
    const alpha = hasAlphaBit && value < 0x8000 ? 0 : 255;
    return (alpha << 24) | (widen(value >> 10) << 16) | (widen(value >> 5) << 8) | widen(value);
  };
}

function pixelReader(bytes: Uint8Array, kind: number, bits: number, mapStart: number): PixelReader {
  if (kind === TRUE_COLOR) return colorReader(bytes, bits);
  if (kind === GREY) return (at) => ((bits === 16 ? bytes[at + 1] : 255) << 24) | (bytes[at] * 0x010101);
  const [first, count, entryBits] = [word(bytes, 3), word(bytes, 5), bytes[7]];
  if (bytes[1] === 0) throw new NuruError('is a colour-mapped TGA without a colour map');
  if (!COLOR_BITS.includes(entryBits))
    throw new NuruError(`has an unsupported colour map of ${entryBits} bits an entry`);
  const readEntry = colorReader(bytes, entryBits);
  return (at) => {
    const index = bits === 8 ? bytes[at] : word(bytes, at);
    if (index < first || index >= first + count) throw new NuruError(`is damaged: colour ${index} is not in its map`);
    return readEntry(mapStart + (index - first) * Math.ceil(entryBits / 8));
  };
}

function truncated(): NuruError {
  return new NuruError('is truncated: the TGA ends before its last pixel');
}

/** Fills `pixels` in stored order. A packet may cross the end of a row. */
function readPixels(bytes: Uint8Array, start: number, size: number, read: PixelReader, pixels: Int32Array): void {
  const isPacked = (bytes[2] & RUN_LENGTH) !== 0;
  for (let done = 0, at = start; done < pixels.length; ) {
    const packet = isPacked ? bytes[at++] : 0;
    const count = Math.min(pixels.length - done, isPacked ? (packet & 0x7f) + 1 : pixels.length);
    const stored = packet & 0x80 ? 1 : count;
    if (at + stored * size > bytes.length) throw truncated();
    if (packet & 0x80) pixels.fill(read(at), done, done + count);
    else for (let step = 0; step < count; step++) pixels[done + step] = read(at + step * size);
    at += stored * size;
    done += count;
  }
}

/** Turns 0xaarrggbb into packed colours. */
function applyAlpha(pixels: Int32Array, attributes: number | undefined): void {
  const isOpaque = (attributes !== undefined && attributes <= 2) || pixels.every((pixel) => pixel >>> 24 === 0);
  for (let index = 0; index < pixels.length; index++) {
    const pixel = pixels[index];
    const alpha = isOpaque ? 255 : pixel >>> 24;
    if (alpha < OPAQUE_FROM) pixels[index] = KEY_COLOR;
    else if (attributes !== PREMULTIPLIED) pixels[index] = RGB | (pixel & 0xffffff);
    else {
      const restore = (shift: number): number => Math.min(255, Math.round((((pixel >> shift) & 255) * 255) / alpha));
      pixels[index] = packRgb(restore(16), restore(8), restore(0));
    }
  }
}

function readTga(bytes: Uint8Array, limits: Limits): Bitmap {
  if (bytes.length < HEADER_BYTES) {
    throw new NuruError(`is truncated: the header of a TGA has ${HEADER_BYTES} bytes, the file ${bytes.length}`);
  }
  const [idBytes, hasMap, type] = bytes;
  const [width, height, bits, descriptor] = [word(bytes, 12), word(bytes, 14), bytes[16], bytes[17]];
  const kind = type & ~RUN_LENGTH;
  if (hasMap > 1) throw new NuruError(`is not a TGA: its colour map type is ${hasMap}, not 0 or 1`);
  const known = KINDS[kind];
  if (!known) throw new NuruError(`has the unsupported TGA image type ${type}; the types are 1, 2, 3, 9, 10 and 11`);
  if (!known.bits.includes(bits)) throw new NuruError(`is an unsupported ${known.name} TGA of ${bits} bits a pixel`);
  if (width === 0 || height === 0) throw new NuruError(`has no pixels: its size is ${width}×${height}`);
  checkExtent(limits, 'pixels', width, height);

  const mapStart = HEADER_BYTES + idBytes;
  const start = mapStart + hasMap * word(bytes, 5) * Math.ceil(bytes[7] / 8);
  const size = Math.ceil(bits / 8);
  const least = type & RUN_LENGTH ? Math.ceil((width * height) / 128) * (1 + size) : width * height * size;
  if (start + least > bytes.length) throw truncated();
  const bitmap = new Bitmap(width, height);
  const { pixels } = bitmap;
  readPixels(bytes, start, size, pixelReader(bytes, kind, bits, mapStart), pixels);
  applyAlpha(pixels, attributesType(bytes));

  // Reversing everything turns both directions round; reversing each row then leaves the right one.
  const isBottomUp = !(descriptor & TOP_DOWN);
  if (isBottomUp) pixels.reverse();
  if (isBottomUp !== ((descriptor & RIGHT_TO_LEFT) !== 0)) {
    for (let y = 0; y < height; y++) pixels.subarray(y * width, (y + 1) * width).reverse();
  }
  return bitmap;
}

export function read({ bytes, limits }: Input): PixelSource {
  return { type: 'pixels', format: 'tga', animation: still(readTga(bytes, limits)) };
}
