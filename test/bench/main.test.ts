import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.ts';

function bench(...args) {
  return spawnSync(process.execPath, ['--import', 'tsx', 'tools/dev/bench/main.ts', ...args], {
    cwd: ROOT,
    encoding: 'utf8',
  });
}

test('checks every screen, and reports a peer that is not installed', () => {
  const small = ['--size', '40x12', '--frames', '12', '--rounds', '1', '--only', 'sprites,diagonal'];
  const { status, stdout } = bench('render', 'nodes', ...small, '--peers', 'test');
  expect(stdout).toContain('OpenTUI is absent');
  expect(stdout).toMatch(/as fast as terminal-kit/);
  expect(stdout).toContain('No contender showed a wrong cell.');
  expect(stdout.match(/the same/g)).toHaveLength(2);
  expect(status).toBe(0);
});

test('a misspelt suite is wrong usage', () => {
  expect(bench('rendr')).toMatchObject({ status: 2, stderr: "bench: unknown suite 'rendr'; did you mean 'render'?\n" });
});
