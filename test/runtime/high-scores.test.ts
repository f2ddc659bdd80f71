import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { defineGame, highScores, playerName } from '../../engine/index.ts';
import { openGame } from '../../engine/runtime/game-run.ts';
import { mergeScores } from '../../engine/runtime/players/high-scores.ts';
import { withPlayerName } from '../../engine/runtime/players/player-name.ts';
import { notingStore, Recorder } from '../../engine/runtime/replay/recorder.ts';
import { parseReplay } from '../../engine/runtime/replay/replay-file.ts';
import { Replayer } from '../../engine/runtime/replay/replayer.ts';
import { memoryStore } from '../../engine/runtime/saves.ts';
import { runGame } from '../../engine/terminal.ts';
import { startGame } from '../../engine/testing.ts';

async function contextOf(options = {}) {
  const contexts = [];
  await startGame(defineGame({ start: (context) => void contexts.push(context) }), options);
  return contexts[0];
}

const rows = (scores) => scores.list().map(({ name, score }) => `${name} ${score}`);

test('a table keeps its best rows, the earlier of two equals first, and outlives the run', async () => {
  const saves = new Map();
  const scores = highScores(await contextOf({ saves, player: 'Ada' }), { size: 3 });
  expect([scores.add(5), scores.add(9, 'Bo'), scores.add(5, 'Cy'), scores.add(5, 'Di')]).toEqual([1, 1, 3, undefined]);
  expect([scores.rank(10), scores.rank(9), scores.rank(5)]).toEqual([1, 2, undefined]);
  expect(rows(highScores(await contextOf({ saves })))).toEqual(['Bo 9', 'Ada 5', 'Cy 5']);
});

test("tables are apart from each other and from the game's saves, and may rank the lowest first", async () => {
  const context = await contextOf();
  context.saves.save('main', 'mine');
  const times = highScores(context, { table: 'times', best: 'lowest' });
  for (const seconds of [12.5, 0, 30]) times.add(seconds);
  highScores(context).add(-1);
  expect(rows(times)).toEqual(['Player 0', 'Player 12.5', 'Player 30']);
  expect(rows(highScores(context))).toEqual(['Player -1']);
  expect(context.saves.load('main')).toBe('mine');
});

test.each([
  ['\x1b]2;x\x07Ada\r\n', ']2;xAda'],
  ['\u202eabc\u009b', 'abc'],
  [' \t', 'Player'],
  ['語'.repeat(99), '語'.repeat(24)],
])('the name %j is %j', async (player, shown) => {
  const context = await contextOf({ player });
  highScores(context).add(1, player);
  expect([playerName(context), highScores(context).list()[0].name]).toEqual([shown, shown]);
});

test('mistakes are named', async () => {
  const context = await contextOf();
  expect(() => highScores(context).add(Number.NaN)).toThrow('a score must be a finite number, not NaN');
  expect(() => highScores(context).add('Ada', 3)).toThrow("a score's name must be a text, not 3");
  expect(() => highScores(context, { size: 0 })).toThrow("a table's size must be 1 to 1000, not 0");
  expect(() => highScores(context, { best: 'lowst' })).toThrow("did you mean 'lowest'?");
  expect(() => highScores(context, { table: '../x' }).list()).toThrow('letters, digits');
  expect(() => highScores()).toThrow("must be the game's context");
});

test('a damaged table is kept aside, and one from a newer version is left alone', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const [damaged, newer] = ['{ "version": 1, "data": { "rows": [7] } }', '{ "version": 2 }'];
  const saves = new Map(Object.entries({ 'scores.main': damaged, 'scores.next': newer }));
  const context = await contextOf({ saves });
  expect([highScores(context).add(1), highScores(context, { table: 'next' }).add(1)]).toEqual([1, undefined]);
  expect([saves.get('scores.main.damaged'), saves.get('scores.next')]).toEqual([damaged, newer]);
  expect(mergeScores(damaged, saves.get('scores.main'))).toEqual({ text: saves.get('scores.main'), wasDamaged: true });
  expect(mergeScores(newer, saves.get('scores.main'))).toEqual({ text: newer, wasDamaged: false });
});

test('copies of a table that two players changed at once merge into one with both rows', async () => {
  const copies = [new Map(), new Map()];
  for (const [index, saves] of copies.entries()) highScores(await contextOf({ saves })).add(index, `P${index}`);
  const text = copies.reduce((shared, copy) => mergeScores(shared, copy.get('scores.main')).text, undefined);
  expect(rows(highScores(await contextOf({ saves: new Map([['scores.main', text]]) })))).toEqual(['P1 1', 'P0 0']);
});

test('a replay sees the name, and the scores that others entered during the run', async () => {
  const seen = [];
  const game = defineGame({
    start(context) {
      const scores = highScores(context);
      context.scene.onUpdate(() => seen.push([scores.add(context.random.next()), rows(scores)]));
    },
  });
  const [files, saves] = [{ read: () => undefined }, new Map()];
  const other = highScores(await contextOf({ saves, player: 'Bo' }));
  let file = '';
  const store = notingStore(withPlayerName(memoryStore(saves), 'Ada'), (happening) => recorder.note(happening));
  const recorder = new Recorder(await openGame(game, { files, saves: store }), (line) => {
    file += line;
  });
  for (let step = 0; step < 5; step++) {
    other.add(step / 5);
    recorder.step();
  }
  recorder.stop();
  const live = seen.splice(0);
  expect(String(live)).toMatch(/Ada.*Bo/);
  const replayer = await Replayer.open(game, files, parseReplay(Buffer.from(file)));
  while (!replayer.finished) replayer.step();
  expect(seen).toEqual(live);
});

test('each runGame keeps to the store and the name that it is given', async () => {
  const game = defineGame({
    start(context) {
      context.saves.save('visitors', [...(context.saves.load('visitors') ?? []), playerName(context)]);
      context.quit();
    },
  });
  const [map, behindStore] = [new Map(), new Map()];
  const play = (saves, player) =>
    runGame(game, {
      stdin: new PassThrough().end().resume(),
      stdout: new PassThrough().resume(),
      env: {},
      saves,
      player,
    });
  await play(map, 'Ada');
  await play(memoryStore(behindStore), 'Bo');
  await play(map, 'Cy');
  const visitors = [map, behindStore].map((texts) => JSON.parse(texts.get('visitors')).data);
  expect(visitors).toEqual([['Ada', 'Cy'], ['Bo']]);
});
