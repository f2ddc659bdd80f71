import { defineGame, Node } from 'nuru-engine';
import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';

const assets = {
  beep: { wave: 'sine', seconds: 0.5 },
  day: { tracks: [{ wave: 'sine', notes: 'C4 E4' }] },
  night: { tracks: [{ wave: 'sine', notes: 'A3 C4' }] },
};

async function started() {
  const context = {};
  const game = await startGame(defineGame({ assets, start: (given) => void Object.assign(context, given) }));
  return { game, ...context };
}

test('a test can ask what was played, when and how', async () => {
  const { game, audio, assets } = await started();
  audio.play('beep');
  game.advance(1);
  audio.play(assets.beep, { volume: 0.5, pitch: 2, pan: -1, group: 'voices' });
  const [first, second] = game.played;
  expect(first).toMatchObject({ name: 'beep', volume: 1, pitch: 1, pan: 0, loop: false, group: 'effects' });
  expect(second).toMatchObject({ name: 'beep', volume: 0.5, pitch: 2, pan: -1, group: 'voices' });
  expect(second.time - first.time).toBeCloseTo(1);
  expect(game.playing).toEqual(['beep']);
});

test('a test can start its list of played sounds again', async () => {
  const { game, audio } = await started();
  audio.play('beep');
  game.clearPlayed();
  audio.play('day');
  expect(game.played.map(({ name }) => name)).toEqual(['day']);
});

test.each([
  [1, 0.5],
  [2, 0.25],
  [0.5, 1],
])('at pitch %s a script waits %s s for the end, with nothing to hear it', async (pitch, seconds) => {
  const { game, scene, audio } = await started();
  let waited = 0;
  scene.run(function* () {
    const began = scene.time;
    yield audio.play('beep', { pitch });
    waited = scene.time - began;
  });
  game.advance(2);
  expect(Math.abs(waited - seconds)).toBeLessThan(1.01 / 60);
});

test("a node's sound waits while it is paused or under another scene, and ends with it", async () => {
  const { game, scene, scenes, audio } = await started();
  const parent = scene.add(new Node());
  const voice = audio.play('beep', { node: parent.add(new Node()), loop: true });
  const after = (change) => {
    change();
    game.advance(1);
    return game.playing;
  };
  expect(after(() => (parent.paused = true))).toEqual([]);
  expect(after(() => (parent.paused = false))).toEqual(['beep']);
  expect(after(() => scenes.push(() => {}))).toEqual([]);
  expect(after(() => scenes.pop())).toEqual(['beep']);
  expect(after(() => parent.remove())).toEqual([]);
  expect(voice.done).toBe(true);
});

test("a scene's sound ends with the scene, and one without a node goes on", async () => {
  const { game, scene, scenes, audio } = await started();
  const voice = audio.play('beep', { node: scene, loop: true });
  audio.music('day');
  scenes.go(() => {});
  game.advance(0.1);
  expect([voice.done, game.playing]).toEqual([true, ['day']]);
});

test('music goes on when it is asked for again, and fades into other music', async () => {
  const { game, audio } = await started();
  expect(audio.music('day')).toBe(audio.music('day'));
  game.advance(3);
  audio.music('night', { fade: 2 });
  game.advance(1.9);
  expect(game.playing).toEqual(['day', 'night']);
  game.advance(0.2);
  expect(game.playing).toEqual(['night']);
  audio.play('beep');
  audio.stop('music');
  expect(game.playing).toEqual(['beep']);
});

test.each([
  [(audio) => audio.play('bep'), /bep.*beep/],
  [(audio) => audio.play('beep', { volum: 1 }), /volum.*volume/],
  [(audio) => audio.play('beep', { pitch: 0 }), /pitch.*above 0/],
  [(audio) => audio.play('beep', { pan: Number.NaN }), /pan.*NaN/],
  [(audio) => audio.play('beep').stop(-1), /fade.*-1/],
  [(audio) => audio.play(undefined), /a sound.*undefined/],
])('%s is refused', async (play, message) => {
  const { audio } = await started();
  expect(() => play(audio)).toThrow(message);
});

test('a game that steps on demand keeps stepping until a sound has ended', async () => {
  const start = ({ scene, audio, quit }) =>
    scene.run(function* () {
      yield audio.play('beep');
      quit();
    });
  const game = await startGame(defineGame({ assets, onDemand: true, start }));
  game.advance(0.4);
  expect(game.finished).toBe(false);
  game.advanceUntil(() => game.finished, 0.2);
  expect(game.playing).toEqual([]);
});

test('a game without sounds is told so', async () => {
  const game = defineGame({ start: ({ audio }) => audio.play('beep') });
  await expect(startGame(game)).rejects.toThrow('the game has no sounds');
});
