/** Recorded sound. */
export interface Samples {
  /** Frames a second. */
  rate: number;
  /** One, or left and right. */
  channels: Float32Array[];
}

/** What a mixer reads. */
export interface SampleBuffer extends Samples {
  /** The frames after which a loop starts again. Those beyond ring on over the next pass. */
  loopFrames: number;
  /** Makes the samples before `frame` ready, where they are computed on the way. */
  prepare?(frame: number): void;
}

/** The frames a second of a mix, where the host has the choice. */
export const MIX_RATE = 48_000;

/** Two channels as 16-bit little-endian samples, left and right in turn. */
export function toPcm(left: Float32Array, right: Float32Array): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * left.length));
  for (let frame = 0; frame < left.length; frame++) {
    view.setInt16(4 * frame, Math.round(left[frame] * 0x7fff), true);
    view.setInt16(4 * frame + 2, Math.round(right[frame] * 0x7fff), true);
  }
  return new Uint8Array(view.buffer);
}
