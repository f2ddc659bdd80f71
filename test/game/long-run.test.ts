import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.ts';

test('an hour of play through some fifty levels keeps the heap flat, and leaves no scene, listener or timer', async () => {
  const args = ['--expose-gc', '--import', 'tsx', 'test/game/long-run.ts'];
  const laps = JSON.parse((await promisify(execFile)(process.execPath, args, { cwd: ROOT })).stdout);
  expect(laps.length).toBeGreaterThanOrEqual(8);
  // The bot itself holds on to the level that it played last.
  expect(laps.map(({ scenes }) => scenes)).toEqual(laps.map(() => 1));
  expect(laps.at(-1).census).toEqual(laps[1].census);
  expect(laps.at(-1).heap - laps[1].heap).toBeLessThan(1 << 20);
}, 900_000);
