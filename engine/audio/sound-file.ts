import { NuruError } from '../errors/errors.ts';
import type { FileSource } from '../formats/asset.ts';
import type { Limits } from '../formats/limits.ts';
import { readFile } from '../formats/read-file.ts';
import { startsWith } from '../formats/syntax/text.ts';
import type { Samples } from './samples.ts';

/** A build keeps only the readers that `onFormat` names. */
async function decode(bytes: Uint8Array, { onFormat }: FileSource, limits: Limits): Promise<Samples> {
  if (startsWith(bytes, 'RIFF') && startsWith(bytes.subarray(8), 'WAVE')) {
    onFormat?.('wav');
    return (await import('./wav-reader.ts')).readWav(bytes);
  }
  if (startsWith(bytes, 'OggS')) {
    onFormat?.('ogg');
    return (await import('./ogg-reader.ts')).readOgg(bytes, limits);
  }
  throw new NuruError(bytes.length === 0 ? 'is empty' : 'is not a WAV or Ogg Vorbis file; save the sound as one');
}

function toMono(channels: Float32Array[]): Float32Array {
  return channels[0].map((_, at) => channels.reduce((sum, channel) => sum + channel[at], 0) / channels.length);
}

function holdsOnlyNumbers(samples: Float32Array): boolean {
  for (let at = 0; at < samples.length; at++) if (!Number.isFinite(samples[at])) return false;
  return true;
}

/** More than two channels are mixed down to one. */
export async function readSoundFile(path: string, files: FileSource, limits: Limits): Promise<Samples> {
  const { rate, channels } = await decode(readFile(path, files, limits), files, limits);
  if (!channels[0]?.length) throw new NuruError('holds no sound');
  if (!channels.every(holdsOnlyNumbers)) throw new NuruError('is damaged: some of its samples are not numbers');
  return { rate, channels: channels.length > 2 ? [toMono(channels)] : channels };
}
