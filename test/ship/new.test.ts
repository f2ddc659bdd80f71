import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { nuru, ROOT, scratch } from '../support/command.ts';
import { nuruInPty } from '../support/pty.ts';

test.each([
  { folder: 'moon-cave', flags: [], title: 'Moon Cave', name: 'moon-cave', shows: 'Coins 0/' },
  {
    folder: "deep/Zoë's `$1` crypt",
    flags: ['--template', 'topdown'],
    title: 'Zoë S 1 Crypt',
    name: 'zoe-s-1-crypt',
    shows: 'Gold 0',
  },
  { folder: '庭', flags: ['-t', 'minimal'], title: '庭', name: 'my-game', shows: 'Flowers 0/' },
])('makes a game in $folder that runs', async ({ folder, flags, title, name, shows }) => {
  const cwd = scratch();
  const { stdout, status } = nuru(['new', folder, ...flags], { cwd });
  expect(status).toBe(0);
  const step = /^ {2}(cd .*)$/m.exec(stdout)[1];
  expect(execFileSync('sh', ['-c', `${step} && head -n 1 README.md`], { cwd, encoding: 'utf8' })).toBe(`# ${title}\n`);
  expect(JSON.parse(readFileSync(join(cwd, folder, 'package.json'), 'utf8')).name).toBe(name);
  const pty = nuruInPty(['run', join(folder, 'game.ts')], { cwd });
  await pty.waitFor((text) => text.includes(shows) && pty.title === title);
});

test('packs the engine into the game, with nothing to build and no path of this machine', () => {
  const cwd = scratch({ '.git/HEAD': '' });
  expect(nuru(['new', '.'], { cwd }).stdout).not.toContain('cd ');
  const { dependencies } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
  expect(dependencies['nuru-engine']).toMatch(/^file:vendor\/nuru-engine-[\d.]+\.tgz$/);
  execFileSync('tar', ['xzf', dependencies['nuru-engine'].slice('file:'.length)], { cwd });
  const manifest = JSON.parse(readFileSync(join(cwd, 'package/package.json'), 'utf8'));
  expect(manifest).toMatchObject({ name: 'nuru-engine', bin: { nuru: 'tools/nuru.js' } });
  expect(manifest).not.toHaveProperty('scripts');
  const asset = 'tools/templates/topdown/assets/tiles.nui';
  expect(readFileSync(join(cwd, 'package', asset))).toEqual(readFileSync(join(ROOT, asset)));
});

test.each([
  [{ 'game/README.md': 'mine' }, 'nuru: game/README.md: exists already; choose a new or an empty folder\n'],
  [{ game: 'mine' }, 'nuru: game: is not a folder\n'],
])('replaces nothing, and then writes nothing (%o)', (files, message) => {
  const cwd = scratch(files);
  const before = readdirSync(cwd, { recursive: true });
  expect(nuru(['new', 'game'], { cwd })).toMatchObject({ status: 1, stderr: message });
  expect(readdirSync(cwd, { recursive: true })).toEqual(before);
});

test.each([[[]], [['']], [['game', '--template', 'racing']]])('exits 2 for the arguments %j', (args) => {
  expect(nuru(['new', ...args], { cwd: scratch() }).status).toBe(2);
});

describe('without a folder, in a terminal', () => {
  const isFrom = (cwd, folder, template) =>
    expect(readdirSync(join(cwd, folder))).toEqual(
      expect.arrayContaining(readdirSync(join(ROOT, 'tools/templates', template))),
    );

  test('asks for a name, again if it is taken, and for a template', async () => {
    const cwd = scratch({ 'my-game/game.ts': 'mine' });
    const pty = nuruInPty(['new'], { cwd, rows: 10 });
    await pty.waitFor('(my-game):');
    pty.press('enter');
    await pty.waitFor(/my-game\/game.ts: exists already.*\(my-game\):/s);
    // A character that is split across reads, a sequence that is no key, and terminal-kit's own markup.
    pty.write(Buffer.from('Zo\xc3', 'latin1'));
    await pty.waitFor('): Zo');
    pty.write(Buffer.from('\xab\x1b[1;1:3C %s^rx', 'latin1'));
    pty.press('backspace', 'enter');
    await pty.waitFor('> platformer');
    pty.press('down', 'down', 'down');
    await pty.waitFor('> shooter');
    pty.press('enter');
    await pty.expectRestored();
    expect(pty.printed()).toMatch(/\): Zoë %s\^r\n.*\n {2}puzzle .*\n\nMade Zoë S R from the shooter template/s);
    isFrom(cwd, 'Zoë %s^r', 'shooter');
  });

  test.each([true, false])('takes answers that are typed ahead (the terminal answers queries: %s)', async (answers) => {
    const cwd = scratch();
    const pty = nuruInPty(['new'], { cwd, answers });
    await pty.waitFor('(my-game):');
    pty.write('ahead\r\x1b[B\r');
    expect(await pty.exited()).toBe(0);
    isFrom(cwd, 'ahead', 'topdown');
  });

  test('does not ask for a template that is given, and knows ~', async () => {
    const home = scratch();
    const pty = nuruInPty(['new', '-t', 'platformer'], { cwd: scratch(), env: { HOME: home } });
    await pty.waitFor('(my-game):');
    pty.write('~/fox\r');
    expect(await pty.exited()).toBe(0);
    isFrom(home, 'fox', 'platformer');
  });

  test.each([
    ['Ctrl-C in the field', 'half\x03', /half\nCancelled/],
    ['Escape in the menu', 'name\r\x1b', /with undo *\n+Cancelled/],
  ])('%s writes nothing, and restores the terminal', async (_, keys, ending) => {
    const cwd = scratch();
    const pty = nuruInPty(['new'], { cwd });
    await pty.waitFor('(my-game):');
    pty.write(keys);
    await pty.expectRestored();
    expect([await pty.exited(), readdirSync(cwd)]).toEqual([130, []]);
    expect(pty.printed()).toMatch(ending);
  });

  test("in the engine's own folder, suggests a place beside it", async () => {
    const pty = nuruInPty(['new'], { cwd: ROOT });
    await pty.waitFor('(../my-game):');
    pty.write('\x03');
    expect(await pty.exited()).toBe(130);
  });

  test('SIGTERM restores the terminal', async () => {
    const pty = nuruInPty(['new'], { cwd: scratch() });
    await pty.waitFor('(my-game):');
    pty.press('enter');
    await pty.waitFor('> platformer');
    pty.kill('SIGTERM');
    await pty.expectRestored();
  });
});
