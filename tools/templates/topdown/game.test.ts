import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import game from './game.ts';

test('the hero picks up gold and opens a door', async () => {
  const player = await startGame(game);
  player.press('right', 'right', 'right');
  expect(player.text()).toContain('Gold 10');
  player.press('right', 'right');
  expect(player.text()).toContain('The door creaks open.');
});

test('a goblin that sees the hero finds its way over', async () => {
  const player = await startGame(game);
  player.press(...Array(11).fill('right'));
  expect(player.text()).toContain('♥♥♥♥♥♥');
  player.press(...Array(8).fill('space'));
  expect(player.text()).toContain('A goblin bites you!');
});
