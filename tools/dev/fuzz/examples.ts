// Small files of each format, made in memory, for the fuzzer's seeds and for tests.
import { deflateSync, gzipSync } from 'node:zlib';
import { GifWriter } from 'omggif';
import type { FileSource } from '../../../engine/formats/asset.ts';
import { joinBytes } from '../../../engine/formats/inflate.ts';
import { stringBytes } from '../../../engine/formats/syntax/text.ts';

export function memoryFiles(files: Record<string, Uint8Array | string>, paletteFolder?: string): FileSource {
  return {
    paletteFolder,
    read(path) {
      const data = Object.hasOwn(files, path) ? files[path] : undefined;
      return typeof data === 'string' ? new TextEncoder().encode(data) : data;
    },
  };
}

export function hexBytes(hex: string): Uint8Array {
  return new Uint8Array(Buffer.from(hex.replace(/\s/g, ''), 'hex'));
}

export interface NuiParts {
  modes: number[];
  cols: number;
  rows: number;
  keys?: number[];
  names?: string[];
  cells: ArrayLike<number>;
}

export function nuiFile({ modes, cols, rows, keys = [32, 15, 0], names = ['', ''], cells }: NuiParts): Uint8Array {
  const header = Uint8Array.of(1, ...modes, cols >> 8, cols, rows >> 8, rows, ...keys);
  const padded = names.map((name) => stringBytes(name.padEnd(7, '\0')));
  return joinBytes([stringBytes('NURUIMG'), header, ...padded, Uint8Array.from(cells)]);
}

/** A palette of `type` bytes an entry. */
export function nupFile(type: number, entryAt: (index: number) => number): Uint8Array {
  const entries = Array.from(
    { length: 256 * type },
    (_, at) => entryAt(Math.floor(at / type)) >> (8 * (type - 1 - (at % type))),
  );
  return joinBytes([stringBytes('NURUPAL'), Uint8Array.of(1, type, 32, 15, 0, 1, 2, 3, 4, ...entries)]);
}

export interface DurFrame {
  contents: string[];
  delay?: number;
  colorMap?: number[][][];
}

/** A plain version 7 .dur in 16 colours, as large as its first frame, unless `movie` says otherwise. */
export function durFile(frames: DurFrame[], movie: object = {}): string {
  const [sizeX, sizeY] = [[...frames[0].contents[0]].length, frames[0].contents.length];
  const colorMap = Array.from({ length: sizeX }, () => Array.from({ length: sizeY }, () => [8, 0]));
  const full = frames.map((frame, index) => ({ frameNumber: index + 1, delay: 0, colorMap, ...frame }));
  return JSON.stringify({
    DurMovie: { formatVersion: 7, colorFormat: '16', framerate: 10, sizeX, sizeY, ...movie, frames: full },
  });
}

export function bigEndian(value: number): Uint8Array {
  return Uint8Array.of(value >> 24, value >> 16, value >> 8, value);
}

/** PNG's checksum is the one that ends a gzip file, in the other byte order. */
function checksum(bytes: Uint8Array): Uint8Array {
  return gzipSync(bytes, { level: 0 }).subarray(-8, -4).reverse();
}

export function pngChunk(name: string, data: ArrayLike<number>): Uint8Array {
  const body = joinBytes([stringBytes(name), Uint8Array.from(data)]);
  return joinBytes([bigEndian(data.length), body, checksum(body)]);
}

/** `header` is the bit depth, the colour type and the interlacing; `rows` has a filter byte before each row. */
export function pngFile(
  width: number,
  height: number,
  header: number[],
  rows: ArrayLike<number>,
  more: Record<string, ArrayLike<number>> = {},
): Uint8Array {
  const [depth, type, interlace = 0] = header;
  const chunks = {
    IHDR: joinBytes([bigEndian(width), bigEndian(height), Uint8Array.of(depth, type, 0, 0, interlace)]),
    ...more,
    IDAT: more.IDAT ?? deflateSync(Uint8Array.from(rows)),
    IEND: [],
  };
  const parts = Object.entries(chunks).map(([name, data]) => pngChunk(name, data));
  return joinBytes([stringBytes('\x89PNG\r\n\x1a\n'), ...parts]);
}

export interface GifFrame {
  /** Left, top, width and height; the whole picture by default. */
  area?: number[];
  indexes: number[];
  delay?: number;
  disposal?: number;
  transparent?: number;
  palette?: number[];
}

export function gifFile(width: number, height: number, palette: number[], frames: GifFrame[]): Uint8Array {
  const buffer: number[] = [];
  const writer = new GifWriter(buffer, width, height, { palette, loop: 0 });
  for (const { area: [x, y, cols, rows] = [0, 0, width, height], indexes, ...options } of frames) {
    writer.addFrame(x, y, cols, rows, indexes, options);
  }
  return Uint8Array.from(buffer.slice(0, writer.end()));
}
