import { Bar, fromAnsi, Menu, Panel, Random, RichText, Text, TextField } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { play, stage } from '../support/stage.ts';

const lines = (game) => game.text().split('\n');

describe('rich text', () => {
  test('keeps each look over a line break', () => {
    const { scene, text, screen } = stage(9, 2);
    scene.add(new RichText(['a ', { text: 'big red', fg: 'red', bold: true }, ' ant'], { cols: 7, fg: 7 }));
    expect(text()).toEqual(['a big', 'red ant']);
    expect([0, 4].map((x) => screen().get(x, 1))).toMatchObject([{ fg: 1, bold: true }, { fg: 7 }]);
  });

  test('breaks its lines as plain text does, wherever the spans end', () => {
    const random = new Random(5);
    const pieces = ['a', 'long', ' ', '  ', '\n', '\r\n', '日本', 'e', '\u0301', '👩‍🚀', '\t', '\x07'];
    for (let round = 0; round < 200; round++) {
      const spans = Array.from({ length: 12 }, (_, fg) => ({ text: random.pick(pieces), fg }));
      const cols = random.integer(2, 9);
      const [rich, plain] = [stage(12, 30), stage(12, 30)];
      rich.scene.add(new RichText(spans, { cols }));
      plain.scene.add(new Text(spans.map(({ text }) => text).join(''), { cols }));
      expect(rich.text(), JSON.stringify(spans)).toEqual(plain.text());
    }
  });

  test("a player's name stays text", () => {
    const { scene, text, screen } = stage(20, 1);
    scene.add(new RichText(['Hi ', '{red}\x1b[31mX']));
    expect(text()).toEqual(['Hi {red}[31mX']);
    expect(screen().get(12, 0).fg).toBe(null);
  });

  test.each([
    [
      '\x1b[1m\x1b[31ma\x1b[39mb\x1b[22mc',
      [{ text: 'a', bold: true, fg: 1 }, { text: 'b', bold: true }, { text: 'c' }],
    ],
    ['\x1b[38;2;1;2;3;48;5;200;4ma\x1b[mb', [{ text: 'a', fg: '#010203', bg: 200, underline: true }, { text: 'b' }]],
    ['\x1b[38:2::1:2:3;101ma', [{ text: 'a', fg: '#010203', bg: 9 }]],
    ['\x1b]8;;http://a\x07a\x1b]8;;\x1b\\\x1b[2J\x1b[38;5;999mb\x1b[', [{ text: 'a' }, { text: 'b' }]],
  ])('fromAnsi reads %j', (text, spans) => {
    expect(fromAnsi(text)).toEqual(spans);
  });
});

test.each([
  [0, '░░░░'],
  [0.01, '▏░░░'],
  [3.75, '█▌░░'],
  [9.99, '███▉'],
  [12, '████'],
  [Number.NaN, '░░░░'],
])('a bar at %d of 10 is %s', (value, shown) => {
  const { scene, text } = stage(6, 1);
  scene.add(new Bar(() => value, { max: 10, cols: 4 }));
  expect(text()).toEqual([shown]);
});

describe('a menu', () => {
  const NUMBERS = Array.from({ length: 20 }, (_, index) => `item ${index}`);

  test('skips disabled items, and takes hot keys', async () => {
    const { game, scene } = await play({ size: { cols: 14, rows: 3 }, mouse: true });
    const chosen = [];
    const items = [
      { label: 'Eat', key: 'e', disabled: true },
      { label: 'Wield', key: 'w' },
      { label: 'Quaff', key: 'q' },
    ];
    scene.hud.add(new Menu(items, { pin: 'top-left' })).on('choose', ({ label }) => chosen.push(label));
    game.step();
    expect(lines(game)).toEqual(['  e) Eat', '> w) Wield', '  q) Quaff']);
    game.press('up', 'enter', 'e', 'w', 'q');
    game.click(3, 0);
    expect(chosen).toEqual(['Quaff', 'Wield', 'Quaff']);
    expect(game.finished).toBe(false);
  });

  test.each([
    ['its rows', (scene) => scene.hud.add(new Menu(NUMBERS, { rows: 3, pin: 'top-left' }))],
    ['a panel', (scene) => scene.hud.add(new Panel({ rows: 3, cols: 11, layout: 'column' })).add(new Menu(NUMBERS))],
  ])('scrolls and pages within %s', async (_, add) => {
    const { game, scene } = await play();
    const menu = add(scene);
    game.step();
    game.press('pagedown', 'pagedown');
    expect(lines(game).slice(0, 4)).toEqual(['  item 4  ▲', '  item 5', '> item 6  ▼', '']);
    game.press('end');
    expect(menu.selected).toBe(19);
    game.press('home');
    expect(menu.selected).toBe(0);
  });

  test('tells hot keys apart by case and by Ctrl', async () => {
    const { game, scene } = await play();
    const chosen = [];
    const items = ['a', 'A', 'ctrl+a', 'b'].map((key) => ({ label: key, key, action: () => chosen.push(key) }));
    scene.hud.add(new Menu(items));
    game.step();
    game.press('shift+A', 'a', 'ctrl+a', 'shift+B');
    expect(chosen).toEqual(['A', 'a', 'ctrl+a', 'b']);
  });

  test('follows a list that shrinks to nothing', async () => {
    const { game, scene } = await play();
    const pack = ['rope', 'lamp'];
    const menu = scene.hud.add(new Menu(() => pack, { empty: 'Nothing', closes: false }));
    menu.on('choose', ({ index }) => pack.splice(index, 1));
    menu.on('cancel', () => menu.remove());
    game.step();
    game.press('down', 'enter');
    expect(game.text()).toContain('> rope');
    game.press('enter', 'enter', 'down', 'pagedown');
    expect(game.text().trim()).toBe('Nothing');
    game.press('escape');
    expect(menu.removed).toBe(true);
  });
});

describe('a text field', () => {
  async function typing(options) {
    const { game, scene } = await play({ mouse: true });
    const field = scene.hud.add(new TextField({ pin: 'top-left', ...options }));
    game.step();
    return { game, field };
  }

  test.each([
    [['q'], 'one twoq'],
    [['home', 'delete', 'right', 'x'], 'nxe two'],
    [['ctrl+w'], 'one '],
    [['ctrl+left', 'ctrl+u', 'ctrl+e', 'backspace'], 'tw'],
    [['ctrl+a', 'alt+f', 'ctrl+k'], 'one'],
  ])('edits by %j', async (keys, value) => {
    const { game, field } = await typing({ value: 'one two' });
    game.press(...keys);
    expect([field.value, game.finished]).toEqual([value, false]);
  });

  test('takes a paste as one line of whole characters, as far as it fits', async () => {
    const { game, field } = await typing({ maxLength: 5 });
    game.send({ type: 'paste', text: 'a\x1b\r\nb👩‍🚀e\u0301xyz\n' });
    game.step();
    expect(field.value).toBe('a b👩‍🚀e\u0301');
    game.press('backspace', 'backspace');
    expect(field.value).toBe('a b');
  });

  test('scrolls to its cursor, which a click moves', async () => {
    const { game, field } = await typing({ cols: 5, value: 'abc日本' });
    expect([lines(game)[0], game.screen().get(4, 0).inverse]).toEqual(['日本', true]);
    game.press('home');
    expect(lines(game)[0]).toBe('abc日');
    game.click(2, 0);
    game.type('-');
    expect(field.value).toBe('ab-c日本');
  });

  test.each([
    ['enter', 'Zoë'],
    ['escape', undefined],
  ])('closes on %s', async (key, submitted) => {
    const { game, field } = await typing({ closes: true, placeholder: 'Name' });
    expect(lines(game)[0]).toBe('Name');
    game.type('Zoë');
    game.press(key);
    expect([field.removed, field.submitted]).toEqual([true, submitted]);
  });
});
