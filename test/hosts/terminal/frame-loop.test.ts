import { expect, onTestFinished, test, vi } from 'vitest';
import { FrameLoop } from '../../../engine/hosts/terminal/output/frame-loop.ts';

/** A loop on a system whose timers fire only at multiples of `resolutionMs`, and the steps of each of its ticks. */
function loopOn(platform, resolutionMs) {
  let now = 0;
  let timer = null;
  const set = (run, ms = 1) => (timer = { run, at: Math.ceil((now + ms) / resolutionMs) * resolutionMs });
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  for (const name of ['setTimeout', 'setInterval']) vi.stubGlobal(name, set);
  vi.stubGlobal('clearTimeout', (cleared) => {
    if (cleared === timer) timer = null;
  });
  onTestFinished(() => void vi.unstubAllGlobals().restoreAllMocks());
  const ticks = [];
  const loop = new FrameLoop((steps) => ticks.push(steps), platform);
  loop.start();
  const pass = (ms) => {
    const end = now + ms;
    while (timer?.at <= end) {
      now = timer.at;
      timer.run();
    }
    now = end;
    return ticks.splice(0);
  };
  return { loop, pass };
}

test.each([
  ['linux', 1],
  ['win32', 1],
  ['win32', 15.625],
])('on %s with timers of %f ms, each step has a frame of its own', (platform, resolutionMs) => {
  const { pass } = loopOn(platform, resolutionMs);
  pass(1008);
  expect(pass(10_000)).toEqual(Array(600).fill(1));
});

test('a loop that sleeps ticks at once when it is woken, but never faster than it would have', () => {
  const { loop, pass } = loopOn('linux', 1);
  pass(105);
  loop.sleep();
  expect(pass(1000)).toEqual([]);
  expect(loop.wake()).toBe(59);
  expect(pass(1)).toEqual([1]);
  loop.sleep();
  expect(loop.wake()).toBe(0);
  expect([pass(10), pass(10)]).toEqual([[], [1]]);
});

test('a loop whose timers are on time is not hurried', () => {
  const { loop, pass } = loopOn('linux', 1);
  pass(105);
  loop.hurry();
  expect(pass(0)).toEqual([]);
});

test('a loop whose timers are late ticks at once when it is hurried, and takes no more steps for that', () => {
  const { loop, pass } = loopOn('linux', 40);
  let steps = 0;
  pass(120);
  for (let round = 0; round < 100; round++) {
    loop.hurry();
    loop.hurry();
    const hurried = pass(0);
    expect(hurried).toEqual([1]);
    steps += [...hurried, ...pass(40)].reduce((sum, count) => sum + count);
  }
  expect(steps).toBe(240);
});
