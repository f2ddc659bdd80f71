import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readWav } from '../../../engine/audio/wav-reader.ts';
import { part, RATE, strengthAt } from '../../audio/listen.ts';
import { HUM, HUMMING } from '../../hosts/speaker/games.ts';
import { nuru, scratch } from '../../support/command.ts';

const HEADLESS = ['run', 'game.ts', '--headless'];

test('--audio writes the mix of a run, and the same bytes for its replay', () => {
  const cwd = scratch(HUMMING);
  expect(nuru([...HEADLESS, '--seconds', '2', '--record', 'run', '--audio', 'a.wav'], { cwd }).stderr).toBe('');
  expect(nuru([...HEADLESS, '--replay', 'run', '--audio', 'b.wav'], { cwd }).stderr).toBe('');
  const [first, second] = ['a.wav', 'b.wav'].map((name) => readFileSync(join(cwd, name)));
  expect(first.equals(second)).toBe(true);
  const { rate, channels } = readWav(first);
  expect([rate, ...channels.map(({ length }) => length)]).toEqual([RATE, 2 * RATE, 2 * RATE]);
  expect(strengthAt(part(channels[1], 1), HUM)).toBeCloseTo(0.25, 2);
});

test('--audio says so if nothing was heard', () => {
  const cwd = scratch({ 'game.ts': 'export default { start() {} };' });
  const { status, stderr } = nuru([...HEADLESS, '--audio', 'a.wav'], { cwd });
  expect(status).toBe(0);
  expect(stderr).toMatch(/^nuru: a\.wav is silent\..*--replay\.\n$/);
});

test("--audio does not write over one of the game's sounds", () => {
  const cwd = scratch(HUMMING);
  const { status, stderr } = nuru([...HEADLESS, '--audio', 'hum.wav'], { cwd });
  expect([status, stderr]).toEqual([1, "nuru: hum.wav: is one of the game's own sounds; choose another name\n"]);
  expect(readFileSync(join(cwd, 'hum.wav')).equals(HUMMING['hum.wav'])).toBe(true);
});

test('a damaged sound file gets one line that names it', () => {
  const cwd = scratch({ ...HUMMING, 'hum.wav': HUMMING['hum.wav'].subarray(0, 99) });
  const { status, stderr } = nuru(HEADLESS, { cwd });
  expect([status, stderr]).toEqual([1, 'nuru: hum.wav: is a damaged WAV file: it is cut short\n']);
});
