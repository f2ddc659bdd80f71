import {
  Actor,
  Bar,
  Drawing,
  hitTest,
  Level,
  Light,
  Lighting,
  Log,
  Menu,
  Panel,
  Random,
  Sprite,
  Surface,
  screenBounds,
  Text,
  Viewport,
} from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { LEGEND, play, stage } from '../support/stage.ts';

const glyph = (text, options) => new Sprite(Surface.fromText(text), options);
const lines = (game) => game.text().split('\n');

describe('a panel', () => {
  test('is a box of a given size, which clips what is in it and keeps pins to itself', () => {
    const { scene, text } = stage(10, 5);
    const panel = scene.hud.add(new Panel({ at: { x: 1, y: 0 }, cols: 8, rows: 4, box: 'ascii' }));
    panel.add(glyph('abcdefghi', { at: { x: -1, y: 0 } }));
    panel.add(glyph('z', { pin: 'bottom-right' }));
    expect(text()).toEqual([' +------+', ' | bcde |', ' |    z |', ' +------+', '']);
  });

  test('lays out fixed and flexible parts, and follows a resize', async () => {
    const { game, scene } = await play({ size: undefined }, { size: { cols: 20, rows: 4 } });
    const row = scene.hud.add(new Panel({ layout: 'row', gap: 1 }));
    const parts = [{ flex: 2 }, { cols: 6 }, {}].map((options) => row.add(new Panel(options)));
    const places = () => parts.map(screenBounds).map(({ x, cols, rows }) => `${x} ${cols}×${rows}`);
    expect(places()).toEqual(['0 8×4', '9 6×4', '16 4×4']);
    game.resize({ cols: 38, rows: 9 });
    expect(places()).toEqual(['0 20×9', '21 6×9', '28 10×9']);
    parts[1].visible = false;
    expect(screenBounds(parts[2])).toEqual({ x: 26, y: 0, cols: 12, rows: 9 });
  });

  test('gives every cell to its flexible parts, at any size, and draws with no room at all', () => {
    const random = new Random(3);
    for (let cols = 1; cols < 40; cols++) {
      const { scene, screen } = stage(cols, 2);
      const row = scene.add(new Panel({ layout: 'row' }));
      const parts = [0, 1, 2].map(() => row.add(new Panel({ flex: random.between(0.1, 3), box: true })));
      parts[0].add(new Log({ messages: ['one two'] }));
      parts[1].add(new Viewport({ tile: { cols: 2, rows: 1 } }));
      screen();
      expect(parts.reduce((sum, part) => sum + part.bounds.cols, 0)).toBe(cols);
    }
  });

  test('stacks widgets in a column, as wide as itself', () => {
    const { scene, text } = stage(10, 6);
    const column = scene.add(new Panel({ layout: 'column' }));
    column.add(new Text('one two three', { align: 'right' }));
    column.add(new Bar(0.5));
    column.add(new Menu(['go']));
    expect(text()).toEqual(['   one two', '     three', '█████░░░░░', '> go', '', '']);
  });

  test('keeps wide glyphs whole at its edges', () => {
    const { scene, text } = stage(8, 1);
    scene.add(glyph('日本語字'));
    scene.add(new Panel({ at: { x: 1, y: 0 }, cols: 4 })).add(glyph('x', { at: { x: 1, y: 0 } }));
    expect(text()).toEqual(['日x 語字']);
  });

  test('hitTest follows layouts, clipping and visibility', () => {
    const { scene } = stage(12, 3);
    const row = scene.add(new Panel({ layout: 'row' }));
    row.add(new Panel({ cols: 4 }));
    const card = row.add(new Panel({ cols: 3 })).add(new Drawing(() => {}, { cols: 5, rows: 1 }));
    const hits = () => [3, 4, 6, 7].map((x) => hitTest(card, { x, y: 0 }));
    expect(hits()).toEqual([false, true, true, false]);
    row.visible = false;
    expect(hits()).not.toContain(true);
  });
});

describe('a viewport', () => {
  const MAP = ['############', '#o   @    o#', '############'];
  function viewing(options, size = [14, 3]) {
    const staged = stage(...size);
    const view = staged.scene.hud.add(new Viewport(options));
    const level = view.add(Level.fromText(MAP, LEGEND));
    const hero = level.add(new Actor(Surface.fromText('A'), { at: level.find('start') }));
    view.camera.follow(hero);
    return { ...staged, view, level, hero };
  }

  test("scrolls within its level, and leaves the scene's camera alone", () => {
    const { scene, view, hero, step, text } = viewing({ at: { x: 2, y: 0 }, cols: 5 });
    expect(text()[1]).toBe('    A');
    hero.x = 9;
    step();
    expect(text()).toEqual(['  #####', '    Ao#', '  #####']);
    expect(view.camera.toWorld({ x: 5, y: 1 })).toEqual({ x: 10, y: 1 });
    expect(scene.camera).toMatchObject({ x: 0, bounds: undefined });
  });

  test('draws tiles of several cells, and converts places both ways', () => {
    const tileset = { '#': '[]', o: '()' };
    const { view, hero, step, text } = viewing({ cols: 10, tile: { cols: 2, rows: 1 }, tileset });
    hero.x = 9;
    step();
    expect(text()).toEqual(['[][][][][]', '    A ()[]', '[][][][][]']);
    expect([6, 7].map((x) => view.camera.toWorld({ x, y: 1 }).x)).toEqual([10, 10]);
    expect(view.camera.toScreen(hero)).toEqual({ x: 4, y: 1 });
    expect(screenBounds(hero)).toEqual({ x: 4, y: 1, cols: 2, rows: 1 });
  });

  test("shows another's level: as a split screen, or as a minimap of pixels", () => {
    const { scene, level, step, text } = viewing({ cols: 3, rows: 3 }, [14, 5]);
    const other = scene.hud.add(new Viewport({ at: { x: 5, y: 0 }, cols: 3, rows: 3, shows: level }));
    other.camera.follow(level.add(glyph('B', { at: { x: 9, y: 1 } })));
    scene.hud.add(new Viewport({ at: { x: 0, y: 3 }, cols: 12, rows: 2, shows: level, tile: 'half' }));
    step();
    const [, middle, , top, bottom] = text();
    expect([middle, top, bottom]).toEqual([' A    Bo', '██▀▀▀█▀▀▀███', '▀'.repeat(12)]);
  });

  test('keeps darkness and lights to itself', () => {
    const { scene, level, hero, step, screen } = viewing({ cols: 12 });
    scene.background = '#808080';
    level.add(new Lighting({ ambient: '#000000' }));
    scene.add(new Light({ at: { x: 1, y: 1 }, radius: 9 }));
    hero.add(new Light({ radius: 3 }));
    step();
    const [dark, lit, outside] = [1, 5, 13].map((x) => screen().get(x, 1).bg);
    expect([dark, lit >= '#808080', outside]).toEqual(['#000000', true, '#808080']);
  });

  test('a light is round on square tiles', () => {
    const { scene, screen } = stage(18, 9);
    const view = scene.add(new Viewport({ tile: { cols: 2, rows: 1 }, bg: '#808080' }));
    view.add(new Lighting({ ambient: '#000000' }));
    view.add(new Light({ at: { x: 4, y: 4 }, radius: 5 }));
    const [across, down] = [screen().get(14, 4).bg, screen().get(8, 7).bg];
    expect([down, down === '#000000']).toEqual([across, false]);
  });

  test('the debug view keeps to it, and to its tiles', async () => {
    const { game, scene } = await play({ size: { cols: 40, rows: 5 } });
    const view = scene.hud.add(new Viewport({ at: { x: 1, y: 1 }, cols: 12, rows: 2, tile: { cols: 2, rows: 1 } }));
    view.add(Level.fromText(MAP, LEGEND)).add(new Actor(Surface.fromText('A'), { at: { x: 3, y: 1 } }));
    game.press('f3');
    expect(lines(game).slice(1, 4)).toEqual([' ############', ' ##oo  11  @@', '']);
  });

  test('its actors meet no others', () => {
    const { scene, step } = stage();
    const met = [];
    for (const parent of [scene, scene.add(new Viewport()), scene.add(new Viewport())]) {
      for (const name of 'ab') parent.add(new Actor(Surface.fromText(name))).on('collide', () => met.push(name));
    }
    step();
    expect(met).toHaveLength(6);
  });
});

describe('a log', () => {
  test('wraps, shows the newest, and scrolls by keys and the wheel', async () => {
    const { game, scene } = await play({ size: { cols: 8, rows: 3 }, mouse: true });
    const log = scene.hud.add(new Log({ limit: 4 }));
    for (const message of ['lost', 'one', 'two', ['three ', { text: 'four', fg: 'red' }], 'five']) log.write(message);
    expect(lines(game)).toEqual(['three', 'four', 'five']);
    expect(game.screen().get(0, 1).fg).toBe(1);
    game.press('pageup', 'pageup');
    expect(lines(game)).toEqual(['one', 'two', 'three  ▼']);
    game.send({ type: 'mouse', phase: 'wheel', wheel: 'down', x: 1, y: 1 });
    game.step();
    expect(lines(game)[0]).toBe('two');
    log.write('six');
    expect(lines(game)).toEqual(['four', 'five', 'six']);
    expect(new Log({ messages: JSON.parse(JSON.stringify(log.messages)) }).messages).toEqual(log.messages);
  });
});

test.each([
  [() => new Panel({ layout: 'grid' }), /layout/],
  [() => new Panel({ cols: -1 }), /cols/],
  [() => new Panel({ width: 3 }), /width/],
  [() => new Viewport({ tile: { cols: 1.5, rows: 1 } }), /whole cells/],
  [() => new Viewport({ tile: 2 }), /a tile/],
  [() => new Drawing('x'), /function/],
])('refuses %s', (make, message) => {
  expect(make).toThrow(message);
});
