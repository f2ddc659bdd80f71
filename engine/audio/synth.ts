import { Oscillator } from './oscillator.ts';
import type { SampleBuffer } from './samples.ts';
import type { Score } from './score.ts';

/** Frames that are computed beyond those asked for, since a few long stretches cost less than many short ones. */
const AHEAD = 8192;

/** A score's samples. They are computed as they are first played, so that a long tune never holds up the mix. */
export class Synth implements SampleBuffer {
  readonly channels: Float32Array[];
  readonly loopFrames: number;
  private ready = 0;
  private nextNote = 0;
  private sounding: Oscillator[] = [];

  constructor(
    private readonly score: Score,
    readonly rate: number,
  ) {
    this.channels = [new Float32Array(Math.round(score.seconds * rate))];
    this.loopFrames = Math.round(score.loopSeconds * rate);
  }

  prepare(frame: number): void {
    const { rate, score } = this;
    const [samples] = this.channels;
    if (Math.min(frame, samples.length) <= this.ready) return;
    const end = Math.min(frame + AHEAD, samples.length);
    while (score.notes[this.nextNote]?.start * rate < end) {
      const note = score.notes[this.nextNote++];
      this.sounding.push(new Oscillator(note, rate, Math.imul(this.nextNote, 0x9e3779b1)));
    }
    for (const oscillator of this.sounding) oscillator.addTo(samples, end);
    this.sounding = this.sounding.filter(({ done }) => !done);
    if (score.echo) {
      const { seconds, volume } = score.echo;
      const delay = Math.round(seconds * rate);
      for (let at = Math.max(this.ready, delay); at < end; at++) samples[at] += samples[at - delay] * volume;
    }
    this.ready = end;
  }
}
