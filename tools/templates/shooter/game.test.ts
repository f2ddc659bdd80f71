import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import { boss } from './enemies.ts';
import game from './game.ts';

test('the ship shoots down scouts', async () => {
  const player = await startGame(game);
  player.advanceUntil('Score 25', 10);
  expect(player.played.map(({ name }) => name)).toContain('explosion');
});

test.each([
  { row: 0, isHurt: true },
  { row: -3, isHurt: false },
])('a laser $row rows from the core hurts the boss: $isHurt', async ({ row, isHurt }) => {
  const player = await startGame(game);
  const [ship] = player.scene.tagged('ship');
  const enemy = boss(ship);
  ship.parent?.add(enemy);
  ship.onUpdate(() => (ship.y = enemy.y + row));
  player.advance(2.5);
  expect(enemy.health < enemy.fullHealth).toBe(isHurt);
});
