import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { colorDistance } from '../../engine/formats/shaping/nearest-color.ts';
import { durFile, gifFile, pngFile, tgaOf } from '../formats/support.ts';
import { nuru, scratch } from '../support/command.ts';
import { Emulator } from '../support/emulator.ts';

const HERO = durFile([
  { contents: ['      ', ' (o o)', '  /|\\ '], delay: 0.25 },
  { contents: ['      ', ' (- -)', '  \\|/ '] },
  { contents: ['      ', '      ', '  _x_ '] },
]);
const COIN = gifFile(
  2,
  2,
  [0xffcc00, 0x000000],
  [
    { indexes: [0, 1, 0, 0], transparent: 1, delay: 7 },
    { indexes: [1, 1, 1, 0], delay: 30 },
  ],
);
const ICON = String.raw`{ {{"\143\131x", "0  ", "fe "}}, {{"abc", "123", "456"}, duration = 0.3} }`;

function project(files) {
  const cwd = scratch(files);
  const run = (...args) => nuru(args, { cwd });
  return {
    cwd,
    run,
    read: (name) => readFileSync(join(cwd, name)),
    json: (name) => JSON.parse(run('inspect', name, '--json').stdout),
  };
}

describe('import', () => {
  test.each([
    ['hero.dur', HERO, ['a.nui', 'a.sheet.json']],
    ['coin.gif', COIN, ['a.nui', 'a.nup', 'a.sheet.json']],
    ['icon.bimg', ICON, ['a.nui', 'a.nup', 'a.sheet.json']],
  ])('%s inspects as the same frames', (name, data, written) => {
    const { cwd, run, json } = project({ [`мой арт/${name}`]: data });
    expect(run('import', `мой арт/${name}`, '-o', 'out 出/a.nui').status).toBe(0);
    expect(readdirSync(join(cwd, 'out 出'))).toEqual(written);
    expect(json('out 出/a.nui').frames).toEqual(json(`мой арт/${name}`).frames);
  });

  test('says what it wrote, shows it, gives the code, and writes a sheet file that is pleasant to edit', () => {
    const { run, read } = project({ 'hero.dur': HERO });
    const { stdout } = run(
      ...'import hero.dur -o assets/my-hero.nui --trim --anchor bottom --clip run=0-1 --clip die=1-2:once'.split(' '),
    );
    expect(stdout).toMatch(/wrote assets\/my-hero.nui .*\n {2}wrote assets\/my-hero.sheet.json/);
    expect(stdout).toContain('(o o)\n /|\\\n');
    expect(stdout).toContain(
      "assets: { myHero: 'assets/my-hero.nui' },\n  scene.add(new Sprite(assets.myHero, { clip: 'run' }));",
    );
    expect(read('assets/my-hero.sheet.json').toString()).toBe(`{
  "version": 1,
  "size": { "cols": 5, "rows": 2 },
  "anchor": { "x": 2, "y": 1 },
  "blend": false,
  "clips": {
    "run": { "frames": "0-1", "mode": "loop" },
    "die": { "frames": "1-2", "mode": "once" }
  },
  "frames": [
    { "x": 0, "y": 0, "durationMs": 250 },
    { "x": 5, "y": 0, "durationMs": 100 },
    { "x": 10, "y": 0, "durationMs": 100 }
  ]
}
`);
  });

  test('takes the chosen keys, the black background and a solid figure', () => {
    const { run, read, json } = project({ 'a.dur': durFile([{ contents: ['.###', '.# #', '.###'] }]) });
    run('import', 'a.dur', '-o', 'keys.nui', '--key-glyph', '.', '--key-fg', '5', '--key-bg', '3');
    expect([...read('keys.nui').subarray(15, 18)]).toEqual([46, 5, 3]);
    run('import', 'a.dur', '-o', 'black.nui', '--keep-black');
    run('import', 'a.dur', '-o', 'solid.nui', '--solid');
    expect(['black.nui', 'solid.nui'].map((name) => json(name).frames[0].bg[1])).toEqual([
      [16, 16, 16, 16],
      [null, 16, 16, null],
    ]);
  });

  test('quantises above 256 colours, says so, and keeps a lone bright pixel', () => {
    const hex = (...parts) => `#${Buffer.from(parts).toString('hex')}`;
    const rows = Array.from({ length: 40 }, (_, y) => Array.from({ length: 40 }, (_, x) => hex(3 * x, 3 * y, 40)));
    rows[0][0] = '#ff00ff';
    const { run, json } = project({ 'a.tga': tgaOf(rows) });
    expect(run('import', 'a.tga', '-o', 'a.nui', '-q').stdout).toContain('1600 colours were quantised to 255');
    const [{ fg }] = json('a.nui').frames;
    const rgb = (color) => Number.parseInt(color.slice(1), 16);
    const errors = fg.flatMap((row, y) => row.map((color, x) => colorDistance(rgb(color), rgb(rows[2 * y][x]))));
    expect(Math.sqrt(Math.max(...errors) / 9)).toBeLessThan(8);
  });

  test.each(['a.nui', 'a.nup', 'a.sheet.json'])('does not replace %s without --force', (name) => {
    const { cwd, run, read } = project({ 'coin.gif': COIN, [name]: 'mine' });
    expect(run('import', 'coin.gif', '-o', 'a.nui')).toMatchObject({
      status: 1,
      stderr: `nuru: ${name}: already exists; --force replaces it\n`,
    });
    expect([read(name).toString(), readdirSync(cwd).length]).toEqual(['mine', 2]);
    expect(run('import', 'coin.gif', '-o', 'a.nui', '--force').status).toBe(0);
    expect(read(name).toString()).not.toBe('mine');
  });

  test('takes many files with progress, goes on after a bad one, and keeps like names apart', () => {
    const { run, json } = project({ 'character-a.gif': COIN, 'bad.dur': HERO.slice(0, 50), 'character-a.bimg': ICON });
    const { status, stdout, stderr } = run('import', 'character-a.gif', 'bad.dur', 'character-a.bimg', '-o', 'out');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^nuru: bad.dur:.*truncated.*\n$/);
    expect(stdout).toMatch(/\[1\/3\][\s\S]*\[3\/3\][\s\S]*Imported 2 of 3 files/);
    expect(json('out/character-a.nui').frames).toEqual(json('character-a.gif').frames);
    expect(json('out/character-a-2.nui').frames).toEqual(json('character-a.bimg').frames);
  });

  test('joins files into one sheet, with a clip for each file or numbered series', () => {
    const still = (text) => durFile([{ contents: [text] }]);
    const { run, json } = project({ 'idle.dur': HERO, 'run_1.dur': still('a'), 'run_2.dur': still('b') });
    run('import', 'idle.dur', 'run_1.dur', 'run_2.dur', '-o', 'hero.nui', '--clip', 'all=0-');
    expect(json('hero.nui')).toMatchObject({
      cols: 6,
      clips: { idle: { frames: [0, 1, 2] }, run: { frames: [3, 4] }, all: { frames: { length: 5 } } },
    });
    expect(run('import', 'idle.dur', 'none.dur', '-o', 'hero.nui', '--force').stderr).toContain(
      'hero.nui: left as it was',
    );
    expect(json('hero.nui').frames).toHaveLength(5);
  });

  test("writes each of an atlas's unlike sprites at its own size, under a name that stays in the folder", () => {
    const frames = {
      'a.png': { frame: { x: 0, y: 0, w: 1, h: 2 } },
      '..\\big.png': { frame: { x: 1, y: 0, w: 3, h: 2 } },
    };
    const { cwd, run, read } = project({
      'all.png': pngFile(4, 2, [8, 0], Array(10).fill(0)),
      'all.json': JSON.stringify({ frames }),
    });
    expect(run('import', 'all.png', '-o', 'out/').stdout).toContain('differ in size');
    const sheets = readdirSync(join(cwd, 'out')).filter((name) => name.endsWith('.json'));
    expect(sheets.map((name) => `${name} ${JSON.parse(read(`out/${name}`)).size.cols}`)).toEqual([
      'a.sheet.json 1',
      'all.sheet.json 3',
      'big.sheet.json 3',
    ]);
  });

  test('writes text in a font, or a frame for each character', () => {
    const { run, json } = project({
      'a.uf1': new Uint8Array(2304).fill(2, 65, 66).fill(0x80, 256 + 65 * 8, 256 + 66 * 8),
    });
    run('import', 'a.uf1', '-o', 'text.nui', '--text', 'AA');
    run('import', 'a.uf1', '-o', 'all.nui');
    expect(json('text.nui').frames[0].text).toEqual(Array(4).fill('█ █ '));
    expect(json('all.nui').frames[65 - 32].text[0]).toBe('█ ');
  });

  test.each(['-o a.png', '-o a.nui --clip run', '-o a.nui --clip run=0:twice', '-o a.nui --key-bg red', '--trim'])(
    '%s is wrong usage',
    (args) => {
      expect(project({ 'a.dur': HERO }).run('import', 'a.dur', ...args.split(' ')).status).toBe(2);
    },
  );
});

describe('export', () => {
  test('to .dur and back keeps the frames, and says what is left behind', () => {
    const { run, json } = project({ 'hero.dur': HERO });
    run('import', 'hero.dur', '-o', 'hero.nui', '--clip', 'run=0-1', '--anchor', '1,2');
    expect(run('export', 'hero.nui', '-o', 'again.dur').stdout).toMatch(
      /^wrote again.dur.*\n.*the clips \(run\)\n.*the anchor \(1,2\)\n$/,
    );
    expect(json('again.dur').frames).toEqual(json('hero.dur').frames);
    expect(run('export', 'hero.nui', '-o', 'hero.dur')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('already exists'),
    });
  });

  test('to ANSI text shows the cells, and says that the timing is lost', async () => {
    const { stdout, stderr } = project({ 'coin.gif': COIN }).run('export', 'coin.gif', '-o', '-', '--format', 'ansi');
    const screen = new Emulator(10, 5, { convertEol: true });
    await screen.write(stdout);
    expect([screen.cell(1, 0), screen.cell(1, 2)]).toMatchObject([
      { glyph: '▄', fg: '#ffcc00', bg: null },
      { glyph: '▀', fg: '#000000', bg: '#ffcc00' },
    ]);
    expect(stderr).toContain('could not hold the timing');
  });

  test('to SVG is animated where the sprite is, and can take one clip', () => {
    const { cwd, run, read } = project({ 'hero.dur': HERO });
    run('import', 'hero.dur', '-o', 'hero.nui', '--clip', 'run=0-2:ping-pong', '--clip', 'dead=2');
    for (const clip of ['run', 'dead']) run('export', 'hero.nui', '-o', `${clip}.svg`, '--only-clip', clip);
    expect(
      read('run.svg')
        .toString()
        .match(/<animate .*? dur="0.55s"/g),
    ).toHaveLength(4);
    expect(read('dead.svg').toString()).not.toContain('<animate');
    expect(run('export', 'hero.nui', '-o', 'x.svg', '--only-clip', 'rnu').stderr).toContain("did you mean 'run'?");
    expect([run('export', 'hero.nui', '-o', 'x.png').status, existsSync(join(cwd, 'x.svg'))]).toEqual([2, false]);
  });
});

test('--width says that it does not enlarge art of cells, and enlarges pixels without a word', () => {
  const { run, json } = project({ 'hero.dur': HERO, 'coin.gif': COIN });
  const [text, pixels] = ['hero.dur', 'coin.gif'].map((name) =>
    run('import', name, '-o', `${name.slice(0, 4)}.nui`, '--width', '8', '--quiet'),
  );
  expect(text.stdout).toContain('hero.dur: text art can only be scaled down, so it stays 6×3');
  expect([text.status, json('hero.nui').cols]).toEqual([0, 6]);
  expect([pixels.stdout, json('coin.nui').cols]).toEqual(['', 8]);
});
