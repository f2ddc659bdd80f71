import { Banner, Dialogue, Menu, Sprite, Surface, Text } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { play, stage } from '../support/stage.ts';

function shown(text, options, cols = 14, rows = 4) {
  const staged = stage(cols, rows);
  staged.scene.add(new Text(text, options));
  return staged.text();
}

describe('text', () => {
  test('wraps at spaces, breaks a long word, and keeps its own line ends', () => {
    expect(shown('a bb ccccccc\nd', { cols: 5 })).toEqual(['a bb', 'ccccc', 'cc', 'd']);
  });

  test('aligns, counting wide glyphs as two', () => {
    expect(shown('日本\nab', { cols: 8, align: 'right' }, 8, 2)).toEqual(['    日本', '      ab']);
    expect(shown('ab', { cols: 8, align: 'center' }, 8, 1)).toEqual(['   ab']);
  });

  test('a box has a title and hides what is beneath', () => {
    const { scene, text } = stage(11, 3);
    scene.add(new Sprite(Surface.fromText('x'), { repeat: 'both' }));
    scene.add(new Text('hi', { box: true, title: 'Sign' }));
    expect(text()).toEqual(['╭─ Sign ─╮x', '│ hi     │x', '╰────────╯x']);
  });

  test('shows no control characters', () => {
    expect(shown('a\x1b[31mb\x07\tc', {}, 14, 1)).toEqual(['a[31mb c']);
  });

  test('a function is read for each frame, with its style', () => {
    const { scene, screen } = stage();
    let score = 1;
    scene.add(new Text(() => `${score}`, { bold: true, fg: 3 }));
    score = 2;
    expect(screen().get(0, 0)).toMatchObject({ glyph: '2', bold: true, fg: 3 });
  });
});

describe('a menu', () => {
  test('is worked with the keys', async () => {
    const chosen = [];
    const { game, scene } = await play();
    const menu = scene.add(new Menu(['One', 'Two', { label: 'Three', action: () => chosen.push('action') }]));
    menu.on('choose', ({ label }) => chosen.push(label));
    menu.on('cancel', () => chosen.push('cancel'));
    game.press('down', 'enter', 'up', 'up');
    expect(game.text()).toContain('> Three');
    game.press('space', 'escape');
    expect(chosen).toEqual(['Two', 'Three', 'action', 'cancel']);
  });

  test('is worked with the mouse, in a game that is centred in its window', async () => {
    const { game, scene } = await play({ mouse: true }, { size: { cols: 60, rows: 20 } });
    const menu = scene.add(new Menu(['One', 'Two'], { box: true, closes: true }));
    const lines = game.text().split('\n');
    const y = lines.findIndex((line) => line.includes('Two'));
    game.click(0, y);
    expect(menu.choice).toBeUndefined();
    game.click(lines[y].indexOf('Two'), y);
    expect([menu.choice, menu.removed]).toEqual([1, true]);
  });

  test('scrolls where the screen is too low', async () => {
    const { game, scene } = await play({ size: { cols: 12, rows: 2 } });
    scene.add(new Menu(['a', 'b', 'c', 'd'], { at: { x: 0, y: 0 } }));
    game.press('down', 'down');
    expect(game.text()).toBe('  b\n> c');
  });
});

describe('a dialogue', () => {
  test('types, completes, turns its pages, and lets the script go on', async () => {
    const { game, scene } = await play();
    let isOver = false;
    scene.run(function* () {
      yield scene.add(new Dialogue(['Good evening, keeper.', 'InputDrain.'], { title: 'Owl' }));
      isOver = true;
    });
    game.step(5);
    expect(game.text()).toMatch(/│ Good +│/);
    game.press('enter');
    expect(game.text()).toContain('Good evening, keeper.');
    game.press('enter');
    game.advanceUntil('InputDrain.');
    game.step(2);
    expect(isOver).toBe(false);
    game.press('enter');
    game.step();
    expect([isOver, game.text().trim()]).toEqual([true, '']);
  });

  test.each([{ visible: false }, { paused: true }])('under a node that is %j, it takes no keys', async (state) => {
    const { game, scene, input } = await play({ actions: { jump: ['space'] } });
    Object.assign(scene.hud, state).add(new Dialogue('Hello'));
    game.press('space');
    expect(input.pressed('jump')).toBe(true);
  });

  test('keeps the keys from the game, the one that closes it too', async () => {
    const { game, scene, input } = await play({ actions: { jump: ['space'] } });
    let jumps = 0;
    scene.onUpdate(() => {
      if (input.pressed('jump')) jumps++;
    });
    scene.add(new Dialogue('Hello'));
    game.press('space', 'space');
    game.step();
    expect(jumps).toBe(0);
    game.press('space');
    expect(jumps).toBe(1);
  });
});

test('a banner draws proportional text in a font, and follows its text', () => {
  const glyphs = new Map([
    [73, { width: 2, pixels: Uint8Array.of(1, 0, 1, 0) }],
    [76, { width: 3, pixels: Uint8Array.of(1, 0, 0, 1, 1, 0) }],
  ]);
  const { scene, text, screen } = stage(8, 1);
  const banner = scene.add(new Banner({ type: 'font', format: 'uf1', height: 2, glyphs }, 'IL', { fg: 3 }));
  expect(text()).toEqual(['█ █▄']);
  banner.text = 'LI';
  expect([text(), screen().get(1, 0).fg]).toEqual([['█▄ █'], 3]);
});
