// fast-png undoes the filters. It sets no bound on unpacking, and misreads interlaced images below 8 bits, so it is
// given one plain, already unpacked image for each pass.
import { decode } from 'fast-png';
import { deflate } from 'pako';
import type { Size } from '../../cells/geometry.ts';
import { NuruError } from '../../errors/errors.ts';
import { type Animation, still } from '../animation.ts';
import { type Inflate, inflate, joinBytes } from '../inflate.ts';
import { checkExtent, checkLimit, type Limits } from '../limits.ts';
import { type Bitmap, bitmapOf } from '../shaping/bitmap.ts';
import { viewOf } from '../syntax/byte-reader.ts';
import { byteString, startsWith, stringBytes } from '../syntax/text.ts';
import { type Chunk, readApng } from './apng.ts';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** `IEND`. */
const END_TYPE = 0x49454e44;
const INDEXED_TYPE = 3;
/** Some writers leave a little behind the last row. */
const SLACK_BYTES = 1 << 16;
const COLOR_TYPES: Record<number, { channels: number; depths: number[] } | undefined> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED_TYPE]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};
/** Each pass's first column and row, and its steps across and down. */
const ADAM7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'].map((pass) => [...pass].map(Number));
const WHOLE = [[0, 0, 1, 1]];

const bigEndian = (value: number): Uint8Array => Uint8Array.of(value >> 24, value >> 16, value >> 8, value);

function readChunks(bytes: Uint8Array, limits: Limits): Chunk[] {
  if (!startsWith(bytes, SIGNATURE.slice(0, bytes.length))) throw new NuruError('is not a PNG: its signature is wrong');
  const view = viewOf(bytes);
  const starts = [SIGNATURE.length];
  for (let at = starts[0], type = 0; type !== END_TYPE; starts.push(at)) {
    checkLimit(limits, 'values', starts.length);
    const end = at + 12 + (at + 12 > bytes.length ? 0 : view.getUint32(at));
    if (end > bytes.length) throw new NuruError('is truncated: the PNG ends before its last chunk');
    type = view.getUint32(at + 4);
    at = end;
  }
  return starts.slice(1).map((end, index) => {
    const at = starts[index];
    return { type: byteString(bytes.subarray(at + 4, at + 8)), data: bytes.subarray(at + 8, end - 4) };
  });
}

function dataOf(chunks: readonly Chunk[], wanted: string): Uint8Array[] {
  return chunks.filter(({ type }) => type === wanted).map(({ data }) => data);
}

/** One number for each channel of each pixel; below 8 bits they are still packed, with rows padded to whole bytes. */
function unfilter(rows: Uint8Array, width: number, height: number, depth: number, type: number): ArrayLike<number> {
  const header = joinBytes([bigEndian(width), bigEndian(height), Uint8Array.of(depth, type, 0, 0, 0)]);
  const chunks = Object.entries({ IHDR: header, IDAT: deflate(rows, { level: 0 }), IEND: new Uint8Array() });
  const parts = chunks.flatMap(([name, data]) => [bigEndian(data.length), stringBytes(name), data, bigEndian(0)]);
  try {
    return decode(joinBytes([stringBytes(SIGNATURE), ...parts])).data;
  } catch (error) {
    throw new NuruError(`is damaged: its rows of pixels cannot be read (${(error as Error).message})`);
  }
}

/** Writes a pixel's channels as red, green, blue and alpha. */
type PixelWriter = (values: number[], rgba: Uint8Array, at: number) => void;

function pixelWriter(type: number, depth: number, chunks: readonly Chunk[]): PixelWriter {
  const [palette, clear] = ['PLTE', 'tRNS'].map((name) => dataOf(chunks, name)[0] ?? new Uint8Array());
  if (type === INDEXED_TYPE) {
    return ([index], rgba, at) => {
      if (3 * index + 3 > palette.length) throw new NuruError(`is damaged: colour ${index} is not in its palette`);
      for (let part = 0; part < 3; part++) rgba[at + part] = palette[3 * index + part];
      rgba[at + 3] = clear[index] ?? 255;
    };
  }
  const [green, blue] = type & 2 ? [1, 2] : [0, 0];
  const key = [0, green, blue].map((channel) =>
    2 * channel + 2 <= clear.length ? viewOf(clear).getUint16(2 * channel) : -1,
  );
  const scale = 255 / (2 ** depth - 1);
  const toByte = (value: number): number => Math.round(value * scale);
  return (values, rgba, at) => {
    const isKey = values[0] === key[0] && values[green] === key[1] && values[blue] === key[2];
    rgba[at] = toByte(values[0]);
    rgba[at + 1] = toByte(values[green]);
    rgba[at + 2] = toByte(values[blue]);
    rgba[at + 3] = type & 4 ? toByte(values[blue + 1]) : isKey ? 0 : 255;
  };
}

/** What all the images of a file share. */
interface Coding {
  depth: number;
  type: number;
  channels: number;
  isInterlaced: boolean;
  writePixel: PixelWriter;
  unpack: Inflate;
}

/** Four bytes for each pixel. */
async function decodeImage(
  pieces: Uint8Array[],
  { cols: width, rows: height }: Size,
  coding: Coding,
): Promise<Uint8Array> {
  const { depth, type, channels, isInterlaced, writePixel, unpack } = coding;
  const passes = (isInterlaced ? ADAM7 : WHOLE).map(([left, top, stepX, stepY]) => {
    const [cols, rows] = [Math.ceil((width - left) / stepX), Math.ceil((height - top) / stepY)];
    const rowBytes = Math.ceil((cols * channels * depth) / 8);
    return { left, top, stepX, stepY, cols, rows, rowBytes, size: cols > 0 ? rows * (1 + rowBytes) : 0 };
  });
  const needed = passes.reduce((sum, { size }) => sum + size, 0);
  const data = await unpack(joinBytes(pieces), needed + SLACK_BYTES);
  if (!data) throw new NuruError(`is damaged: it unpacks past the limit that its size of ${width}×${height} sets`);
  if (data.length < needed) throw new NuruError('is truncated: the PNG ends before its last pixel');

  const rgba = new Uint8Array(4 * width * height);
  const values = [0, 0, 0, 0];
  let at = 0;
  for (const { left, top, stepX, stepY, cols, rows, rowBytes, size } of passes.filter((pass) => pass.size > 0)) {
    const samples = unfilter(data.subarray(at, at + size), cols, rows, depth, type);
    at += size;
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < cols; x++) {
        const bit = x * depth;
        if (depth < 8) values[0] = (samples[y * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & (2 ** depth - 1);
        else for (let part = 0; part < channels; part++) values[part] = samples[(y * cols + x) * channels + part];
        writePixel(values, rgba, 4 * ((top + y * stepY) * width + left + x * stepX));
      }
    }
  }
  return rgba;
}

export async function readPng(
  bytes: Uint8Array,
  limits: Limits,
  unpack: Inflate = inflate,
): Promise<Animation<Bitmap>> {
  // The size is checked first, so that a claim past the limit is named as that even in a file with nothing else.
  if (startsWith(bytes.subarray(12), 'IHDR') && bytes.length >= 24) {
    checkExtent(limits, 'pixels', viewOf(bytes).getUint32(16), viewOf(bytes).getUint32(20));
  }
  const chunks = readChunks(bytes, limits);
  const header = dataOf(chunks, 'IHDR').at(0);
  if (header?.length !== 13 || header.byteOffset !== bytes.byteOffset + 16) {
    throw new NuruError('is damaged: the PNG does not start with a header');
  }
  const [width, height] = [viewOf(header).getUint32(0), viewOf(header).getUint32(4)];
  const [depth, type, compression, filter, interlace] = header.subarray(8);
  const { channels = 0, depths = [] } = COLOR_TYPES[type] ?? {};
  if (!depths.includes(depth)) throw new NuruError(`is an unsupported PNG: colour type ${type} with ${depth} bits`);
  if (compression > 0 || filter > 0 || interlace > 1)
    throw new NuruError('is a PNG with an unsupported method of packing');
  if (width === 0 || height === 0) throw new NuruError(`has no pixels: its size is ${width}×${height}`);

  const size = { cols: width, rows: height };
  const writePixel = pixelWriter(type, depth, chunks);
  const coding = { depth, type, channels, isInterlaced: interlace === 1, writePixel, unpack };
  if (['acTL', 'fcTL'].every((name) => dataOf(chunks, name).length > 0)) {
    return readApng(chunks, size, limits, (pieces, part) => decodeImage(pieces, part, coding));
  }
  return still(bitmapOf(await decodeImage(dataOf(chunks, 'IDAT'), size, coding), size));
}
