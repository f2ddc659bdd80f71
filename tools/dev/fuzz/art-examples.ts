// Small files of the formats that art editors write, made in memory, for the fuzzer's seeds and for tests.
import { deflateSync } from 'node:zlib';
import { joinBytes } from '../../../engine/formats/inflate.ts';
import { stringBytes } from '../../../engine/formats/syntax/text.ts';
import { bigEndian, pngChunk } from './examples.ts';

type Bytes = ArrayLike<number>;

const join = (...parts: Bytes[]): Uint8Array => joinBytes(parts.map((part) => Uint8Array.from(part)));
const zeros = (count: number): Uint8Array => new Uint8Array(count);
const words = (...values: number[]): Uint8Array => join(...values.map((value) => [value, value >> 8]));
const longs = (...values: number[]): Uint8Array => join(...values.map((value) => words(value, value >> 16)));
const padded = (text: string, length: number): Uint8Array => stringBytes(text.padEnd(length));

/** DOS art, one character a byte, with a SAUCE record and a comment. */
export function withSauce(art: string, { cols = 80, flags = 0, title = '', type = [1, 1] } = {}): Uint8Array {
  const comment = padded('COMNTa comment', 69);
  const record = join(padded(`SAUCE00${title}`, 90), longs(1), type, words(cols, 25, 0, 0), [1, flags], zeros(22));
  return join(stringBytes(`${art}\x1a`), comment, record);
}

/** Each layer is rows of cells, and each cell a glyph's number, a foreground and a background. It is not gzipped. */
export function xpFile(...layers: number[][][][]): Uint8Array {
  const rgb = (color: number): number[] => [color >> 16, color >> 8, color];
  const stored = layers.map((rows) => {
    const cells = rows[0].flatMap((_, x) => rows.map((row) => row[x]));
    return join(
      longs(rows[0].length, rows.length),
      ...cells.map(([glyph, fg, bg]) => join(longs(glyph), rgb(fg), rgb(bg))),
    );
  });
  return join(longs(-1, layers.length), ...stored);
}

const aseName = (name: string): Uint8Array => join(words(Buffer.byteLength(name)), Buffer.from(name));

function aseChunk(type: number, ...parts: Bytes[]): Uint8Array {
  const data = join(...parts);
  return join(longs(6 + data.length), words(type), data);
}

function aseCel(layer: number, kind: number, { x = 0, y = 0, opacity = 255, z = 0 }, ...rest: Bytes[]): Uint8Array {
  return aseChunk(0x2005, words(layer, x, y), [opacity], words(kind, z), zeros(5), ...rest);
}

/** The chunks of an Aseprite file. */
export const ase = {
  layer: (name: string, { flags = 1, kind = 0, depth = 0, mode = 0, opacity = 255 } = {}): Uint8Array =>
    aseChunk(0x2004, words(flags, kind, depth, 0, 0, mode), [opacity], zeros(3), aseName(name), longs(0)),
  cel: (layer: number, size: number[], pixels: Bytes, place = {}): Uint8Array =>
    aseCel(layer, 2, place, words(...size), deflateSync(Uint8Array.from(pixels))),
  rawCel: (layer: number, size: number[], pixels: Bytes, place = {}): Uint8Array =>
    aseCel(layer, 0, place, words(...size), pixels),
  link: (layer: number, frame: number): Uint8Array => aseCel(layer, 1, {}, words(frame)),
  tilemap: (layer: number, size: number[], tiles: number[]): Uint8Array =>
    aseCel(
      layer,
      3,
      {},
      words(...size, 32),
      longs(0x1fffffff, 1 << 31, 1 << 30, 1 << 29),
      zeros(10),
      deflateSync(longs(...tiles)),
    ),
  tileset(count: number, size: number[], pixels: Bytes): Uint8Array {
    const data = deflateSync(Uint8Array.from(pixels));
    return aseChunk(0x2023, longs(0, 2, count), words(...size), zeros(16), aseName(''), longs(data.length), data);
  },
  /** Four bytes an entry. */
  palette: (...entries: number[][]): Uint8Array =>
    aseChunk(
      0x2019,
      longs(entries.length, 0, entries.length - 1),
      zeros(8),
      ...entries.map((entry) => [0, 0, ...entry]),
    ),
  oldPalette: (...entries: number[][]): Uint8Array => aseChunk(0x4, words(1), [0, entries.length], ...entries),
  tags: (...tags: [name: string, from: number, to: number, direction?: number, repeat?: number][]): Uint8Array =>
    aseChunk(
      0x2018,
      words(tags.length),
      zeros(8),
      ...tags.map(([name, from, to, direction = 0, repeat = 0]) =>
        join(words(from, to), [direction], words(repeat), zeros(10), aseName(name)),
      ),
    ),
  /** Each key is a frame, x, y, a width and a height, and perhaps a pivot. */
  slice: (name: string, ...keys: number[][]): Uint8Array =>
    aseChunk(0x2022, longs(keys.length, keys[0].length > 5 ? 2 : 0, 0), aseName(name), longs(...keys.flat())),
};

/** Frame *n* lasts 100 + 10*n* milliseconds. */
export function asepriteFile(
  size: number[],
  frames: Uint8Array[][],
  { bits = 32, flags = 1, clearIndex = 0 } = {},
): Uint8Array {
  const stored = frames.map((chunks, index) => {
    const data = join(...chunks);
    return join(longs(16 + data.length), words(0xf1fa, chunks.length, 100 + 10 * index), zeros(6), data);
  });
  const header = join(words(0xa5e0, frames.length, ...size, bits), longs(flags), zeros(10), [clearIndex], zeros(99));
  return join(longs(128 + join(...stored).length), header, ...stored);
}

export interface ApngFrame {
  /** Left, top, width and height. */
  area: number[];
  /** With a filter byte before each row of RGBA. */
  rows: number[];
  /** A fraction of a second. */
  delay?: number[];
  disposal?: number;
  blends?: boolean;
}

/** With a `poster`, the ordinary image is that, and is no frame. */
export function apngFile(width: number, height: number, frames: ApngFrame[], poster?: number[]): Uint8Array {
  const packed = (rows: number[]): Uint8Array => deflateSync(Uint8Array.from(rows));
  const chunks = frames.flatMap(
    ({ area: [x, y, cols, rows], delay = [1, 10], disposal = 0, blends, ...frame }, index) => [
      pngChunk(
        'fcTL',
        join(...[index, cols, rows, x, y, (delay[0] << 16) | delay[1]].map(bigEndian), [disposal, blends ? 1 : 0]),
      ),
      index === 0 && !poster
        ? pngChunk('IDAT', packed(frame.rows))
        : pngChunk('fdAT', join(zeros(4), packed(frame.rows))),
    ],
  );
  return join(
    stringBytes('\x89PNG\r\n\x1a\n'),
    pngChunk('IHDR', join(bigEndian(width), bigEndian(height), [8, 6, 0, 0, 0])),
    pngChunk('acTL', join(bigEndian(frames.length), zeros(4))),
    poster ? pngChunk('IDAT', packed(poster)) : [],
    ...chunks,
    pngChunk('IEND', []),
  );
}

/** `more` is what follows the first 40 bytes of the header: its rest, masks or a palette. */
export function bmpFile(
  [width, height, depth]: number[],
  rows: Bytes,
  { headerSize = 40, compression = 0, colors = 0, more = [] as number[] } = {},
): Uint8Array {
  const header = join(
    longs(headerSize, width, height),
    words(1, depth),
    longs(compression, 0, 0, 0, colors, 0, ...more),
  );
  return join(stringBytes('BM'), longs(0, 0, 14 + header.length), header, rows);
}

/** A font of two rows. A letter that is not given is empty, and those beyond ASCII get a code tag. */
export function figletFile(letters: Record<string, string[]>, layout = '15'): string {
  const rowsOf = (character: string): string => `${(letters[character] ?? ['', '']).join('@\n')}@@\n`;
  const required = [...Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)), ...'ÄÖÜäöüß'];
  const tagged = Object.keys(letters).filter((character) => !required.includes(character));
  const tagOf = (character: string): string => `0x${character.codePointAt(0)?.toString(16)}  a letter\n`;
  const [oldLayout, ...rest] = layout.split(' ');
  const header = ['flf2a$ 2 2 8', oldLayout, 1, ...rest].join(' ');
  return [`${header}\nA comment\n`, ...required.map(rowsOf), ...tagged.map((one) => tagOf(one) + rowsOf(one))].join('');
}
