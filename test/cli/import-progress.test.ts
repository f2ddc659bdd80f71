import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { nuru, scratch } from '../support/command.ts';
import { nuruInPty } from '../support/pty.ts';

const gradient = Uint8Array.from({ length: 32 * 32 * 4 }, (_, at) => [(at >> 2) % 32, at >> 7, 9, 31][at % 4] * 8 + 7);
const PNG = encode({ width: 32, height: 32, data: gradient });

/** A folder of pictures, and a clock for the command that gains `ms` whenever it is read. */
function setUp(ms) {
  const clock = `let now = 0; performance.now = () => (now += ${ms});`;
  const cwd = scratch({ 'a.png': PNG, 'b.png': PNG, 'bad.png': 'no', 'clock.mjs': clock });
  return { cwd, env: { NODE_OPTIONS: `--import=${pathToFileURL(join(cwd, 'clock.mjs'))}` } };
}

async function inTerminal(ms, ...args) {
  const pty = nuruInPty(['import', ...args], setUp(ms));
  await pty.expectRestored();
  return pty;
}

const percentages = ({ output }) => [...output.matchAll(/(\d+)%\S*\[/g)].map(([, digits]) => Number(digits));

test.each([
  ['a.png', 'bad.png', 'b.png', '-o', 'out/'],
  ['a.png', 'b.png', '--grid', '8x8', '-o', 'out.nui'],
])('a long import shows a bar that only grows, and leaves what a quick one prints (%s %s)', async (...args) => {
  const [slow, quick] = await Promise.all([inTerminal(1000, ...args), inTerminal(0, ...args)]);
  const shown = percentages(slow);
  expect(slow.output).toMatch(/reading.*converting.*reducing colours.*writing/s);
  expect(shown).toEqual(shown.toSorted((one, other) => one - other));
  expect(shown.at(-1)).toBeGreaterThan(90);
  expect(percentages(quick)).toEqual([]);
  expect(slow.printed()).toBe(quick.printed());
});

test('an error takes the place of the bar', async () => {
  const pty = await inTerminal(1000, 'bad.png', '-o', 'out.nui');
  expect(percentages(pty)).toEqual([0]);
  expect(pty.printed()).toMatch(/^nuru: bad\.png: [^\n%\]]*$/);
});

test('there is no bar with --quiet, or in a pipe', async () => {
  expect(percentages(await inTerminal(1000, 'a.png', '-o', 'out.nui', '--quiet'))).toEqual([]);
  expect(nuru(['import', 'a.png', '-o', 'out.nui'], setUp(1000))).toMatchObject({ status: 0, stderr: '' });
});
