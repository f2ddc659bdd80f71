import { INDEXED, RGB } from '../../cells/color.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Palette } from '../asset.ts';
import { NUP_SIGNATURE } from '../signatures.ts';
import { newerVersion } from '../syntax/json.ts';
import { startsWith, stringBytes } from '../syntax/text.ts';

const HEADER_BYTES = 16;
/** By type, which is also the size of an entry. */
const HOLDS = ['xterm', 'glyphs', 'rgb'] as const;

/** The stored values that mean "none". */
export interface Keys {
  glyph: number;
  fg: number;
  bg: number;
}

export const USUAL_KEYS: Readonly<Keys> = { glyph: 32, fg: 15, bg: 0 };

/** A palette with everything else that its file holds. */
export interface Nup extends Palette {
  /** Only suggested: an image's own keys win. */
  readonly keys: Keys;
  /** Four bytes that are the author's own. */
  readonly userData: Uint8Array;
  /** Whatever follows the last entry. */
  readonly trailer: Uint8Array;
}

/** Checks what the two nuru formats start with. */
export function checkNuruHeader(bytes: Uint8Array, signature: string, what: string, headerBytes: number): void {
  if (!startsWith(bytes, signature.slice(0, bytes.length))) {
    throw new NuruError(`is not a ${what}: it does not start with ${signature}`);
  }
  if (bytes[7] > 1) throw new NuruError(newerVersion(what, bytes[7], 1));
  if (bytes.length < headerBytes) {
    throw new NuruError(`is truncated: the header of a ${what} has ${headerBytes} bytes, the file ${bytes.length}`);
  }
  if (bytes[7] === 0) throw new NuruError(`is damaged: there is no version 0 of a ${what}`);
}

export function readBigEndian(bytes: Uint8Array, at: number, size: number): number {
  let value = 0;
  for (let index = 0; index < size; index++) value = (value << 8) | bytes[at + index];
  return value;
}

export function writeBigEndian(bytes: Uint8Array, at: number, size: number, value: number): void {
  for (let index = 0; index < size; index++) bytes[at + index] = value >> (8 * (size - 1 - index));
}

export function readNup(bytes: Uint8Array): Nup {
  checkNuruHeader(bytes, NUP_SIGNATURE, 'nuru palette', HEADER_BYTES);
  const size = bytes[8];
  if (size < 1 || size > 3) throw new NuruError(`has the unknown palette type ${size}; the types are 1, 2 and 3`);
  const end = HEADER_BYTES + 256 * size;
  if (bytes.length < end) throw new NuruError(`is truncated: this palette needs ${end} bytes, not ${bytes.length}`);
  return {
    type: 'palette',
    holds: HOLDS[size - 1],
    entries: Array.from({ length: 256 }, (_, index) => readBigEndian(bytes, HEADER_BYTES + index * size, size)),
    keys: { glyph: bytes[9], fg: bytes[10], bg: bytes[11] },
    userData: new Uint8Array(bytes.subarray(12, HEADER_BYTES)),
    trailer: new Uint8Array(bytes.subarray(end)),
  };
}

/** Entries that are left out are 0. What `readNup` gave is written back byte for byte. */
export function writeNup(palette: Pick<Palette, 'holds' | 'entries'> & Partial<Nup>): Uint8Array {
  const { holds, entries, keys = USUAL_KEYS, userData = [], trailer = [] } = palette;
  const size = HOLDS.indexOf(holds) + 1;
  if (entries.length > 256) throw new NuruError(`a palette has 256 entries, not ${entries.length}`);
  const bytes = new Uint8Array(HEADER_BYTES + 256 * size + trailer.length);
  bytes.set([...stringBytes(NUP_SIGNATURE), 1, size, keys.glyph, keys.fg, keys.bg, ...userData]);
  for (const [index, entry] of entries.entries()) {
    if (entry >>> (8 * size) !== 0)
      throw new NuruError(`entry ${index}, ${entry}, is too large for a palette of ${holds}`);
    writeBigEndian(bytes, HEADER_BYTES + index * size, size, entry);
  }
  bytes.set(trailer, HEADER_BYTES + 256 * size);
  return bytes;
}

/** The 256 packed colours of a colour palette; without one, xterm's own. */
export function paletteColors(palette?: Palette): Int32Array {
  const tag = palette?.holds === 'rgb' ? RGB : INDEXED;
  return Int32Array.from({ length: 256 }, (_, index) => tag | (palette ? palette.entries[index] : index));
}
