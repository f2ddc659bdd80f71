import { expect, test } from 'vitest';
import { NURU } from '../../support/command.ts';
import { Pty } from '../../support/pty.ts';
import { probeFolder, stopsIn } from './probe.ts';

// Shows the most steps that ever ran in one go, which a jump in game time would make large.
const CLOCK = `let burst = 0; let most = 0;
  scene.onUpdate(() => { most = Math.max(most, ++burst); queueMicrotask(() => { burst = 0; }); });
  paint((screen) => screen.write(0, 3, 'time ' + scene.time.toFixed(2) + ' most ' + most));`;

/** The game under an interactive shell, and under a wrapper process as it is with npm. */
async function playInShell() {
  const cwd = probeFolder(CLOCK);
  const terminal = new Pty('bash', ['--norc', '-i'], { cwd, bare: true, kitty: true, env: { PS1: 'prompt> ' } });
  terminal.write(
    `bind 'set enable-bracketed-paste off'; set -b; sh -c '"${process.execPath}" "${NURU}" run game.ts; exit $?'\r`,
  );
  await terminal.waitFor('exact');
  return { terminal, cwd };
}

async function suspend(terminal) {
  terminal.write('\x1b[122;5u\x1b[122;5:3u');
  await terminal.waitFor(/Stopped[\s\S]*\nprompt>\s*$/);
}

const timeIn = (text) => Number(/time (\S+)/.exec(text)?.[1]);

test('Ctrl-Z gives the shell its terminal, and fg redraws all, at the new size and the old time', async () => {
  const { terminal } = await playInShell();
  terminal.write('\x1b[C');
  await terminal.waitFor('held');
  await suspend(terminal);
  terminal.expectModesRestored();
  terminal.resize(60, 20);
  terminal.write("sleep 1; echo 'slept' 'well'\r");
  await terminal.waitFor('slept well');
  terminal.write('fg\r');
  await terminal.waitFor('probe 60x20 truecolor exact idle');
  const resumedAt = await terminal.waitFor(timeIn);
  await terminal.waitFor((text) => timeIn(text) > resumedAt + 0.2 && text.endsWith('#'));
  expect(Number(/most (\d+)/.exec(terminal.text())[1])).toBeLessThanOrEqual(6);
  expect(terminal.modes()).toMatchObject({ screen: 'alternate', mouseTrackingMode: 'any', keyFlags: [31] });
  terminal.press('a');
  await terminal.waitFor('[right a]');
  terminal.press('q');
  await terminal.waitFor(/prompt>\s*$/);
  terminal.expectModesRestored();
});

test('a game that is sent to the background leaves the terminal alone until fg', async () => {
  const { terminal } = await playInShell();
  await suspend(terminal);
  terminal.write("bg; sleep 0.5; echo 'slept' 'well'\r");
  await terminal.waitFor('slept well');
  terminal.expectModesRestored();
  terminal.write('fg\r');
  await terminal.waitFor('probe 80x24');
  terminal.press('a');
  await terminal.waitFor('[a]');
  expect(terminal.modes().keyFlags).toEqual([31]);
  terminal.press('q');
  await terminal.waitFor(/prompt>\s*$/);
});

test('a suspended game can be killed, and is stopped properly', async () => {
  const { terminal, cwd } = await playInShell();
  await suspend(terminal);
  terminal.write('kill %1\r');
  await terminal.waitFor(() => stopsIn(cwd) === 1);
  terminal.expectModesRestored();
});
