import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { InputDrain } from '../../../engine/hosts/terminal/lifecycle/input-drain.ts';
import { Pacer } from '../../../engine/hosts/terminal/output/pacer.ts';

beforeEach(() => void vi.useFakeTimers({ toFake: ['performance'] }));
afterEach(() => void vi.useRealTimers());

/** Leaves a terminal that answers each mark at the time that `answerAt` gives for it. Returns when the wait ended. */
function leave(answerAt, lost = 0) {
  const pacer = new Pacer();
  for (let mark = 0; mark < 3 + lost; mark++) pacer.mark(0);
  for (let answer = 0; answer < 2; answer++) pacer.answer(1);
  const drain = new InputDrain(pacer, false);
  const due = [answerAt(0)];
  for (let now = 0; ; now += 10) {
    for (; due[0] <= now; due.shift()) pacer.answer(now);
    if (!drain.mustWait(false, true)) return { now, unread: due.length };
    if (drain.asksAgain()) {
      pacer.mark(now);
      due.push(answerAt(now));
    }
    vi.advanceTimersByTime(10);
  }
}

test('a quick terminal is left with its answer', () => {
  expect(leave((sent) => sent + 10)).toEqual({ now: 10, unread: 0 });
});

test('a lost answer costs about a second, and not the whole wait for a stalled link', () => {
  const { now, unread } = leave((sent) => sent + 10, 1);
  expect(now).toBeLessThan(1000);
  expect(unread).toBe(0);
});

test.each([
  ['far away', (sent) => sent + 320],
  ['very far away', (sent) => sent + 2500],
  ['stalled for ten seconds', () => 10_000],
])('a terminal that is %s is waited for, to its last answer', (_, answerAt) => {
  expect(leave(answerAt).unread).toBe(0);
});
