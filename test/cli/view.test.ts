import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { Viewer } from '../../tools/view/viewer.ts';
import { durFile, hexBytes, load, nuiFile, nupFile, tgaOf } from '../formats/support.ts';
import { NURU, nuru, scratch } from '../support/command.ts';
import { Emulator } from '../support/emulator.ts';
import { nuruInPty } from '../support/pty.ts';

const env = { PATH: process.env.PATH, XDG_CONFIG_HOME: 'config' };
const LOGO = nuiFile({
  modes: [129, 130, 2],
  cols: 2,
  rows: 2,
  names: ['nurustd', 'warm'],
  cells: [65, 1, 2, 1, 3, 8, 15, 0, 0, 0, 32, 15, 3, 0, 0, 66, 4, 0, 0, 0],
});
const FILES = { 'logo.nui': LOGO, 'config/nuru/colors/warm.nup': nupFile(3, (index) => index << 16) };
const run = (files, ...args) => nuru(args, { cwd: scratch(files), env });

async function printed(text) {
  const emulator = new Emulator(20, 5, { convertEol: true });
  await emulator.write(text);
  return emulator;
}

describe('inspect', () => {
  test('prints cells, keys and metadata as JSON', () => {
    expect(JSON.parse(run(FILES, 'inspect', 'logo.nui', '--json').stdout)).toMatchObject({
      format: 'nui',
      cols: 2,
      rows: 2,
      frames: [
        {
          text: ['A█', ' B'],
          fg: [
            ['#010000', null],
            [null, '#040000'],
          ],
          bg: [
            ['#020000', null],
            ['#030000', null],
          ],
          meta: [
            [259, 0],
            [0, 0],
          ],
        },
      ],
    });
    expect(run(FILES, 'inspect', 'logo.nui').stdout).toMatch(
      /size: +2×2 cells, 1 frame[\s\S]*metadata: +3 on channel 1 in 1 cell/,
    );
  });

  test('prints pixels, fonts, palettes, and the text of cells that a bimg does not draw', () => {
    const font = new Uint8Array(2304).fill(2, 65, 66).fill(0x40, 256 + 65 * 8, 256 + 66 * 8);
    const files = {
      'a.chr': hexBytes('a0 00000000000000 60'),
      'a.tga': tgaOf([['#010203', null]]),
      'a.uf1': font,
      'a.bimg': '{{{"xy", "  ", " 0"}}}',
      ...FILES,
    };
    const json = (...args) => JSON.parse(run(files, 'inspect', ...args, '--json').stdout);
    expect(json('a.chr', '--size', '4x1')).toMatchObject({
      format: 'chr',
      width: 4,
      height: 1,
      pixels: [[1, 2, 3, 0]],
      frames: [{ text: ['▀▀▀ '] }],
    });
    expect(json('a.tga').pixels).toEqual([['#010203', null]]);
    expect(json('a.uf1')).toMatchObject({ height: 8, glyphs: { 65: { width: 2, pixels: Array(8).fill([0, 1]) } } });
    expect(json('config/nuru/colors/warm.nup').entries[2]).toBe('#020000');
    expect(json('a.bimg').frames).toMatchObject([{ text: ['xy'], fg: [[null, null]], bg: [[null, '#f0f0f0']] }]);
  });

  test.each([
    ['none.nui', 'no such file'],
    ['cut.nui', 'is truncated'],
    ['notes.doc', 'is not in a supported format'],
    ['empty.dur', 'is empty'],
    ['config', 'is a folder without pictures'],
  ])('%s gets one line and status 1', (name, cause) => {
    const { status, stdout, stderr } = run(
      { ...FILES, 'cut.nui': LOGO.subarray(0, 40), 'notes.doc': 'words', 'empty.dur': '' },
      'inspect',
      name,
    );
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(new RegExp(`^nuru: ${name}: ${cause}.*\n$`));
  });

  test('wrong usage exits with 2', () => {
    expect(run(FILES, 'inspect', 'logo.nui', '--size', 'big').status).toBe(2);
    expect(run(FILES, 'inspect', 'logo.nui', '--limit', 'cell=1').stderr).toContain("did you mean 'cells'?");
  });
});

describe('view of a still', () => {
  test('goes into a pipe with its colours, unless they are turned off', async () => {
    const screen = await printed(run(FILES, 'view', 'logo.nui').stdout);
    expect(screen.lines().slice(0, 3)).toEqual(['A█', ' B', '']);
    expect([screen.cell(0, 0), screen.cell(1, 0)]).toMatchObject([
      { fg: '#010000', bg: '#020000' },
      { fg: null, bg: null },
    ]);
    expect(nuru(['view', 'logo.nui'], { cwd: scratch(FILES), env: { ...env, NO_COLOR: '1' } }).stdout).toBe('A█\n B\n');
  });

  test("takes nuru-cat's -g, -c, -C and -i", async () => {
    const files = { 'logo.nui': LOGO, 'g.nup': nupFile(2, () => 0x2605), 'c.nup': nupFile(1, () => 99) };
    const screen = await printed(
      `before\n${run(files, 'view', '-C', '-g', 'g.nup', '-c', 'c.nup', 'logo.nui').stdout}`,
    );
    expect([screen.lines()[0], screen.cell(0, 0).fg]).toEqual(['★★', 99]);
    expect(run(files, 'view', '-i', 'logo.nui').stdout).toMatch(/glyph mode: +129[\s\S]*colour palette: +warm/);
  });

  test.each(['view', 'inspect --json'])('%s stops quietly when the pipe closes', (command) => {
    const cwd = scratch({
      'big.nui': nuiFile({ modes: [1, 0, 0], cols: 1000, rows: 1000, cells: Buffer.alloc(1e6, 'a') }),
    });
    const { stdout, stderr } = spawnSync(
      'bash',
      ['-c', `"$@" ${command} big.nui | head -c 1 >/dev/null; echo "\${PIPESTATUS[0]}"`, '-', process.execPath, NURU],
      { cwd, encoding: 'utf8' },
    );
    expect([stdout, stderr]).toEqual(['0\n', '']);
  });

  test("is cut at a terminal's edge instead of wrapping", async () => {
    const terminal = nuruInPty(['view', 'a.dur'], {
      cols: 60,
      cwd: scratch({ 'a.dur': durFile([{ contents: ['a'.repeat(70), 'b'] }]) }),
    });
    expect(await terminal.exited()).toBe(0);
    expect(terminal.printed().split('\n')).toEqual([
      'a'.repeat(60),
      'b',
      expect.stringContaining('cut at 60 of 70 columns'),
    ]);
  });
});

describe('view of an animation', () => {
  const wide = (name) => Array.from({ length: 30 }, (_, y) => `${name}${y}`.padEnd(100, ' .') + (y % 10));
  const MOVIE = durFile(
    ['one', 'two', 'six'].map((name, index) => ({ contents: wide(name), delay: index === 2 ? 3600 : 0.1 })),
  );

  test('plays, pauses, steps, pans, shows a checkerboard, and gives the terminal back', async () => {
    const terminal = nuruInPty(['view', 'a.dur'], { cwd: scratch({ 'a.dur': MOVIE }) });
    await terminal.waitFor(/^six0[\s\S]*playing {2}frame 2/);
    terminal.press(',');
    await terminal.waitFor(/^two0[\s\S]*paused +frame 1/);
    terminal.press('down', 'c', '+');
    await terminal.waitFor(/^two2[\s\S]*×1.5 {2}101×30 at 0,2/);
    expect([terminal.emulator.cell(4, 0).bg, terminal.emulator.cell(6, 0).bg]).toEqual([236, 239]);
    terminal.mouse('press', 40, 10);
    terminal.mouse('drag', 5, 0);
    await terminal.waitFor('at 21,7');
    terminal.press('home', 'space');
    await terminal.waitFor(/^six0/);
    terminal.press('q');
    await terminal.expectRestored();
    expect(await terminal.exited()).toBe(0);
  });

  test('keeps to the durations, the speed and the clip, in a window of any size', async () => {
    const frames = [...'abc'].map((letter) => ({ contents: [letter], delay: 0.49 }));
    const viewer = new Viewer(await load({ 'a.dur': durFile(frames) }, { clips: { back: '2-1' } }), 'a.dur');
    const after = (steps, ...keys) => {
      for (const key of keys) viewer.send({ type: 'key', key, phase: 'press' });
      for (let step = 0; step < steps; step++) viewer.step();
      return viewer.draw().toText();
    };
    viewer.send({ type: 'resize', cols: 1, rows: 1 });
    expect([after(29), after(1), after(15, '+', '+'), after(99, 'space'), after(0, 'right')]).toEqual([...'abcca']);
    expect([after(0, 'tab'), after(15, 'space'), after(15)]).toEqual([...'cbc']);
  });

  test('gives a pipe its first frame', () => {
    expect(run({ 'a.dur': MOVIE }, 'view', 'a.dur', '--colors', 'mono').stdout).toBe(`${wide('one').join('\n')}\n`);
  });
});
