import { join } from 'node:path';
import { Actor, defineGame, Level, Surface, Text } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { encodeNui } from '../../engine/formats/nuru/nui-encode.ts';
import { writeAllAtomic } from '../../engine/hosts/disk/atomic.ts';
import { scratch } from '../support/command.ts';
import { cells, LEGEND, play } from '../support/stage.ts';

const label =
  (text, y = 0) =>
  ({ scene }) =>
    scene.add(new Text(text, { at: { x: 0, y } }));

describe('the stack of scenes', () => {
  test('a pushed scene shows over the one beneath, which waits and then resumes', async () => {
    const { game, scene, scenes } = await play({ start: label('play') });
    const events = [];
    scene.after(1, () => events.push('timer'));
    scene.on('resume', () => events.push('resume'));
    scene.on('key', () => events.push('key'));
    scenes.push(label('paused', 1));
    game.advance(2);
    game.press('x');
    expect([game.text().trim(), events]).toEqual(['play\npaused', []]);
    scenes.pop();
    game.advance(0.9);
    expect([game.text().trim(), events]).toEqual(['play', ['resume']]);
    game.advance(0.1);
    expect(events).toEqual(['resume', 'timer']);
  });

  test('the key that opens a scene does not close it again', async () => {
    const toggle =
      (change) =>
      ({ scene, input, scenes }) =>
        scene.onUpdate(() => input.pressed('pause') && change(scenes));
    const pause = toggle((scenes) => scenes.pop());
    const { game, scene } = await play({ actions: { pause: ['p'] }, start: toggle((scenes) => scenes.push(pause)) });
    game.press('p');
    game.step(5);
    expect(game.scene).not.toBe(scene);
    game.press('p');
    game.step(5);
    expect(game.scene).toBe(scene);
  });

  test('"press any key" happens once for a tap, and of two scenes asked for in a step only the last starts', async () => {
    const { game, scene, scenes } = await play();
    const started = [];
    scene.on('key', ({ phase }) => {
      for (const name of ['first', 'second']) scenes.go(() => started.push(`${phase} ${name}`));
    });
    game.press('x');
    expect(started).toEqual(['press second']);
  });

  test('go ends every scene, and popping the last ends the game', async () => {
    const { game, scene, scenes } = await play();
    scenes.push(label('pause'));
    scenes.go(label('title'));
    game.step();
    expect([scene.removed, game.text().trim()]).toEqual([true, 'title']);
    scenes.pop();
    game.step();
    expect(game.finished).toBe(true);
  });

  test.each(['fade', 'wipe', 'dissolve', 'iris'])(
    '%s covers the old scene wholly, then shows the new',
    async (effect) => {
      const filled =
        (glyph) =>
        ({ scene }) =>
          scene.add(new Text(Array(8).fill(glyph.repeat(30)).join('\n'), { fg: '#ffffff' }));
      const { game, scenes } = await play({ start: filled('a') });
      scenes.go(filled('b'), { effect, seconds: 1 });
      const before = game.screen();
      game.advance(0.25);
      expect(game.screen()).not.toEqual(before);
      expect(game.text()).toContain('a');
      game.advanceUntil(() => game.text().trim() === '', 0.3);
      game.advance(0.55);
      expect(game.text().replaceAll('\n', '')).toBe('b'.repeat(240));
      expect(game.screen().get(0, 0).fg).toBe('#ffffff');
    },
  );
});

describe('the window', () => {
  const corners = ({ scene }) => {
    scene.add(new Text('a', { pin: 'top-left' }));
    scene.add(new Text('z', { pin: 'bottom-right' }));
  };
  const sized = { size: { cols: 4, rows: 2 }, start: corners };

  test('a fixed-size game is centred', async () => {
    const { game } = await play(sized, { size: { cols: 8, rows: 4 } });
    expect(game.text()).toBe('\n  a\n     z\n');
  });

  test('a game may grow to a limit, or fill the window', async () => {
    const { game, scene } = await play({ ...sized, maxSize: { cols: 6, rows: 9 } });
    const sizes = [];
    scene.on('resize', (size) => sizes.push(size));
    game.resize({ cols: 8, rows: 3 });
    expect([game.text(), sizes]).toEqual([' a\n\n      z', [{ cols: 6, rows: 3 }]]);
    expect((await play({ size: undefined, start: corners }, { size: { cols: 3, rows: 2 } })).game.text()).toBe(
      'a\n  z',
    );
  });

  test('while it is too small the game says so and waits, and q still quits', async () => {
    const { game, scene } = await play({ size: { cols: 80, rows: 24 } });
    game.resize({ cols: 50, rows: 10 });
    game.advance(1);
    expect(game.text()).toContain('It is 50x10; this game needs 80x24.');
    expect(scene.time).toBe(0);
    game.resize({ cols: 1, rows: 1 });
    expect(game.text()).toBe('T');
    game.press('q');
    expect(game.finished).toBe(true);
  });
});

test('q does not quit a game that has an action on it, or other quit keys', async () => {
  for (const definition of [{ actions: { quaff: ['q'] } }, { quitKeys: [] }]) {
    const { game } = await play(definition);
    game.press('q');
    expect(game.finished).toBe(false);
  }
});

test('a level finds the legend beside it, and a missing asset is named', async () => {
  const root = scratch({ 'cave.legend.json': '{ "wall": { "value": 1, "solid": true } }' });
  writeAllAtomic(encodeNui(cells([' #']), join(root, 'cave.nui')).files);
  const { assets } = await play({ assets: { cave: 'cave.nui', legend: 'cave.legend.json' } }, { root });
  expect(new Level(assets.cave).find('wall').x).toBe(1);
  expect(assets.legend.wall.solid).toBe(true);
  await expect(play({ assets: { hero: 'hero.dur' } }, { root })).rejects.toThrow('hero.dur: no such file');
});

test('the seed decides the random numbers', async () => {
  const first = async (seed) => (await play({}, { seed })).random.next();
  expect(await first(5)).toBe(await first(5));
  expect(await first(5)).not.toBe(await first(6));
});

test('the debug key shows marks, hit boxes and trigger events', async () => {
  const { game, scene } = await play();
  const surface = new Surface(30, 8);
  surface.set(2, 5, { meta: LEGEND.coin.value });
  surface.set(8, 5, { meta: LEGEND.door.value | (3 << 8) });
  const level = scene.add(new Level(surface, LEGEND));
  level.add(new Actor(Surface.fromText('A'), { at: { x: 0, y: 5 }, body: { vx: 30 } }));
  level.on('enter:coin', () => {});
  game.press('f3');
  game.advance(1);
  expect(game.text()).toContain('enter coin at 2,5');
  expect(game.text().split('\n')[5]).toBe('  o    13');
  game.press('f3');
  expect(game.text().trim()).toBe('A');
});

test('a wrong definition is refused', () => {
  expect(() => defineGame({})).toThrow('a game needs a start function');
  expect(() => defineGame({ size: { width: 80 }, start() {} })).toThrow("a game's size is { cols, rows }");
});
