import { Banner, defaultFont, drawBox, Panel, Surface, Table, Text } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { play, stage } from '../support/stage.ts';

describe('a table', () => {
  const ROWS = [
    [1, { text: '日本', fg: 'red' }, 1200],
    [10, 'Augusta', 5],
  ];

  test('lines up wide text, and numbers to the right', () => {
    const { scene, text, screen } = stage(20, 2);
    scene.add(new Table(ROWS, { fg: 7 }));
    expect(text()).toEqual([' 1  日本     1200', '10  Augusta     5']);
    expect([1, 4].map((x) => screen().get(x, 0).fg)).toEqual([7, 1]);
  });

  test.each([
    [20, [' 1  日本        1200', '10  Augusta        5']],
    [13, [' 1  日…  1200', '10  Au…     5']],
    [7, [' 1    …', '10    5']],
  ])('fits a column of %i cells', (cols, wanted) => {
    const { scene, text } = stage(24, 2);
    scene.add(new Panel({ cols, layout: 'column' })).add(new Table(ROWS));
    expect(text()).toEqual(wanted);
  });

  test('follows its function, from no rows to uneven ones', () => {
    const { scene, text } = stage(12, 4);
    const rows = [];
    scene.add(new Table(() => rows, { box: 'ascii', empty: 'None', gap: 1, align: ['right'] }));
    expect(text()).toEqual(['+------+', '| None |', '+------+', '']);
    rows.push(['a\nb', 'c'], ['d']);
    expect(text()).toEqual(['+-------+', '| a b c |', '|   d   |', '+-------+']);
  });

  test('refuses what is no table', () => {
    expect(() => new Table(['Ada'])).toThrow("a row of a table must be a list of cells, not 'Ada'");
    expect(() => new Table([], { align: 'right' })).toThrow("a table's align must be a list");
  });
});

test('a box is drawn on a surface', () => {
  const card = new Surface(4, 3);
  drawBox(card, { x: 0, y: 0, cols: 4, rows: 3 }, { fg: 1, bg: 7 });
  expect(card.toText()).toBe('╭──╮\n│  │\n╰──╯');
  expect([card.get(0, 0).fg, card.get(1, 1).bg]).toEqual([1, 7]);
});

test("a panel's fg colours what has none in it, and not what shows through", () => {
  const { scene, screen } = stage(3, 1);
  scene.add(new Text('  c'));
  const panel = scene.add(new Panel({ fg: 2, layout: 'row' }));
  panel.add(new Text('a'));
  panel.add(new Text('b', { fg: 5 }));
  expect([0, 1, 2].map((x) => screen().get(x, 0).fg)).toEqual([2, 5, null]);
});

test('the default font is proportional, with digits of one width', () => {
  const { scene, text } = stage(12, 5);
  scene.add(new Banner(defaultFont(), 'L !'));
  expect(text()).toEqual(['█        █', '█        █', '█        ▀', '▀▀▀▀▀    ▀', '']);
  const widthOf = (character) => defaultFont().glyphs.get(character.charCodeAt(0)).width;
  expect(new Set([...'0123456789'].map(widthOf)).size).toBe(1);
  for (let code = 32; code < 127; code++) expect(widthOf(String.fromCharCode(code))).toBeGreaterThan(1);
});

test('a tween with replace takes over only its own properties', () => {
  const { scene, step } = stage();
  const target = { x: 0, y: 0 };
  const both = scene.tween(target, { x: 9, y: 9 }, { seconds: 1 });
  const across = scene.tween(target, { x: 5 }, { seconds: 1 });
  scene.tween(target, { x: 2 }, { seconds: 0.1, replace: true });
  expect([both.done, across.done]).toEqual([false, true]);
  step(70);
  expect(target).toEqual({ x: 2, y: 9 });
});

test.each([true, false])('repeatedAxis follows the later of two held keys (key releases: %s)', async (keyReleases) => {
  const repeat = { delay: 0.1, rate: 20 };
  const actions = { left: { keys: ['left'], repeat }, right: { keys: ['right'], repeat } };
  const { game, scene, input } = await play({ actions }, { keyReleases });
  const moves = [];
  scene.onUpdate(() => moves.push(input.repeatedAxis('left', 'right')));
  game.press('right');
  game.advance(1);
  expect(moves.splice(0).filter(Boolean)).toEqual([1]);
  for (const [key, move] of Object.entries({ left: -1, right: 1 })) {
    game.hold(key);
    game.advance(1.5);
    const made = moves.splice(0).filter(Boolean);
    expect(new Set(made)).toEqual(new Set([move]));
    expect(made.length).toBeGreaterThan(10);
  }
});
