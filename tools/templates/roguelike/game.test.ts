import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import game from './game.ts';

test('a dart is aimed, and leaves the pack only when it is thrown', async () => {
  const player = await startGame(game);
  player.press('i', 'b');
  player.advanceUntil('Aim:', 1);
  player.press('escape');
  player.advance(0.1);
  expect(player.text()).toContain('Pack ! / ?');
  player.press('i', 'b', 'enter');
  player.advanceUntil('You use the throwing dart.', 1);
  expect(player.text()).toContain('Pack ! ?');
});

test('a saved game goes on as if it had never been left', async () => {
  const saves = new Map<string, string>();
  const first = await startGame(game, { saves });
  first.press(...'llljjjhhhhhhkkk');
  const copy = new Map(saves);
  const second = await startGame(game, { saves: copy, seed: 99 });
  const before = saves.get('run');
  for (const player of [first, second]) player.press(...'nnnlllluuu...');
  expect(saves.get('run')).not.toBe(before);
  expect(copy.get('run')).toBe(saves.get('run'));
});
