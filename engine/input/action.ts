import { check, checkChoice } from '../errors/checks.ts';
import { type Binding, type Chord, type HoldPolicy, parseChord } from './bindings.ts';

// In steps of 1/60 s. xterm's first repeat comes after 660 ms; the slowest usual repeat rate is 12 a second.
const BRIEF_HOLD = 8;
const FIRST_REPEAT_OVERDUE = 43;
const SLOWEST_REPEAT = 6;
const REPEATS_TO_BE_SURE = 2;

/** The state of one named action. */
export class ActionState {
  keys: readonly string[] = [];
  chords: Chord[] = [];
  readonly until: readonly string[];
  held = false;
  pressed = false;
  repeated = false;
  released = false;
  pressedAt = Number.NEGATIVE_INFINITY;
  private readonly policy: HoldPolicy;
  private readonly keysDown = new Set<string>();
  private guessedEnd = Number.POSITIVE_INFINITY;
  private quickPresses = 0;
  private pauseBeforeRun = Number.POSITIVE_INFINITY;
  private isRepeating = false;

  constructor(binding: Binding) {
    const {
      keys,
      hold = 'brief',
      until = [],
    } = Array.isArray(binding) || typeof binding === 'string'
      ? { keys: binding }
      : (binding as Exclude<Binding, readonly string[]>);
    checkChoice('hold policy', hold, ['brief', 'long', 'latch']);
    this.policy = hold;
    this.until = until;
    this.bind(keys);
  }

  bind(keys: readonly string[]): void {
    check(Array.isArray(keys), "an action's keys", "a list, such as ['left', 'a']", keys);
    this.chords = keys.map(parseChord);
    this.keys = [...keys];
    this.release();
  }

  beginStep(): void {
    this.pressed = this.repeated = this.released = false;
  }

  /** A key went down, or repeated, where its release will be reported. */
  keyDown(key: string, isRepeat: boolean, now: number): void {
    this.keysDown.add(key);
    this.guessedEnd = Number.POSITIVE_INFINITY;
    this.held = this.repeated = true;
    if (isRepeat) return;
    this.pressed = true;
    this.pressedAt = now;
  }

  keyUp(key: string, now: number): void {
    if (!this.keysDown.delete(key) || this.keysDown.size > 0) return;
    // A tap within one step is held for that step, so that code which reads only `held` sees it.
    if (this.pressedAt === now) this.guessedEnd = now + 1;
    else this.release();
  }

  /** A press or a repeat, where the two look alike and no release follows. */
  guessPress(now: number): void {
    const wasHeld = this.held;
    const gap = now - this.pressedAt;
    this.quickPresses = gap <= SLOWEST_REPEAT ? this.quickPresses + 1 : 0;
    if (this.quickPresses === 0) this.pauseBeforeRun = gap;
    // A held key gives one press, a pause, and then a quick run. Keys that came in one read are a step apart.
    if (gap > 1) this.isRepeating = this.quickPresses > 0 && this.pauseBeforeRun <= FIRST_REPEAT_OVERDUE;
    this.held = this.repeated = true;
    this.pressed ||= !this.isRepeating;
    this.pressedAt = now;
    if (this.policy === 'latch' && this.quickPresses < REPEATS_TO_BE_SURE) this.guessedEnd = Number.POSITIVE_INFINITY;
    else
      this.guessedEnd =
        now + (this.policy === 'long' && !(wasHeld && this.quickPresses > 0) ? FIRST_REPEAT_OVERDUE : BRIEF_HOLD);
  }

  /** Another key was pressed, which ends this one's repeats whether it is still down or not. */
  silence(now: number): void {
    if (!this.held) return;
    this.quickPresses = 0;
    if (this.policy === 'latch') this.guessedEnd = Number.POSITIVE_INFINITY;
    if (this.policy === 'long') this.guessedEnd = now + FIRST_REPEAT_OVERDUE;
  }

  endStep(now: number): void {
    if (now >= this.guessedEnd) this.release();
  }

  release(): void {
    this.released ||= this.held;
    this.held = false;
    this.keysDown.clear();
    this.guessedEnd = Number.POSITIVE_INFINITY;
  }
}
