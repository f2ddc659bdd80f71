import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { nuru, ROOT, scratch } from '../../support/command.ts';
import { Emulator } from '../../support/emulator.ts';
import { nuruInPty } from '../../support/pty.ts';
import { DICE, gameWith, trimmed } from './games.ts';

const SAVE = '{ "version": 1, "data": 41 }';

async function recording(files = {}, options = {}, flags = []) {
  const cwd = scratch({ 'game.ts': DICE, ...files });
  const env = { NURU_SAVES: join(cwd, 'saves') };
  const pty = nuruInPty(['run', 'game.ts', '--record', 'run.replay', ...flags], { cwd, env, ...options });
  await pty.waitFor('rolls 0');
  for (const count of [1, 2]) {
    pty.write(options.kitty ? '\x1b[114u\x1b[114;1:3u' : 'r');
    await pty.waitFor(`rolls ${count}`);
  }
  const replay = (...more) =>
    nuru(['run', 'game.ts', '--replay', 'run.replay', '--headless', ...more], { cwd, env: { ...process.env, ...env } });
  return { cwd, env, pty, replay };
}

describe('a recorded run', () => {
  test('replays to the same screen, with its keys, mouse, window, terminal and saves', async () => {
    const { cwd, pty, replay } = await recording({ 'saves/dice/best.json': SAVE }, { kitty: true });
    pty.resize(61, 15);
    await pty.waitFor(/^ {10}rolls/m);
    pty.mouse('press', 13, 5);
    pty.press('k');
    await pty.waitFor(/before 41\n *kept true\n *click 3,2\n *releases true/);
    const screen = pty.text();
    pty.press('q');
    expect(await pty.exited()).toBe(0);

    writeFileSync(join(cwd, 'saves/dice/best.json'), "the player's own");
    expect(replay()).toMatchObject({ status: 0, stderr: '', stdout: `${screen}\n` });
    expect(readdirSync(join(cwd, 'saves/dice'))).toEqual(['best.json']);
    expect(readFileSync(join(cwd, 'saves/dice/best.json'), 'utf8')).toBe("the player's own");
  });

  test('repeats a save that failed', async () => {
    const { pty, replay } = await recording({ saves: 'a file where the folder should be' });
    pty.press('k');
    await pty.waitFor('kept false');
    pty.press('q');
    await pty.exited();
    expect(replay().stdout).toContain('kept false');
  });

  test('that crashed crashes again in the same way', async () => {
    const { pty, replay } = await recording();
    const screen = pty.text();
    pty.press('x');
    expect(await pty.exited()).toBe(1);
    expect(pty.printed()).toMatch(/^nuru: game\.ts:18:\d+: Error: lost after \d+@\d+ \d+@\d+$/);
    expect(replay()).toMatchObject({ status: 1, stderr: `${pty.printed()}\n`, stdout: `${screen}\n` });
  });

  test.each([
    ['Ctrl-C', (pty) => pty.press('ctrl+c')],
    ['SIGTERM', (pty) => pty.kill('SIGTERM')],
    ['the last scene ending', (pty) => pty.press('l')],
  ])('is whole after %s, and so is its screenshot', async (_, end) => {
    const { cwd, pty, replay } = await recording({}, {}, ['--screenshot', 'live.svg']);
    const screen = pty.text();
    end(pty);
    await pty.expectRestored();
    expect(replay('--screenshot', 'again.svg')).toMatchObject({ status: 0, stderr: '', stdout: `${screen}\n` });
    const [live, again] = ['live.svg', 'again.svg'].map((name) => readFileSync(join(cwd, name), 'utf8'));
    expect(live).toMatch(/<svg.*rolls/s);
    expect(again).toBe(live);
  });

  test('holds the step that never returned', async () => {
    const { cwd, pty } = await recording();
    pty.press('h');
    await vi.waitUntil(() => existsSync(join(cwd, 'saves/dice/hung.json')), { timeout: 60_000 });
    pty.press('ctrl+c');
    expect(await pty.exited()).toBe(130);
    const [key, end] = readFileSync(join(cwd, 'run.replay'), 'utf8').trim().split('\n').slice(-2).map(JSON.parse);
    expect(key).toMatchObject({ key: 'h' });
    expect(end).toEqual({ step: key.step + 1, type: 'end' });
  });

  test('that was killed replays up to its last input, and says so', async () => {
    const { pty, replay } = await recording();
    const screen = pty.text();
    pty.kill('SIGKILL');
    await pty.exited();
    const { status, stdout, stderr } = replay();
    expect({ status, stdout }).toEqual({ status: 0, stdout: `${screen}\n` });
    expect(stderr).toMatch(/^nuru: run\.replay: the recording was cut short/);
  });

  test('says when the game no longer does the same', async () => {
    const { cwd, pty, replay } = await recording();
    pty.press('q');
    await pty.exited();
    writeFileSync(join(cwd, 'game.ts'), DICE.replace('integer(0, 999)', 'integer(1000, 1999)'));
    expect(replay().stderr).toMatch(/^nuru: run\.replay: the replay ended differently/);
  });
});

test('a run of the demo replays to the same last screen', async () => {
  const cwd = scratch();
  const pty = nuruInPty(['play', '--record', 'a.replay', '--screenshot', 'live.svg'], { cwd });
  await pty.waitFor('lighthouse');
  pty.press('enter');
  await pty.waitFor('♦');
  const start = pty.text();
  pty.press('right', 'space');
  await pty.waitFor((text) => text !== start);
  pty.press('ctrl+c');
  await pty.exited();
  const replayed = nuru(['play', '--replay', 'a.replay', '--headless', '--screenshot', 'again.svg'], { cwd });
  expect(replayed).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('♦') });
  expect(readFileSync(join(cwd, 'again.svg'), 'utf8')).toBe(readFileSync(join(cwd, 'live.svg'), 'utf8'));
});

describe('the stored replay', () => {
  const stored = readFileSync(join(ROOT, 'test/stored/dice.replay'), 'utf8');
  const SCREEN = 'rolls 2: 479@4 413@5\nbefore 41\nkept true\nclick 3,2\nreleases true';

  test('still plays', () => {
    const cwd = scratch({ 'game.ts': DICE, 'a.replay': stored });
    const { stdout, stderr } = nuru(['run', 'game.ts', '--replay', 'a.replay', '--headless'], { cwd });
    expect(stderr).toBe('');
    expect(trimmed(stdout)).toBe(SCREEN);
  });

  test.each([
    [41, 9],
    [121, 41],
  ])('is shown in a window of %i×%i, where keys steer it and do not reach the game', async (cols, rows) => {
    const endless = stored.replace(/\{"step":\d+,.*"key":"q"[\s\S]*/, '{"step":900000,"type":"end"}\n');
    const cwd = scratch({ 'game.ts': DICE, 'a.replay': endless });
    const pty = nuruInPty(['run', 'game.ts', '--replay', 'a.replay'], { cwd, cols, rows });
    await pty.waitFor('rolls');
    pty.press('r', 'x');
    await pty.waitFor((text) => trimmed(text) === SCREEN);
    pty.resize(39, 9);
    await pty.waitFor('recorded at 40x8');
    pty.press('space');
    const [, step] = await pty.waitFor(/paused {2}step (\d+) /);
    pty.press('.');
    await pty.waitFor(`paused  step ${Number(step) + 1} `);
    pty.press('q');
    expect(await pty.exited()).toBe(0);
    await pty.expectRestored();
  });

  test('makes a cast that shows the same screen, in game time', async () => {
    const cwd = scratch({ 'game.ts': DICE, 'a.replay': stored });
    const { stdout } = nuru(['run', 'game.ts', '--replay', 'a.replay', '--headless', '--cast', 'out/a.cast'], { cwd });
    const [header, ...events] = readFileSync(join(cwd, 'out/a.cast'), 'utf8').trim().split('\n').map(JSON.parse);
    expect(header).toMatchObject({ version: 2, width: 80, height: 24, title: 'Dice' });
    const emulator = new Emulator(header.width, header.height);
    for (const [, type, data] of events) {
      if (type === 'r') emulator.resize(...data.split('x').map(Number));
      else await emulator.write(data);
    }
    expect(`${emulator.text()}\n`).toBe(stdout);
    const times = events.map(([time]) => time);
    expect(times).toEqual(times.toSorted((one, other) => one - other));
    expect(times.at(-1)).toBeCloseTo(JSON.parse(stored.trim().split('\n').at(-1)).step / 60, 3);
  });

  test.each([
    [stored.replace('"version":1', '"version":2'), /^nuru: a\.replay:1:\d+: .*newer version/],
    [stored.replace('"dice"', '"cave"'), /^nuru: a\.replay: is a replay of the game 'cave', not of 'dice'/],
    [stored.replace('"resize"', '"resiez"'), /^nuru: a\.replay:2:\d+: unknown type 'resiez'; did you mean 'resize'/],
    [DICE, /^nuru: a\.replay: is not a replay/],
  ])('is refused in one line once it is changed (%#)', (text, line) => {
    const cwd = scratch({ 'game.ts': DICE, 'a.replay': text });
    const { status, stderr } = nuru(['run', 'game.ts', '--replay', 'a.replay', '--headless'], { cwd });
    expect(status).toBe(1);
    expect(stderr).toMatch(line);
    expect(stderr.trimEnd()).not.toContain('\n');
  });
});

describe('a headless run', () => {
  const game = gameWith(
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the game's source
    'const roll = random.next(); scene.add(new Text(() => `${scene.time.toFixed(2)} ${scene.size.cols} ${roll}`));',
  );

  test('takes its length, window and seed from flags', () => {
    const cwd = scratch({ 'game.ts': game });
    const run = (...flags) =>
      nuru(['run', 'game.ts', '--headless', ...flags], { cwd })
        .stdout.trim()
        .split(' ');
    const [usual, other] = [run(), run('--seconds', '600', '--size', '50x3', '--seed', '2')];
    expect([usual.slice(0, 2), other.slice(0, 2)]).toEqual([
      ['1.00', '80'],
      ['600.00', '50'],
    ]);
    expect(other[2]).not.toBe(usual[2]);
    expect(run('--seed', '1')).toEqual(usual);
  });

  test.each([
    ['process.exit(3)', 3, ''],
    [`throw new Error('late')`, 1, expect.stringMatching(/^nuru: game\.ts:6:\d+: Error: late\n$/)],
  ])('lets promises go on between steps, and prints its last screen after %s', (ending, status, stderr) => {
    const waiting = gameWith(`const wait = () => new Promise((resolve) => scene.after(0.1, resolve));
      wait().then(() => scene.add(new Text('waited'))).then(wait).then(() => { ${ending}; });`);
    const result = nuru(['run', 'game.ts', '--headless'], { cwd: scratch({ 'game.ts': waiting }) });
    expect(result).toMatchObject({ status, stderr, stdout: expect.stringMatching(/^waited\n/) });
  });

  test.each(['--record', '--cast'])('%s replaces its own kind of file, and no other', (flag) => {
    const cwd = scratch({ 'game.ts': game });
    const run = (file) => nuru(['run', 'game.ts', '--headless', flag, file], { cwd });
    expect([run('out').status, run('out').status]).toEqual([0, 0]);
    expect(run('game.ts')).toMatchObject({ status: 1, stderr: expect.stringContaining('game.ts: exists and is not') });
    expect(readFileSync(join(cwd, 'game.ts'), 'utf8')).toBe(game);
  });
});

test("--limit changes a replay's limits", () => {
  const header = '{"format":"nuru-replay","version":1,"game":"dice","seed":1}';
  const cwd = scratch({ 'game.ts': DICE, 'a.replay': `${header}\n\n{"step":22000000,"type":"end"}\n` });
  const replay = (...limits) => {
    const flags = ['--replay', 'a.replay', '--headless', '--seconds', '0'];
    return nuru(['run', 'game.ts', ...flags, ...limits.flatMap((limit) => ['--limit', limit])], { cwd });
  };
  expect(replay().stderr).toBe("nuru: a.replay:3:9: has more than 100 hours of game time (the 'hours' limit)\n");
  expect(replay('hours=102')).toMatchObject({ status: 0, stderr: '' });
  expect(replay('hours=102', 'values=3').stderr).toContain("(the 'values' limit)");
  expect(replay('fileBytes=50').stderr).toContain("(the 'fileBytes' limit)");
  expect(replay('huors=1')).toMatchObject({ status: 2, stderr: expect.stringContaining("did you mean 'hours'?") });
});
