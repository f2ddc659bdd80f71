import { NuruError } from '../../errors/errors.ts';
import type { Font, FontGlyph } from '../asset.ts';
import type { Input } from '../format.ts';
import { inflate } from '../inflate.ts';
import { checkExtent, checkLimit, type Limits, overLimit } from '../limits.ts';
import { ByteReader } from '../syntax/byte-reader.ts';
import { byteString, decodeStrictly, decodeText, startsWith, utf16Order } from '../syntax/text.ts';
import { FITTING, type Layout, type Letter, SMUSHING, typeset } from './typeset.ts';

const HEADER = /^([ft]lf)2.(.) *(\d+) +\d+ +\d+ +(-?\d+) +(\d+)(?: +(\d+))?(?: +(\d+))?/su;
/** The letters that every font starts with, without saying so: ASCII, and then the German ones. */
const FIRST_CODES = [...Array.from({ length: 95 }, (_, index) => 32 + index), 196, 214, 220, 228, 246, 252, 223];
const ASCII_COUNT = 95;
const CODE_TAG = /^\s*(-?)(0x[\da-f]+|\d+)/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: some fonts have colour sequences
const COLOR_SEQUENCE = /\x1b\[[\d;]*m/g;
const TALLEST = 1000;

/** A font may be the first file of a zip archive. */
async function unzipped(bytes: Uint8Array, limits: Limits): Promise<Uint8Array> {
  if (!startsWith(bytes, 'PK\x03\x04')) return bytes;
  const file = new ByteReader(bytes, 'is truncated: its zip archive ends early');
  file.skip(8);
  const isStored = file.uint16() === 0;
  file.skip(8);
  const size = file.uint32();
  file.skip(4);
  file.skip(file.uint16() + file.uint16());
  // Deflated data ends by itself, and its size is not always given here.
  const plain = isStored ? file.bytes(size) : await inflate(file.bytes(), limits.unpackedBytes, { isRaw: true });
  if (!plain) throw new NuruError(overLimit('unpackedBytes', limits.unpackedBytes));
  return plain;
}

/** Old fonts are in Latin-1. */
function linesOf(bytes: Uint8Array, limits: Limits): string[] {
  const text = utf16Order(bytes) ? decodeText(bytes) : (decodeStrictly(bytes) ?? byteString(bytes));
  const lines = text.split(text.includes('\n') ? '\n' : '\r', Math.min(limits.values + 1, 2 ** 32 - 1));
  checkLimit(limits, 'values', lines.length);
  return lines;
}

/** A row without the mark at its end, which is its last character, once or more. */
function glyphsIn(line: string): string[] {
  const glyphs = [...line.replace(COLOR_SEQUENCE, '').trimEnd()];
  const mark = glyphs.at(-1);
  while (glyphs.length > 0 && glyphs.at(-1) === mark) glyphs.pop();
  return glyphs;
}

/** A tag's number is decimal, hexadecimal or octal, as in C. */
function codeIn(tag: string): number | undefined {
  const [, minus, digits] = CODE_TAG.exec(tag) ?? [];
  if (digits === undefined) return undefined;
  return (minus ? -1 : 1) * (/^0\d/.test(digits) ? Number.parseInt(digits, 8) : Number(digits));
}

function readLetters(lines: readonly string[], start: number, height: number, limits: Limits): Map<number, Letter> {
  const letters = new Map<number, Letter>();
  let totalWidth = 0;
  for (let index = 0, at = start; ; index++, at += height) {
    const code = FIRST_CODES[index] ?? codeIn(lines[at++] ?? '');
    if (code === undefined || at + height > lines.length) {
      if (index >= ASCII_COUNT) return letters;
      throw new NuruError(`is truncated: the font ends at its letter '${String.fromCharCode(FIRST_CODES[index])}'`);
    }
    const texts = lines.slice(at, at + height);
    checkExtent(limits, 'cells', totalWidth + Math.max(...texts.map(({ length }) => length)), height);
    const rows = texts.map(glyphsIn);
    const width = Math.max(...rows.map(({ length }) => length));
    totalWidth += width;
    const padded = rows.map((row) => row.concat(Array(width - row.length).fill(' ')));
    if (code >= 0) letters.set(code, padded);
  }
}

/** Reads a FIGlet or TOIlet font, whose letters are drawn with glyphs. */
export async function read({ bytes, limits }: Input): Promise<Font> {
  const lines = linesOf(await unzipped(bytes, limits), limits);
  const header = HEADER.exec(lines[0]);
  if (!header) throw new NuruError('is not a FIGlet font: it does not start with flf2a and five numbers');
  const [, format, hardBlank] = header;
  const [height, oldRules, comments, direction, fullRules] = header.slice(3).map(Number);
  if (height < 1 || height > TALLEST) throw new NuruError(`is damaged: its letters are ${height} rows high`);
  const impliedRules = oldRules < 0 ? 0 : oldRules === 0 ? FITTING : (oldRules & 31) | SMUSHING;
  const rules = Number.isNaN(fullRules) ? impliedRules : fullRules;
  const layout: Layout = { rules, hardBlank, isRightToLeft: direction === 1 };
  const letters = readLetters(lines, 1 + comments, height, limits);

  const glyphs = new Map<number, FontGlyph>();
  for (const [code, rows] of letters) {
    const pixels = Uint8Array.from(rows.flat(), (glyph) => Number(glyph !== ' ' && glyph !== hardBlank));
    glyphs.set(code, { width: rows[0].length, pixels });
  }
  /** A character's own letter, else that without the accent, else the capital, else a question mark. */
  const letterOf = (character: string): Letter[] =>
    [character, character.normalize('NFKD'), character.toUpperCase(), '?']
      .map((text) => letters.get(text.codePointAt(0) ?? 0))
      .filter((letter): letter is Letter => letter !== undefined && (letter[0].length > 0 || character === ' '))
      .slice(0, 1);
  return {
    type: 'font',
    format,
    height,
    glyphs,
    typeset: (line) => typeset([...line.normalize().replace(/\p{C}/gu, '')].flatMap(letterOf), height, layout),
  };
}
