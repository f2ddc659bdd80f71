import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NURU, ROOT, scratch } from '../../support/command.ts';
import { nuruInPty, Pty } from '../../support/pty.ts';
import { canMount, onSmallDisk } from '../../support/small-disk.ts';
import { DICE, gameWith } from './games.ts';

const OLD = '{ "version": 1, "data": "old" }';

function home(game, save) {
  const cwd = scratch({ 'game.ts': game, [`saves/${game === DICE ? 'dice' : 'test'}/best.json`]: save });
  const folder = join(cwd, 'saves', game === DICE ? 'dice' : 'test');
  const saved = () =>
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
  return { options: { cwd, env: { NURU_SAVES: join(cwd, 'saves') } }, saved };
}

async function keepAndQuit(options, outcome) {
  const pty = nuruInPty(['run', 'game.ts'], options);
  await pty.waitFor('releases');
  pty.press('k');
  await outcome(pty);
  pty.press('q');
  expect(await pty.exited()).toBe(0);
  return pty;
}

test("a save goes to the platform's folder, and the next run finds it", async () => {
  const cwd = scratch({ 'game.ts': DICE });
  const options = { cwd, env: { HOME: cwd } };
  await keepAndQuit(options, (pty) => pty.waitFor(/before nothing\s+kept true/));
  await keepAndQuit(options, (pty) => pty.waitFor(/before 0\s+kept true/));
  const data = process.platform === 'darwin' ? 'Library/Application Support' : '.local/share';
  expect(readdirSync(join(cwd, data, 'nuru-games/dice'))).toEqual(['best.json']);
});

test('the stored save still loads', async () => {
  const game = gameWith(`scene.add(new Text(JSON.stringify(saves.load('best'))));`);
  const { options } = home(game, readFileSync(join(ROOT, 'test/stored/progress.save.json')));
  await nuruInPty(['run', 'game.ts'], options).waitFor('{"level":"cave","embers":4,"name":"Åsa"}');
});

test('a damaged save is kept aside, and the player is told on the screen and afterwards', async () => {
  const damaged = '{ "version": 1,\n "data": [1, 2';
  const { options, saved } = home(DICE, damaged);
  const pty = nuruInPty(['run', 'game.ts'], options);
  await pty.waitFor('damaged');
  pty.press('k');
  await pty.waitFor(() => existsSync(join(options.env.NURU_SAVES, 'dice/best.json')));
  pty.press('q');
  await pty.exited();
  expect(pty.printed()).toMatch(/best\.json: is damaged \(line 2: .*\), and was kept as best\.damaged-1\.json$/);
  expect(saved()['best.damaged-1.json']).toBe(damaged);
  expect(JSON.parse(saved()['best.json'])).toEqual({ version: 1, data: 0 });
});

test('a save that is not text is kept aside byte for byte', async () => {
  const damaged = Buffer.from('{ "version": 1,\n "data": "\xff" }', 'latin1');
  const { options } = home(DICE, damaged);
  const pty = nuruInPty(['run', 'game.ts', '--seconds', '0'], options);
  await pty.exited();
  expect(pty.printed()).toContain('is damaged (line 2: ');
  expect(readFileSync(join(options.env.NURU_SAVES, 'dice/best.damaged-1.json'))).toEqual(damaged);
});

test('a save from a newer version says so, and is left alone', async () => {
  const newer = '{ "version": 2, "slots": [] }';
  const game = gameWith(
    `saves.remove('best'); scene.add(new Text('saved ' + saves.save('best', 1), { at: { x: 0, y: 9 } }));`,
  );
  const { options, saved } = home(game, newer);
  const pty = nuruInPty(['run', 'game.ts'], options);
  await pty.waitFor('saved false');
  pty.press('q');
  await pty.exited();
  expect(pty.printed()).toMatch(/^\S*best\.json: is a version 2 saved game, from a newer version.*$/);
  expect(saved()).toEqual({ 'best.json': newer });
});

test('a disk that fills up in the middle of a save leaves the old one, and the game goes on', async () => {
  const game = gameWith(`scene.add(new Text('saved ' + saves.save('best', 'x'.repeat(4e6)), { at: { x: 0, y: 9 } }));`);
  const { options, saved } = home(game, OLD);
  // A limit on the size of files stops a write part of the way through, as a full disk does.
  const pty = new Pty(
    'sh',
    ['-c', 'ulimit -f 1000; exec "$@"', 'sh', process.execPath, NURU, 'run', 'game.ts'],
    options,
  );
  await pty.waitFor('saved false');
  pty.press('q');
  expect(await pty.exited()).toBe(0);
  expect(pty.printed()).toContain('best.json: cannot be written');
  expect(saved()).toEqual({ 'best.json': OLD });
});

test.skipIf(!canMount)('and so does a real one', async () => {
  const game = gameWith(`scene.add(new Text('saved ' + saves.save('best', 'x'.repeat(1e5)), { at: { x: 0, y: 9 } }));`);
  const { options } = home(game, OLD);
  const folder = join(options.env.NURU_SAVES, 'test');
  const pty = new Pty(...onSmallDisk(folder, 20_000, [process.execPath, NURU, 'run', 'game.ts']), options);
  await pty.waitFor('saved false');
  pty.press('q');
  expect(await pty.exited()).toBe(0);
  expect(pty.printed()).toContain('best.json: cannot be written: the disk is full');
  expect(readdirSync(`${folder}.after`)).toEqual(['best.json']);
  expect(readFileSync(`${folder}.after/best.json`, 'utf8')).toBe(OLD);
});

test.each([
  ['halfway through the write', 'writeFileSync', '(file, text) => real(file, text.slice(0, 9))', 'old'],
  ['before the rename', 'renameSync', '() => {}', 'old'],
  ['after the rename', 'renameSync', 'real', 'new'],
])('a kill %s leaves a whole save, and the next save tidies up', async (_, call, lastAct, expected) => {
  const game = gameWith(
    `scene.add(new Text('found ' + saves.load('best')));
    scene.on('key', ({ key }) => {
      if (key === 'k') return saves.save('best', 'later') && quit();
      const real = fs.${call};
      fs.${call} = (...args) => { (${lastAct})(...args); process.kill(process.pid, 'SIGKILL'); };
      syncBuiltinESMExports();
      saves.save('best', 'new');
    });`,
    { head: `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module';` },
  );
  const { options, saved } = home(game, OLD);
  const killed = nuruInPty(['run', 'game.ts'], options);
  await killed.waitFor('found old');
  killed.press('s');
  expect(await killed.exited()).toBe(137);
  expect(Object.keys(saved())).toHaveLength(expected === 'old' ? 2 : 1);
  const next = nuruInPty(['run', 'game.ts'], options);
  await next.waitFor(`found ${expected}`);
  next.press('k');
  await next.exited();
  expect(saved()).toEqual({ 'best.json': expect.stringContaining('later') });
});
