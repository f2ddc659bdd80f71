import { Dialogue, graphemes, Menu, Text } from 'nuru-engine';
import { expect, test } from 'vitest';
import { SAMPLES } from '../cells/scripts.ts';
import { stage } from '../support/stage.ts';

const WORDS = SAMPLES.map(([text]) => text);
const at = { x: 0, y: 0 };

/** The columns in which the sides of a box are drawn. */
function sidesOf(screen) {
  const columns = new Set();
  for (let y = 0; y < screen.rows; y++) {
    for (let x = 0; x < screen.cols; x++) if (/[│╭╮╰╯]/.test(screen.get(x, y).glyph)) columns.add(x);
  }
  return [...columns];
}

test('a menu shows each label whole, in a box with straight sides', () => {
  const { scene, screen, text } = stage(20, WORDS.length + 2);
  scene.add(new Menu(WORDS, { at, box: true, title: 'น้ำ 👩‍🚀' }));
  expect(text()[0]).toContain(' น้ำ 👩‍🚀 ');
  expect(
    text()
      .slice(1, -1)
      .map((row) => row.replace(/[│> ]/g, '')),
  ).toEqual(WORDS);
  expect(sidesOf(screen())).toEqual([0, 12]);
});

test.each(['left', 'center', 'right'])('text that is wrapped and aligned %s loses nothing', (align) => {
  const { scene, screen, text } = stage(20, 30);
  scene.add(new Text(WORDS.join(''), { at, box: true, cols: 7, align }));
  expect(
    text()
      .join('')
      .replace(/[│╭╮╰╯─ ]/g, ''),
  ).toBe(WORDS.join(''));
  expect(sidesOf(screen())).toEqual([0, 10]);
});

test('a dialogue types a cluster at a time', () => {
  const { scene, step, text } = stage(20, 3);
  const line = 'น้ำ👩‍🚀🇩🇪Ọ̀';
  scene.add(new Dialogue(line, { at, box: false, speed: 30 }));
  const shown = new Set();
  for (let count = 0; count < 12; count++, step()) shown.add(text()[0]);
  expect([...shown]).toEqual([0, 1, 2, 3, 4].map((count) => graphemes(line).slice(0, count).join('')));
});
