import type { Note, Tone } from './score.ts';

/** Pitch and level are worked out once for this many frames, and the level is a straight line between. */
const BLOCK = 32;
const TABLE_SIZE = 1024;
const VIBRATO_HERTZ = 5.5;
/** A note that starts or ends faster than this clicks. */
const LEAST_RAMP = 0.001;
/** How far a note has fallen after its decay: 60 dB. */
const DECAYED = 0.001;
/** The root mean square of noise at full volume, low enough that its peaks seldom pass 1. */
const NOISE_LEVEL = 0.3;
const MOST_HARMONICS = 64;

/** The strength of each harmonic, from 1, in the waves that have names. */
const HARMONICS = {
  sine: (n: number): number => (n === 1 ? 1 : 0),
  triangle: (n: number): number => (n % 2 === 0 ? 0 : (n % 4 === 1 ? 1 : -1) / n ** 2),
  square: (n: number): number => (n % 2) / n,
  saw: (n: number): number => 1 / n,
};

const tables = new Map<string, Float32Array>();

/** One cycle with a peak of 1, and its first sample again. Harmonics above `count` are left out, or they would alias. */
function waveTable(wave: Exclude<Tone['wave'], 'noise'>, count: number): Float32Array {
  const strengths =
    typeof wave === 'string' ? Array.from({ length: count }, (_, n) => HARMONICS[wave](n + 1)) : wave.slice(0, count);
  const key = strengths.slice(0, strengths.findLastIndex(Boolean) + 1).join();
  const known = tables.get(key);
  if (known) return known;
  const table = new Float32Array(TABLE_SIZE + 1);
  for (const [index, strength] of strengths.entries()) {
    if (strength === 0) continue;
    const angle = (2 * Math.PI * (index + 1)) / TABLE_SIZE;
    for (let at = 0; at <= TABLE_SIZE; at++) table[at] += strength * Math.sin(at * angle);
  }
  const peak = Math.max(...table) || 1;
  for (let at = 0; at <= TABLE_SIZE; at++) table[at] /= peak;
  tables.set(key, table);
  return table;
}

/** Computes one note, a block at a time. */
export class Oscillator {
  private readonly table: Float32Array | undefined;
  private readonly first: number;
  private readonly end: number;
  private frame: number;
  private phase = 0;
  private level = 0;
  /** The two poles of the low-pass filter. */
  private filtered = 0;
  private output = 0;

  /** `seed` starts the noise, and is not 0. */
  constructor(
    private readonly note: Note,
    private readonly rate: number,
    private seed: number,
  ) {
    const { tone, frequency, start, length } = note;
    const highest = frequency * 2 ** ((Math.max(0, tone.slide) + tone.vibrato) / 12);
    // Powers of two, so that a tune needs only a few tables.
    const count = Math.min(MOST_HARMONICS, 2 ** Math.max(0, Math.floor(Math.log2(rate / 2 / highest))));
    this.table = tone.wave === 'noise' ? undefined : waveTable(tone.wave, count);
    this.first = this.frame = Math.round(start * rate);
    this.end = Math.round((start + length + tone.release) * rate);
  }

  get done(): boolean {
    return this.frame >= this.end;
  }

  /** Adds the note to `samples`, at least as far as `frame`. */
  addTo(samples: Float32Array, frame: number): void {
    while (this.frame < frame && !this.done) this.addBlock(samples, Math.min(this.frame + BLOCK, this.end));
  }

  private addBlock(samples: Float32Array, end: number): void {
    const { table, rate, note } = this;
    const time = (end - this.first) / rate;
    const frequency = this.frequencyAt(time);
    const cutoff = Math.min(
      table ? Number.POSITIVE_INFINITY : frequency,
      note.tone.lowpass || Number.POSITIVE_INFINITY,
    );
    const smoothing = 1 - Math.exp((-2 * Math.PI * cutoff) / rate);
    const goal = this.levelAt(time) * (table ? 1 : noiseGain(smoothing));
    const slope = (goal - this.level) / (end - this.frame);
    const stride = Math.min(frequency / rate, 0.5) * TABLE_SIZE;
    let { phase, level, filtered, output, seed } = this;
    for (let frame = this.frame; frame < end; frame++) {
      let sample: number;
      if (table) {
        const at = phase | 0;
        sample = table[at] + (table[at + 1] - table[at]) * (phase - at);
        phase += stride;
        if (phase >= TABLE_SIZE) phase -= TABLE_SIZE;
      } else {
        // Xorshift.
        seed ^= seed << 13;
        seed ^= seed >>> 17;
        seed ^= seed << 5;
        sample = seed / 2 ** 31;
      }
      filtered += (sample - filtered) * smoothing;
      output += (filtered - output) * smoothing;
      samples[frame] += output * level;
      level += slope;
    }
    this.frame = end;
    this.level = goal;
    this.phase = phase;
    this.filtered = filtered;
    this.output = output;
    this.seed = seed;
  }

  private frequencyAt(time: number): number {
    const { frequency, length, tone } = this.note;
    if (tone.slide === 0 && tone.vibrato === 0) return frequency;
    const waver = tone.vibrato * Math.sin(2 * Math.PI * VIBRATO_HERTZ * time);
    return frequency * 2 ** (((tone.slide * time) / (length + tone.release) + waver) / 12);
  }

  private levelAt(time: number): number {
    const { volume, attack, decay, release } = this.note.tone;
    const rise = Math.min(1, time / Math.max(attack, LEAST_RAMP));
    const fall = Math.min(1, ((this.end - this.first) / this.rate - time) / Math.max(release, LEAST_RAMP));
    const decayed = decay > 0 && time > attack ? DECAYED ** ((time - attack) / decay) : 1;
    return volume * rise * fall * fall * decayed;
  }
}

/** Makes up for what the filter takes from white noise, so that dull noise is as strong as bright. */
function noiseGain(smoothing: number): number {
  const kept = (1 - smoothing) ** 2;
  const power = (smoothing ** 4 * (1 + kept)) / (1 - kept) ** 3 / 3;
  return NOISE_LEVEL / Math.sqrt(power);
}
