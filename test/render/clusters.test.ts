import { expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { clusterWidths } from '../../engine/hosts/web/cluster-widths.ts';
import { toAnsiText } from '../../engine/render/ansi-text.ts';
import { clusterQuirks } from '../../engine/render/cluster-quirks.ts';
import { Renderer } from '../../engine/render/renderer.ts';
import { SAMPLES } from '../cells/scripts.ts';
import { Emulator } from '../support/emulator.ts';
import { createRandom } from './scenes.ts';

const [COLS, ROWS] = [24, 4];

/** A terminal that joins nothing, and takes each code point to be as wide as `wcwidth` says. */
const counting = (wcwidth) => ({ version: 'nuru', wcwidth, charProperties: (code) => wcwidth(code) << 1 });

const TERMINALS = {
  'with the tables of Unicode 11': undefined,
  'that gives every code point one cell': counting(() => 1),
  'that joins as the web page does': clusterWidths(),
};

function emulatorWith(provider) {
  const emulator = new Emulator(COLS, ROWS);
  if (provider) {
    emulator.terminal.unicode.register(provider);
    emulator.terminal.unicode.activeVersion = provider.version;
  }
  return emulator;
}

/** Letters on stripes, which pan, under samples that jump about and over the edges. */
function* frames({ below }) {
  const world = new Surface(2 * COLS, ROWS);
  const scatter = (surface) =>
    surface.write(below(surface.cols + 2) - 2, below(ROWS), SAMPLES[below(SAMPLES.length)][0]);
  for (let cell = 0; cell < world.cols * ROWS; cell++) {
    world.set(cell % world.cols, cell / world.cols, { glyph: 'abcdefg'[below(7)], fg: 7, bg: 1 + below(6) });
  }
  for (let count = 0; count < 8; count++) scatter(world);
  for (let frame = 0; frame < 8; frame++) {
    const screen = new Surface(COLS, ROWS);
    screen.draw(world, -below(4), 0);
    if (below(2)) scatter(screen);
    yield screen;
  }
}

test.each(Object.entries(TERMINALS))(
  'no cluster shifts its row or leaves a hole in a terminal %s',
  async (_, provider) => {
    for (let seed = 1; seed <= 25; seed++) {
      const [emulator, renderer] = [emulatorWith(provider), new Renderer()];
      for (const screen of frames(createRandom(seed * 7919))) {
        await emulator.write(renderer.render(screen));
        const wrong = emulator.cells().flatMap((row, y) =>
          row.flatMap((shown, x) => {
            const { glyph, bg } = screen.get(x, y);
            const mustMatch = provider === TERMINALS['that joins as the web page does'] || /^[a-g ]$/.test(glyph);
            return shown.bg === bg && (!mustMatch || shown.glyph === glyph) ? [] : [{ x, y, glyph, bg, shown }];
          }),
        );
        expect(wrong, `seed ${seed}`).toEqual([]);
      }
      expect(emulator.terminal.modes.wraparoundMode).toBe(true);
    }
  },
);

test.each(SAMPLES.slice(0, 8))('%s keeps its marks in a terminal that joins no conjuncts', async (text) => {
  const emulator = emulatorWith(undefined);
  await emulator.write(
    new Renderer().render(Surface.fromText(`${text}|`).crop({ x: 0, y: 0, cols: COLS, rows: ROWS })),
  );
  expect(emulator.lines()[0]).toBe(`${text}|`);
});

test('text for a pipe has whole clusters, and no cursor moves', () => {
  const lines = SAMPLES.map(([text]) => text);
  expect(toAnsiText(Surface.fromText(lines), 'mono')).toBe(`${lines.join('\n')}\n`);
});

test('a row of the longest clusters fits the buffer', () => {
  const line = `x${'\u{1d167}'.repeat(31)}`.repeat(300);
  const surface = Surface.fromText(line);
  expect(toAnsiText(surface, 'mono')).toBe(`${line}\n`);
  expect(new TextDecoder().decode(new Renderer().render(surface)).match(/x\u{1d167}{31}/gu)).toHaveLength(300);
});

test.each([
  [{}, '👩‍🚀 👍🏽 ✌🏽 ❤️ 🇩🇪 น้'],
  [{ TMUX: 'socket' }, '👩‍🚀 👍🏽 ✌️ ❤️ 🇩🇪 น้'],
  [{ TERM: 'xterm-kitty' }, '👩‍🚀 👍🏽 ✌️ ❤️ 🇩🇪 น้'],
  [{ XTERM_VERSION: 'XTerm(379)' }, '👩 👍 ✌ ❤ 🇩🇪 น้'],
  [{ TMUX: 'socket', KITTY_WINDOW_ID: '1' }, '👩 👍 ✌ ❤ 🇩🇪 น้'],
])('a terminal with %o is sent %s', (env, sent) => {
  const bytes = new Renderer({ quirks: clusterQuirks(env) }).render(Surface.fromText('👩‍🚀👍🏽✌🏽❤️🇩🇪น้'));
  const glyphs = new TextDecoder().decode(bytes).match(/\P{ASCII}+/gu);
  expect(glyphs.join(' ')).toBe(sent);
});

test('in tmux inside kitty, a spacing mark follows a joiner, so that both give it no cell', () => {
  const { respell } = clusterQuirks({ TMUX: 'socket', KITTY_WINDOW_ID: '1' });
  expect(['हि', 'மி', 'स्ते', 'ह\u200dि'].map(respell)).toEqual(['ह\u200dि', 'ம\u200dி', 'स्ते', 'ह\u200dि']);
});
