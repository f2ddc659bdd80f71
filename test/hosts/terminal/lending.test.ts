import { expect, test } from 'vitest';
import { NURU, nuru } from '../../support/command.ts';
import { Pty } from '../../support/pty.ts';
import { play } from '../../support/stage.ts';
import { playProbe, probeFolder } from './probe.ts';

const lending = (work) => `on('e', async () => {
  const { spawn, spawnSync } = await import('node:child_process');
  const ask = ['sh', ['-c', 'printf "name? "; read name </dev/tty; echo "$name" >name'], { stdio: 'inherit' }] as const;
  heard.push('lent:' + await lendTerminal(() => ${work}).catch((error) => error.message));
});`;

test('a program has the terminal as the shell would give it, Ctrl-C too, and the game gets it back', async () => {
  const terminal = await playProbe(lending('spawnSync(...ask)'), { kitty: true });
  terminal.press('e');
  await terminal.waitFor('name?');
  terminal.expectModesRestored();
  terminal.write('Ada\r');
  await terminal.waitFor('[e lent:true]');
  expect(terminal.read('name')).toBe('Ada\n');
  expect(terminal.modes()).toMatchObject({ screen: 'alternate', mouseTrackingMode: 'any', keyFlags: [31] });
  terminal.press('e');
  await terminal.waitFor(/name\? Ada\nname\?/);
  // Long enough for a stall.
  await new Promise((resolve) => setTimeout(resolve, 900));
  terminal.press('ctrl+c');
  await terminal.waitFor('[e lent:true e lent:true]');
  terminal.press('ctrl+c');
  await terminal.expectRestored();
  expect([await terminal.exited(), terminal.stops()]).toEqual([130, 1]);
});

test("a game with piped input takes none of the program's keys, and hears of its error", async () => {
  const work = "new Promise((_, fail) => spawn(...ask).on('exit', () => fail(new Error('failed'))))";
  const cwd = probeFolder(lending(work), { settings: 'onDemand: true,' });
  const terminal = new Pty('sh', ['-c', ': | "$@"', 'sh', process.execPath, NURU, 'run', 'game.ts'], { cwd });
  await terminal.waitFor('probe');
  terminal.press('e');
  await terminal.waitFor('name?');
  terminal.write('Ada\r');
  await terminal.waitFor('probe');
  terminal.press('a');
  await terminal.waitFor('[e lent:failed a]');
  terminal.press('q');
  await terminal.expectRestored();
});

test('a replay goes on as if the program had run', async () => {
  const code = `on('e', async () => heard.push('lent:' + await lendTerminal(() => appendFileSync('runs', '.'))));`;
  const terminal = await playProbe(code, { flags: ['--record', 'a.replay'] });
  terminal.press('e');
  await terminal.waitFor('[e lent:true]');
  terminal.press('q');
  await terminal.exited();
  const { stdout, stderr } = nuru(['run', 'game.ts', '--replay', 'a.replay', '--headless'], { cwd: terminal.cwd });
  expect([stdout, stderr, terminal.read('runs')]).toEqual([expect.stringContaining('[e lent:true]'), '', '.']);
});

test.each([true, false])('a test chooses whether there is a terminal to lend: %s', async (lendsTerminal) => {
  const { game, lendTerminal } = await play({}, { lendsTerminal });
  let hasRun = false;
  const outcome = lendTerminal(() => (hasRun = true));
  game.step();
  expect([await outcome, hasRun]).toEqual([lendsTerminal, lendsTerminal]);
});
