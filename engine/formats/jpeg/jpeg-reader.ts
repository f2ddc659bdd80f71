import { NuruError } from '../../errors/errors.ts';
import { still } from '../animation.ts';
import type { Input } from '../format.ts';
import { checkExtent } from '../limits.ts';
import { Bitmap, packRgb } from '../shaping/bitmap.ts';
import type { PixelSource } from '../source.ts';
import { viewOf } from '../syntax/byte-reader.ts';
import { startsWith } from '../syntax/text.ts';

const [BASELINE, PROGRESSIVE, START_OF_SCAN, EXIF] = [0xc0, 0xc2, 0xda, 0xe1];
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
const EXIF_MARK = 'Exif\0\0';
const ORIENTATION_TAG = 0x112;
/** What the decoder may take for each pixel of four channels, with room for the padding of small pictures. */
const [BYTES_A_PIXEL, PADDING] = [32, 64];

interface Header {
  width: number;
  height: number;
  /** EXIF's number, from 1 to 8. */
  orientation: number;
}

function orientationIn(tiff: Uint8Array): number {
  const view = viewOf(tiff);
  const isLittle = startsWith(tiff, 'II');
  const first = tiff.length >= 8 ? view.getUint32(4, isLittle) + 2 : Number.POSITIVE_INFINITY;
  const count = first <= tiff.length ? view.getUint16(first - 2, isLittle) : 0;
  for (let at = first; at < first + 12 * count && at + 12 <= tiff.length; at += 12) {
    if (view.getUint16(at, isLittle) === ORIENTATION_TAG) return view.getUint16(at + 8, isLittle);
  }
  return 1;
}

function readHeader(bytes: Uint8Array): Header {
  if (!startsWith(bytes, '\xff\xd8'.slice(0, bytes.length)))
    throw new NuruError('is not a JPEG: its signature is wrong');
  const word = (at: number): number => (bytes[at] << 8) | bytes[at + 1];
  const header = { width: 0, height: 0, orientation: 1 };
  for (let at = 2; at + 4 <= bytes.length; ) {
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    if (marker === START_OF_SCAN) return header;
    const data = bytes.subarray(at + 4, at + 2 + word(at + 2));
    if (OTHER_FRAMES.includes(marker) || (marker >= BASELINE && marker <= PROGRESSIVE && data[0] === 12)) {
      throw new NuruError('is an unsupported JPEG: lossless, arithmetic or of 12 bits; save it as an ordinary one');
    }
    if (marker >= BASELINE && marker <= PROGRESSIVE) [header.height, header.width] = [word(at + 5), word(at + 7)];
    if (marker === EXIF && startsWith(data, EXIF_MARK)) header.orientation = orientationIn(data.subarray(6));
    at += 4 + data.length;
  }
  throw new NuruError('is truncated: the JPEG ends before its pixels');
}

/** Cameras store a picture as the sensor saw it, and say how to turn it. */
function upright(rgb: Uint8Array, { width, height, orientation }: Header): Bitmap {
  const isTurned = orientation >= 5 && orientation <= 8;
  const [flipsX, flipsY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const bitmap = isTurned ? new Bitmap(height, width) : new Bitmap(width, height);
  for (let y = 0, at = 0; y < height; y++) {
    const down = flipsY ? height - 1 - y : y;
    for (let x = 0; x < width; x++, at += 3) {
      const across = flipsX ? width - 1 - x : x;
      const pixel = isTurned ? across * height + down : down * width + across;
      bitmap.pixels[pixel] = packRgb(rgb[at], rgb[at + 1], rgb[at + 2]);
    }
  }
  return bitmap;
}

export async function read({ bytes, limits }: Input): Promise<PixelSource> {
  const header = readHeader(bytes);
  const { width, height } = header;
  if (width === 0 || height === 0) throw new NuruError(`has no pixels: its size is ${width}×${height}`);
  checkExtent(limits, 'pixels', width, height);
  const { decode } = (await import('jpeg-js')).default;
  const room = (width + PADDING) * (height + PADDING);
  let image: { width: number; height: number; data: Uint8Array };
  try {
    // The bounds hold a second header, later in the file, to the size that was checked.
    const bounds = { maxResolutionInMP: room / 1e6, maxMemoryUsageInMB: 1 + (room * BYTES_A_PIXEL) / 2 ** 20 };
    image = decode(bytes, { useTArray: true, formatAsRGBA: false, ...bounds });
  } catch (error) {
    const isWhole = bytes.subarray(-64).some((byte, at, tail) => byte === 0xff && tail[at + 1] === 0xd9);
    const cause = (error as Error).message.slice(0, 80);
    throw new NuruError(
      isWhole ? `is damaged: the JPEG cannot be read (${cause})` : 'is truncated: the JPEG ends early',
    );
  }
  if (image.width !== width || image.height !== height) throw new NuruError('is damaged: the JPEG gives two sizes');
  return { type: 'pixels', format: 'jpeg', animation: still(upright(image.data, header)) };
}
