import { Mixer } from '../../engine/audio/mixer.ts';
import { defineGame } from '../../engine/runtime/game.ts';
import { openGame } from '../../engine/runtime/game-run.ts';

export const RATE = 48_000;
const STEP_FRAMES = RATE / 60;

/** Runs a game into a mixer for some seconds, and gives the two channels. `files` holds bytes by path. */
export async function mixOf(assets, start, seconds, files = {}) {
  const run = await openGame(defineGame({ assets, start }), { files: { read: (path) => files[path] }, seed: 1 });
  const mixer = new Mixer(RATE);
  run.sound.connect(mixer);
  const [left, right] = [0, 1].map(() => new Float32Array(Math.round(seconds * 60) * STEP_FRAMES));
  for (let at = 0; at < left.length; at += STEP_FRAMES) {
    run.step();
    mixer.mix(left.subarray(at, at + STEP_FRAMES), right.subarray(at, at + STEP_FRAMES));
  }
  return { left, right };
}

export const part = (samples, from, to) => samples.subarray(Math.round(from * RATE), to && Math.round(to * RATE));

export const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);

export const rms = (samples) => Math.sqrt(samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length);

/** The largest change from one sample to the next, which is what a click is. */
export const steepest = (samples) => peak(samples.subarray(1).map((sample, at) => sample - samples[at]));

/** The amplitude of one frequency. */
export function strengthAt(samples, hertz, rate = RATE) {
  let [real, imaginary] = [0, 0];
  for (let at = 0; at < samples.length; at++) {
    real += samples[at] * Math.cos((2 * Math.PI * hertz * at) / rate);
    imaginary += samples[at] * Math.sin((2 * Math.PI * hertz * at) / rate);
  }
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

export function chunk(name, body) {
  const size = Buffer.alloc(4);
  size.writeUInt32LE(body.length);
  return Buffer.concat([Buffer.from(name), size, body, Buffer.alloc(body.length % 2)]);
}

/** A WAV file of a sine at half volume for each of `hertz`. `before` is put in front of its samples. */
export function wavFile({ hertz = [440], rate = 8000, seconds = 0.5, bits = 16, float = false, before = [] } = {}) {
  const [width, channels] = [bits / 8, hertz.length];
  const data = Buffer.alloc(rate * seconds * channels * width);
  for (let at = 0; at < data.length / width; at++) {
    const sample = 0.5 * Math.sin((2 * Math.PI * hertz[at % channels] * Math.floor(at / channels)) / rate);
    if (float) data[bits === 32 ? 'writeFloatLE' : 'writeDoubleLE'](sample, at * width);
    else if (bits === 8) data[at] = Math.round(128 + 127 * sample);
    else data.writeIntLE(Math.round(sample * 2 ** (bits - 1)), at * width, width);
  }
  const format = Buffer.alloc(16);
  format.writeUInt16LE(float ? 3 : 1, 0);
  format.writeUInt16LE(channels, 2);
  format.writeUInt32LE(rate, 4);
  format.writeUInt32LE(rate * channels * width, 8);
  format.writeUInt16LE(channels * width, 12);
  format.writeUInt16LE(bits, 14);
  return chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), chunk('fmt ', format), ...before, chunk('data', data)]));
}
