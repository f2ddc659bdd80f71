import { check } from '../errors/checks.ts';
import { STEPS_PER_SECOND } from './steps.ts';

/** Sums of fractions of a step fall just past whole numbers. */
const EPSILON = 1e-9;

/** When an action with a repeat delay and rate of its own repeats. Times are in steps. */
export class RepeatTimer {
  private readonly delay: number;
  private readonly interval: number;
  private next = 0;
  private heldUntil = 0;

  constructor(repeat: { delay: number; rate: number }) {
    check(typeof repeat === 'object' && repeat !== null, "an action's repeat", '{ delay, rate }', repeat);
    const { delay, rate } = repeat;
    check(typeof delay === 'number' && delay >= 0, "a repeat's delay", 'seconds, 0 or more', delay);
    check(typeof rate === 'number' && rate > 0, "a repeat's rate", 'repeats a second, more than 0', rate);
    this.delay = Math.max(1, delay * STEPS_PER_SECOND);
    this.interval = Math.max(1, STEPS_PER_SECOND / rate);
  }

  /** The key went down. */
  start(now: number): void {
    this.next = now + this.delay;
    this.heldUntil = now;
  }

  /** The action has repeated by other means. */
  skip(now: number): void {
    this.next = Math.max(this.next, now + this.interval);
  }

  /** The terminal's own repeats show that the key is still down. */
  keepUntil(step: number): void {
    this.heldUntil = step;
  }

  isDue(now: number, isSurelyHeld: boolean): boolean {
    if (now + EPSILON < this.next || (!isSurelyHeld && now >= this.heldUntil)) return false;
    // Repeats that were missed are not made up.
    this.next = (now - this.next < 1 ? this.next : now) + this.interval;
    return true;
  }
}
