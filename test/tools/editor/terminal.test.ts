import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nuru, scratch } from '../../support/command.ts';
import { nuruInPty } from '../../support/pty.ts';
import { CAVE, LEGEND } from './session.ts';

async function open(cwd, options = {}, ready = 'Pencil') {
  const terminal = nuruInPty(['edit', 'a.nui'], { cwd, ...options });
  await terminal.waitFor(ready);
  return terminal;
}

const marks = (cwd) => nuru(['level', 'text', 'a.nui'], { cwd }).stdout;

test('paints with keys and the mouse, undoes, saves, and opens the level again', async () => {
  const cwd = scratch({ 'a.legend.json': LEGEND });
  const first = await open(cwd);
  first.press('space', 'right', '3', 'space', 'right', '2', 'space', 'u');
  await first.waitFor('Undid pencil');
  first.mouse('press', 0, 2);
  first.mouse('drag', 4, 2);
  first.mouse('release', 4, 2);
  first.press('ctrl+s');
  await first.waitFor('Saved a.nui');
  first.press('q');
  await first.expectRestored();
  expect([await first.exited(), marks(cwd)]).toEqual([0, '#H     // size=80x24\n=====\n']);

  const second = await open(cwd, { kitty: true });
  await second.waitFor(/^\+H .*\n===== /m);
  second.press('e', 'space', 'q');
  await second.waitFor('Save the changes to a.nui?');
  second.press('d');
  await second.expectRestored();
  expect([marks(cwd), ...readdirSync(cwd)]).toEqual(['#H     // size=80x24\n=====\n', 'a.legend.json', 'a.nui']);
});

test.each([
  ['the terminal dies', (terminal) => terminal.hangUp()],
  ['it is told to end', (terminal) => terminal.kill('SIGTERM')],
  ['Ctrl-C is pressed', (terminal) => terminal.press('ctrl+c')],
])('offers unsaved work back after %s', async (way, end) => {
  const cwd = scratch({ 'a.legend.json': LEGEND, 'a.nui': CAVE });
  const first = await open(cwd);
  first.press('3', 'space');
  await first.waitFor('(modified)');
  end(first);
  if (way !== 'the terminal dies') {
    await first.expectRestored();
    expect(first.printed()).toContain('the unsaved changes are in a.nui.recovery');
  }
  await expect.poll(() => existsSync(join(cwd, 'a.nui.recovery')), { timeout: 60_000 }).toBe(true);
  expect(readFileSync(join(cwd, 'a.nui'))).toEqual(CAVE);

  const second = await open(cwd, {}, 'Recover unsaved work');
  second.press('enter', 'q', 's');
  expect(await second.exited()).toBe(0);
  expect(marks(cwd)).toContain('#H S H LL D~~D #');
  expect(readdirSync(cwd)).toEqual(['a.legend.json', 'a.nui']);
});

test("sends none of a legend's or a file name's escape sequences to the terminal", async () => {
  const name = 'a\x1b]2;taken\x07';
  const cwd = scratch({ [`${name}.legend.json`]: '{ "\\u001b]2;taken\\u0007": { "value": 1 } }' });
  const terminal = nuruInPty(['edit', `${name}.nui`], { cwd });
  await terminal.waitFor('Pencil');
  terminal.press('1', 'space');
  await terminal.waitFor('(modified)');
  terminal.press('ctrl+c');
  await terminal.expectRestored();
  expect(terminal.output).toContain('taken');
  expect(terminal.output).not.toContain('\x1b]2;taken');
});

test.each([
  [['cut.nui'], 1, 'cut.nui: is truncated'],
  [['map.txt'], 1, 'map.txt: '],
  [['typo'], 1, 'typo: no such level'],
  [['a.nui', '--legend', 'none.json'], 1, 'none.json: no such file'],
  [['a.nui'], 1, 'this needs a terminal'],
  [['a.nui', '--game', 'none.ts'], 1, 'none.ts: no such file'],
  [['cut.nui', '--grid', '2x2'], 2, 'needs --output'],
  [['a.nui', '--size', '0x5'], 2, 'COLSxROWS'],
])('refuses %j in one line', (args, status, message) => {
  const result = nuru(['edit', ...args], { cwd: scratch({ 'cut.nui': CAVE.subarray(0, 50), 'map.txt': '###' }) });
  expect([result.status, result.stderr.split('\n').length]).toEqual([status, 2]);
  expect(result.stderr).toContain(message);
});
