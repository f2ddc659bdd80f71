import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Level } from 'nuru-engine';
import { startGame } from 'nuru-engine/testing';
import { describe, expect, test } from 'vitest';
import { loadPicture } from '../../engine/formats/load.ts';
import { diskFiles } from '../../engine/hosts/disk/files.ts';
import { TEMPLATES } from '../../tools/ship/scaffold.ts';
import minimal from '../../tools/templates/minimal/game.ts';
import platformer from '../../tools/templates/platformer/game.ts';
import topdown from '../../tools/templates/topdown/game.ts';
import { nuru, ROOT, scratch } from '../support/command.ts';

const GAMES = { minimal, platformer, topdown };
const folderOf = (template) => join(ROOT, 'tools/templates', template);

function copyOf(template) {
  const folder = scratch();
  cpSync(folderOf(template), folder, { recursive: true });
  return folder;
}

async function contentsOf(path, folder) {
  const { frames, clips, anchor } = await loadPicture(path, diskFiles(folder));
  const planes = ({ glyphs, fgs, bgs, metas }) => [glyphs, fgs, bgs, metas].join();
  return { clips, anchor, frames: frames.map(({ surface, durationMs }) => [durationMs, planes(surface)]) };
}

const levelOf = (player) => player.scene.children.find((node) => node instanceof Level);

describe.each(TEMPLATES)('the %s template', async (template) => {
  await import(`../../tools/templates/${template}/game.test.ts`);
});

describe.each(Object.keys(GAMES))('the %s template', (template) => {
  test('has the assets that its sources and scripts make', async () => {
    const cwd = copyOf(template);
    const { scripts } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
    const paths = Object.values(GAMES[template].assets).map((entry) => entry.file ?? entry);
    for (const path of paths) rmSync(join(cwd, path));
    for (const line of ['nuru level build assets/level.txt', ...Object.values(scripts)]) {
      expect(nuru(line.split(' ').slice(1), { cwd }).status, line).toBe(0);
    }
    for (const path of paths)
      expect(await contentsOf(path, cwd), path).toEqual(await contentsOf(path, folderOf(template)));
    expect((await contentsOf('assets/hero.nui', cwd)).frames.length).toBeGreaterThan(1);
  });

  test('takes an imported animation, with no clips, as its hero', async () => {
    const cwd = copyOf(template);
    const source = join(ROOT, 'assets/cast/crab.dur');
    expect(nuru(['import', source, '-o', 'assets/hero.nui', '--force'], { cwd }).status).toBe(0);
    const screens = [];
    for (const root of [cwd, folderOf(template)]) {
      const player = await startGame(GAMES[template], { root });
      player.hold('right');
      player.advance(1);
      screens.push(player.text());
    }
    expect(screens[0]).toMatch(/(Coins|Flowers|Gold) [1-9]/);
    expect(screens[0]).not.toBe(screens[1]);
  });
});

test.each([true, false])('the platformer can be won, and played again (key releases: %s)', async (keyReleases) => {
  const player = await startGame(platformer, { keyReleases });
  const hero = levelOf(player).actors.find((actor) => actor.picture.clips.has('run'));
  player.hold('right');
  for (const x of [16, 37, 66, 84, 101, 128]) {
    player.advanceUntil(() => hero.x >= x && hero.body.onGround, 3);
    player.release('space');
    player.hold('space');
    // Where a held key repeats as presses, a player taps it.
    if (!keyReleases) player.release('space');
    player.step(2);
  }
  player.advanceUntil('You made it!', 3);
  player.release('right');
  player.press('enter');
  player.advanceUntil('Coins 0/10', 2);
});

test('a fall in the platformer leads back to the start', async () => {
  const player = await startGame(platformer);
  const hero = levelOf(player).actors.find((actor) => actor.picture.clips.has('run'));
  hero.moveTo({ x: 76, y: 18 });
  player.advanceUntil(() => hero.x === levelOf(player).find('start').x, 2);
});

test('the dungeon hides what is out of sight, and a click travels there by a path', async () => {
  const player = await startGame(topdown, { size: { cols: 140, rows: 40 } });
  const level = levelOf(player);
  const [hero] = level.actors;
  const onScreen = ({ x, y }) => player.scene.camera.toScreen({ x: 4 * x + 1, y: 2 * y });
  const [seen, hidden] = [onScreen({ x: 2, y: 2 }), onScreen({ x: 16, y: 1 })];
  expect(player.screen().get(seen.x, seen.y).glyph).not.toBe(' ');
  expect(player.screen().get(hidden.x, hidden.y)).toMatchObject({ glyph: ' ', bg: '#0b0910' });
  player.click(hidden.x, hidden.y);
  player.advance(1);
  expect([hero.x, hero.y]).toEqual([4, 3]);
  player.click(seen.x, seen.y);
  player.advanceUntil('Gold 10', 1);
  expect([hero.x, hero.y]).toEqual([2, 2]);
});

test('the dungeon can be won by making for the stairs', async () => {
  const player = await startGame(topdown);
  const level = levelOf(player);
  const [hero] = level.actors;
  const passable = (x, y) => level.cellAt({ x, y }).kind !== 'wall';
  for (let turn = 0; turn < 100 && !player.text().includes('Play again'); turn++) {
    const foe = level.actors.find((other) => Math.abs(other.x - hero.x) + Math.abs(other.y - hero.y) === 1);
    const next = foe ?? level.findPath(hero, level.find('stairs'), { passable })[0];
    player.press(next.x === hero.x ? (next.y > hero.y ? 'down' : 'up') : next.x > hero.x ? 'right' : 'left');
  }
  expect(player.text()).toContain('You escape with');
});

// Each README's first trigger, typed in as it says, with a line that prints what became of the hero.
test.each([
  { template: 'platformer', file: 'game.ts', before: 'let collected', char: '^', outcome: 'hero.y < 10' },
  {
    template: 'topdown',
    file: 'dungeon.ts',
    before: "on('bump:door'",
    char: '^',
    outcome: 'hero.x === 4 && hero.step(1, 0) && hero.x === 4',
  },
  { template: 'minimal', file: 'game.ts', before: 'let picked', char: '~', outcome: 'hero.tint !== null' },
])('the first trigger in the README of $template works', ({ template, file, before, char, outcome }) => {
  const cwd = copyOf(template);
  const edit = (name, change) => writeFileSync(join(cwd, name), change(readFileSync(join(cwd, name), 'utf8')));
  const sample = (language) =>
    new RegExp(`\`{3}${language}\n([^\`]*)`).exec(readFileSync(join(cwd, 'README.md'), 'utf8'))?.[1] ?? '';
  edit('assets/level.legend.json', (text) => text.replace('{', `{${sample('json')}`));
  edit('assets/level.txt', (text) => text.replace('@ ', `@${char}`));
  const report = `hero.onUpdate(() => { if (${outcome}) console.log('it works'); });`;
  edit(file, (text) => text.replace(before, `${sample('js')}${report}\n${before}`));
  expect(nuru(['level', 'build', 'assets/level.txt'], { cwd }).stderr).toBe('');
  const { stdout, stderr } = nuru(['run', 'game.ts', '--headless', '--seconds', '1'], { cwd });
  expect(stdout + stderr).toContain('it works');
});
