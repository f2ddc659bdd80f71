import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { encodeNui } from '../../engine/formats/nuru/nui-encode.ts';
import { nuru, ROOT, scratch } from '../support/command.ts';
import { playDemo } from '../support/demo.ts';
import { Pty } from '../support/pty.ts';

const gameWith = (members, before = '') =>
  `import { defineGame, Level, Text } from 'nuru-engine';${before}\nexport default defineGame({ ${members} });\n`;

/** A level in true colour, which needs a palette, with that palette in nuru-cat's folder and a legend beside it. */
function cave() {
  const cells = Surface.fromText('CAVE', { fg: '#123457' });
  cells.set(0, 0, { glyph: 'C', fg: '#765431', meta: 1 });
  const { files } = encodeNui(cells, 'cave.nui');
  expect(files).toHaveLength(2);
  const placeOf = (path) => (path.endsWith('.nup') ? `config/nuru/colors/${path}` : `art/${path}`);
  return scratch({
    ...Object.fromEntries(files.map(({ path, data }) => [placeOf(path), data])),
    'art/cave.legend.json': '{ "gem": { "value": 1 } }',
    'art/unused.txt': 'not shipped',
    'src/rules.ts': "export function check(): void {\n  throw new RangeError('too far');\n}\n",
    'src/game.ts': gameWith(
      `title: 'Cave', assets: { cave: '../art/cave.nui' }, actions: { fail: ['b'], hang: ['h'], save: ['s'] },
      start({ scene, assets, input, saves }) {
        const level = scene.add(new Level(assets.cave));
        let count = saves.load('count') ?? 0;
        scene.hud.add(new Text(() => level.findAll('gem').length + ' ' + word + ', saved ' + count));
        scene.onUpdate(() => {
          if (input.pressed('save')) saves.save('count', ++count);
          if (input.pressed('fail')) check();
          if (input.pressed('hang')) { writeSync(1, 'stuck'); for (;;); }
        });
      }`,
      "import { writeSync } from 'node:fs'; import { check } from './rules.ts'; const word = await Promise.resolve('gem');",
    ),
  });
}

/** Builds the cave, and deletes all that it was built from. */
function builtCave() {
  const [source, folder] = [cave(), scratch()];
  const env = { ...process.env, XDG_CONFIG_HOME: join(source, 'config') };
  expect(nuru(['build', 'src/game.ts', '-o', join(folder, 'cave')], { cwd: source, env }).stderr).toBe('');
  rmSync(source, { recursive: true });
  return { source, folder, file: join(folder, 'cave') };
}

describe('nuru build', () => {
  test('makes one file that holds the assets, keeps saves, and tells nothing of where it was built', async () => {
    const { source, folder, file } = builtCave();
    expect(readdirSync(folder)).toEqual(['cave']);
    const text = readFileSync(file, 'utf8');
    for (const path of [basename(source), ROOT.slice(0, -1), 'node_modules/']) expect(text).not.toContain(path);
    expect(text).toMatch(/^\/\/ terminal-kit [\d.]+\n\/\/ \n\/\/ The MIT License/m);
    const env = { NURU_SAVES: scratch() };
    for (const count of [0, 1]) {
      const pty = new Pty(file, [], { cwd: folder, env });
      await pty.waitFor(new RegExp(`1 gem, saved ${count}.*CAVE`, 's'));
      pty.press('s');
      await pty.waitFor(`saved ${count + 1}`);
      pty.press('q');
      await pty.expectRestored();
      expect(await pty.exited()).toBe(0);
    }
  });

  test("gives the terminal back after an error, a signal and an endless loop, and names the game's own line", async () => {
    const { folder, file } = builtCave();
    const endings = [
      [(pty) => pty.press('b'), 1, /^cave: rules\.ts:2:9: RangeError: too far\n {4}from game\.ts:9:38$/],
      [(pty) => pty.kill('SIGTERM'), 143, /^$/],
      [
        async (pty) => {
          pty.press('h');
          await pty.waitFor(() => pty.output.includes('stuck'));
          pty.press('ctrl+c');
        },
        130,
        /game\.ts:\d+:\d+: stopped here/,
      ],
    ];
    for (const [end, status, printed] of endings) {
      const pty = new Pty(process.execPath, [file], { cwd: folder });
      await pty.waitFor('CAVE');
      await end(pty);
      await pty.expectRestored();
      expect(await pty.exited()).toBe(status);
      expect(pty.printed()).toMatch(printed);
    }
  });

  test('runs under any name, in a package of either type, and says what it needs in a pipe', () => {
    const { file } = builtCave();
    const folder = scratch({
      'esm/package.json': '{ "type": "module" }',
      'cjs/package.json': '{ "type": "commonjs" }',
    });
    for (const name of ['esm/game.js', 'cjs/game.js', 'game.mjs', 'game.cjs']) {
      copyFileSync(file, join(folder, name));
      const { status, stderr } = spawnSync(process.execPath, [name], { cwd: folder, encoding: 'utf8' });
      expect(stderr).toBe(`${basename(name)}: this needs a terminal, but its output is a pipe or a file\n`);
      expect(status).toBe(1);
    }
    expect(spawnSync(file, ['--colours']).status).toBe(2);
  });

  test('builds the demo', async () => {
    const cwd = scratch();
    expect(nuru(['build', '--demo', '-o', 'lantern.js'], { cwd }).stderr).toBe('');
    expect(await playDemo(new Pty(process.execPath, ['lantern.js'], { cwd }))).toBe(0);
  });
});

describe.each([
  { command: 'build', output: 'out.js', written: 'out.js' },
  { command: 'web', output: 'out', written: 'out/index.html' },
])('nuru $command', ({ command, output, written }) => {
  const EMPTY = gameWith('start() {}');

  test.each([
    ['a missing game', {}, /^nuru: game\.ts: no such file\n$/],
    ['a syntax error', { 'game.ts': 'const a = ;' }, /^nuru: game\.ts:1:11: .*\n$/],
    [
      'a missing asset',
      { 'game.ts': gameWith("assets: { a: 'a.nui' }, start() {}") },
      /^nuru: a\.nui: no such file\n$/,
    ],
    [
      'an absolute path',
      { 'game.ts': gameWith("assets: { a: '/art/a.nui' }, start() {}") },
      /^nuru: \/art\/a\.nui: an absolute path cannot be shipped; .*\n$/,
    ],
  ])('refuses %s in one line, and writes nothing', (_, files, message) => {
    const cwd = scratch(files);
    const { status, stderr } = nuru([command, 'game.ts', '-o', output], { cwd });
    expect(stderr).toMatch(message);
    expect(status).toBe(1);
    expect(existsSync(join(cwd, output))).toBe(false);
  });

  test("replaces an earlier build, and a user's file only by force", () => {
    const cwd = scratch({ 'game.ts': EMPTY, [written]: 'mine' });
    const run = (...flags) => nuru([command, 'game.ts', '-o', output, ...flags], { cwd });
    expect(run().stderr).toBe(`nuru: ${written}: is not from an earlier build; --force replaces it\n`);
    expect(readFileSync(join(cwd, written), 'utf8')).toBe('mine');
    expect([run('--force').status, run().status]).toEqual([0, 0]);
  });

  test("never replaces the game's own file", () => {
    const cwd = scratch({ 'game.js': EMPTY, 'package.json': '{ "type": "module" }' });
    const { stderr } = nuru([command, 'game.js', '--force', '-o', command === 'web' ? '.' : 'game.js'], { cwd });
    expect(stderr).toBe("nuru: game.js: is one of the game's own files; choose another output\n");
    expect(readFileSync(join(cwd, 'game.js'), 'utf8')).toBe(EMPTY);
  });

  test('exits 2 without a game or an output', () => {
    const cwd = scratch();
    const statuses = [['-o', output], ['game.ts'], ['game.ts', '--demo', '-o', output]].map(
      (args) => nuru([command, ...args], { cwd }).status,
    );
    expect(statuses).toEqual([2, 2, 2]);
  });
});

describe('nuru web', () => {
  test('writes a page, a script and the licences, with no path of this machine', () => {
    const cwd = scratch({ 'game.ts': gameWith('start() {}') });
    expect(nuru(['web', 'game.ts', '-o', 'site'], { cwd }).status).toBe(0);
    const names = readdirSync(join(cwd, 'site')).sort();
    expect(names).toEqual(['game.js', 'index.html', 'licences.txt']);
    const texts = names.map((name) => readFileSync(join(cwd, 'site', name), 'utf8'));
    for (const path of [basename(cwd), ROOT.slice(0, -1), 'node_modules/']) expect(texts.join()).not.toContain(path);
    expect(texts[2]).toMatch(/@xterm\/xterm [\d.]+\n\nCopyright.*\nnuru-engine [\d.]+\n\nMIT License/s);
  });

  test('names the line that imports a part of Node', () => {
    const cwd = scratch({ 'game.ts': gameWith('start: () => fs.statSync(".")', "\nimport fs from 'node:fs';") });
    const { stderr } = nuru(['web', 'game.ts', '-o', 'site'], { cwd });
    expect(stderr).toBe("nuru: game.ts:2:16: 'node:fs' is part of Node, and a web page cannot import it\n");
  });

  test.each([
    ['strat=p', "did you mean 'start'?"],
    ['a=spcae', "did you mean 'space'?"],
    ['a', 'such as x=f'],
  ])('refuses --pad %s', (value, advice) => {
    const { status, stderr } = nuru(['web', 'game.ts', '-o', 'site', '--pad', value], { cwd: scratch() });
    expect(stderr).toContain(advice);
    expect(status).toBe(2);
  });
});
