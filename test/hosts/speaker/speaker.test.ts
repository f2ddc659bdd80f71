import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { childrenOf, HAS_PULSE, NO_PULSE, NullSink, soundEnvironment } from '../../../tools/dev/bench/null-sink.ts';
import { peak, RATE, strengthAt } from '../../audio/listen.ts';
import { NURU, nuru, scratch } from '../../support/command.ts';
import { nuruInPty, Pty } from '../../support/pty.ts';
import { BEEP, HUM, HUMMING } from './games.ts';

if (!HAS_PULSE) process.stderr.write(`Skipping the tests that listen to a game: ${NO_PULSE}\n`);

const until = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });

async function listen() {
  const sink = new NullSink(scratch());
  onTestFinished(() => sink.stop());
  const recent = new Float32Array(RATE / 20);
  sink.onSamples = (samples) => {
    const fresh = samples.subarray(-recent.length);
    recent.copyWithin(0, fresh.length).set(fresh, recent.length - fresh.length);
  };
  await sink.start();
  return {
    sink,
    env: sink.env,
    hears: (hertz) => until(() => strengthAt(recent, hertz)).toBeGreaterThan(0.2),
    fallsSilent: () => until(() => peak(recent)).toBe(0),
  };
}

const nameOf = (pid) => (existsSync(`/proc/${pid}`) ? readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0')[0] : '');
const soundProcesses = (pty) => childrenOf(pty.pid).filter((pid) => nameOf(pid) === 'nuru-sound');

async function quitsCleanly(pty) {
  expect(pty.text().trim()).toMatch(/^beeps \d+$/);
  pty.press('q');
  await pty.expectRestored();
  expect([await pty.exited(), pty.printed()]).toEqual([0, '']);
}

describe.runIf(HAS_PULSE && process.platform === 'linux')('through PulseAudio', () => {
  test('a game is heard, Ctrl-Z silences it, fg brings it back, and its sound process ends with it', async () => {
    const { env, hears, fallsSilent } = await listen();
    const options = { cwd: scratch(HUMMING), bare: true, env: { ...env, PS1: 'prompt> ' } };
    const shell = new Pty('bash', ['--norc', '-i'], options);
    shell.write(`"${process.execPath}" "${NURU}" run game.ts\r`);
    await hears(HUM);
    shell.press('b');
    await hears(BEEP);
    const [player] = soundProcesses({ pid: childrenOf(shell.pid)[0] });
    expect(childrenOf(player), "the system's players, which the library makes needless").toEqual([]);
    shell.press('ctrl+z');
    await shell.waitFor('Stopped');
    await fallsSilent();
    shell.write('fg\r');
    await hears(HUM);
    shell.press('q');
    await until(() => nameOf(player)).toBe('');
  });

  test("a one-file build plays through the system's player, and leaves nothing behind when it is killed", async () => {
    const { env, hears, fallsSilent } = await listen();
    const file = join(scratch(), 'hum');
    expect(nuru(['build', 'game.ts', '-o', file], { cwd: scratch(HUMMING) }).stderr).toBe('');
    const pty = new Pty(file, [], { cwd: scratch(), env });
    await hears(HUM);
    const [player] = soundProcesses(pty);
    const family = [player, ...childrenOf(player)];
    expect(family.map(nameOf)).toEqual(['nuru-sound', 'pacat']);
    pty.kill('SIGKILL');
    await until(() => family.map(nameOf)).toEqual(['', '']);
    await fallsSilent();

    const unheard = new Pty(file, [], { cwd: scratch(), env: { ...env, PULSE_SERVER: `unix:${scratch()}/none` } });
    await unheard.waitFor('beeps 0');
    await sleep(500);
    await until(() => soundProcesses(unheard)).toEqual([]);
    await quitsCleanly(unheard);
  });

  test('when the sound server dies, the game goes on in silence', async () => {
    const { sink, env, hears } = await listen();
    const pty = nuruInPty(['run', 'game.ts'], { cwd: scratch(HUMMING), env });
    await hears(HUM);
    const [player] = soundProcesses(pty);
    sink.stop();
    await sleep(300);
    pty.press('b');
    await pty.waitFor('beeps 1');
    await quitsCleanly(pty);
    await until(() => nameOf(player)).toBe('');
  });
});

describe.runIf(process.platform === 'linux')('with nothing to play through', () => {
  test('the game goes on, and prints nothing', async () => {
    const pty = nuruInPty(['run', 'game.ts'], { cwd: scratch(HUMMING), env: soundEnvironment(scratch()) });
    await until(() => soundProcesses(pty)).toHaveLength(1);
    await sleep(500);
    pty.press('b');
    await pty.waitFor('beeps 1');
    await quitsCleanly(pty);
  });

  const silent = { 'game.ts': HUMMING['game.ts'].replace(/assets:.*|audio\.music.*/g, '') };
  test.each([
    ['with --mute', ['--mute'], {}, HUMMING],
    ['with NURU_MUTE', [], { NURU_MUTE: '1' }, HUMMING],
    ['over ssh', [], { SSH_TTY: '/dev/pts/9' }, HUMMING],
    ['for a game without sounds', [], {}, silent],
  ])('no sound process starts %s', async (_, flags, variables, files) => {
    const env = { ...soundEnvironment(scratch()), ...variables };
    const pty = nuruInPty(['run', 'game.ts', ...flags], { cwd: scratch(files), env });
    await pty.waitFor('beeps 0');
    for (let look = 0; look < 25; look++) {
      expect(soundProcesses(pty)).toEqual([]);
      await sleep(20);
    }
  });
});
