import { check, checkChoice } from '../errors/checks.ts';
import { type Binding, type Chord, type HoldPolicy, parseChord } from './bindings.ts';
import { FIRST_REPEAT_OVERDUE, type Guess, SLOWEST_REPEAT } from './repeat-detector.ts';
import { RepeatTimer } from './repeat-timer.ts';

/** In steps. */
const BRIEF_HOLD = 8;
const REPEATS_TO_BE_SURE = 2;

/** The state of one named action. */
export class ActionState {
  keys: readonly string[] = [];
  chords: Chord[] = [];
  readonly until: readonly string[];
  readonly inMenus: boolean;
  held = false;
  pressed = false;
  repeated = false;
  released = false;
  pressedAt = Number.NEGATIVE_INFINITY;
  private readonly policy: HoldPolicy;
  private readonly ownRepeat: RepeatTimer | undefined;
  private readonly keysDown = new Set<string>();
  private guessedEnd = Number.POSITIVE_INFINITY;
  private quickPresses = 0;
  private pauseBeforeRun = Number.POSITIVE_INFINITY;
  private isRepeating = false;
  private isReleasedEarly = false;

  constructor(binding: Binding) {
    const {
      keys,
      hold = 'brief',
      until = [],
      repeat,
      inMenus = false,
    } = Array.isArray(binding) || typeof binding === 'string'
      ? { keys: binding }
      : (binding as Exclude<Binding, readonly string[]>);
    checkChoice('hold policy', hold, ['brief', 'long', 'latch']);
    this.policy = hold;
    this.until = until;
    this.inMenus = inMenus;
    this.ownRepeat = repeat === undefined ? undefined : new RepeatTimer(repeat);
    this.bind(keys);
  }

  /** Whether a key or a button is known to be down, and not only guessed to be. */
  get isSurelyHeld(): boolean {
    return this.keysDown.size > 0;
  }

  bind(keys: readonly string[]): void {
    check(Array.isArray(keys), "an action's keys", "a list, such as ['left', 'a']", keys);
    this.chords = keys.map(parseChord);
    this.keys = [...keys];
    this.release();
  }

  beginStep(): void {
    if (this.isReleasedEarly) this.release();
    this.pressed = this.repeated = this.released = this.isReleasedEarly = false;
  }

  /** A key went down, or repeated, where its release will be reported. */
  keyDown(key: string, isRepeat: boolean, now: number): void {
    this.keysDown.add(key);
    this.guessedEnd = Number.POSITIVE_INFINITY;
    if (!isRepeat || !this.held) this.ownRepeat?.start(now);
    this.held = true;
    this.repeated ||= !isRepeat || !this.ownRepeat;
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

  /** Tells of a tap's release in the step of its press, because the next step belongs to the next key. */
  releaseTapEarly(): void {
    if (this.pressed && !this.isSurelyHeld) this.released = this.isReleasedEarly = true;
  }

  /** A press or a repeat, where the two look alike and no release follows. The first replays come with no `guess`. */
  guessPress(now: number, guess: Guess | undefined): void {
    const wasHeld = this.held;
    const gap = now - this.pressedAt;
    this.quickPresses = gap <= SLOWEST_REPEAT ? this.quickPresses + 1 : 0;
    if (this.quickPresses === 0) this.pauseBeforeRun = gap;
    // A held key gives one press, a pause, and then a quick run. Keys that came in one read are a step apart.
    if (guess) this.isRepeating = guess.kind === 'repeat';
    else if (gap > 1) this.isRepeating = this.quickPresses > 0 && this.pauseBeforeRun <= FIRST_REPEAT_OVERDUE;
    if (this.isRepeating) this.ownRepeat?.keepUntil(now + Math.min(gap, SLOWEST_REPEAT) + 1);
    else if (guess?.kind === 'unsure') this.ownRepeat?.skip(now);
    else this.ownRepeat?.start(now);
    this.held = true;
    this.repeated ||= !this.isRepeating || !this.ownRepeat;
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
    if (now >= this.guessedEnd && !this.isSurelyHeld) this.release();
    if (this.held && this.ownRepeat?.isDue(now, this.isSurelyHeld)) this.repeated = true;
  }

  release(): void {
    this.released ||= this.held;
    this.held = false;
    this.keysDown.clear();
    this.guessedEnd = Number.POSITIVE_INFINITY;
  }
}
