// In steps of 1/60 s. xterm's first repeat comes after 660 ms; the slowest usual repeat rate is 12 a second.
export const FIRST_REPEAT_OVERDUE = 43;
export const SLOWEST_REPEAT = 6;
const EARLIEST_FIRST_REPEAT = 9;

/** What a press is taken for. A held key's first repeat looks like a second tap, until a quick run follows it. */
export interface Guess {
  kind: 'press' | 'unsure' | 'repeat';
}

/** Tells repeats from presses by when they arrive, for terminals that send both alike. */
export class RepeatDetector {
  private last: { key: string; at: number; guess: Guess } | undefined;

  /** `isLastWaiting` is whether the game has yet to see the press before. An unsure guess may be settled later. */
  guess(key: string, now: number, isLastWaiting: boolean): Guess {
    const { last } = this;
    const gap = last?.key === key ? now - last.at : Number.POSITIVE_INFINITY;
    const guess: Guess = { kind: gap >= EARLIEST_FIRST_REPEAT && gap <= FIRST_REPEAT_OVERDUE ? 'unsure' : 'press' };
    if (last?.guess.kind === 'unsure') {
      // Keys that come together were typed ahead, and say nothing of the keyboard's rate.
      const isRun = gap <= SLOWEST_REPEAT && gap > (isLastWaiting ? 0 : 1);
      last.guess.kind = isRun ? 'repeat' : 'press';
    }
    if (last?.guess.kind === 'repeat' && gap <= SLOWEST_REPEAT) guess.kind = 'repeat';
    this.last = { key, at: now, guess };
    return guess;
  }
}
