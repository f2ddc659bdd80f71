import { SEXTANTS } from '../../cells/blocks.ts';
import { BENEATH, KEY_COLOR } from '../../cells/color.ts';
import { KEY_GLYPH, SPACE } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import { MAX_DURATION_MS, secondsToMs, textDetails } from '../animation.ts';
import type { Frame } from '../asset.ts';
import type { Input } from '../format.ts';
import { checkExtent, checkLimit } from '../limits.ts';
import { undrawn } from '../shaping/keying.ts';
import type { CellSource } from '../source.ts';
import { LuaReader } from '../syntax/lua.ts';
import { hexValue } from '../syntax/lua-strings.ts';
import { LuaTable, type LuaValue } from '../syntax/lua-table.ts';
import { byteString, decodeStrictly, decodeText, startsWith, utf16Order } from '../syntax/text.ts';
import { DEFAULT_SLOTS, withSlots } from './bimg-palette.ts';

const DEFAULT_MS = 50;
const SNIFFED_BYTES = 4096;
const PICTURES = ' ☺☻♥♦♣♠•◘  ♂♀ ♪♫►◄↕‼¶§▬↨↑↓→←∟↔▲▼';
const EXCEPTIONS: Record<number, number | undefined> = { 127: 0x1fb99, 160: SPACE, 173: 0x2d };

/** The code point of each of ComputerCraft's characters. None is wide or unprintable. */
const CHARACTERS = Array.from({ length: 256 }, (_, byte) => {
  if (byte < SPACE) return PICTURES.charCodeAt(byte);
  return byte >= 0x80 && byte < 0xa0 ? SEXTANTS[byte - 0x80] : (EXCEPTIONS[byte] ?? byte);
});

/** A row's characters, foregrounds and backgrounds, a byte a cell. */
type Row = readonly [Uint8Array, Uint8Array, Uint8Array];

const NO_COLORS = new Uint8Array();
/** The least code point that needs one, two and three bytes after its first. */
const LEAST_OF_LENGTH = [0, 0x80, 0x800, 0x10000];

/** The file without a byte-order mark, and as UTF-8 if it was UTF-16. Its strings hold raw bytes. */
function luaBytes(bytes: Uint8Array): Uint8Array {
  // Raw zero bytes further in are characters, and no sign of UTF-16.
  const isUtf16 = (bytes[0] >= 0xfe || bytes[0] === 0 || bytes[1] === 0) && utf16Order(bytes);
  if (isUtf16) return new TextEncoder().encode(decodeText(bytes));
  return startsWith(bytes, '\xef\xbb\xbf') ? bytes.subarray(3) : bytes;
}

/** The code point of the UTF-8 that starts with a byte above 127 and has `following` more, or -1 if it is not that. */
function codePointAt(bytes: Uint8Array, at: number, following: number): number {
  if (following < 1 || following > 3 || at + following >= bytes.length) return -1;
  let codePoint = bytes[at] & (0x3f >> following);
  for (let next = at + 1; next <= at + following; next++) {
    if (bytes[next] >> 6 !== 2) return -1;
    codePoint = (codePoint << 6) | (bytes[next] & 0x3f);
  }
  return codePoint < LEAST_OF_LENGTH[following] || codePoint > 0x10ffff || codePoint >> 11 === 0x1b ? -1 : codePoint;
}

/**
 * Counts the characters of a row in UTF-8, or gives -1 if it is not that. Other bytes, as from `\159` beside a typed `é`,
 * may stand between them if the row then has `cells`. `out` receives a byte for each: a code point above 255 is no
 * character of ComputerCraft's, and becomes `?`.
 */
function readUtf8(bytes: Uint8Array, cells: number, out?: Uint8Array): number {
  let count = 0;
  let isMixed = false;
  for (let at = 0; at < bytes.length; at++, count++) {
    let byte = bytes[at];
    if (byte >= 0x80) {
      const following = Math.clz32(~byte << 24) - 1;
      const codePoint = codePointAt(bytes, at, following);
      if (codePoint < 0) isMixed = true;
      else {
        byte = codePoint > 0xff ? 0x3f : codePoint;
        at += following;
      }
    }
    if (isMixed && count > cells) return -1;
    if (out) out[count] = byte;
  }
  return isMixed && count !== cells ? -1 : count;
}

function textOf(value: LuaValue): string | undefined {
  return value instanceof Uint8Array ? (decodeStrictly(value) ?? byteString(value)) : undefined;
}

/** The items of `parent`, each of which must be a table. */
function tablesIn(parent: LuaTable, what: string, reader: LuaReader): LuaTable[] {
  return parent.items().map((item, index) => {
    if (item instanceof LuaTable) return item;
    return reader.fail(`${what} ${index + 1} of this table is not a table`, parent.offset);
  });
}

function storedRow(row: LuaTable, reader: LuaReader): Row {
  const items = row.items();
  const [text, fg, bg] = [items[0], items[1] ?? NO_COLORS, items[2] ?? NO_COLORS];
  if (text instanceof Uint8Array && fg instanceof Uint8Array && bg instanceof Uint8Array) return [text, fg, bg];
  return reader.fail('a row must be three strings: its characters, foregrounds and backgrounds', row.offset);
}

/** A file that was saved in text mode has each byte above 127 as UTF-8. */
function widthOf(row: Row): number {
  const count = row[0].length > row[1].length ? readUtf8(row[0], row[1].length) : -1;
  return count < 0 ? row[0].length : count;
}

function readRow(table: LuaTable, reader: LuaReader): Row {
  const row = storedRow(table, reader);
  const width = widthOf(row);
  if (width === row[0].length) return row;
  const text = new Uint8Array(width);
  readUtf8(row[0], width, text);
  return [text, row[1], row[2]];
}

function colorAt(digits: Uint8Array, x: number, slots: readonly number[], ofUnknown: number): number {
  if (x >= digits.length || digits[x] === SPACE) return KEY_COLOR;
  const slot = hexValue(digits[x]);
  return slots[slot < 0 ? ofUnknown : slot];
}

function paintRows(surface: Surface, rows: readonly Row[], slots: readonly number[], left = 0, top = 0): void {
  for (const [y, [text, fgs, bgs]] of rows.entries()) {
    for (let x = 0; x < text.length; x++) {
      const cell = (top + y) * surface.cols + left + x;
      const glyph = CHARACTERS[text[x]];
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
export function read({ bytes, limits }: Input): CellSource {
  const lua = luaBytes(bytes);
  const reader = new LuaReader(lua, limits);
  if (!reader.startsTable()) {
    if (reader.peek() === '') throw new NuruError('is truncated: it ends before its table starts');
    const isPaint = !/[^0-9a-f\s]/i.test(byteString(lua.subarray(0, SNIFFED_BYTES)));
    throw new NuruError(`is not a bimg: it ${isPaint ? 'is an NFP paint file, of hex digits' : 'holds no Lua table'}`);
  }
  const root = reader.document();
  const tables = tablesIn(root, 'frame', reader);
  if (tables.length === 0) throw new NuruError('has no frames');
  checkLimit(limits, 'frames', tables.length);
  // The rows are only measured until the size is known to be within the limits.
  const sizes = tables.map((table) => {
    const widths = tablesIn(table, 'row', reader).map((row) => widthOf(storedRow(row, reader)));
    return { cols: widths.reduce((most, width) => Math.max(most, width), 0), rows: widths.length };
  });

  const [across, down] = wallOf(root, tables.length);
  const [colOf, rowOf] = [
    (piece: number): number => piece % across,
    (piece: number): number => Math.floor(piece / across) % down,
  ];
  const [widths, heights] = [sizes.map(({ cols }) => cols), sizes.map(({ rows }) => rows)];
  const [lefts, tops] = [edgesOf(widths, across, colOf), edgesOf(heights, down, rowOf)];
  if (lefts[across] === 0) throw new NuruError('has no cells: its frames are empty');
  checkExtent(limits, 'cells', lefts[across], tops[down], tables.length / (across * down));

  const carriesPalettes = textOf(root.get('creator'))?.startsWith('BIMG Generator');
  const usualMs = timeOf(root.get('secondsPerFrame')) ?? DEFAULT_MS;
  const rootSlots = withSlots(DEFAULT_SLOTS, root.get('palette'), reader);
  let slots = rootSlots;
  const frames: Frame[] = [];
  for (const [piece, table] of tables.entries()) {
    if (table.get('palette') || !carriesPalettes) slots = withSlots(rootSlots, table.get('palette'), reader);
    if (piece % (across * down) === 0) {
      const durationMs = timeOf(table.get('duration')) ?? usualMs;
      frames.push({ surface: new Surface(lefts[across], tops[down]), durationMs });
    }
    const rows = tablesIn(table, 'row', reader).map((row) => readRow(row, reader));
    paintRows(frames[frames.length - 1].surface, rows, slots, lefts[colOf(piece)], tops[rowOf(piece)]);
  }

  const names = { title: 'title', artist: 'author', description: 'description', program: 'creator', date: 'date' };
  const details = Object.entries(names).map(([name, key]) => [name, textOf(root.get(key))]);
  return { type: 'cells', format: 'bimg', animation: { frames, details: textDetails(Object.fromEntries(details)) } };
}
