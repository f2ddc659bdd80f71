import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Renderer } from 'nuru-engine';
import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import lantern from '../../game/index.ts';
import { buildAssets } from '../../tools/dev/art/all.ts';
import { ROOT } from '../support/command.ts';

async function begin(options) {
  const game = await startGame(lantern, options);
  game.press('enter');
  game.advanceUntil('The Shingle');
  game.advance(0.5);
  return game;
}

test.each([
  [true, 'Hold ← or → to run.'],
  [false, 'Tap ← or → to run, ↓ to stop.'],
])('with key releases %s, the first sign says: %s', async (keyReleases, hint) => {
  expect((await begin({ keyReleases })).text()).toContain(hint);
});

test('the pause menu stops the game, writes nothing more, and leads to help and back', async () => {
  const game = await begin();
  game.press('escape');
  const renderer = new Renderer({ colors: 'truecolor' });
  renderer.render(game.screen());
  game.advance(1);
  expect(renderer.render(game.screen()).length).toBe(0);
  game.press('down', 'enter');
  expect(game.text()).toContain('F hoods the lantern');
  game.press('x', 'p');
  expect(game.text()).not.toMatch(/Paused|Help/);
});

test('it fits a window of 80×24 under the status line of tmux', async () => {
  const game = await startGame(lantern, { size: { cols: 80, rows: 23 } });
  expect(game.text()).toContain('Begin');
});

test('q can be given to an action, as on a French keyboard', async () => {
  const game = await startGame(lantern);
  game.press('down', 'down', 'enter', 'down', 'enter', 'q');
  expect(game.text()).toMatch(/Left +Q /);
  game.press('q');
  expect(game.finished).toBe(false);
});

test('a remapped key works, shows in the hints, and is remembered; the action that had it is not left without', async () => {
  const saves = new Map();
  const game = await startGame(lantern, { saves });
  game.press('down', 'down', 'enter', ...Array(5).fill('down'), 'enter', 'j');
  expect(game.text()).toMatch(/Jump +J /);
  game.press('down', 'enter', 'j');
  expect(game.text()).toMatch(/Jump +E {2}Enter.*\n.*Use +J /);
  game.press('up', 'enter', 'k');

  const later = await begin({ saves });
  expect(later.text()).toContain('K jump');
  const [keeper] = later.scene.children.find((node) => node.actors).actors;
  later.press('space');
  expect(keeper.body.onGround).toBe(true);
  later.press('k');
  expect(keeper.body.onGround).toBe(false);
});

test('what was collected is kept when the game ends in the middle of a level', async () => {
  const saves = new Map();
  const game = await begin({ saves });
  game.hold('right');
  game.advanceUntil('♦ 3/');
  game.stop();
  expect((await startGame(lantern, { saves })).text()).toContain('Continue');
  expect((await begin({ saves })).text()).toContain('♦ 3/');
});

test.each(['truecolor', '256', '16'])('in %s colours no cell is left to the theme of the terminal', async (colors) => {
  const screen = (await begin({ colors, size: { cols: 120, rows: 40 } })).screen();
  const cells = Array.from({ length: 120 * 40 }, (_, index) => screen.get(index % 120, Math.floor(index / 120)));
  expect(cells.filter(({ glyph, fg, bg }) => bg === null || (glyph !== ' ' && fg === null))).toEqual([]);
});

test.each([
  ['truecolor', '#f0b038'],
  ['256', 214],
  ['16', 3],
  ['mono', 15],
])('in %s the keeper wears a hat of colour %s', async (colors, color) => {
  const game = await begin({ colors });
  const [keeper] = game.scene.children.find((node) => node.actors).actors;
  const { x, y } = game.scene.camera.toScreen({ x: keeper.x, y: keeper.y - 3 });
  expect(game.screen().get(x, y)).toMatchObject({ glyph: '▄', fg: color });
});

test('the assets are what their sources build', async () => {
  const files = await buildAssets(join(ROOT, 'assets/sources'));
  expect(files.size).toBeGreaterThan(40);
  const stale = [...files].filter(
    ([path, data]) => !readFileSync(join(ROOT, 'assets', path)).equals(Buffer.from(data)),
  );
  expect(stale.map(([path]) => path)).toEqual([]);
});

test('the title takes up true colour when the terminal turns out to have it, and keeps its menu', async () => {
  const [late, early] = await Promise.all(['256', 'truecolor'].map((colors) => startGame(lantern, { colors })));
  const sky = (game) => game.cells({ x: 0, y: 8, cols: 1, rows: 8 }).map(([{ bg }]) => bg);
  late.press('down');
  expect(sky(late)).not.toEqual(sky(early));
  late.send({ type: 'capabilities', colors: 'truecolor' });
  late.step(2);
  expect(sky(late)).toEqual(sky(early));
  expect(late.text()).toContain('> Help');
});
