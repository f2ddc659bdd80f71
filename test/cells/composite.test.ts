import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BENEATH, mixColors } from '../../engine/cells/color.ts';
import { packGlyph, unpackGlyph } from '../../engine/cells/glyph.ts';
import { mirrorGlyph } from '../../engine/cells/mirror.ts';
import { Surface } from '../../engine/cells/surface.ts';
import { createRandom, describeCell, randomPicture } from '../render/scenes.ts';

function single(cell) {
  const surface = new Surface(1, 1);
  surface.set(0, 0, cell);
  return surface;
}

function drawn(above, below, options?) {
  const target = single(below);
  target.draw(above instanceof Surface ? above : single(above), 0, 0, options);
  const { glyph, fg, bg } = target.get(0, 0);
  return [glyph, fg, bg];
}

describe('transparency', () => {
  const below = { glyph: 'b', fg: 1, bg: 2 };

  test.each([
    ['all keys change nothing', {}, undefined, ['b', 1, 2]],
    ['a foreground alone changes nothing', { fg: 5 }, undefined, ['b', 1, 2]],
    ['a background alone is a blank', { fg: 5, bg: 4 }, undefined, [' ', null, 4]],
    ['a glyph keeps the background beneath', { glyph: 'a', fg: 3 }, undefined, ['a', 3, 2]],
    ['a glyph keeps the foreground beneath', { glyph: 'a', bg: 4 }, undefined, ['a', 1, 4]],
    ['ink comes before the foreground beneath', { glyph: 'a' }, { ink: 9 }, ['a', 9, 2]],
    ['ink leaves a foreground alone', { glyph: 'a', fg: 3 }, { ink: 9 }, ['a', 3, 2]],
    [
      'a tint leaves a key background',
      { glyph: 'a', fg: '#000' },
      { tint: '#f00', tintAmount: 1 },
      ['a', '#ff0000', 2],
    ],
  ])('%s', (_, above, options, result) => {
    expect(drawn(above, below, options)).toEqual(result);
  });

  test("a blank's foreground counts as the key", () => {
    expect(drawn({ glyph: 'a' }, { glyph: ' ', fg: 1, bg: 2 })).toEqual(['a', null, 2]);
  });

  test('a see-through foreground takes the background beneath', () => {
    const above = single({ glyph: 'a', bg: 4 });
    above.fgs[0] = BENEATH;
    above.touch();
    expect(drawn(above, below)).toEqual(['a', 2, 4]);
  });

  test.each([
    ['▄', true, 1],
    ['█', true, 1],
    ['▀', true, 2],
    ['x', true, 2],
    ['▄', false, 2],
  ])('▀ over %s with blend %s has a lower half of colour %i', (glyph, blend, lower) => {
    expect(drawn({ glyph: '▀', fg: 3 }, { glyph, fg: 1, bg: 2 }, { blend })).toEqual(['▀', 3, lower]);
  });
});

test('flips mirror the picture and its glyphs', () => {
  const flipped = (options) => {
    const target = new Surface(6, 2);
    target.draw(Surface.fromText(['/(▌漢a', '▀b']), 0, 0, options);
    return target.toText().split('\n');
  };
  expect(flipped({ flipX: true })).toEqual(['a漢▐)\\', '    d▀']);
  expect(flipped({ flipY: true })).toEqual(['▄p', '\\(▌漢a']);
});

test('mirroring twice gives each glyph back', () => {
  for (let glyph = 0; glyph < 0x1fc00; glyph++) {
    const back = mirrorGlyph(mirrorGlyph(glyph, true, false), true, false);
    if (back !== glyph || mirrorGlyph(mirrorGlyph(glyph, false, true), false, true) !== glyph) expect.fail(`${glyph}`);
  }
  expect(unpackGlyph(mirrorGlyph(packGlyph('\u{1fb00}'), true, true))).toBe('\u{1fb1e}');
});

test.each([
  [-1, ' 字....'],
  [0, '漢字...'],
  [4, '....漢'],
  [6, '......'],
])('wide glyphs drawn at %i are whole or blank', (x, text) => {
  const target = Surface.fromText('.......');
  target.draw(Surface.fromText('漢字'), x, 0);
  expect(target.toText()).toBe(text);
});

test('places that are not numbers draw nothing, and fractions round down', () => {
  const target = new Surface(4, 1);
  for (const x of [NaN, Infinity, -Infinity, 2 ** 32]) target.draw(Surface.fromText('zz'), x, 0);
  target.draw(Surface.fromText('abc'), 0.9, 0.9, { clip: { x: 1.5, y: 0, cols: 1, rows: 1 } });
  expect(target.toText()).toBe(' b');
});

/** The rules, cell by cell, through nothing but `get` and `set`. */
function drawSlowly(target, source, x, y, { flipX = false, flipY = false, ink = null, tint, clip }) {
  const area = clip ?? { x: 0, y: 0, cols: target.cols, rows: target.rows };
  const right = Math.min(target.cols, area.x + area.cols, x + source.cols);
  for (let row = Math.max(0, y, area.y); row < Math.min(target.rows, area.y + area.rows, y + source.rows); row++) {
    for (let col = Math.max(0, x, area.x); col < right; col++) {
      const at = [flipX ? source.cols - 1 - col + x : col - x, flipY ? source.rows - 1 - row + y : row - y];
      let cell = source.get(...at);
      const isTail = cell.glyph === '';
      if (isTail) cell = source.get(at[0] - 1, at[1]);
      const isWide = isTail || source.get(at[0] + 1, at[1]).glyph === '';
      const isWhole = isWide && isTail === flipX && col + 1 < right;
      if (isWide && !isWhole) cell = { glyph: ' ', fg: cell.fg, bg: cell.bg };
      let fg = cell.fg ?? ink;
      let { bg } = cell;
      if (tint) [fg, bg] = [mixColors(fg ?? '#e5e5e5', tint, 0.5), bg === null ? null : mixColors(bg, tint, 0.5)];
      const below = target.get(col, row);
      if (cell.glyph !== null) {
        const glyph = unpackGlyph(mirrorGlyph(packGlyph(cell.glyph), flipX, flipY));
        target.set(col, row, { ...cell, glyph, fg: fg ?? (below.glyph?.trim() ? below.fg : null), bg: bg ?? below.bg });
      } else if (bg !== null) target.set(col, row, { glyph: ' ', bg });
      if (isWhole) col++;
    }
  }
}

function cellsOf(surface) {
  return Array.from(surface.glyphs, (_, index) =>
    describeCell(surface.get(index % surface.cols, index / surface.cols)),
  );
}

test('every way of drawing agrees with the rules, also as a source changes between draws', () => {
  const property = fc.property(fc.noBias(fc.nat()), (seed) => {
    const random = createRandom(seed);
    const cols = random.pick([3, 30, 41]);
    const target = randomPicture(random, cols, 4);
    if (random.below(2)) target.fill({ glyph: 't', fg: 3, bg: 4 });
    const model = target.crop();
    const source = new Surface(random.pick([2, cols, 70]), random.between(1, 5));
    const opaque = { glyph: '#', fg: 7, bg: 8 };
    const patch = () => ({ x: random.below(source.cols), y: random.below(2), cols: random.below(40), rows: 3 });
    const style = random.below(3);
    if (style === 0) source.fill(opaque);
    else if (style === 1) for (const cell of [{ glyph: 's' }, opaque]) source.fill(cell, patch());
    else source.draw(randomPicture(random, source.cols, source.rows), 0, 0);
    for (let step = 0; step < 6; step++) {
      if (random.below(2)) {
        const cell = random.pick([{}, { glyph: 'k' }, { glyph: '漢', fg: 1, bg: 2 }, { glyph: 'o', fg: 1, bg: 2 }]);
        source.set(random.below(source.cols), random.below(source.rows), cell);
      }
      const [x, y] = random.below(3) ? [random.between(-source.cols >> 1, 4), random.between(-2, 3)] : [0, 0];
      const clip = {
        x: random.between(-2, 5),
        y: random.between(-1, 2),
        cols: random.below(50),
        rows: random.below(6),
      };
      const all = Object.entries({ flipX: true, flipY: true, ink: 200, tint: '#ff0000', clip });
      const options = Object.fromEntries(all.filter(() => random.below(5) === 0));
      target.draw(source, x, y, options);
      drawSlowly(model, source, x, y, options);
      expect(cellsOf(target)).toEqual(cellsOf(model));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 600, endOnFailure: true });
});

test('a fill is the same as drawing its cell everywhere', () => {
  const property = fc.property(fc.noBias(fc.nat()), (seed) => {
    const random = createRandom(seed);
    const target = randomPicture(random, 40, 3);
    const model = target.crop();
    const cell = { glyph: random.pick([null, ' ', 'x']), fg: random.pick([null, 1]), bg: random.pick([null, 2]) };
    const area = { x: random.between(-3, 9), y: random.between(-1, 1), cols: random.below(45), rows: 2 };
    target.fill(cell, area);
    for (let at = 0; at < 2 * area.cols; at++) model.draw(single(cell), area.x + (at >> 1), area.y + (at & 1));
    expect(cellsOf(target)).toEqual(cellsOf(model));
  });
  fc.assert(property, { seed: 1, numRuns: 200, endOnFailure: true });
});
