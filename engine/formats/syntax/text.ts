import { type FilePlace, NuruError } from '../../errors/errors.ts';

const SNIFFED_BYTES = 4096;
const PIECE = 8192;
const [LF, CR] = [10, 13];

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

/** Text as editors save it (UTF-8 or UTF-16, with or without a byte-order mark), with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): string {
  if (startsWith(bytes, '\xff\xfe\0\0') || startsWith(bytes, '\0\0\xfe\xff')) {
    throw new NuruError('is UTF-32 text; save it as UTF-8');
  }
  const order = utf16Order(bytes);
  const utf8 = order ? new TextEncoder().encode(new TextDecoder(order, { ignoreBOM: true }).decode(bytes)) : bytes;
  const text = new TextDecoder().decode(withLineFeeds(utf8));
  const damage = text.indexOf('\ufffd');
  if (damage >= 0 && decodeStrictly(bytes, order) === undefined) {
    throw new NuruError(
      `is not valid ${(order ?? 'utf-8').toUpperCase()} text; save it as UTF-8`,
      placeAt(text, damage),
    );
  }
  return text;
}

/** Makes every line end LF. A `replace` on the text would hold all its matches in memory at once. */
function withLineFeeds(utf8: Uint8Array): Uint8Array {
  if (!utf8.includes(CR)) return utf8;
  const kept = new Uint8Array(utf8.length);
  let size = 0;
  for (let at = 0; at < utf8.length; at++) {
    if (utf8[at] !== CR) kept[size++] = utf8[at];
    else if (utf8[at + 1] !== LF) kept[size++] = LF;
  }
  return kept.subarray(0, size);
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
