import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { cellShape } from '../../engine/formats/shaping/pixel-cells.ts';
import { durations, durFile, firstPlane, load, texts, tgaOf } from './support.ts';

const [R, G, B] = ['#ff0000', '#00ff00', '#0000ff'];
const picture = (rows, options) => load({ 'a.tga': tgaOf(rows) }, options);
const filled = (width, height) => Array(height).fill(Array(width).fill(R));
const dur = (frames, options) => load({ 'a.dur': durFile(frames.map((contents) => ({ contents }))) }, options);

describe('pixels to cells', () => {
  test('half blocks by default, which blend', async () => {
    const result = await picture([
      [R, R, null, R, null],
      [G, null, G, R, null],
      [B, B, B, B, B],
    ]);
    expect(texts(result)).toEqual(['▀▀▄█\n▀▀▀▀▀']);
    expect(firstPlane(result, 'fg')[0]).toEqual([R, R, G, R, null]);
    expect(firstPlane(result, 'bg')).toEqual([[G, null, null, R, null], Array(5).fill(null)]);
    expect(result.blend).toBe(true);
  });

  describe.each(['half', 'quadrant', 'sextant', 'braille'])('%s', (mode) => {
    const { cols, rows, glyphs } = cellShape(mode);
    const cellOf = (...colors) =>
      fc.array(fc.constantFrom(...colors), { minLength: cols * rows, maxLength: cols * rows });
    async function shown(given) {
      const cell = Array.from({ length: rows }, (_, y) => given.slice(y * cols, (y + 1) * cols));
      const { glyph, fg, bg } = (await picture([...cell, Array(cols).fill(B)], { pixels: mode })).frames[0].surface.get(
        0,
        0,
      );
      const pattern = glyph === null ? 0 : glyphs.indexOf(glyph.codePointAt(0));
      return given.map((_, bit) => (pattern & (1 << bit) ? fg : bg));
    }

    test('two colours are exact', async () => {
      await fc.assert(
        fc.asyncProperty(cellOf(R, G), async (given) => void expect(await shown(given)).toEqual(given)),
        { seed: 4, numRuns: 40 },
      );
    });

    test('see-through pixels stay so, and only they', async () => {
      const isClear = (color) => color === null;
      const keepsHoles = fc.asyncProperty(
        cellOf(R, G, B, null),
        async (given) => void expect((await shown(given)).map(isClear)).toEqual(given.map(isClear)),
      );
      await fc.assert(keepsHoles, { seed: 5, numRuns: 60 });
    });
  });

  test('like colours go together, even where brightness would part them otherwise', async () => {
    const result = await picture(
      [
        ['#c80000', '#006400'],
        ['#006e00', '#d20000'],
      ],
      { pixels: 'quadrant' },
    );
    expect(result.frames[0].surface.get(0, 0)).toMatchObject({ glyph: '▚', fg: '#cd0000', bg: '#006900' });
  });

  test.each(['half', 'quadrant', 'sextant', 'braille'])('a width keeps the shape in %s', async (pixels) => {
    expect(await picture(filled(64, 32), { pixels, width: 20 })).toMatchObject({ cols: 20, rows: 5 });
    expect(await picture(filled(3, 3), { pixels, width: 12 })).toMatchObject({ cols: 12, rows: 6 });
  });

  test('shrinking averages only opaque pixels, and enlarging makes no new colours', async () => {
    const small = await picture(
      [
        [R, B, null, null],
        [null, null, null, G],
      ],
      { width: 2 },
    );
    expect(firstPlane(small, 'fg')).toEqual([['#800080', null]]);
    expect(firstPlane(await picture([[R, G]], { width: 4 }), 'fg')).toEqual([[R, R, G, G]]);
  });

  test('a key colour, a grid and a trim count in pixels', async () => {
    const result = await picture(
      [
        [B, B, B, B],
        [B, R, B, G],
        [B, G, B, B],
      ],
      { keyBg: B, grid: { width: 2, height: 3 }, trim: true },
    );
    expect(result.frames.map(({ surface }) => surface.get(0, 0))).toMatchObject([
      { glyph: '▀', fg: R, bg: G },
      { glyph: '▀', fg: G, bg: null },
    ]);
    expect(result).toMatchObject({ cols: 1, rows: 1 });
  });
});

describe('frames', () => {
  const letters = [...'abcde'].map((letter) => [letter]);

  test('are picked by ranges, and clips count those that stay', async () => {
    const result = await dur(letters, {
      frames: '3-,1-0',
      durationMs: 40,
      clips: { up: '0-1', end: { frames: [3], mode: 'once' } },
    });
    expect([texts(result), durations(result)]).toEqual([
      ['d', 'e', 'b', 'a'],
      [40, 40, 40, 40],
    ]);
    expect(Object.fromEntries(result.clips)).toEqual({
      up: { frames: [0, 1], mode: 'loop' },
      end: { frames: [3], mode: 'once' },
    });
  });

  test('are cut from a grid in reading order', async () => {
    expect(texts(await dur([['abcd', 'efgh']], { grid: { width: 2, height: 1 } }))).toEqual(['ab', 'cd', 'ef', 'gh']);
  });

  test('lose only the margin that all share, and never half of a wide glyph', async () => {
    const result = await dur(
      [
        ['     ', ' a   ', '     '],
        ['     ', '     ', '  漢  '],
      ],
      { trim: true, anchor: 'bottom' },
    );
    expect(texts(result)).toEqual(['a\n', '\n 漢']);
    expect(result).toMatchObject({ cols: 3, anchor: { x: 1, y: 1 } });
  });

  test.each([
    [{ frames: '2-5' }, 'a.dur: there is no frame 5; the frames are numbered from 0 to 4'],
    [{ clips: { run: 'one' } }, "a.dur: clip 'run': 'one' is not a range"],
    [{ clips: { run: { frames: 0, mode: 'pingpong' } } }, "did you mean 'ping-pong'?"],
    [{ grid: { width: 2, height: 1 } }, 'its 1×1 cells do not divide into frames of 2×1'],
    [{ anchor: 'centre' }, "did you mean 'center'?"],
  ])('%j is refused', async (options, message) => {
    await expect(dur(letters, options)).rejects.toThrow(message);
  });
});

describe('what shows through', () => {
  const FACE = [' .---. ', '( o o )', " '---' "];
  async function onScenery(frame, options) {
    const screen = new Surface(frame[0].length, frame.length);
    screen.fill({ glyph: '~', bg: 4 });
    screen.draw((await dur([frame], options)).frames[0].surface, 0, 0);
    return screen;
  }

  test('every blank, by default', async () => {
    expect((await onScenery(FACE)).toText()).toBe("~.---.~\n(~o~o~)\n~'---'~");
  });

  test('only what the figure does not enclose, where it is solid', async () => {
    const screen = await onScenery(FACE, { solid: true });
    expect(screen.toText()).toBe("~.---.~\n( o o )\n~'---'~");
    expect([0, 1, 2, 3].map((x) => screen.get(x, 1).bg)).toEqual([4, 16, 16, 16]);
    expect((await onScenery(['| |', '| |', '---'], { solid: true })).toText()).toBe('|~|\n|~|\n---');
  });

  test('nothing, on a background', async () => {
    const screen = await onScenery(FACE, { background: 16 });
    expect([screen.toText().includes('~'), screen.get(0, 0).bg]).toEqual([false, 16]);
  });

  test('the key glyph and key colours', async () => {
    expect((await onScenery(['.a b.'], { keyGlyph: '.' })).toText()).toBe('~a b~');
    const colored = durFile([{ contents: ['ab'], colorMap: [[[2, 1]], [[3, 2]]] }]);
    const result = await load({ 'a.dur': colored }, { keyFg: 4, keyBg: 2 });
    expect([firstPlane(result, 'fg'), firstPlane(result, 'bg')]).toEqual([[[null, 2]], [[4, null]]]);
  });
});
