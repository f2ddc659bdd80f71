import { expect, test } from 'vitest';
import { Pacer } from '../../../engine/hosts/terminal/output/pacer.ts';

/** Forty seconds of frames over a link with endless buffers, on a simulated clock. Figures are for the last twenty. */
function simulate({ bytesPerSecond, tripMs, frameBytes, loses = () => false }) {
  const pacer = new Pacer();
  const answersAt = [tripMs, tripMs];
  pacer.mark(0);
  pacer.mark(0);
  let linkFreeAt = 0;
  let frames = 0;
  let marks = 0;
  let longestWaitMs = 0;
  for (let now = 0; now < 40_000; now += 1000 / 60) {
    while (answersAt[0] <= now) pacer.answer(answersAt.shift());
    if (!pacer.mayDraw(now)) continue;
    if (now >= 20_000) {
      frames++;
      longestWaitMs = Math.max(longestWaitMs, linkFreeAt - now);
    }
    linkFreeAt = Math.max(linkFreeAt, now) + (1000 * frameBytes) / bytesPerSecond;
    if (!pacer.wrote(frameBytes, now)) continue;
    pacer.mark(now);
    marks++;
    if (!loses(now)) answersAt.push(linkFreeAt + tripMs);
  }
  return { perSecond: frames / 20, longestWaitMs, marksPerSecond: marks / 40 };
}

test.each([300, 3000, 20_000])('at 10 KB/s, frames of %i bytes fill the link and do not queue', (frameBytes) => {
  const { perSecond, longestWaitMs } = simulate({ bytesPerSecond: 10_000, tripMs: 20, frameBytes });
  expect(perSecond * frameBytes).toBeGreaterThan(8000);
  expect(longestWaitMs).toBeLessThan(500);
});

test.each([1, 50, 300])('a wide link drops no frame for a round trip of %i ms', (tripMs) => {
  expect(simulate({ bytesPerSecond: 1e7, tripMs, frameBytes: 5000 }).perSecond).toBeGreaterThan(59.5);
});

test.each([
  [1, 3],
  [20, 30],
])('a terminal that answers in %i ms is asked about %i times for 100 KB', (tripMs, times) => {
  expect(simulate({ bytesPerSecond: 1e7, tripMs, frameBytes: 1700 }).marksPerSecond).toBeCloseTo(times, -0.7);
});

test('answers that stop coming do not freeze the game', () => {
  const link = { bytesPerSecond: 1e7, tripMs: 1, frameBytes: 5000 };
  expect(simulate({ ...link, loses: (now) => now > 1000 }).perSecond).toBeGreaterThan(59.5);
});

test('one lost answer does not slow the game for good', () => {
  const link = { bytesPerSecond: 1e7, tripMs: 1, frameBytes: 5000 };
  expect(simulate({ ...link, loses: (now) => now > 1000 && now < 1020 }).perSecond).toBeGreaterThan(59.5);
});
