import { KEY_COLOR } from '../../cells/color.ts';
import { NuruError } from '../../errors/errors.ts';
import { still } from '../animation.ts';
import type { Input } from '../format.ts';
import { checkExtent } from '../limits.ts';
import { Bitmap, OPAQUE_FROM, packRgb } from '../shaping/bitmap.ts';
import type { PixelSource } from '../source.ts';
import { ByteReader, viewOf } from '../syntax/byte-reader.ts';
import { byteString, startsWith } from '../syntax/text.ts';

type Decode = typeof import('bmp-ts').decode;

const HEADER_SIZES = [40, 52, 56, 108, 124];
const MASKS_AT = 54;
const [PLAIN, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 3, 6];
/** The depths that each kind of compression may have. */
const DEPTHS: Record<number, number[] | undefined> = {
  [PLAIN]: [1, 4, 8, 16, 24, 32],
  1: [8],
  2: [4],
  [BIT_FIELDS]: [16, 32],
  [ALPHA_BIT_FIELDS]: [16, 32],
};
/** Of red, green and blue, by depth. */
const PLAIN_MASKS: Record<number, number[] | undefined> = { 16: [0x7c00, 0x3e0, 0x1f], 32: [0xff0000, 0xff00, 0xff] };

/** bmp-ts is written for Node's `Buffer`, which a page lacks. It is lent the little of one that it uses. */
function decodeAnywhere(decode: Decode, bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  const buffer = {
    length: bytes.length,
    toString: (_: string, from: number, to: number) => byteString(bytes.subarray(from, to)),
    readUInt8: (at: number) => view.getUint8(at),
    readUInt16LE: (at: number) => view.getUint16(at, true),
    readUInt32LE: (at: number) => view.getUint32(at, true),
  };
  const isLent = !('Buffer' in globalThis);
  if (isLent) Object.assign(globalThis, { Buffer: { alloc: (size: number) => new Uint8Array(size) } });
  try {
    return decode(buffer as Parameters<Decode>[0], { toRGBA: true, maxResolutionInMP: Number.POSITIVE_INFINITY }).data;
  } catch (error) {
    const isShort = error instanceof RangeError || /too short|past the end/.test((error as Error).message);
    throw new NuruError(isShort ? 'is truncated: the BMP ends before its last pixel' : 'is a damaged BMP');
  } finally {
    if (isLent) Reflect.deleteProperty(globalThis, 'Buffer');
  }
}

/** The decoder widens a channel with zero bits, which makes white grey. This is the factor that undoes it. */
function stretchFor(mask: number): number {
  const levels = (mask >>> (31 - Math.clz32(mask & -mask))) + 1;
  return levels > 1 && levels < 256 ? 255 / (256 - 256 / levels) : 1;
}

export async function read({ bytes, limits }: Input): Promise<PixelSource> {
  if (!startsWith(bytes, 'BM'.slice(0, bytes.length))) throw new NuruError('is not a BMP: it does not start with BM');
  const file = new ByteReader(bytes, 'is truncated: the BMP ends within its header');
  file.skip(14);
  const headerSize = file.uint32();
  if (!HEADER_SIZES.includes(headerSize)) {
    throw new NuruError(`is an unsupported BMP, with a header of ${headerSize} bytes; save it as a Windows BMP`);
  }
  const [cols, rows, , depth, compression] = [
    file.int32(),
    Math.abs(file.int32()),
    file.uint16(),
    file.uint16(),
    file.uint32(),
  ];
  if (cols < 1 || rows < 1) throw new NuruError(`has no pixels: its size is ${cols}×${rows}`);
  checkExtent(limits, 'pixels', cols, rows);
  if (!DEPTHS[compression]?.includes(depth)) {
    throw new NuruError(`is an unsupported BMP: compression ${compression} with ${depth} bits`);
  }
  file.skip(12);
  if (file.uint32() > 2 ** 16) throw new NuruError('is damaged: the BMP claims too large a palette');
  file.skip(4);

  const hasMasks = compression === BIT_FIELDS || compression === ALPHA_BIT_FIELDS;
  const masks = hasMasks ? [file.uint32(), file.uint32(), file.uint32()] : (PLAIN_MASKS[depth] ?? [255, 255, 255]);
  const mended = Uint8Array.from(bytes);
  if (!hasMasks && headerSize > 40) {
    // The decoder believes a long header's masks, also where they are unused and zero.
    file.skip(12);
    for (const [index, mask] of masks.entries())
      new DataView(mended.buffer).setUint32(MASKS_AT + 4 * index, mask, true);
  }
  const alphaMask = depth in PLAIN_MASKS && (headerSize >= 56 || compression === ALPHA_BIT_FIELDS) ? file.uint32() : 0;
  const rgba = decodeAnywhere((await import('bmp-ts')).decode, mended);
  // Alpha that is zero everywhere is padding.
  const hasAlpha = alphaMask !== 0 && rgba.some((value, at) => at % 4 === 3 && value > 0);
  const stretches = [...masks, alphaMask].map(stretchFor);
  const channel = (at: number): number => Math.round(rgba[at] * stretches[at % 4]) & 255;
  const bitmap = new Bitmap(cols, rows);
  for (let at = 0; at < rgba.length; at += 4) {
    const isClear = hasAlpha && channel(at + 3) < OPAQUE_FROM;
    bitmap.pixels[at / 4] = isClear ? KEY_COLOR : packRgb(channel(at), channel(at + 1), channel(at + 2));
  }
  return { type: 'pixels', format: 'bmp', animation: still(bitmap) };
}
