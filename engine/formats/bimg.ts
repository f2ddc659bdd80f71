import { SEXTANTS } from '../cells/blocks.ts';
import { BENEATH, KEY_COLOR } from '../cells/color.ts';
import { NuruError } from '../cells/errors.ts';
import { KEY_GLYPH, SPACE } from '../cells/glyph.ts';
import { Surface } from '../cells/surface.ts';
import type { Frame } from './asset.ts';
import { DEFAULT_SLOTS, withSlots } from './bimg-palette.ts';
import { undrawn } from './keying.ts';
import { checkExtent, checkLimit, type Limits } from './limits.ts';
import { LuaReader, LuaTable, type LuaValue } from './lua.ts';
import { MAX_DURATION_MS, type Reel, secondsToMs, textDetails } from './reel.ts';
import { byteString, decodeStrictly, decodeText, startsWith, stringBytes, utf16Order } from './text.ts';

const DEFAULT_MS = 50;
const PICTURES = ' ☺☻♥♦♣♠•◘  ♂♀ ♪♫►◄↕‼¶§▬↨↑↓→←∟↔▲▼';
const EXCEPTIONS: Record<number, number | undefined> = { 127: 0x1fb99, 160: SPACE, 173: 0x2d };

/** The code point of each of ComputerCraft's characters. None is wide or unprintable. */
const CHARACTERS = Array.from({ length: 256 }, (_, byte) => {
  if (byte < SPACE) return PICTURES.charCodeAt(byte);
  return byte >= 0x80 && byte < 0xa0 ? SEXTANTS[byte - 0x80] : (EXCEPTIONS[byte] ?? byte);
});

/** A row's characters, foregrounds and backgrounds, a byte a cell. */
type Row = readonly [string, string, string];

/** The file with one character for each byte, since its strings hold raw bytes. */
function luaText(bytes: Uint8Array): string {
  // Raw zero bytes further in are characters, and no sign of UTF-16.
  const isUtf16 = (bytes[0] >= 0xfe || bytes[0] === 0 || bytes[1] === 0) && utf16Order(bytes);
  if (isUtf16) return byteString(new TextEncoder().encode(decodeText(bytes)));
  return byteString(startsWith(bytes, '\xef\xbb\xbf') ? bytes.subarray(3) : bytes);
}

function fromUtf8(bytes: string): string | undefined {
  return /[\x80-\xff]/.test(bytes) ? decodeStrictly(stringBytes(bytes)) : bytes;
}

/** A code point above 255 is no character of ComputerCraft's, and becomes `?`. */
function oneByteEach(text: string): string {
  const bytes = new Uint8Array(text.length);
  let size = 0;
  for (let at = 0; at < text.length; at++) {
    const codePoint = text.codePointAt(at) ?? 0;
    bytes[size++] = codePoint > 0xff ? 0x3f : codePoint;
    if (codePoint > 0xffff) at++;
  }
  return byteString(bytes.subarray(0, size));
}

function tablesIn(parent: LuaTable, what: string, reader: LuaReader): LuaTable[] {
  return parent.items().map((item, index) => {
    return item instanceof LuaTable
      ? item
      : reader.fail(`${what} ${index + 1} of this table is not a table`, parent.offset);
  });
}

function readRow(row: LuaTable, reader: LuaReader): Row {
  const [text, fg = '', bg = ''] = row.items();
  if (typeof text !== 'string' || typeof fg !== 'string' || typeof bg !== 'string') {
    return reader.fail('a row must be three strings: its characters, foregrounds and backgrounds', row.offset);
  }
  // A file that was saved in text mode has each byte above 127 as UTF-8.
  const decoded = text.length > fg.length ? fromUtf8(text) : undefined;
  return [decoded === undefined || decoded === text ? text : oneByteEach(decoded), fg, bg];
}

function colorAt(digits: string, x: number, slots: readonly number[], ofUnknown: number): number {
  const digit = digits.charAt(x);
  return digit === '' || digit === ' ' ? KEY_COLOR : (slots[Number.parseInt(digit, 16)] ?? slots[ofUnknown]);
}

function paintRows(surface: Surface, rows: readonly Row[], slots: readonly number[], left = 0, top = 0): void {
  for (const [y, [text, fgs, bgs]] of rows.entries()) {
    for (let x = 0; x < text.length; x++) {
      const cell = (top + y) * surface.cols + left + x;
      const glyph = CHARACTERS[text.charCodeAt(x)];
      const [fg, bg] = [colorAt(fgs, x, slots, 0), colorAt(bgs, x, slots, 15)];
      if (fg === KEY_COLOR && bg === KEY_COLOR) {
        if (glyph !== SPACE) surface.fgs[cell] = undrawn(glyph);
        continue;
      }
      // On a background, the key glyph is a blank like any other, and leaves 32 free as the key of an import.
      surface.glyphs[cell] = glyph === SPACE && bg !== KEY_COLOR ? KEY_GLYPH : glyph;
      surface.fgs[cell] = fg === KEY_COLOR && glyph !== SPACE ? BENEATH : fg;
      surface.bgs[cell] = bg;
    }
  }
}

function timeOf(seconds: LuaValue): number | undefined {
  const ms = typeof seconds === 'number' ? secondsToMs(seconds) : -1;
  return ms >= 0 && ms <= MAX_DURATION_MS ? ms : undefined;
}

/** How many frames side by side and on top of each other make one picture: more than one for a wall of monitors. */
function wallOf(root: LuaTable, frames: number): [number, number] {
  const wall = root.get('multiMonitor');
  if (!(wall instanceof LuaTable)) return [1, 1];
  const [across, down] = ['width', 'height'].map((name, index) => {
    const count = wall.get(name) ?? wall.get(index + 1);
    return typeof count === 'number' && Number.isInteger(count) && count > 0 ? count : Number.NaN;
  });
  return frames % (across * down) === 0 ? [across, down] : [1, 1];
}

/** Where each of `count` columns or rows of a wall starts, and then where the last one ends. */
function edgesOf(sizes: readonly number[], count: number, placeOf: (piece: number) => number): number[] {
  const largest = new Array<number>(count).fill(0);
  for (const [piece, size] of sizes.entries()) largest[placeOf(piece)] = Math.max(largest[placeOf(piece)], size);
  const edges = [0];
  for (const size of largest) edges.push(edges[edges.length - 1] + size);
  return edges;
}

/** Reads a ComputerCraft image. Its Lua is data, and never run. */
export function readBimg(bytes: Uint8Array, limits: Limits): Reel<Surface> {
  const text = luaText(bytes);
  const reader = new LuaReader(text, limits);
  if (!reader.startsTable()) {
    if (reader.peek() === '') throw new NuruError('is truncated: it ends before its table starts');
    const isPaint = !/[^0-9a-f\s]/i.test(text);
    throw new NuruError(`is not a bimg: it ${isPaint ? 'is an NFP paint file, of hex digits' : 'holds no Lua table'}`);
  }
  const root = reader.document();
  const tables = tablesIn(root, 'frame', reader);
  if (tables.length === 0) throw new NuruError('has no frames');
  checkLimit(limits, 'frames', tables.length);
  const pieces = tables.map((table) => tablesIn(table, 'row', reader).map((row) => readRow(row, reader)));

  const [across, down] = wallOf(root, tables.length);
  const [colOf, rowOf] = [
    (piece: number): number => piece % across,
    (piece: number): number => Math.floor(piece / across) % down,
  ];
  const widths = pieces.map((rows) => rows.reduce((most, [characters]) => Math.max(most, characters.length), 0));
  const lefts = edgesOf(widths, across, colOf);
  const tops = edgesOf(
    pieces.map((rows) => rows.length),
    down,
    rowOf,
  );
  if (lefts[across] === 0) throw new NuruError('has no cells: its frames are empty');
  checkExtent(limits, 'cells', lefts[across], tops[down], tables.length / (across * down));

  const creator = root.get('creator');
  const carriesPalettes = typeof creator === 'string' && creator.startsWith('BIMG Generator');
  const rootSlots = withSlots(DEFAULT_SLOTS, root.get('palette'), reader);
  let slots = rootSlots;
  const frames: Frame[] = [];
  for (const [piece, table] of tables.entries()) {
    if (table.get('palette') || !carriesPalettes) slots = withSlots(rootSlots, table.get('palette'), reader);
    if (piece % (across * down) === 0) {
      const durationMs = timeOf(table.get('duration')) ?? timeOf(root.get('secondsPerFrame')) ?? DEFAULT_MS;
      frames.push({ surface: new Surface(lefts[across], tops[down]), durationMs });
    }
    paintRows(frames[frames.length - 1].surface, pieces[piece], slots, lefts[colOf(piece)], tops[rowOf(piece)]);
  }

  const names = { title: 'title', artist: 'author', description: 'description', program: 'creator', date: 'date' };
  const details = Object.entries(names).map(([name, key]) => {
    const value = root.get(key);
    return [name, typeof value === 'string' ? (fromUtf8(value) ?? value) : undefined];
  });
  return { frames, details: textDetails(Object.fromEntries(details)) };
}
