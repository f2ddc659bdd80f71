import { type FilePlace, NuruError } from '../../errors/errors.ts';

const SNIFFED_BYTES = 4096;
const PIECE = 8192;
const SHORT_RUN = 12;
const BACKSLASH = 0x5c;

/** The byte order of UTF-16 text, or `undefined` for anything else. */
export function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes.length % 2 !== 0) return undefined;
  // Line feeds outweigh the rest, because `─` in one byte order is `%` in the other.
  const weight = (low: number, high: number): number => (high !== 0 ? 0 : low === 10 ? SNIFFED_BYTES : Math.sign(low));
  let vote = 0;
  for (let at = 0; at < Math.min(bytes.length, SNIFFED_BYTES); at += 2) {
    vote += weight(bytes[at], bytes[at + 1]) - weight(bytes[at + 1], bytes[at]);
  }
  // A stray zero byte in UTF-8 is not enough.
  if (Math.abs(vote) * 16 <= Math.min(bytes.length, SNIFFED_BYTES)) return undefined;
  return vote > 0 ? 'utf-16le' : 'utf-16be';
}

/** The code units of a text: its bytes, or for UTF-16 its pairs of bytes. */
export type Units = Uint8Array | Uint16Array;

/** For counting what is ASCII in a large text, which is many times quicker than decoding it. */
export function textUnits(bytes: Uint8Array): Units {
  const order = utf16Order(bytes);
  if (!order) return bytes;
  const length = bytes.length >> 1;
  if (order === 'utf-16le' && bytes.byteOffset % 2 === 0)
    return new Uint16Array(bytes.buffer, bytes.byteOffset, length);
  const [units, low] = [new Uint16Array(length), order === 'utf-16le' ? 0 : 1];
  for (let at = 0; at < length; at++) units[at] = bytes[2 * at + low] | (bytes[2 * at + 1 - low] << 8);
  return units;
}

/** Text as editors save it (UTF-8 or UTF-16, with or without a byte-order mark), with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): string {
  if (startsWith(bytes, '\xff\xfe\0\0') || startsWith(bytes, '\0\0\xfe\xff')) {
    throw new NuruError('is UTF-32 text; save it as UTF-8');
  }
  const encoding = utf16Order(bytes) ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  const damage = text.indexOf('\ufffd');
  if (damage >= 0 && decodeStrictly(bytes, encoding) === undefined) {
    throw new NuruError(`is not valid ${encoding.toUpperCase()} text; save it as UTF-8`, placeAt(text, damage));
  }
  return withLineFeeds(text);
}

/** Makes every line end `\n`. It goes a piece at a time, since one `replace` holds all its matches in memory at once. */
function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + PIECE + (text[start + PIECE] === '\n' ? 1 : 0);
    pieces.push(text.slice(start, end).split(/\r\n?/).join('\n'));
  }
  return pieces.join('');
}

/** The text, or `undefined` if the bytes are not valid in that encoding. */
export function decodeStrictly(bytes: Uint8Array, encoding = 'utf-8'): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The line and column of an offset in a text. */
export function placeAt(text: string, offset: number): FilePlace {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: offset - lineStart + 1 };
}

/** As `placeAt`, in a text that is not decoded. The column counts units. It stops looking after line `most`. */
export function placeInUnits(
  units: Units,
  offset: number,
  most = Number.POSITIVE_INFINITY,
): Required<Omit<FilePlace, 'file'>> {
  const lineEnd = units.includes(10) ? 10 : 13;
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < offset && line <= most; at++) {
    // `indexOf` is ten times as quick as this loop, but a call costs too much for each of millions of short lines.
    if (at - lineStart === SHORT_RUN) at = units.indexOf(lineEnd, at);
    if (at < 0 || at >= offset) break;
    if (units[at] !== lineEnd) continue;
    line++;
    lineStart = at + 1;
  }
  return { line, column: offset - lineStart + 1 };
}

/** Where the next `quote` from `start` on stands that no backslash escapes, or -1. */
export function closingQuote(units: Units, start: number, quote: number): number {
  for (let at = start, leap = start + SHORT_RUN; at < units.length; at++) {
    if (at >= leap) {
      const next = units.indexOf(quote, at);
      if (next < 0 || units[next - 1] !== BACKSLASH) return next;
      leap = units.length;
    }
    if (units[at] === quote) return at;
    if (units[at] === BACKSLASH) at++;
  }
  return -1;
}

/** One character for each byte. `TextDecoder` has no such encoding: its 'latin1' is Windows-1252. */
export function byteString(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + PIECE));
  }
  return text;
}

/** The reverse of `byteString`. */
export function stringBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return byteString(bytes.subarray(0, signature.length)) === signature;
}

/** For example `1 frame` and `3 frames`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
