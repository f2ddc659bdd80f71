import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Level } from 'nuru-engine';
import { startGame } from 'nuru-engine/testing';
import { describe, expect, test } from 'vitest';
import puzzle from '../../tools/templates/puzzle/game.ts';
import roguelike from '../../tools/templates/roguelike/game.ts';
import shooter from '../../tools/templates/shooter/game.ts';
import { ROOT, scratch } from '../support/command.ts';

const nodesOf = (node) => [node, ...node.children.flatMap(nodesOf)];

describe('the puzzle', () => {
  const KEYS = { l: 'left', r: 'right', u: 'up', d: 'down' };
  const SOLUTIONS = [
    'rrr',
    'rruulldurrddll',
    'luluuurrdluldrrrrurdlddlldluuulur',
    'uulldllllrrrrurrdlllllulldduurdrrrrddrurulllllluld',
    'llurdrruuruuldrdlullddllluurrurd',
  ];
  const walk = (player, moves) => player.press(...[...moves].map((move) => KEYS[move]));

  test.each([true, false])('can be solved to its end (key releases: %s)', async (keyReleases) => {
    const player = await startGame(puzzle, { keyReleases });
    for (const [index, moves] of SOLUTIONS.entries()) {
      if (index > 0) player.press('enter');
      player.advance(1);
      walk(player, moves);
      player.advanceUntil(`Solved in ${moves.length} moves`, 1);
    }
    expect(player.text()).toContain('That was the last');
  });

  test('stops a crate at a wall and at another crate, and starts again', async () => {
    const saves = new Map([['best', '{ "version": 1, "data": { "First push": 3, "Round the back": 14 } }']]);
    const player = await startGame(puzzle, { saves, colors: 'mono' });
    const start = player.text();
    walk(player, 'luluurrr');
    expect(player.text()).toContain('Moves 6');
    expect(player.text()).toContain('@ $ $');
    player.press('r');
    expect(player.text()).toBe(start);
  });
});

describe('the roguelike', () => {
  const KEYS = ['yku', 'h.l', 'bjn'];

  /** Makes for the stairs, fights what is in the way, and drinks when it is low. */
  async function playOut(options) {
    const player = await startGame(roguelike, options);
    for (let turn = 0; turn < 900; turn++) {
      const level = nodesOf(player.scene).find((node) => node instanceof Level);
      const hero = level.actors.find(({ name }) => name === 'hero');
      const [exit] = [...level.findAll('stairs'), ...level.findAll('amulet')];
      if (hero.health === 0 || (exit.kind === 'amulet' && level.cellAt(hero).kind === 'amulet')) break;
      const foe = level.actors.find((other) => Math.max(Math.abs(other.x - hero.x), Math.abs(other.y - hero.y)) === 1);
      const next = foe ?? level.findPath(hero, exit, { diagonal: true, cutCorners: true })[0];
      const potion = hero.health < 12 ? /Pack (.*)/.exec(player.text())[1].indexOf('!') : -1;
      if (potion >= 0) player.press('i', 'abcdefgh'[potion / 2]);
      else if (next) player.press(KEYS[next.y - hero.y + 1][next.x - hero.x + 1]);
      else player.advance(1);
    }
    return player;
  }

  test('aims at the tile under the mouse', async () => {
    const player = await startGame(roguelike, { seed: 3 });
    const lines = player.text().split('\n');
    const y = lines.findIndex((line) => line.includes('@'));
    const x = lines[y].indexOf('@') + 6;
    player.press('i', 'b');
    player.advanceUntil('Aim:', 1);
    player.send({ type: 'mouse', phase: 'move', x: x + 1, y });
    player.step();
    expect(player.screen().get(x, y).inverse).toBe(true);
    player.click(x, y);
    player.advanceUntil('You use the throwing dart.', 1);
  });

  test('sets aside a save that it cannot restore, and starts anew', async () => {
    const saves = new Map();
    (await startGame(roguelike, { saves })).press('.');
    saves.set('run', saves.get('run').replace('"cols": 41', '"cols": 4'));
    expect((await startGame(roguelike, { saves })).text()).toMatch(/is damaged.*The amulet lies/s);
    expect([...saves.keys()]).toEqual(['run.damaged']);
  });

  test('can be won, which ends its save', async () => {
    const saves = new Map();
    const player = await playOut({ seed: 2, saves, keyReleases: false });
    expect(player.text()).toContain('The amulet is yours');
    expect(saves.has('run')).toBe(false);
  });
});

test.each([
  ['puzzle', puzzle],
  ['roguelike', roguelike],
])('the %s rests between keys', async (_, game) => {
  const player = await startGame(game);
  player.press('right');
  player.advance(1);
  expect(player.waiting).toBe(true);
});

describe('the shooter', () => {
  /** Lines up with the nearest enemy by single taps, at most five a second. It dodges nothing. */
  function fight(player, keyReleases) {
    const [ship] = player.scene.tagged('ship');
    let held = 'space';
    for (let tick = 0; tick < 900 && !ship.removed; tick++) {
      const ahead = player.scene.tagged('danger').filter(({ health, x }) => health && x > ship.x);
      const gap = (ahead[0]?.y ?? ship.y) - ship.y;
      const key = Math.abs(gap) < 1.5 ? 'space' : gap < 0 ? 'up' : 'down';
      if (key !== held && keyReleases) player.release(held);
      if (key !== held) player[keyReleases ? 'hold' : 'press'](key);
      held = key;
      player.advance(0.2);
    }
    player.release(held);
    return ship;
  }

  test.each([true, false])('can be won, and keeps the name (key releases: %s)', async (keyReleases) => {
    const saves = new Map();
    const player = await startGame(shooter, { keyReleases, saves });
    fight(player, keyReleases);
    player.advanceUntil('Your name', 3);
    expect(player.text()).toContain('You win!');
    player.type('Quq 日本\n');
    player.advanceUntil('Play again', 1);
    expect(player.text()).toMatch(/1\. Quq 日本 +\d{4}/);
    expect(JSON.parse(saves.get('scores.main')).data.rows).toMatchObject([{ name: 'Quq 日本' }]);
  });

  test('is lost by a player who does nothing', async () => {
    const player = await startGame(shooter);
    const [ship] = player.scene.tagged('ship');
    player.advanceUntil(() => ship.removed, 120);
    player.advanceUntil('Game over', 2);
  });
});

test.each([
  ['shooter', 'waves.ts', 'WAVES: Wave[] = [', (player) => player.text(), 'Wave 1 · The wall'],
  ['puzzle', 'levels.ts', 'LEVELS: Record<string, string> = {', (player) => player.text(), '1. The corridor'],
  ['roguelike', 'things.ts', 'SPECIES = {', (player) => nodesOf(player.scene).map(({ name }) => name), 'wolf'],
])('the first change in the README of the %s works', async (template, file, after, read, wanted) => {
  const folder = scratch();
  cpSync(join(ROOT, 'tools/templates', template), folder, { recursive: true });
  const [, sample] = /```js\n(.*?)```/s.exec(readFileSync(join(folder, 'README.md'), 'utf8'));
  writeFileSync(
    join(folder, file),
    readFileSync(join(folder, file), 'utf8').replace(after, () => after + sample),
  );
  const player = await startGame((await import(join(folder, 'game.ts'))).default);
  player.step(2);
  expect(read(player)).toContain(wanted);
});
