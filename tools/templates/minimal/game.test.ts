import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import game from './game.ts';

test('flying into a flower picks it', async () => {
  const player = await startGame(game);
  expect(player.text()).toContain('Flowers 0/');
  player.hold('right');
  player.advanceUntil('Flowers 1/', 3);
});

test('one tap keeps the hero going in a terminal without key releases', async () => {
  const player = await startGame(game, { keyReleases: false });
  player.press('right');
  player.advanceUntil('Flowers 1/', 3);
  expect(player.text()).toContain('space stops');
});
