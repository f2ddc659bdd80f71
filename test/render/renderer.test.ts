import { describe, expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { toAnsiText } from '../../engine/render/ansi-text.ts';
import { Renderer } from '../../engine/render/renderer.ts';
import { Emulator } from '../support/emulator.ts';
import { createRandom, expectedCells, randomFrames, randomPicture, shownCells, wrongCells } from './scenes.ts';

/** Bytes as text, with `^` for the start of a control sequence. */
const spelt = (bytes) => new TextDecoder().decode(bytes).replaceAll('\x1b[', '^');

/** What is written when `change` is made to a screen full of dots. */
function bytesFor(change, options = {}) {
  const screen = new Surface(120, 30);
  screen.fill({ glyph: '·' });
  const renderer = new Renderer(options);
  renderer.render(screen);
  change(screen);
  return spelt(renderer.render(screen));
}

describe('moves', () => {
  test.each([
    ['over a gap', [104, 20], '^4C'],
    ['over one cell', [101, 20], '^C'],
    ['to the next row', [0, 21], '\r\n'],
    ['to the start of a far row', [0, 28], '^29H'],
    ['straight down', [100, 21], '^B'],
    ['down and back one', [99, 21], '^B\b'],
    ['down and near the start', [2, 21], '\r\n^2C'],
    ['far away', [50, 28], '^29;51H'],
  ])('%s take the shortest way', (_, [x, y], move) => {
    const written = bytesFor((screen) => {
      screen.write(99, 20, 'a');
      screen.write(x, y, 'b');
    });
    expect(written).toBe(`^21;100Ha${move}b`);
  });

  test('give way to writing a short gap again', () => {
    const renderer = new Renderer();
    renderer.render(Surface.fromText('a.. b....c'));
    expect(spelt(renderer.render(Surface.fromText('x.. y....z')))).toBe('^Hx.. y^4Cz');
  });

  test('are absolute after an emoji, which is written on blanks, as terminals differ on its width', () => {
    expect(bytesFor((screen) => screen.write(0, 0, '漢a😀b'))).toBe('^H漢a  \b\b😀^6Gb');
  });
});

describe('colours and styles', () => {
  test.each([
    ['both in one sequence', [{ fg: 200, bg: '#0a6400' }], '^38;5;200;48;2;10;100;0mx'],
    [
      'only the one that changes',
      [
        { fg: 20, bg: 21 },
        { fg: 20, bg: 22 },
      ],
      '^38;5;20;48;5;21mx^48;5;22mx',
    ],
    [
      'the first 16 by their own codes',
      [
        { fg: 1, bg: 2 },
        { fg: 9, bg: 15 },
      ],
      '^31;42mx^91;107mx',
    ],
    ['no foreground for a blank', [{ glyph: ' ', fg: 1, bg: 2, bold: true }], '^42m '],
    ['a foreground for an underlined blank', [{ glyph: ' ', fg: 1, underline: true }], '^4;31m '],
    ['a reset for the defaults', [{ fg: 1, bg: 2 }, {}], '^31;42mx^mx'],
    ['one style off', [{ fg: 200, bold: true }, { fg: 200 }], '^1;38;5;200mx^22mx'],
    ['a reset where that is shorter', [{ dim: true, italic: true }, { bold: true }], '^2;3mx^0;1mx'],
    [
      'bold kept as dim ends',
      [
        { fg: 99, bold: true, dim: true },
        { fg: 99, bold: true },
      ],
      '^1;2;38;5;99mx^22;1mx',
    ],
  ])('%s', (_, cells, written) => {
    const change = (screen) => {
      for (const [x, cell] of cells.entries()) screen.set(x, 0, { glyph: 'x', ...cell });
    };
    expect(bytesFor(change)).toBe(`^H${written}`);
  });
});

test('the empty end of a row is erased at once', () => {
  const renderer = new Renderer();
  renderer.render(Surface.fromText('a long line', { bg: 4 }));
  expect(spelt(renderer.render(Surface.fromText('a long line').crop({ x: 10, y: 0, cols: 11, rows: 1 })))).toBe(
    '^H^me^K',
  );
});

test('a change that cannot be seen writes nothing, not even the marks of synchronized output', () => {
  const renderer = new Renderer({ colors: '16', synchronized: true });
  expect(spelt(renderer.render(Surface.fromText('a ', { fg: '#ff0000' })))).toMatch(/^\^\?2026h.*a\^\?2026l$/);
  const next = Surface.fromText('a ', { fg: '#fe0000' });
  next.set(1, 0, { glyph: ' ', fg: 3, bold: true });
  expect(renderer.render(next)).toHaveLength(0);
  renderer.synchronized = false;
  expect(spelt(renderer.render(Surface.fromText('b ', { fg: 9 })))).toBe('^Hb');
});

test('after invalidate, a frame is right whatever the terminal was left with', async () => {
  const picture = randomPicture(createRandom(5), 20, 6);
  const renderer = new Renderer();
  const emulator = new Emulator(20, 6);
  await emulator.write(renderer.render(picture));
  await emulator.write(`\x1b[1;7;45m\x1b[H${'junk'.repeat(28)}\x1b[2;3r`);
  renderer.invalidate();
  await emulator.write(renderer.render(picture));
  expect(wrongCells(shownCells(emulator), expectedCells(picture))).toEqual([]);
});

test('in 256 colours, the first true colour is reduced too, and nothing else is painted again', () => {
  const change = (screen) => {
    screen.set(0, 0, { glyph: 'a', fg: 1 });
    screen.set(1, 0, { glyph: 'b', fg: '#ff8700' });
  };
  expect(bytesFor(change, { colors: '256' })).toBe('^H^31ma^38;5;208mb');
});

test.each([
  [1, 1],
  [1, 9],
  [1100, 3],
  [3, 300],
])('frames of %i×%i are right', async (cols, rows) => {
  const renderer = new Renderer();
  // The emulator is never narrower than two columns.
  const emulator = new Emulator(Math.max(2, cols), rows);
  for (const frame of randomFrames(createRandom(cols + rows), cols, rows, 6)) {
    await emulator.write(renderer.render(frame));
    expect(wrongCells(shownCells(emulator), expectedCells(frame))).toEqual([]);
  }
});

test('a surface without cells writes nothing', () => {
  expect(new Renderer().render(new Surface(0, 5))).toHaveLength(0);
});

test('an unknown depth is refused', () => {
  expect(() => new Renderer({ colors: 'truecolour' })).toThrow("did you mean 'truecolor'?");
});

describe('ANSI text', () => {
  test('is lines that each end in the default colours', () => {
    const surface = Surface.fromText(['a漢  ', '', 'b'], { fg: '#ff8700' });
    expect(toAnsiText(surface, '256')).toBe('\x1b[38;5;208ma漢\x1b[m\n\n\x1b[38;5;208mb\x1b[m\n');
    expect(toAnsiText(surface, 'mono')).toBe('a漢\n\nb\n');
  });

  test.each([1, 2, 3, 4, 5])('shows picture %i', async (seed) => {
    const picture = randomPicture(createRandom(seed * 7919), 30, 8);
    const emulator = new Emulator(30, 9, { convertEol: true });
    await emulator.write(toAnsiText(picture, 'truecolor'));
    expect(wrongCells(shownCells(emulator), expectedCells(picture))).toEqual([]);
  });
});

test('for xterm, the cells beside a block that goes are painted too, and those beside a letter are not', () => {
  const renderer = new Renderer({ wipeBleed: true });
  const show = (text) => new TextDecoder().decode(renderer.render(Surface.fromText(text)));
  show('ab█cd efg hijklm');
  expect(show('ab.cd efg hij.lm')).toBe('\x1b[1;2Hb.c\x1b[9C.');
});
