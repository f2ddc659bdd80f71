import { type InputEvent, type KeyEvent, placeOf } from './events.ts';
import { type Guess, RepeatDetector, SLOWEST_REPEAT } from './repeat-detector.ts';

/** An event that waits for its step. */
export interface Queued {
  event: InputEvent;
  /** The number of steps that were over when it came. */
  at: number;
  /** Whether it may share a step with others that are so marked, as keys that a test holds together do. */
  together: boolean;
  /** For a press in a terminal without releases. */
  guess?: Guess;
}

/** Who has the keys: a scene, or a menu in it. Nobody has them while a transition closes. */
export interface Receiver {
  id: object | undefined;
  /** False makes the keys that were typed ahead wait. */
  isReady: boolean;
}

/** Nobody types this many keys ahead. They are a paste, in a terminal that does not mark pastes. */
const FLOOD = 1000;
/** A key that repeats faster than the game steps loses repeats once this many are late, so that it does not run on. */
const MOST_LATE = { repeat: 8, press: 32, release: Number.POSITIVE_INFINITY };
const LONGEST_UNORDERED_BACKLOG = 32;

/** Hands out input a keystroke or a click at a time, so that a burst does what the same keys do one by one. */
export class EventQueue {
  private readonly waiting: Queued[] = [];
  private readonly repeats = new RepeatDetector();
  private now = 0;
  private presses = 0;
  private isFlooded = false;
  private receiver: object | undefined;
  private lastReadyAt = -1;
  /** Who had the keys when the last press was taken. */
  private pressedFor: object | undefined;

  constructor(private readonly isBound: (event: KeyEvent) => boolean) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  /** Whether a key or a button that went down is still to be handed out. */
  get hasPress(): boolean {
    return this.presses > 0;
  }

  add(event: InputEvent, { together = false, guesses = false }): void {
    const entry: Queued = { event, at: this.now, together };
    if (event.type === 'key' && guesses && event.phase === 'press')
      entry.guess = this.repeats.guess(placeOf(event), this.now, this.hasPress);
    this.presses += Number(isPress(event));
    this.isFlooded ||= this.presses > FLOOD;
    this.waiting.push(entry);
  }

  /** Whether this is one more repeat of a key whose earlier ones the game has fallen behind with. */
  isSurplus(event: InputEvent): boolean {
    if (event.type !== 'key' || this.waiting.length < MOST_LATE[event.phase]) return false;
    return this.waiting
      .slice(-MOST_LATE[event.phase])
      .every(
        ({ event: late, at }) =>
          at < this.now && late.type === 'key' && late.key === event.key && late.phase === event.phase,
      );
  }

  /** The events of the next step. */
  take({ id, isReady }: Receiver, keyReleases: boolean): Queued[] {
    this.receiver = id;
    const mustWait = !isReady && this.waiting.some(({ event, at }) => at <= this.lastReadyAt && !isPassive(event));
    if (id !== undefined && !mustWait) this.lastReadyAt = this.now;
    const isUnsure = id !== undefined && this.isHeldOver() && this.mayBeRepeat();
    const taken = this.remove(mustWait || isUnsure ? 0 : this.countInOrder(keyReleases));
    for (const entry of taken) {
      if (entry.event.type !== 'key' || !entry.guess) continue;
      if (entry.guess.kind !== 'repeat') this.pressedFor = id;
      else if (this.isHeldOver()) entry.event = { ...entry.event, phase: 'repeat' };
    }
    return taken;
  }

  /** As `take`, by the rule that the first replays were recorded under: only presses that look alike wait. */
  takeUnordered(keyReleases: boolean): Queued[] {
    const pressed = new Set<string>();
    const end = this.waiting.findIndex(({ event }) => {
      if (event.type !== 'key' || event.phase === 'release') return false;
      if (keyReleases ? pressed.has(event.key) : pressed.size > 0) return true;
      pressed.add(event.key);
      return false;
    });
    return this.remove(end < 0 || this.waiting.length > LONGEST_UNORDERED_BACKLOG ? this.waiting.length : end);
  }

  /** Whether the last key went down before the present scene or menu had the keys. */
  private isHeldOver(): boolean {
    return this.pressedFor !== this.receiver;
  }

  private mayBeRepeat(): boolean {
    const next = this.waiting.find(({ event }) => !isPassive(event));
    return next?.guess?.kind === 'unsure' && this.now - next.at <= SLOWEST_REPEAT;
  }

  private remove(count: number): Queued[] {
    this.now++;
    const taken = this.waiting.splice(0, count);
    for (const { event } of taken) this.presses -= Number(isPress(event));
    this.isFlooded &&= this.hasPress;
    return taken;
  }

  /** Up to the first event that may change the game, and the release that makes a tap of it. */
  private countInOrder(keyReleases: boolean): number {
    const { waiting } = this;
    const first = waiting.findIndex(({ event }) => !isPassive(event) && !this.isPasted(event));
    if (first < 0) return waiting.length;
    let end = first + 1;
    while (end < waiting.length && this.joins(waiting[end], waiting.slice(first, end), keyReleases)) end++;
    return end;
  }

  private joins({ event, together }: Queued, earlier: Queued[], keyReleases: boolean): boolean {
    const downs = earlier.map((entry) => entry.event).filter(isDown);
    if (downs.some((down) => ends(event, down))) return true;
    if (!together || !earlier.every((entry) => entry.together)) return false;
    if (!isDown(event)) return true;
    if (!keyReleases && event.type === 'key') return downs.length === 0;
    // Taps keep their order. Another key that goes down and stays down needs no step of its own.
    const isTap = (down: InputEvent): boolean => this.waiting.some((entry) => ends(entry.event, down));
    return !downs.some(isTap) || !isTap(event);
  }

  private isPasted(event: InputEvent): boolean {
    if (!this.isFlooded || event.type !== 'key') return false;
    return (event.phase === 'release' || event.key.length === 1 || event.text !== undefined) && !this.isBound(event);
  }
}

/** These come too fast for a step each, and nothing depends on which step has them. */
function isPassive(event: InputEvent): boolean {
  return (
    event.type === 'capabilities' || (event.type === 'mouse' && (event.phase === 'move' || event.phase === 'wheel'))
  );
}

function isPress(event: InputEvent): boolean {
  return event.type === 'paste' || ('phase' in event && event.phase === 'press');
}

function isDown(event: InputEvent): boolean {
  return 'phase' in event && (event.phase === 'press' || event.phase === 'repeat');
}

/** Whether `event` is the release of `down`. */
function ends(event: InputEvent, down: InputEvent): boolean {
  if (event.type === 'key') return event.phase === 'release' && down.type === 'key' && placeOf(down) === placeOf(event);
  return event.type === 'mouse' && event.phase === 'release' && down.type === 'mouse' && down.button === event.button;
}
