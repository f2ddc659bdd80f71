import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import game from './game.ts';

test('undo takes back a push', async () => {
  const player = await startGame(game);
  player.press('right');
  const before = player.cells();
  player.press('right');
  expect(player.text()).toContain('Moves 2');
  player.press('u');
  expect(player.cells()).toEqual(before);
});

test('a solved level is remembered', async () => {
  const saves = new Map<string, string>();
  const player = await startGame(game, { saves });
  player.press('right', 'right', 'right');
  expect(player.text()).toContain('Solved in 3 moves');
  expect((await startGame(game, { saves })).text()).toContain('2. Round the back');
});
