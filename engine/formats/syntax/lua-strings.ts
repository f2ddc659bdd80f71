// What the bytes between a Lua string's quotes or brackets stand for. No escape is shorter than its meaning.
const code = (character: string): number => character.charCodeAt(0);
const [LF, CR, BACKSLASH, ZERO, HEX, UNICODE, SKIP, OPEN, CLOSE] = [...'\n\r\\0xuz{}'].map(code);

/** The byte that each character after a backslash stands for. */
const ESCAPED = Uint8Array.from({ length: 256 }, (_, byte) => {
  const letter = 'abtnvfr'.indexOf(String.fromCharCode(byte));
  return letter < 0 ? byte : 7 + letter;
});

export function isBlank(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** The value of a hexadecimal digit, or -1. */
export function hexValue(byte: number): number {
  if (isDigit(byte)) return byte - 0x30;
  return (byte | 32) >= 0x61 && (byte | 32) <= 0x66 ? (byte | 32) - 0x57 : -1;
}

/** Writes a code point as UTF-8, and returns where it ends. */
function putUtf8(out: Uint8Array, at: number, codePoint: number): number {
  const following = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  out[at] = following === 0 ? codePoint : (0xff80 >> following) | (codePoint >> (6 * following));
  for (let part = 1; part <= following; part++) out[at + part] = 0x80 | ((codePoint >> (6 * (following - part))) & 63);
  return at + 1 + following;
}

/**
 * Writes the meaning of a quoted string to `out` from `size` on, and returns where it ends. An escape that Lua would
 * refuse is its own characters: sanjuuni writes Windows paths into strings as they are.
 */
export function unescapeQuoted(literal: Uint8Array, out: Uint8Array, start: number): number {
  let size = start;
  for (let at = 0; at < literal.length; ) {
    if (literal[at] !== BACKSLASH) {
      out[size++] = literal[at++];
      continue;
    }
    const first = literal[++at];
    let value = 0;
    let end = at;
    if (isDigit(first)) {
      while (end < at + 3 && end < literal.length && isDigit(literal[end])) value = 10 * value + literal[end++] - ZERO;
      out[size++] = value < 256 ? value : first;
      at = value < 256 ? end : at + 1;
      continue;
    }
    at++;
    if (first === SKIP) {
      while (at < literal.length && isBlank(literal[at])) at++;
    } else if (first === LF || first === CR) {
      if (literal[at] === LF + CR - first) at++;
      out[size++] = LF;
    } else if (first === HEX && hexValue(literal[at]) >= 0 && hexValue(literal[at + 1]) >= 0) {
      out[size++] = 16 * hexValue(literal[at++]) + hexValue(literal[at++]);
    } else if (first === UNICODE && literal[at] === OPEN) {
      for (end = at + 1; end < at + 7 && hexValue(literal[end]) >= 0; end++)
        value = 16 * value + hexValue(literal[end]);
      if (end > at + 1 && literal[end] === CLOSE && value <= 0x10ffff) {
        size = putUtf8(out, size, value);
        at = end + 1;
      } else out[size++] = first;
    } else out[size++] = ESCAPED[first];
  }
  return size;
}

/** As `unescapeQuoted`, for a string in long brackets: each line end is `\n`, and one at the very start is dropped. */
export function unescapeLong(literal: Uint8Array, out: Uint8Array, start: number): number {
  let size = start;
  for (let at = 0; at < literal.length; at++) {
    const byte = literal[at] === CR ? LF : literal[at];
    if (at > 0 || byte !== LF) out[size++] = byte;
    if (literal[at] === CR && literal[at + 1] === LF) at++;
  }
  return size;
}
