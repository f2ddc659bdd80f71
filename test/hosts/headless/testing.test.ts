import { join } from 'node:path';
import { defineGame, Text } from 'nuru-engine';
import { replayGame, startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import { replayHeader, replayLine } from '../../../engine/runtime/replay/replay-file.ts';
import { scratch } from '../../support/command.ts';

const notepad = defineGame({
  title: 'Notepad',
  size: { cols: 16, rows: 2 },
  quitKeys: ['escape'],
  start({ scene, saves }) {
    let typed = saves.load('page') ?? '';
    scene.add(new Text(() => typed, { fg: 214, bold: true }));
    for (const type of ['key', 'keyRelease'])
      scene.on(type, ({ key, text = '', phase }) => {
        if (phase === 'release') return;
        if (key === 'f1') throw new Error('no help');
        typed += key === 'enter' ? '\n' : text;
        saves.save('page', typed);
      });
  },
});

test('typed text reads back as text and as cells, whole or in part', async () => {
  const game = await startGame(notepad);
  game.type('Hi, you +1!\nÅ😀');
  expect(game.text()).toBe('Hi, you +1!\nÅ😀');
  expect(game.text({ x: 4, y: 0, cols: 3, rows: 1 })).toBe('you');
  expect(game.cells({ x: 0, y: 1, cols: 1, rows: 1 })).toEqual([
    [{ glyph: 'Å', fg: 214, bg: null, meta: 0, bold: true }],
  ]);
  expect(game.cells().map((row) => row.length)).toEqual([16, 16]);
});

test('a second run continues from the saves of the first', async () => {
  const saves = new Map();
  (await startGame(notepad, { saves })).type('kept');
  expect((await startGame(notepad, { saves })).text()).toBe('kept\n');
  expect((await startGame(notepad)).text()).toBe('\n');
});

test('waiting in vain says why, and shows the screen', async () => {
  const game = await startGame(notepad);
  game.type('here');
  expect(() => game.advanceUntil('there', 1)).toThrow("1 s passed without the text 'there'. The screen:\nhere");
  game.press('escape');
  expect(() => game.advanceUntil('there')).toThrow('the game ended without');
});

test('a replay becomes a test: it can be played on from its end, and its crash is thrown', async () => {
  const replay = (key) =>
    replayHeader('notepad', 1) +
    replayLine(0, { type: 'save', name: 'page', text: '{ "version": 1, "data": "a" }' }) +
    replayLine(5, { type: 'key', key, phase: 'press', text: key }) +
    replayLine(6, { type: 'end' });
  const folder = scratch({ good: replay('b'), bad: replay('f1') });
  const game = await replayGame(notepad, join(folder, 'good'));
  game.type('c');
  expect(game.text()).toBe('abc\n');
  await expect(replayGame(notepad, join(folder, 'bad'))).rejects.toThrow('no help');
});
