import { lazy } from '../formats/lazy.ts';
import { MixerVoice } from './mixer-voice.ts';
import type { AudioOutput, MixUpdate } from './output.ts';
import type { SampleBuffer } from './samples.ts';
import type { SoundSource } from './sound.ts';
import { Synth } from './synth.ts';

const MOST_HEARD = 32;
/** A game that has said nothing for this long stands still: after Ctrl-Z, in a hidden tab, or in a paused replay. */
const STALL_SECONDS = 0.3;
const CEILING = 0.98;
/** How long the limiter takes to let the level back up. */
const RECOVERY_SECONDS = 0.2;

/** Turns what a game tells it into samples. It has no clock: its time is the frames that it is asked for. */
export class Mixer implements AudioOutput {
  private readonly buffers = new Map<string, () => SampleBuffer>();
  private readonly voices = new Map<number, MixerVoice>();
  /** The voices that the game still has. */
  private listed = new Set<number>();
  private framesSinceUpdate = 0;
  private limiterGain = 1;

  constructor(private readonly rate: number) {}

  /** Whether it would give only silence until the next update, so that a host need not ask. */
  get isIdle(): boolean {
    for (const voice of this.voices.values()) if (!(voice.state.paused && voice.isSilent)) return false;
    return true;
  }

  update({ sounds = [], voices }: MixUpdate): void {
    this.framesSinceUpdate = 0;
    for (const [name, source] of sounds) this.load(name, source);
    this.listed = new Set(voices.map(({ id }) => id));
    for (const state of voices) {
      const buffer = this.buffers.get(state.sound)?.();
      const voice = this.voices.get(state.id);
      if (voice) Object.assign(voice, { state, buffer });
      else if (buffer) this.voices.set(state.id, new MixerVoice(state, buffer, this.rate));
    }
    // The game counts in steps, and is ahead of the mixer, so a sound that has ended there plays to its own end here.
    for (const [id, voice] of this.voices) {
      const { loop, paused } = voice.state;
      if (!this.listed.has(id) && (loop || paused)) voice.state = { ...voice.state, gain: 0 };
    }
    this.chooseHeard();
  }

  /** Fills two arrays of one length with the next frames. */
  mix(left: Float32Array, right: Float32Array): void {
    const mix = [left.fill(0), right.fill(0)];
    const isStalled = this.framesSinceUpdate > STALL_SECONDS * this.rate;
    this.framesSinceUpdate += left.length;
    for (const [id, voice] of this.voices) {
      if (isStalled && !voice.state.paused) voice.state = { ...voice.state, paused: true };
      voice.addTo(mix);
      if (!this.listed.has(id) && (voice.hasEnded || voice.isSilent)) this.voices.delete(id);
    }
    this.limit(left, right);
  }

  private load(name: string, source: SoundSource): void {
    const make = (): SampleBuffer =>
      'notes' in source ? new Synth(source, this.rate) : { ...source, loopFrames: source.channels[0].length };
    this.buffers.set(name, lazy(make));
  }

  /** Loops come first, then the loudest, then the newest. */
  private chooseHeard(): void {
    const rank = ({ state }: MixerVoice): number => (state.paused ? 0 : state.gain * (state.loop ? 1000 : 1));
    const ranked = [...this.voices.values()].sort((a, b) => rank(b) - rank(a) || b.state.id - a.state.id);
    for (const [place, voice] of ranked.entries()) voice.isCrowdedOut = place >= MOST_HEARD;
  }

  /** Turns the whole mix down where it would clip, and leaves a quieter one as it is. */
  private limit(left: Float32Array, right: Float32Array): void {
    const recovery = 1 / (RECOVERY_SECONDS * this.rate);
    let gain = this.limiterGain;
    for (let frame = 0; frame < left.length; frame++) {
      const peak = Math.max(Math.abs(left[frame]), Math.abs(right[frame]));
      if (gain === 1 && peak <= CEILING) continue;
      gain = Math.min(1, gain * (1 + recovery));
      if (peak * gain > CEILING) gain = CEILING / peak;
      left[frame] *= gain;
      right[frame] *= gain;
    }
    this.limiterGain = gain;
  }
}
