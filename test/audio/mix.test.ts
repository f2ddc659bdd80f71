import { expect, test } from 'vitest';
import { Mixer } from '../../engine/audio/mixer.ts';
import { mixOf, part, peak, RATE, rms, steepest, strengthAt, wavFile } from './listen.ts';

const tone = { wave: 'sine', frequency: 400, volume: 0.5, seconds: 1, release: 0.01 };
/** The most that this tone changes between two samples by itself. */
const TONE_SLOPE = (0.5 * 2 * Math.PI * 400) / RATE;

test.each([
  [{}, 400, 0.5, 0.5],
  [{ volume: 0.5 }, 400, 0.25, 0.25],
  [{ pitch: 1.5 }, 600, 0.5, 0.5],
  [{ pan: -1 }, 400, 0.5, 0],
  [{ pan: 0.5 }, 400, 0.25, 0.5],
])('%j sounds at %s Hz, %s on the left and %s on the right', async (options, hertz, onLeft, onRight) => {
  const { left, right } = await mixOf({ tone }, ({ audio }) => audio.play('tone', options), 0.5);
  expect(strengthAt(part(left, 0.1), hertz)).toBeCloseTo(onLeft, 2);
  expect(strengthAt(part(right, 0.1), hertz)).toBeCloseTo(onRight, 2);
});

test("a group's volume is multiplied by the master's, and leaves other groups alone", async () => {
  const start = ({ audio }) => {
    Object.assign(audio.volumes, { master: 0.5, music: 0.2 });
    audio.play('tone');
    audio.play('tone', { pitch: 2, group: 'music' });
  };
  const { left } = await mixOf({ tone }, start, 0.5);
  expect(strengthAt(part(left, 0.1), 400)).toBeCloseTo(0.25, 2);
  expect(strengthAt(part(left, 0.1), 800)).toBeCloseTo(0.05, 2);
});

test('fades, pauses and stops take their time and do not click', async () => {
  const start = ({ audio, scene }) =>
    scene.run(function* () {
      const voice = audio.play('hum', { fadeIn: 1, loop: true });
      yield 1.21;
      voice.paused = true;
      yield 0.5;
      voice.paused = false;
      yield 0.3;
      yield voice.stop(1);
    });
  const { left } = await mixOf({ hum: 'hum.wav' }, start, 3.5, { 'hum.wav': wavFile({ hertz: [400] }) });
  const levels = [0.5, 1.1, 1.5, 1.9, 2.5, 3.3].map((at) => peak(part(left, at - 0.005, at + 0.005)));
  for (const [index, level] of [0.25, 0.5, 0, 0.5, 0.25, 0].entries()) expect(levels[index]).toBeCloseTo(level, 1);
  expect(steepest(left)).toBeLessThan(1.1 * TONE_SLOPE);
});

test.each([1, 1.37])('a recording loops without a gap at pitch %s', async (pitch) => {
  const files = { 'hum.wav': wavFile({ hertz: [400], rate: 44_100, seconds: 0.1 }) };
  const { left } = await mixOf({ hum: 'hum.wav' }, ({ audio }) => audio.play('hum', { loop: true, pitch }), 1, files);
  expect(strengthAt(left, 400 * pitch)).toBeCloseTo(0.5, 2);
  expect(steepest(left)).toBeLessThan(1.02 * pitch * TONE_SLOPE);
});

test('a tune has its notes, chords and rests, and loops on the beat while its last note rings on', async () => {
  const tune = { tempo: 120, tracks: [{ wave: 'sine', release: 0.2, notes: 'A4 | -:1/2 -:0.5 A3+A5:2' }] };
  const { left } = await mixOf({ tune }, ({ audio }) => audio.play('tune', { loop: true }), 2.5);
  const heard = (from, to) => [220, 440, 880].filter((hertz) => strengthAt(part(left, from, to), hertz) > 0.05);
  expect([heard(0, 0.5), heard(0.75, 1), heard(1, 2), heard(2, 2.1), heard(2.25, 2.5)]).toEqual([
    [440],
    [],
    [220, 880],
    [220, 440, 880],
    [440],
  ]);
});

test('a high square wave has no harmonics that fold back', async () => {
  const high = { ...tone, wave: 'square', frequency: 5000 };
  const { left } = await mixOf({ high }, ({ audio }) => audio.play('high'), 0.5);
  expect(strengthAt(part(left, 0.1), 15_000)).toBeGreaterThan(0.1);
  expect(strengthAt(part(left, 0.1), RATE - 25_000)).toBeLessThan(0.001);
});

test('a hundred sounds at once do not clip, nor crowd out the music', async () => {
  const start = ({ audio }) => {
    audio.music('tone', { fade: 0 }).pitch = 2;
    for (let count = 0; count < 100; count++) audio.play('tone');
  };
  const { left } = await mixOf({ tone }, start, 0.5);
  expect(peak(left)).toBeLessThan(1);
  expect(strengthAt(part(left, 0.1), 800)).toBeGreaterThan(0.02);
});

test('numbers that are none never reach the speaker', async () => {
  const start = ({ audio }) => {
    for (const part of ['volume', 'pitch', 'pan']) audio.play('tone')[part] = Number.NaN;
    audio.play('tone', { group: 'other' });
    audio.volumes.other = undefined;
  };
  const { left } = await mixOf({ tone }, start, 0.2);
  expect(left.every(Number.isFinite)).toBe(true);
  expect(rms(left)).toBeGreaterThan(0.1);
});

test('the mixer falls silent when the game stands still, and goes on with it', () => {
  const mixer = new Mixer(RATE);
  const voices = [{ id: 0, sound: 'a', position: 0, gain: 1, pitch: 1, pan: 0, loop: true, paused: false }];
  const levelAfter = (seconds) => {
    const block = new Float32Array(RATE / 100);
    for (let count = 0; count < 100 * seconds; count++) mixer.mix(block, new Float32Array(block.length));
    return peak(block);
  };
  mixer.update({ sounds: [['a', { rate: RATE, channels: [new Float32Array(100).fill(0.5)] }]], voices });
  expect([levelAfter(0.2), levelAfter(0.2), mixer.isIdle]).toEqual([0.5, 0, true]);
  mixer.update({ voices });
  expect(levelAfter(0.1)).toBe(0.5);
});
