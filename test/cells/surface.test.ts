import { expect, test } from 'vitest';
import { mixColors } from '../../engine/cells/color.ts';
import { packGlyph, textWidth } from '../../engine/cells/glyph.ts';
import { Surface } from '../../engine/cells/surface.ts';
import { NuruError, unknownName } from '../../engine/errors/errors.ts';
import { printable } from '../../engine/errors/printable.ts';

const KEYS = { glyph: null, fg: null, bg: null, meta: 0 };

test('a cell reads back as it was set, and a new or cleared surface is all keys', () => {
  const surface = new Surface(2, 2);
  expect(surface.get(1, 1)).toEqual(KEYS);
  const cell = { glyph: '\u{1fb05}', fg: 0, bg: '#00a0ff', meta: 65535, bold: true, inverse: true };
  surface.set(1, 1, cell);
  expect(surface.get(1, 1)).toEqual(cell);
  surface.clear();
  expect(surface.get(1, 1)).toEqual(KEYS);
});

test('what falls outside is clipped, and never wraps into another row', () => {
  const surface = new Surface(3, 2);
  surface.set(3, 0, { glyph: 'x' });
  surface.set(-1, 1, { glyph: 'x' });
  expect(surface.write(-2, 0, 'abcdefg')).toBe(7);
  expect(surface.toText()).toBe('cde\n');
  expect(surface.get(3, 0)).toEqual(KEYS);
});

test.each([
  ['red', 1],
  ['brightCyan', 14],
  ['grey', 8],
  ['orange', 208],
  ['#ABC', '#aabbcc'],
  ['#09afAF', '#09afaf'],
])('the colour %s is %s', (given, read) => {
  expect(Surface.fromText('x', { fg: given }).get(0, 0).fg).toBe(read);
});

test.each([256, -1, 1.5, NaN, '', '#12345', '#12345g', '#12345\x11', '1234567', true])('%j is no colour', (fg) => {
  expect(() => new Surface(1, 1).set(0, 0, { fg })).toThrow(/^a colour is an xterm index/);
});

test.each([
  ['rde', "unknown colour 'rde'; did you mean 'red'?"],
  ['bright red', "did you mean 'brightRed'?"],
  ['constructor', "unknown colour 'constructor'; choose from black, red"],
])('%s is no name of a colour', (fg, message) => {
  expect(() => new Surface(1, 1).set(0, 0, { fg })).toThrow(message);
});

test('recolouring keeps glyphs, metadata and whatever the pen leaves out', () => {
  const surface = new Surface(3, 2);
  surface.fill({ glyph: 'a', fg: 1, bg: 2, bold: true, italic: true, meta: 7 });
  const before = surface.get(0, 0);
  surface.recolor({ bg: 'blue', bold: false, underline: true }, { x: 1, y: -5, cols: 9, rows: 6 });
  expect(surface.get(2, 0)).toEqual({ glyph: 'a', fg: 1, bg: 4, italic: true, underline: true, meta: 7 });
  expect([surface.get(0, 0), surface.get(0, 1), surface.get(1, 1)]).toEqual([before, before, before]);
  surface.recolor({ fg: null });
  expect(surface.get(0, 1)).toEqual({ ...before, fg: null });
});

test('recolouring half of a wide glyph changes all of it, and an empty cell can be made inverse', () => {
  const surface = Surface.fromText('a漢字 ');
  surface.recolor({ bg: 3, bold: true }, { x: 2, y: 0, cols: 2, rows: 1 });
  expect([0, 1, 2, 3, 4, 5].map((x) => surface.get(x, 0).bg)).toEqual([null, 3, 3, 3, 3, null]);
  surface.recolor({ bold: true });
  expect(surface.get(5, 0)).toEqual(KEYS);
  surface.recolor({ inverse: true });
  expect(surface.get(5, 0)).toEqual({ ...KEYS, glyph: ' ', inverse: true });
  expect(surface.toText()).toBe('a漢字');
});

test.each([-1, 1.5, NaN, Infinity])('%d is no size', (cols) => {
  expect(() => new Surface(cols, 1)).toThrow(NuruError);
});

test.each([
  [0, 'x', 'x 字.'],
  [1, 'x', ' x字.'],
  [1, '한', ' 한 .'],
  [4, '한', '漢字'],
])('covering half of a wide glyph at %i with %s moves nothing', (x, glyph, text) => {
  const surface = Surface.fromText('漢字.');
  surface.set(x, 0, { glyph });
  expect(surface.toText()).toBe(text);
});

test('a wide glyph that an edge cuts leaves a blank', () => {
  const surface = Surface.fromText('......');
  surface.write(-1, 0, '漢a');
  surface.fill({ glyph: '字' }, { x: 2, y: 0, cols: 3, rows: 1 });
  expect(surface.toText()).toBe(' a字 .');
  expect(Surface.fromText('漢a字').crop({ x: 1, y: 0, cols: 3, rows: 1 }).toText()).toBe(' a');
});

test('wide glyphs written straight into a plane cover every other cell', () => {
  const source = new Surface(5, 1);
  source.glyphs.set([...'漢字한字a'].map(packGlyph));
  source.touch();
  const target = Surface.fromText('....');
  target.draw(source, -1, 0);
  expect([source.toText(), target.toText()]).toEqual(['漢한a', ' 한a']);
});

test('control characters never enter a cell', () => {
  const surface = new Surface(8, 1);
  surface.write(0, 0, 'a\x1b[\u009b\u202e\nb');
  surface.set(3, 0, { glyph: '\x07' });
  surface.set(4, 0, { glyph: '\ud83d' });
  surface.set(5, 0, { glyph: 'e\u0301' });
  expect(surface.toText()).toBe('a[b  é');
  expect(printable('a\x1b\u202e')).toBe('a\\x1b\\u202e');
});

test('text is as wide as its cells', () => {
  expect(['abc', '漢a', '😀', 'e\u0301', '\t', ''].map(textWidth)).toEqual([3, 3, 2, 1, 0, 0]);
});

test('fill and crop carry metadata, and draw does not', () => {
  const level = new Surface(3, 1);
  level.fill({ glyph: '#', meta: 7 }, { x: 1, y: 0, cols: 9, rows: 9 });
  expect([...level.crop({ x: -1, y: 0, cols: 5, rows: 1 }).metas]).toEqual([0, 0, 7, 7, 0]);
  const screen = new Surface(3, 1);
  screen.draw(level, 0, 0);
  expect(screen.get(1, 0)).toEqual({ ...KEYS, glyph: '#' });
});

test('a surface can be drawn on itself', () => {
  const surface = Surface.fromText('abcd');
  surface.draw(surface, 1, 0);
  expect(surface.toText()).toBe('aabc');
});

test('colours mix, with the key as black', () => {
  expect([mixColors('#ff0000', 21, 0.5), mixColors(null, 231, 2)]).toEqual(['#7f007f', '#ffffff']);
});

test('a misspelt name is met with the nearest right one', () => {
  expect(unknownName('clip', 'rnu', ['idle', 'run'])).toBe("unknown clip 'rnu'; did you mean 'run'?");
});
