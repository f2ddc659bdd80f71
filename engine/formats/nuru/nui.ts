// A .nui file as it is stored. nui-cells.ts gives the values their meaning, and nui-encode.ts chooses them.

import type { Size } from '../../cells/geometry.ts';
import { NuruError } from '../../errors/errors.ts';
import { lazy } from '../lazy.ts';
import { checkExtent, DEFAULT_LIMITS, type Limits } from '../limits.ts';
import { NUI_SIGNATURE } from '../signatures.ts';
import { byteString, stringBytes } from '../syntax/text.ts';
import { checkNuruHeader, type Keys, readBigEndian, writeBigEndian } from './nup.ts';

export const MAX_NUI_SIDE = 0xffff;
export const NAME_BYTES = 7;
export const GLYPH_PALETTE_MODE = 129;
export const COLOR_PALETTE_MODE = 130;
const HEADER_BYTES = 32;

export interface NuiHeader extends Size {
  glyphMode: number;
  colorMode: number;
  metaMode: number;
  keys: Keys;
  /** As stored, padding included; see `paletteName`. */
  glyphPaletteName: string;
  colorPaletteName: string;
}

/** Stored values, before keys and palettes, one for each cell. In glyph mode 0 every glyph is 32. */
export interface Nui extends NuiHeader {
  glyphs: Uint16Array;
  fgs: Uint8Array;
  bgs: Uint8Array;
  metas: Uint16Array;
  /** Whatever follows the last cell. */
  trailer?: Uint8Array;
}

/** A stored name without its padding. */
export function paletteName(stored: string): string {
  return stored.split('\0')[0].trim();
}

/** Bytes a cell for its glyph, its colours and its metadata. */
function partSizes(header: NuiHeader): [number, number, number] {
  const check = (part: string, mode: number, known: number[]): number => {
    if (known.includes(mode)) return mode & 0x7f;
    throw new NuruError(`has the unknown ${part} mode ${mode}; the modes are ${known.join(', ')}`);
  };
  if (header.glyphMode === 0 && header.colorMode === 0) {
    throw new NuruError('has neither glyphs nor colours: both of its modes are 0');
  }
  return [
    check('glyph', header.glyphMode, [0, 1, 2, GLYPH_PALETTE_MODE]),
    check('colour', header.colorMode, [0, 1, 2, COLOR_PALETTE_MODE]),
    check('metadata', header.metaMode, [0, 1, 2]),
  ];
}

export function readNui(bytes: Uint8Array, limits: Limits = DEFAULT_LIMITS): Nui {
  checkNuruHeader(bytes, NUI_SIGNATURE, 'nuru image', HEADER_BYTES);
  const header: NuiHeader = {
    glyphMode: bytes[8],
    colorMode: bytes[9],
    metaMode: bytes[10],
    cols: readBigEndian(bytes, 11, 2),
    rows: readBigEndian(bytes, 13, 2),
    keys: { glyph: bytes[15], fg: bytes[16], bg: bytes[17] },
    glyphPaletteName: byteString(bytes.subarray(18, 25)),
    colorPaletteName: byteString(bytes.subarray(25, 32)),
  };
  const { cols, rows } = header;
  const [glyphSize, colorSize, metaSize] = partSizes(header);
  checkExtent(limits, 'cells', cols, rows);
  const count = cols * rows;
  const end = HEADER_BYTES + count * (glyphSize + colorSize + metaSize);
  if (bytes.length < end) {
    throw new NuruError(`is truncated: ${cols}×${rows} cells need ${end} bytes, the file has ${bytes.length}`);
  }

  // A game loads all its levels before its first frame. Nothing can fail from here on, so the cells wait until needed.
  const planes = lazy(() => readPlanes(bytes, header));
  return {
    ...header,
    get glyphs(): Uint16Array {
      return planes().glyphs;
    },
    get fgs(): Uint8Array {
      return planes().fgs;
    },
    get bgs(): Uint8Array {
      return planes().bgs;
    },
    get metas(): Uint16Array {
      return planes().metas;
    },
    trailer: new Uint8Array(bytes.subarray(end)),
  };
}

function readPlanes(bytes: Uint8Array, header: NuiHeader): Pick<Nui, 'glyphs' | 'fgs' | 'bgs' | 'metas'> {
  const [glyphSize, colorSize, metaSize] = partSizes(header);
  const count = header.cols * header.rows;
  const [glyphs, metas] = [new Uint16Array(count), new Uint16Array(count)];
  const [fgs, bgs] = [new Uint8Array(count), new Uint8Array(count)];
  for (let cell = 0, at = HEADER_BYTES; cell < count; cell++) {
    glyphs[cell] = glyphSize === 0 ? 32 : readBigEndian(bytes, at, glyphSize);
    at += glyphSize;
    if (colorSize > 0) {
      fgs[cell] = colorSize === 1 ? bytes[at] >> 4 : bytes[at];
      bgs[cell] = colorSize === 1 ? bytes[at] & 15 : bytes[at + 1];
    }
    metas[cell] = readBigEndian(bytes, at + colorSize, metaSize);
    at += colorSize + metaSize;
  }
  return { glyphs, fgs, bgs, metas };
}

/** What `readNui` gave is written back byte for byte. */
export function writeNui(nui: Nui): Uint8Array {
  const { cols, rows, keys, glyphs, fgs, bgs, metas, trailer = [] } = nui;
  if (Math.max(cols, rows) > MAX_NUI_SIDE) {
    throw new NuruError(`a .nui holds at most ${MAX_NUI_SIDE} columns and rows, not ${cols}×${rows}`);
  }
  const [glyphSize, colorSize, metaSize] = partSizes(nui);
  const end = HEADER_BYTES + cols * rows * (glyphSize + colorSize + metaSize);
  const bytes = new Uint8Array(end + trailer.length);
  bytes.set([...stringBytes(NUI_SIGNATURE), 1, nui.glyphMode, nui.colorMode, nui.metaMode]);
  writeBigEndian(bytes, 11, 2, cols);
  writeBigEndian(bytes, 13, 2, rows);
  bytes.set([keys.glyph, keys.fg, keys.bg], 15);
  bytes.set(stringBytes(nui.glyphPaletteName.slice(0, NAME_BYTES)), 18);
  bytes.set(stringBytes(nui.colorPaletteName.slice(0, NAME_BYTES)), 25);
  for (let cell = 0, at = HEADER_BYTES; at < end; cell++) {
    writeBigEndian(bytes, at, glyphSize, glyphs[cell]);
    at += glyphSize;
    writeBigEndian(bytes, at, colorSize, (fgs[cell] << (4 * colorSize)) | bgs[cell]);
    writeBigEndian(bytes, at + colorSize, metaSize, metas[cell]);
    at += colorSize + metaSize;
  }
  bytes.set(trailer, end);
  return bytes;
}
