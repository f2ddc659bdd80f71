import type { VoiceState } from './output.ts';
import type { SampleBuffer } from './samples.ts';

/** A change of gain is spread over this long, or it would click. */
const RAMP_SECONDS = 0.01;
const SILENT = 1e-5;

/** A voice in the mixer: its place in the samples, and the gains that it has reached. */
export class MixerVoice {
  /** Set while louder voices take all the room. It then moves on without being heard. */
  isCrowdedOut = false;
  /** In frames of the buffer, counted on through every pass of a loop. */
  private position: number;
  private gains: number[] | undefined;

  constructor(
    public state: VoiceState,
    public buffer: SampleBuffer,
    private readonly rate: number,
  ) {
    this.position = Math.round(state.position * buffer.rate);
  }

  /** Whether it has played to its end. */
  get hasEnded(): boolean {
    return !this.state.loop && this.position >= this.buffer.channels[0].length;
  }

  /** Whether it has come down to nothing, and is to stay there. */
  get isSilent(): boolean {
    return this.goalFor(0) + this.goalFor(1) === 0 && !this.gains?.some(Boolean);
  }

  /** Adds its next frames to the left and right of `mix`. */
  addTo(mix: Float32Array[]): void {
    const { buffer, state, isSilent } = this;
    if (this.hasEnded || (state.paused && isSilent)) return;
    const frames = mix[0].length;
    const stride = (state.pitch * buffer.rate) / this.rate;
    const end = this.position + frames * stride;
    buffer.prepare?.(Math.ceil(end) + 1);
    // A sound that starts from its beginning has its own attack. One that starts further in would click.
    this.gains ??= this.position === 0 ? [this.goalFor(0), this.goalFor(1)] : [0, 0];
    for (let side = 0; side < 2 && !isSilent; side++) {
      const [from, goal] = [this.gains[side], this.goalFor(side)];
      const reached = from + (goal - from) * Math.min(1, frames / (RAMP_SECONDS * this.rate));
      this.gains[side] = Math.abs(goal - reached) < SILENT ? goal : reached;
      const samples = buffer.channels[side] ?? buffer.channels[0];
      // Each pass of a loop is read on its own, since its last notes ring on over the start of the next.
      const firstPass = state.loop ? Math.max(0, Math.floor((this.position - samples.length) / buffer.loopFrames)) : 0;
      const lastPass = state.loop ? Math.floor((end + 1) / buffer.loopFrames) : 0;
      for (let pass = firstPass; pass <= lastPass; pass++) {
        const start = this.position - pass * buffer.loopFrames;
        addSamples(mix[side], samples, { start, stride, gain: from, slope: (this.gains[side] - from) / frames });
      }
    }
    this.position = end;
  }

  /** Panning turns the far side down, so that a sound in the middle is as loud as it was recorded. */
  private goalFor(side: number): number {
    const { gain, pan, paused } = this.state;
    return paused || this.isCrowdedOut ? 0 : gain * Math.min(1, side === 0 ? 1 - pan : 1 + pan);
  }
}

interface Reading {
  start: number;
  stride: number;
  gain: number;
  slope: number;
}

/** Interpolates between samples, and takes those before the first and after the last as 0. */
function addSamples(mix: Float32Array, samples: Float32Array, { start, stride, gain, slope }: Reading): void {
  const { length } = samples;
  const end = Math.min(mix.length, Math.ceil((length - start) / stride));
  // The usual case, at the sound's own pitch, has nothing to interpolate.
  if (stride === 1 && Number.isInteger(start)) {
    for (let frame = Math.max(0, -start); frame < end; frame++)
      mix[frame] += samples[start + frame] * (gain + slope * frame);
    return;
  }
  for (let frame = Math.max(0, Math.ceil((-1 - start) / stride)); frame < end; frame++) {
    const position = start + frame * stride;
    const at = Math.floor(position);
    const before = at >= 0 && at < length ? samples[at] : 0;
    const after = at >= -1 && at + 1 < length ? samples[at + 1] : 0;
    mix[frame] += (before + (after - before) * (position - at)) * (gain + slope * frame);
  }
}
