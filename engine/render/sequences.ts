// Each function writes at `at` and returns the place after what it wrote. Several bytes are stored at a time, so up to
// three beyond that place may be overwritten.
import { INDEXED, KEY_COLOR, RGB } from '../cells/color.ts';
import { BOLD, DIM, INVERSE, ITALIC, UNDERLINE } from '../cells/glyph.ts';

/** Up to four ASCII characters as one little-endian integer. */
function pack(text: string): number {
  let packed = 0;
  for (let at = 0; at < text.length; at++) packed |= text.charCodeAt(at) << (8 * at);
  return packed;
}

const CSI = 0x5b1b;
const SEMICOLON = 0x3b;
const RENDITION = 0x6d;
const ZERO = 0x30;
const FOREGROUND = 0;
/** Added to a foreground's first digit, it makes the background's. */
const BACKGROUND = 1;
const INDEXED_COLOR = pack('38;5');
const RGB_COLOR = pack('38;2');
/** For each byte, how many digits it has in the top eight bits, and the digits below them. */
const DIGITS = Int32Array.from({ length: 256 }, (_, value) => pack(`${value}`) | (`${value}`.length << 24));

export function writeAscii(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) view.setUint8(at + index, text.charCodeAt(index));
  return at + text.length;
}

export function digitCount(value: number): number {
  return value < 10 ? 1 : value < 100 ? 2 : value < 1000 ? 3 : 1 + digitCount((value / 10) | 0);
}

function writeNumber(view: DataView, at: number, value: number): number {
  if (value < 256) {
    const digits = DIGITS[value];
    view.setInt32(at, digits, true);
    return at + (digits >> 24);
  }
  const last = writeNumber(view, at, (value / 10) | 0);
  view.setUint8(last, ZERO + (value % 10));
  return last + 1;
}

/** The length of what `writeControl` writes. */
export function controlLength(count: number): number {
  return count === 1 ? 3 : 3 + digitCount(count);
}

/** `CSI count final`. A count of 1 goes without saying. */
export function writeControl(view: DataView, at: number, count: number, final: number): number {
  view.setUint16(at, CSI, true);
  const end = count === 1 ? at + 2 : writeNumber(view, at + 2, count);
  view.setUint8(end, final);
  return end + 1;
}

/** `CSI first ; second final`. */
export function writeControlPair(view: DataView, at: number, first: number, second: number, final: number): number {
  view.setUint16(at, CSI, true);
  const middle = writeNumber(view, at + 2, first);
  view.setUint8(middle, SEMICOLON);
  const end = writeNumber(view, middle + 1, second);
  view.setUint8(end, final);
  return end + 1;
}

export function writeUtf8(view: DataView, at: number, codePoint: number): number {
  if (codePoint < 0x80) {
    view.setUint8(at, codePoint);
    return at + 1;
  }
  const last = codePoint & 0x3f;
  if (codePoint < 0x800) {
    view.setUint16(at, 0x80c0 | (codePoint >> 6) | (last << 8), true);
    return at + 2;
  }
  const lastTwo = ((codePoint >> 6) & 0x3f) | (last << 8);
  if (codePoint < 0x10000) {
    view.setInt32(at, 0x8080e0 | (codePoint >> 12) | (lastTwo << 8), true);
    return at + 3;
  }
  view.setInt32(at, 0x808080f0 | (codePoint >> 18) | (((codePoint >> 12) & 0x3f) << 8) | (lastTwo << 16), true);
  return at + 4;
}

/** A colour's parameters, and a semicolon. */
function writeColor(view: DataView, at: number, color: number, layer: number): number {
  const low = DIGITS[color & 255];
  let end = at + 4;
  if (color & RGB) {
    const red = DIGITS[(color >> 16) & 255];
    const green = DIGITS[(color >> 8) & 255];
    view.setInt32(at, RGB_COLOR + layer, true);
    view.setInt32(end, (red << 8) | SEMICOLON, true);
    end += 1 + (red >> 24);
    view.setInt32(end, (green << 8) | SEMICOLON, true);
    end += 1 + (green >> 24);
  } else if (color >= INDEXED + 16) view.setInt32(at, INDEXED_COLOR + layer, true);
  else return writeBasicColor(view, at, color, layer);
  view.setInt32(end, (low << 8) | SEMICOLON, true);
  end += 1 + (low >> 24);
  view.setUint8(end, SEMICOLON);
  return end + 1;
}

/** The default colour and the first 16 have codes of their own. */
function writeBasicColor(view: DataView, at: number, color: number, layer: number): number {
  const index = color & 255;
  const end = writeNumber(view, at, (color === KEY_COLOR ? 39 : index < 8 ? 30 + index : 82 + index) + 10 * layer);
  view.setUint8(end, SEMICOLON);
  return end + 1;
}

/** Stands for a colour that is to stay as it is. */
export const UNCHANGED = -1;

/** An SGR sequence that sets one colour or both. */
export function writeColors(view: DataView, at: number, fg: number, bg: number): number {
  view.setUint16(at, CSI, true);
  let end = at + 2;
  if (fg !== UNCHANGED) end = writeColor(view, end, fg, FOREGROUND);
  if (bg !== UNCHANGED) end = writeColor(view, end, bg, BACKGROUND);
  view.setUint8(end - 1, RENDITION);
  return end;
}

/** An SGR sequence: `styles`, as `styleParameters` gives them, then the colours. Something must be set. */
export function writeRendition(view: DataView, at: number, styles: string, fg: number, bg: number): number {
  // The colours come last, and the start of their sequence is then overwritten.
  const end = writeColors(view, at + styles.length, fg, bg);
  view.setUint16(at, CSI, true);
  writeAscii(view, at + 2, styles);
  view.setUint8(end - 1, RENDITION);
  return end;
}

const STYLE_CODES = [
  [BOLD, 1, 22],
  [DIM, 2, 22],
  [ITALIC, 3, 23],
  [UNDERLINE, 4, 24],
  [INVERSE, 7, 27],
] as const;
export const ANY_STYLE = 1 << 28;
const knownStyleParameters = new Map<number, string>();

/** The parameters, each with its semicolon, that change one style into another; from `ANY_STYLE`, by way of a reset. */
export function styleParameters(from: number, to: number): string {
  const key = (from >> 8) + (to >> 21);
  let parameters = knownStyleParameters.get(key);
  if (parameters === undefined) {
    const off = from === ANY_STYLE ? [0] : STYLE_CODES.filter(([bit]) => from & ~to & bit).map((codes) => codes[2]);
    // 22 ends both bold and dim.
    const kept = from === ANY_STYLE ? 0 : from & ~to & (BOLD | DIM) ? from & ~(BOLD | DIM) : from;
    const on = STYLE_CODES.filter(([bit]) => to & ~kept & bit).map((codes) => codes[1]);
    parameters = [...new Set([...off, ...on])].map((code) => `${code};`).join('');
    knownStyleParameters.set(key, parameters);
  }
  return parameters;
}
