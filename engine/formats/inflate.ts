import { NuruError } from '../errors/errors.ts';
import type { FileSource } from './asset.ts';

const PIECE = 1 << 16;
/** Anything larger is measured first and then unpacked again, so that a refusal takes little memory or time. */
const KEPT_UNMEASURED = 8 << 20;

export type Inflate = NonNullable<FileSource['inflate']>;

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Unpacks gzip, zlib or raw deflated data, or gives `undefined` as soon as that has passed `maxBytes`. */
export async function inflate(
  bytes: Uint8Array,
  maxBytes: number,
  { keptBytes = KEPT_UNMEASURED, isRaw = false } = {},
): Promise<Uint8Array | undefined> {
  const { Inflate } = await import('pako');
  const inflater = new Inflate({ raw: isRaw, chunkSize: Math.min(PIECE, 1024 + 16 * bytes.length) });
  const pieces: Uint8Array[] = [];
  const tooLarge = new Error();
  let size = 0;
  inflater.onData = (piece) => {
    size += piece.length;
    if (size > maxBytes) throw tooLarge;
    if (size <= keptBytes) pieces.push(piece);
  };
  try {
    inflater.push(bytes, false);
  } catch (error) {
    if (error === tooLarge) return undefined;
    throw error;
  }
  if (inflater.err !== 0) throw new NuruError(`is damaged: its compressed data is not valid (${inflater.msg})`);
  if (!inflater.ended) throw new NuruError('is truncated: its compressed data ends early');
  return size <= keptBytes ? joinBytes(pieces) : inflate(bytes, size, { keptBytes: size, isRaw });
}
