import { GifReader } from 'omggif';
import { NuruError } from '../../errors/errors.ts';
import { DEFAULT_DURATION_MS } from '../animation.ts';
import type { Input } from '../format.ts';
import { joinBytes } from '../inflate.ts';
import { checkExtent } from '../limits.ts';
import { Bitmap, packRgb } from '../shaping/bitmap.ts';
import type { PixelSource } from '../source.ts';
import { stringBytes } from '../syntax/text.ts';
import { countPixels, type GifImage, readGifBlocks } from './gif-blocks.ts';

const [CLEAR_AFTER, RESTORE_AFTER] = [2, 3];
/** A colour table in which red is the index. */
const INDEX_AS_RED = Uint8Array.from({ length: 768 }, (_, at) => at / 3);

/** Four bytes for each pixel in stored order, the first being its index. */
function decodeIndexes(image: GifImage): Uint8Array {
  const size = [image.cols, image.cols >> 8, image.rows, image.rows >> 8];
  const screen = Uint8Array.of(...stringBytes('GIF89a'), ...size, 0x87, 0, 0);
  const alone = joinBytes([screen, INDEX_AS_RED, Uint8Array.of(0x2c, 0, 0, 0, 0, ...size, 0), image.data]);
  const pixels = new Uint8Array(4 * image.cols * image.rows);
  // omggif logs a warning for codes beyond the last pixel, which would land in the command's output.
  const { log } = console;
  console.log = () => {};
  try {
    new GifReader(alone).decodeAndBlitFrameRGBA(0, pixels);
  } finally {
    console.log = log;
  }
  return pixels;
}

/** The row that each stored row is. */
function rowOrder({ rows, isInterlaced }: GifImage): number[] {
  const pass = (y: number): number => (y % 8 === 0 ? 0 : y % 4 === 0 ? 1 : 2 + (y % 2));
  const order = Array.from({ length: rows }, (_, y) => y);
  return isInterlaced ? order.sort((one, other) => pass(one) - pass(other)) : order;
}

function paint(canvas: Bitmap, image: GifImage): void {
  const indexes = decodeIndexes(image);
  const { palette } = image;
  for (const [stored, row] of rowOrder(image).entries()) {
    if (image.y + row >= canvas.rows) continue;
    for (let x = 0; x < image.cols && image.x + x < canvas.cols; x++) {
      const index = indexes[4 * (stored * image.cols + x)];
      if (index === image.transparent) continue;
      const color = packRgb(palette[3 * index], palette[3 * index + 1], palette[3 * index + 2]);
      canvas.pixels[(image.y + row) * canvas.cols + image.x + x] = color;
    }
  }
}

/** Reads a GIF as browsers show it: the background is see-through, and a delay under 20 ms means 100. */
export function read({ bytes, limits }: Input): PixelSource {
  const { images, ...screen } = readGifBlocks(bytes, limits);
  const [first] = images;
  const [cols, rows] = [screen.cols || first.x + first.cols, screen.rows || first.y + first.rows];
  if (cols === 0 || rows === 0) throw new NuruError(`has no pixels: its size is ${cols}×${rows}`);
  checkExtent(limits, 'pixels', cols, rows, images.length);
  let canvas = new Bitmap(cols, rows);
  const frames = images.map((image, index) => {
    const pixels = image.cols * image.rows;
    if (countPixels(image) < pixels) throw new NuruError(`is damaged: frame ${index} ends before its last pixel`);
    const surface = canvas.crop();
    if (pixels > 0) paint(surface, image);
    if (image.disposal === CLEAR_AFTER) {
      canvas = surface.crop();
      canvas.paste(new Bitmap(image.cols, image.rows), image.x, image.y);
    } else if (image.disposal !== RESTORE_AFTER) {
      canvas = surface;
    }
    return { surface, durationMs: image.delay > 1 ? 10 * image.delay : DEFAULT_DURATION_MS };
  });
  return { type: 'pixels', format: 'gif', animation: { frames } };
}
