import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import { loadEntry } from '../../engine/runtime/assets.ts';
import lantern from '../../game/index.ts';
import { effects } from '../../game/sound/effects.ts';
import { music } from '../../game/sound/music.ts';
import { mixOf, part, peak, rms, steepest } from '../audio/listen.ts';

const decibels = (level) => 20 * Math.log10(level);
const scoreOf = async (data) => (await loadEntry(data, {}, 'sound')).source;

test.each(Object.keys(effects))('%s is audible, gentle, and ends in silence', async (name) => {
  const { seconds } = await scoreOf(effects[name]);
  const { left } = await mixOf(effects, ({ audio }) => audio.play(name), seconds + 0.02);
  expect(decibels(peak(left))).toSatisfy((level) => level > -36 && level < -14);
  expect(peak(part(left, seconds - 0.002))).toBeLessThan(0.001);
});

test.each(Object.keys(music))('%s is quiet, and loops without a click or a gap', async (name) => {
  const { loopSeconds: seam } = await scoreOf(music[name]);
  const { left } = await mixOf(music, ({ audio }) => audio.music(name, { fade: 0 }), seam + 2);
  expect(decibels(rms(left))).toSatisfy((level) => level > -46 && level < -30);
  expect(decibels(peak(left))).toBeLessThan(-15);
  expect(steepest(part(left, seam - 0.01, seam + 0.01))).toBeLessThan(steepest(part(left, 0, seam - 0.01)));
  expect(rms(part(left, seam - 0.1, seam + 0.1))).toBeGreaterThan(rms(left) / 4);
});

test("a tune's tracks are equally long, so that no bar is a beat short", async () => {
  const { sea: _, ...tunes } = music;
  for (const [name, tune] of Object.entries(tunes)) {
    const scores = await Promise.all(tune.tracks.map((track) => scoreOf({ ...tune, tracks: [track] })));
    expect(new Set(scores.map(({ loopSeconds }) => loopSeconds.toFixed(3))).size, name).toBe(1);
  }
});

test('the volumes are set in the options, and are remembered', async () => {
  const saves = new Map();
  const game = await startGame(lantern, { saves });
  expect(game.playing).toEqual(['titleMusic', 'sea']);
  game.press('down', 'down', 'enter', 'up', 'up', 'right', 'right', 'right', 'up', 'enter', 'left', 'left', 'left');
  expect(game.text()).toMatch(/Music +← {2}off {2}→.*\n.*Sounds +← █████ →/);

  const seen = {};
  const start = (context) => {
    lantern.start(context);
    Object.assign(seen, context.audio.volumes);
  };
  await startGame({ ...lantern, start }, { saves, root: 'game' });
  expect(seen).toEqual({ master: 1, music: 0, effects: 2.8 });
});
