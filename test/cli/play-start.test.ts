import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.ts';

const PLAY = `process.argv = ['node', 'nuru', 'play', '--headless', '--seconds', '1'];
console.log('rejected:', (await import('./dist/cli-play.js')).script.cachedDataRejected);`;

test.each([
  { flags: [], isRejected: false },
  { flags: ['--no-opt'], isRejected: true },
])('the demo starts, with its bytecode rejected: $isRejected', ({ flags, isRejected }) => {
  const options = { cwd: ROOT, input: PLAY, encoding: 'utf8' };
  const { status, stdout } = spawnSync(process.execPath, [...flags, '--input-type=module'], options);
  expect(stdout).toContain(`rejected: ${isRejected}`);
  expect(stdout).toContain('Begin');
  expect(status).toBe(0);
});
