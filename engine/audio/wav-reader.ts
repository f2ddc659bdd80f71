import decode from '@audio/decode-wav';
import { NuruError } from '../errors/errors.ts';
import { joinBytes } from '../formats/inflate.ts';
import { viewOf } from '../formats/syntax/byte-reader.ts';
import { byteString, stringBytes } from '../formats/syntax/text.ts';
import type { Samples } from './samples.ts';

/** A program that writes to a pipe cannot know the size of its samples, and gives one of at least this, or 0. */
const UNKNOWN_SIZE = 0x7fff_0000;
const EXTENSIBLE = 0xfffe;
/** The bits that a sample may have, by the number of its encoding: PCM, ADPCM, floats, A-law, µ-law and IMA ADPCM. */
const DEPTHS: Record<number, number[] | undefined> = {
  1: [8, 16, 24, 32],
  2: [4],
  3: [32, 64],
  6: [8],
  7: [8],
  17: [4],
};

function damaged(how: string): never {
  throw new NuruError(`is a damaged WAV file: ${how}`);
}

/** The chunks up to the samples, each with its header. The decoder loses its way after a chunk of odd length. */
function readChunks(bytes: Uint8Array): Map<string, Uint8Array> {
  const chunks = new Map<string, Uint8Array>();
  for (let at = 12; !chunks.has('data'); ) {
    if (at + 8 > bytes.length) damaged('it ends before its samples');
    const name = byteString(bytes.subarray(at, at + 4));
    const size = viewOf(bytes).getUint32(at + 4, true);
    const isOpen = name === 'data' && (size === 0 || size >= UNKNOWN_SIZE);
    const end = isOpen ? bytes.length : at + 8 + size;
    if (end > bytes.length) damaged('it is cut short');
    chunks.set(name, bytes.subarray(at, end));
    at = end + (size % 2);
  }
  return chunks;
}

/** The decoder trusts these numbers, and would take memory by them. */
function checkFormat(chunk: Uint8Array | undefined): asserts chunk is Uint8Array {
  if (!chunk || chunk.length < 24) damaged('it does not say how its samples are stored');
  const view = viewOf(chunk);
  const field = (at: number): number => (at + 2 <= chunk.length ? view.getUint16(at, true) : 0);
  const encoding = field(8) === EXTENSIBLE ? field(32) : field(8);
  const [channels, rate, blockBytes, bits] = [field(10), view.getUint32(12, true), field(20), field(22)];
  if (!DEPTHS[encoding]?.includes(bits)) {
    throw new NuruError(`has ${bits}-bit samples in encoding ${encoding}, which is not read; save it as 16-bit PCM`);
  }
  if (channels < 1 || channels > 32) damaged(`it has ${channels} channels`);
  if (rate < 1000 || rate > 768_000) damaged(`it has ${rate} samples a second`);
  const isAdpcm = bits === 4;
  const fits = isAdpcm
    ? blockBytes >= 8 * channels && field(26) * channels <= 2 * blockBytes
    : 8 * blockBytes === channels * bits;
  if (!fits) damaged('its block size does not fit its samples');
}

export function readWav(bytes: Uint8Array): Samples {
  const chunks = readChunks(bytes);
  const [format, fact, data] = ['fmt ', 'fact', 'data'].map((name) => chunks.get(name));
  checkFormat(format);
  let decoded: ReturnType<typeof decode>;
  try {
    decoded = decode(joinBytes([stringBytes('RIFF\0\0\0\0WAVE'), format, data as Uint8Array]));
  } catch {
    damaged('its samples cannot be decoded');
  }
  // ADPCM fills its last block up, which would be a gap in a loop.
  const isPadded = fact?.length === 12 && format[22] === 4;
  const frames = (isPadded && viewOf(fact).getUint32(8, true)) || undefined;
  return { rate: decoded.sampleRate, channels: decoded.channelData.map((channel) => channel.subarray(0, frames)) };
}
