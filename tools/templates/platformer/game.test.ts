import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import game from './game.ts';

test('running into a coin collects it', async () => {
  const player = await startGame(game);
  expect(player.text()).toContain('Coins 0/');
  player.hold('right');
  player.advanceUntil('Coins 1/', 2);
});

test.each([true, false])('a running jump reaches the coins on the plank (key releases: %s)', async (keyReleases) => {
  const player = await startGame(game, { keyReleases });
  player.hold('right');
  player.advanceUntil('Coins 1/', 2);
  player.hold('space');
  player.advanceUntil('Coins 3/', 2);
});
