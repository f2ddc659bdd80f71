// Each function writes at `at` and returns the place after what it wrote. Several bytes are stored at a time, so up to
// nine beyond that place may be overwritten.
import { INDEXED, RGB } from '../cells/color.ts';
import { BOLD, DIM, INVERSE, ITALIC, KEY_GLYPH, SPACE, UNDERLINE } from '../cells/glyph.ts';

/** Short sequences, each held as the double that has its bytes, so that one store writes it. */
interface Snippets {
  bytes: Float64Array;
  lengths: Uint8Array;
}

function snippets(count: number, textAt: (index: number) => string): Snippets {
  const view = new DataView(new ArrayBuffer(8 * count));
  const lengths = new Uint8Array(count).map((_, index) => writeAscii(view, 8 * index, textAt(index)) - 8 * index);
  return { bytes: new Float64Array(count).map((_, index) => view.getFloat64(8 * index, true)), lengths };
}

const CSI = 0x5b1b;
const SEMICOLON = 0x3b;
const ZERO = 0x30;
const RENDITION = 0x6d;
const FOREGROUND = 0;
const BACKGROUND = 1;
/** `38;2`, little-endian. With the layer added it is also `48;2`. */
const RGB_COLOR = 0x323b3833;

/** For each byte, how many digits it has in the top eight bits, and the digits below them. */
const DIGITS = new Int32Array(256).map((_, value) =>
  [...`${value}`].reduce((packed, digit, at) => packed + (1 << 24) + (digit.charCodeAt(0) << (8 * at)), 0),
);

const { bytes: TRUE_COLOR_STARTS } = snippets(2, (layer) => (layer === FOREGROUND ? '\x1b[38;2' : ';48;2'));

/** By `paletteSlot`. The default colour and the first 16 have codes of their own. */
const { bytes: PALETTE, lengths: PALETTE_LENGTHS } = snippets(1024, (slot) => {
  const index = slot & 255;
  const base = slot & 512 ? 40 : 30;
  if (!(slot & 256)) return `${base + 9}`;
  return index < 16 ? `${base + (index < 8 ? index : 52 + index)}` : `${base + 8};5;${index}`;
});

function paletteSlot(color: number, layer: number): number {
  return (layer << 9) | ((color & INDEXED) >> 16) | (color & 255);
}

export const LONGEST_JUMP = 255;
const { bytes: JUMPS, lengths: JUMP_LENGTHS } = snippets(LONGEST_JUMP + 1, (cells) =>
  cells === 0 ? '' : `\x1b[${cells === 1 ? '' : cells}C`,
);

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

/** Moves the cursor right by 0 to `LONGEST_JUMP` cells. */
export function writeJump(view: DataView, at: number, cells: number): number {
  view.setFloat64(at, JUMPS[cells], true);
  return (at + JUMP_LENGTHS[cells]) | 0;
}

/** For each code point of up to three bytes that `writeUtf8` has met: their count in the top eight bits, and them below. */
const KNOWN_UTF8 = new Int32Array(0x10000);
// Blanks are the commonest cells, and need not go through `writeUtf8`.
KNOWN_UTF8[KEY_GLYPH] = encodeUtf8(SPACE);

function encodeUtf8(codePoint: number): number {
  const bytes = new TextEncoder().encode(String.fromCharCode(codePoint));
  KNOWN_UTF8[codePoint] = bytes.reduce((packed, byte, at) => packed | (byte << (8 * at)), bytes.length << 24);
  return KNOWN_UTF8[codePoint];
}

/** The bytes of a code point for `writeKnownUtf8`, or 0 if it is a longer one or `writeUtf8` has not met it. */
export function knownUtf8(codePoint: number): number {
  return codePoint > 0xffff ? 0 : KNOWN_UTF8[codePoint];
}

export function writeKnownUtf8(view: DataView, at: number, bytes: number): number {
  view.setInt32(at, bytes, true);
  return (at + (bytes >> 24)) | 0;
}

/** The key glyph is written as a space. */
export function writeUtf8(view: DataView, at: number, codePoint: number): number {
  if (codePoint > 0xffff) return writeAstral(view, at, codePoint);
  return writeKnownUtf8(view, at, KNOWN_UTF8[codePoint] || encodeUtf8(codePoint));
}

function writeAstral(view: DataView, at: number, codePoint: number): number {
  const high = ((codePoint >> 10) & 0x700) | ((codePoint >> 12) & 0x3f);
  view.setInt32(at, 0xf0808080 | (high << 16) | ((codePoint << 2) & 0x3f00) | (codePoint & 0x3f));
  return at + 4;
}

/** `;red;green;blue`. */
function writeRgb(view: DataView, at: number, color: number): number {
  const red = DIGITS[(color >> 16) & 255];
  const green = DIGITS[(color >> 8) & 255];
  const blue = DIGITS[color & 255];
  const afterRed = (at + 1 + (red >> 24)) | 0;
  const afterGreen = (afterRed + 1 + (green >> 24)) | 0;
  view.setInt32(at, (red << 8) | SEMICOLON, true);
  view.setInt32(afterRed, (green << 8) | SEMICOLON, true);
  view.setInt32(afterGreen, (blue << 8) | SEMICOLON, true);
  return (afterGreen + 1 + (blue >> 24)) | 0;
}

/** A colour's parameters, and a semicolon. */
function writeColor(view: DataView, at: number, color: number, layer: number): number {
  let end: number;
  if (color & RGB) {
    view.setInt32(at, RGB_COLOR + layer, true);
    end = writeRgb(view, (at + 4) | 0, color);
  } else {
    const slot = paletteSlot(color, layer);
    view.setFloat64(at, PALETTE[slot], true);
    end = (at + PALETTE_LENGTHS[slot]) | 0;
  }
  view.setUint8(end, SEMICOLON);
  return (end + 1) | 0;
}

/** An SGR sequence for those of two colours that are not as they were, which must be one at least. */
export function writeColors(view: DataView, at: number, fg: number, bg: number, oldFg: number, oldBg: number): number {
  view.setUint16(at, CSI, true);
  let end = (at + 2) | 0;
  if (fg !== oldFg) end = writeColor(view, end, fg, FOREGROUND);
  if (bg !== oldBg) end = writeColor(view, end, bg, BACKGROUND);
  view.setUint8(end - 1, RENDITION);
  return end;
}

/** `writeColors` for two RGB colours that are both new, in fewer stores. */
export function writeTrueColors(view: DataView, at: number, fg: number, bg: number): number {
  view.setFloat64(at, TRUE_COLOR_STARTS[FOREGROUND], true);
  const afterFg = writeRgb(view, (at + 6) | 0, fg);
  view.setFloat64(afterFg, TRUE_COLOR_STARTS[BACKGROUND], true);
  const afterBg = writeRgb(view, (afterFg + 5) | 0, bg);
  view.setUint8(afterBg, RENDITION);
  return (afterBg + 1) | 0;
}

/**
 * `writeColors` for two colours that are not RGB, and may both be as they were. In a busy scene no branch on that can be
 * predicted, so everything is written, and masks decide how much of it counts.
 */
export function writeIndices(view: DataView, at: number, fg: number, bg: number, oldFg: number, oldBg: number): number {
  const fgMask = (0 - (fg ^ oldFg)) >> 31;
  const bgMask = (0 - (bg ^ oldBg)) >> 31;
  const fgSlot = paletteSlot(fg, FOREGROUND);
  const bgSlot = paletteSlot(bg, BACKGROUND);
  const afterFg = (at + 1 + ((PALETTE_LENGTHS[fgSlot] + 1) & fgMask)) | 0;
  const afterBg = (afterFg + ((PALETTE_LENGTHS[bgSlot] + 1) & bgMask)) | 0;
  view.setFloat64((at + 2) | 0, PALETTE[fgSlot], true);
  view.setUint8(afterFg, SEMICOLON);
  view.setFloat64((afterFg + 1) | 0, PALETTE[bgSlot], true);
  view.setUint8(afterBg, RENDITION);
  view.setUint16(at, CSI, true);
  return (at + ((afterBg + 1 - at) & (fgMask | bgMask))) | 0;
}

/** An SGR sequence that starts with `styles`, as `styleParameters` gives them, and goes on as `writeColors` does. */
export function writeRendition(
  view: DataView,
  at: number,
  styles: string,
  fg: number,
  bg: number,
  oldFg: number,
  oldBg: number,
): number {
  const end = writeColors(view, at + styles.length, fg, bg, oldFg, oldBg);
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
