import fc from 'fast-check';
import { expect, test } from 'vitest';
import { INDEXED, packColor, RGB, unpackColor, XTERM_RGB } from '../../engine/cells/color.ts';
import { INVERSE, packGlyph, unpackGlyph } from '../../engine/cells/glyph.ts';
import { CellReducer } from '../../engine/render/color-depth.ts';

function reduced(depth, glyph, fg, bg = null, twoTone = false) {
  const reducer = new CellReducer(depth, twoTone);
  reducer.reduce(packGlyph(glyph), packColor(fg), packColor(bg));
  const shape = unpackGlyph(reducer.glyph) + (reducer.glyph & INVERSE ? ' inverse' : '');
  return { shape, fg: unpackColor(reducer.fg), bg: unpackColor(reducer.bg) };
}

test.each([
  ['256', 16, 256],
  ['16', 0, 16],
])('in %s colours, each of the palette comes back as itself', (depth, first, end) => {
  const indices = [...XTERM_RGB.keys()].slice(first, end);
  expect(indices.map((index) => reduced(depth, 'x', unpackColor(RGB | XTERM_RGB[index])).fg)).toEqual(indices);
  expect(indices.map((index) => reduced(depth, 'x', index).fg)).toEqual(indices);
});

test.each([
  ['256', 'deep water', '#0a1e55', 17],
  ['256', 'dim leaves', '#205525', 22],
  ['256', 'lit earth', '#80502a', 94],
  ['256', 'a dark grey', '#262628', 235],
  ['16', 'deep water', '#0a1e55', 4],
  ['16', 'dim leaves', '#205525', 2],
  ['16', 'brick', '#703020', 1],
  ['16', 'night', '#0a0c18', 0],
  ['16', 'orange of the 256', 214, 11],
])('in %s colours, %s keeps its hue', (depth, _, color, index) => {
  expect(reduced(depth, 'x', color).fg).toBe(index);
});

test.each(['256', '16'])('in %s colours, a letter that stood out from its background still does', (depth) => {
  const channel = fc.integer({ min: 0, max: 235 });
  const property = fc.property(channel, channel, channel, fc.boolean(), (red, green, blue, isLighter) => {
    const dark = (red << 16) | (green << 8) | blue;
    const [fg, bg] = isLighter ? [dark + 0x141414, dark] : [dark, dark + 0x141414];
    const reducer = new CellReducer(depth);
    reducer.reduce(packGlyph('x'), RGB | fg, RGB | bg);
    expect(reducer.fg).not.toBe(reducer.bg);
    expect(Math.max(reducer.fg, reducer.bg)).toBeLessThan(INDEXED + Number(depth));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('what was all but invisible stays so, and a gradient of pixels gets no stripes', () => {
  expect(reduced('16', 'x', '#0a0a0a', '#050505')).toMatchObject({ fg: 0, bg: 0 });
  expect(reduced('16', '▀', '#202020', '#080808')).toMatchObject({ fg: 0, bg: 0 });
});

test.each([
  ['a', '#ffffff', '#000040', 'a'],
  ['a', '#000000', '#ffd080', 'a inverse'],
  [' ', null, '#ffd080', '  inverse'],
  ['▀', '#ffffff', '#000000', '▀'],
  ['▀', '#000000', '#ffffff', '▀ inverse'],
  ['▀', '#101010', '#181818', ' '],
  ['▀', '#505050', '#585858', '▒'],
  ['▀', '#e0e0e0', '#f0f0f0', '█'],
  ['▀', '#303030', null, '▀'],
  ['█', '#303030', '#303030', '░'],
])('in two tones, "%s" in %s on %s is "%s"', (glyph, fg, bg, shape) => {
  expect(reduced('mono', glyph, fg, bg, true)).toEqual({ shape, fg: null, bg: null });
  expect(reduced('mono', glyph, fg, bg)).toEqual({ shape: glyph, fg: null, bg: null });
});
