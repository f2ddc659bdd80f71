import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../support/command.ts';
import { CAVE, edit, LEGEND } from './session.ts';

const cave = (options) => edit({ files: { 'a.nui': CAVE }, ...options });

describe('the screen', () => {
  test('opens at the start, and the overlay shows marks and channels', async () => {
    const { run, keys } = await cave();
    expect(run.text()).toContain('x 1, y 2  start');
    keys('o j 1 3 , 1 enter');
    expect(run.text()).toContain('x 13, y 1  door, channel 200');
    // The number 200 has no room here, and must not hide a mark.
    for (const row of ['│#  ==H    D1 D #  │', '│#@ S1H1LL D~~D #  │']) expect(run.text()).toContain(row);
  });

  test('shows the cursor and the chosen tool without colours', async () => {
    const { run, at, find } = await cave({ colors: 'mono' });
    const isInverse = ({ x, y }) => run.screen().get(x, y).inverse === true;
    expect([at(1, 2), at(3, 2), find('Pencil'), find('Line')].map(isInverse)).toEqual([true, false, true, false]);
  });

  test('has help, which scrolls in a small window', async () => {
    const { run, keys } = await cave();
    keys('?');
    expect(run.text()).toContain('play from the cursor');
    run.resize({ cols: 50, rows: 15 });
    expect(run.text()).not.toContain('suspend');
    keys('pagedown pagedown pagedown');
    expect(run.text()).toContain('suspend');
  });

  test('follows the legend as it is saved, and outlives a mistake in it', async () => {
    const { run, folder, checkLegend } = await cave();
    run.advance(1);
    checkLegend();
    expect(run.waiting).toBe(true);
    writeFileSync(join(folder, 'a.legend.json'), '{ "wall": ');
    checkLegend();
    expect(run.waiting).toBe(false);
    run.advanceUntil('a.legend.json:1:');
    writeFileSync(join(folder, 'a.legend.json'), String(LEGEND).replace('"ledge"', '"shelf"'));
    checkLegend();
    run.advanceUntil('shelf');
  });
});

describe('playing', () => {
  test('starts at the cursor, shows the triggers, and leaves the level as it was', async () => {
    const { run, keys } = await cave();
    keys('j 6 , 1 enter f5');
    run.advanceUntil('Playing: platformer  x 6, y 2');
    keys('e');
    run.advanceUntil('channel 1 opens');
    expect(run.text()).toContain('use:lever, channel 1');
    keys('right');
    run.advanceUntil('bump:door, channel 200');
    expect(run.text()).toContain('enter:mud');
    keys('escape');
    expect(run.text()).toContain('x 6, y 1');
    keys('q');
    expect(run.finished).toBe(true);
  });

  test('switches to top-down, and steps out of a wall', async () => {
    const { run, keys } = await cave();
    keys('up up f5 tab');
    run.advance(1);
    expect(run.text()).toContain('Playing: top-down  x 1, y 1');
  });
});

test('the editor imports nothing of the engine but its public face', () => {
  const folder = join(ROOT, 'tools/editor');
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const sources = files.map((name) => readFileSync(join(folder, name), 'utf8')).join('');
  const imports = [...sources.matchAll(/from '(.+)';/g)].map(([, name]) => name);
  const outside = imports.filter((name) => !name.startsWith('.') || /engine\/|level\/|cli\//.test(name));
  expect(new Set(outside)).toEqual(new Set(['nuru-engine']));
});
