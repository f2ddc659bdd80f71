import { NuruError } from '../errors/errors.ts';
import { checkLimit, type Limits } from '../formats/limits.ts';
import { viewOf } from '../formats/syntax/byte-reader.ts';
import { startsWith } from '../formats/syntax/text.ts';
import type { Samples } from './samples.ts';

/** Places in a page's header. The sizes of its segments follow it. */
const [FLAGS, POSITION, CHECKSUM, SEGMENT_COUNT, HEADER_BYTES] = [5, 6, 22, 26, 27];
const LAST_PAGE = 4;
/** The first page has one segment, which says what the stream is, and then its channels. */
const [CODEC, CHANNELS] = [28, 39];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c1_1db7 : 0);
  return crc;
});

function damaged(how: string): never {
  throw new NuruError(`is a damaged Ogg file: ${how}`);
}

function checksumOf(page: Uint8Array): number {
  let crc = 0;
  for (let at = 0; at < page.length; at++) {
    const byte = at >= CHECKSUM && at < CHECKSUM + 4 ? 0 : page[at];
    crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ byte];
  }
  return crc;
}

/** Checks every page, which the decoder does not: it would play damage as noise, and a part of a file as the whole. */
function countFrames(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  for (let at = 0; ; ) {
    const body = at + HEADER_BYTES + bytes[at + SEGMENT_COUNT];
    const end = bytes.subarray(at + HEADER_BYTES, body).reduce((sum, size) => sum + size, body);
    if (!(end <= bytes.length)) damaged('it is cut short');
    if (checksumOf(bytes.subarray(at, end)) !== view.getInt32(at + CHECKSUM, true)) damaged('a checksum is wrong');
    if (bytes[at + FLAGS] & LAST_PAGE) return Number(view.getBigInt64(at + POSITION, true));
    at = end;
  }
}

export async function readOgg(bytes: Uint8Array, limits: Limits): Promise<Samples> {
  const frames = countFrames(bytes);
  if (!startsWith(bytes.subarray(CODEC), '\x01vorbis')) {
    throw new NuruError('is an Ogg file without Vorbis sound; save it as Ogg Vorbis or WAV');
  }
  // As 16-bit samples, so that it may be as long as a WAV file.
  checkLimit(limits, 'unpackedBytes', 2 * frames * bytes[CHANNELS]);
  const { StbVorbis } = await import('stb-vorbis');
  await StbVorbis.ready;
  try {
    const { sampleRate, channels } = StbVorbis.decode(bytes);
    return { rate: sampleRate, channels };
  } catch {
    damaged('its samples cannot be decoded');
  }
}
