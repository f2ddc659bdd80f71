import { stringBytes } from '../formats/syntax/text.ts';
import { MIX_RATE } from './samples.ts';

const HEADER_BYTES = 44;
const FRAME_BYTES = 4;
/** Readers take the largest size to mean "up to the end of the file". */
const LARGEST = 0xffff_ffff;

/** What stands before so many frames from `toPcm` in a WAV file. */
export function wavHeader(frames: number): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES);
  const view = new DataView(header.buffer);
  header.set(stringBytes('RIFF'), 0);
  view.setUint32(4, Math.min(LARGEST, HEADER_BYTES - 8 + frames * FRAME_BYTES), true);
  header.set(stringBytes('WAVEfmt '), 8);
  view.setUint32(16, 16, true); // The size of this chunk.
  view.setUint16(20, 1, true); // PCM.
  view.setUint16(22, 2, true); // Channels.
  view.setUint32(24, MIX_RATE, true);
  view.setUint32(28, MIX_RATE * FRAME_BYTES, true);
  view.setUint16(32, FRAME_BYTES, true);
  view.setUint16(34, 16, true); // Bits in a sample.
  header.set(stringBytes('data'), 36);
  view.setUint32(40, Math.min(LARGEST, frames * FRAME_BYTES), true);
  return header;
}
