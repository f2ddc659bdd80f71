import { expect, test } from 'vitest';
import { findTargets, fuzz } from '../../tools/dev/fuzz/fuzzer.ts';

const QUICK = { seed: 1, goesOn: (runs) => runs < 300 };

test.each((await findTargets()).map((target) => [target.name, target]))(
  '%s gives a result or our own error',
  async (_, target) => {
    const { failures, accepted, outcomes } = await fuzz(target, QUICK);
    expect(failures).toEqual([]);
    expect(accepted).toBeGreaterThan(0);
    expect(outcomes).toBeGreaterThan(2);
  },
);

test('the fuzzer finds a parser that trusts its input', async () => {
  const trusting = {
    name: 'trusting',
    seeds: () => [Uint8Array.of(1, 0)],
    run: ([index]) => ['a', 'b'][index].toUpperCase(),
  };
  expect((await fuzz(trusting, QUICK)).failures[0].error).toBeInstanceOf(TypeError);
});
