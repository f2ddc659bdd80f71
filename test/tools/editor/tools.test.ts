import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../../tools/editor/commands.ts';
import { CAVE, edit } from './session.ts';

const small = () => edit({ level: { cols: 7, rows: 4 } });
const BOX = 'r space right right right down down space';

describe('with keys alone', () => {
  test('the pencil paints a cell, or a stroke that is one step to undo', async () => {
    const { keys, map } = await small();
    keys('space down 2 enter right right down enter right');
    expect(map()).toEqual(['#', '===', '  =']);
    keys('u');
    expect(map()).toEqual(['#']);
    keys('u y y');
    expect(map()).toEqual(['#', '===', '  =']);
  });

  test('a line shows while it is stretched, and Escape calls it off', async () => {
    const { keys, map, run } = await small();
    keys('3 l space right right right');
    expect(run.text()).toContain('│HHHH   │');
    keys('escape space down down down right right right space');
    expect(map()).toEqual(['   H', '    H', '     H', '      H']);
  });

  test('a rectangle is an outline that holds a fill, or is filled', async () => {
    const { keys, map } = await small();
    keys(`${BOX} left up f 8 space`);
    expect(map()).toEqual(['####', '#~~#', '####']);
    keys('3 r r space right right down down space');
    expect(map()).toEqual(['####', '#~HHH', '##HHH', '  HHH']);
  });

  test('each kind keeps its own channel, and picking takes both', async () => {
    const { keys, map } = await small();
    keys('5 n 2 0 0 enter space right 1 space right m d o enter + + space left left k space down down space');
    expect(map()).toEqual(['L#D  // L=200 D=2', '', 'L    // L=200']);
  });

  test('glyph, colours and mark are painted together or apart', async () => {
    const { keys, saved } = await small();
    keys('g % i # f 0 0 enter b # 1 2 3 enter space');
    const cell = () => saved().get(0, 0);
    expect(cell()).toEqual({ glyph: '%', fg: '#ff0000', bg: '#112233', meta: 1 });
    keys('a 3 space');
    expect(cell()).toEqual({ glyph: '%', fg: '#ff0000', bg: '#112233', meta: 3 });
    keys('a shift+i 2 space');
    expect(cell()).toEqual({ glyph: '=', fg: '#ff0000', bg: '#112233', meta: 3 });
    keys('shift+g e space');
    expect(cell()).toEqual({ glyph: '=', fg: '#ff0000', bg: null, meta: 3 });
  });

  test("a kind keeps the scenery behind it, but not another kind's background", async () => {
    const { keys, saved } = await small();
    keys('space right 0 b 4 enter space 3 space left space');
    expect([0, 1].map((x) => saved().get(x, 0).bg)).toEqual([null, 4]);
  });

  test('a fill of marks follows the picture, or only the marks', async () => {
    const { keys, map } = await small();
    keys(`0 ${BOX} a 1 f space`);
    expect(map()).toEqual(['####', '#  #', '####']);
    keys('u f space');
    expect(map()).toEqual(Array(4).fill('#######'));
  });

  test('a selection is copied, flipped, pasted and cut', async () => {
    const { keys, map, saved } = await small();
    keys('g / space right 5 + space s space left space c v h right right right space down space escape');
    expect(map()).toEqual(['#L L#  // L=1', '   L#']);
    expect(saved().get(4, 0).glyph).toBe('\\');
    keys('ctrl+a x');
    expect(saved().metas.some(Boolean)).toBe(false);
  });

  test('text is typed, not obeyed, and wide characters stay whole', async () => {
    const { keys, saved } = await small();
    keys('right t q u x backspace enter 木 木 escape left i 1 enter shift+g space');
    expect(saved().toText()).toBe(' qu\n 木木\n\n');
    expect(saved().get(3, 1)).toMatchObject({ glyph: '木', fg: 1 });
  });

  test('text pasted into the terminal floats until it is placed', async () => {
    const { keys, saved, run } = await small();
    run.send({ type: 'paste', text: 'qd\n w' });
    keys('right space');
    expect(saved().toText()).toBe(' qd\n  w\n\n');
  });

  test('a level is resized from any side, within the limits', async () => {
    const { keys, map, saved, run } = await small();
    keys('space z 9 x 5 right right down down enter');
    expect(map()).toEqual(['', '  #']);
    keys('z 9 9 9 9 x 9 9 9 9 enter');
    expect(run.text()).toContain('more than');
    keys('escape z 1 x 1 enter u u');
    expect([saved().cols, saved().rows, ...map()]).toEqual([7, 4, '#']);
  });

  test('undo goes back through thousands of steps', async () => {
    const { keys, saved } = await edit({ level: { cols: 3000, rows: 1 } });
    for (let step = 0; step < 3000; step++) keys('space right');
    expect(saved().metas.every(Boolean)).toBe(true);
    for (let step = 0; step < 3000; step++) keys('u');
    expect(saved().metas.some(Boolean)).toBe(false);
  });
});

describe('with the mouse', () => {
  test('a quick stroke has no gaps, and the right button erases', async () => {
    const { drag, at, map, click } = await small();
    click('ladder');
    drag([at(0, 1), at(6, 1), at(9, 3)]);
    drag([at(2, 0), at(2, 3)], { button: 'right' });
    expect(map()).toEqual(['', 'HH HHHH']);
  });

  test('hovering shows the brush and changes nothing', async () => {
    const { mouse, at, run, keys } = await small();
    keys('3');
    mouse('move', at(3, 2), { button: undefined });
    expect(run.text()).toContain('│   H   │');
    keys('q');
    expect(run.finished).toBe(true);
  });

  test('a selection is dragged elsewhere', async () => {
    const { drag, at, map, click } = await small();
    click('Rect');
    drag([at(0, 0), at(2, 1)]);
    click('Select');
    drag([at(1, 0), at(3, 1)]);
    drag([at(1, 1), at(4, 3)]);
    expect(map()).toEqual(['#', '#', '    ##', '    ##']);
    click('Undo');
    expect(map()).toEqual(['###', '###']);
  });

  test('a large level scrolls by the wheel, by its bar, and under a stroke', async () => {
    const { mouse, drag, saved, run } = await edit({ level: { cols: 500, rows: 200 } });
    mouse('wheel', { x: 5, y: 5 }, { button: undefined, wheel: 'down' });
    drag([{ x: 5, y: 5 }]);
    expect(saved().get(5, 7).meta).toBe(1);
    drag([
      { x: 1, y: 21 },
      { x: 79, y: 21 },
    ]);
    mouse('press', { x: 56, y: 1 });
    mouse('move', { x: 56, y: 23 });
    run.advance(15);
    mouse('release', { x: 56, y: 23 });
    expect([3, 100, 199].map((y) => saved().get(499, y).meta)).toEqual([1, 1, 1]);
  });
});

test('any input in any window can be undone, back to the same file', async () => {
  const names = Object.values(COMMANDS).flatMap(({ keys }) => keys);
  const keys = [...names.filter((key) => !/^(ctrl\+)?[qw]$|ctrl\+s/.test(key)), ...'01239木'];
  const action = fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...keys).map((key) => key.replace(/^[A-Z]$/, 'shift+$&')) },
    { weight: 2, arbitrary: fc.constantFrom('space', 'escape', 'right', 'down') },
    {
      weight: 4,
      arbitrary: fc.record({
        type: fc.constant('mouse'),
        phase: fc.constantFrom('press', 'move', 'release', 'wheel'),
        button: fc.constantFrom('left', 'left', 'right', 'middle', undefined),
        x: fc.integer({ min: 15, max: 79 }),
        // Below the toolbar, which could save.
        y: fc.integer({ min: 1, max: 23 }),
      }),
    },
  );
  const sizes = fc.record({ cols: fc.integer({ min: 1, max: 130 }), rows: fc.integer({ min: 1, max: 50 }) });
  const colors = fc.constantFrom('256', '16', 'mono');
  const property = fc.asyncProperty(
    fc.array(action, { minLength: 80, maxLength: 120 }),
    sizes,
    colors,
    async (actions, size, colors) => {
      const { run, keys: press } = await edit({ files: { 'a.nui': CAVE }, colors });
      for (const [index, action] of actions.entries()) {
        if (index === 60) run.resize(size);
        if (typeof action === 'string') run.hold(action);
        else run.send(action);
        run.step();
        run.screen();
      }
      run.resize({ cols: 80, rows: 24 });
      press('escape escape escape');
      for (const _ of actions) press('u');
      press('q');
      expect(run.finished).toBe(true);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 12 });
});
