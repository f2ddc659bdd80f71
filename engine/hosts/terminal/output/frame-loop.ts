import { STEPS_PER_SECOND } from '../../../runtime/program.ts';

const STEP_MS = 1000 / STEPS_PER_SECOND;
/** Time lost beyond this many steps is not made up, so a slow machine slows the game instead of freezing it. */
const MOST_STEPS = 6;
/** Timers count whole milliseconds, and may fire this early. */
const EARLY_MS = 1.5;
/** A timer that is later than this was kept waiting by other work. */
const LATE_MS = 4;
/** Timers on Windows tick every 15.6 ms, so one that is set for a whole step can take two. */
const LONGEST_WAIT_ON_WINDOWS_MS = 10;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Calls back at each sixtieth of a second, with the number of steps that have come due. */
export class FrameLoop {
  private timer?: NodeJS.Timeout;
  private due = 0;
  /** When the timer should fire, and whether the last one was well after that. */
  private expected = 0;
  private isBehind = false;
  private state: 'stopped' | 'running' | 'asleep' = 'stopped';
  private readonly longestWaitMs: number;

  constructor(
    private readonly onTick: (steps: number) => void,
    platform = process.platform,
  ) {
    this.longestWaitMs = platform === 'win32' ? LONGEST_WAIT_ON_WINDOWS_MS : LONGEST_TIMER_MS;
  }

  /** The time before this call is not owed. */
  start(): void {
    this.due = this.expected = performance.now();
    this.enter('running', setTimeout(this.tick));
  }

  stop(): void {
    this.enter('stopped');
  }

  /** Stops ticking until `wake`. The timer keeps the process alive, as the ticks did. */
  sleep(): void {
    if (this.state === 'running')
      this.enter(
        'asleep',
        setInterval(() => {}, LONGEST_TIMER_MS),
      );
  }

  /** Ticks again, at once unless the last tick was less than a step ago. Returns the number of steps slept through. */
  wake(): number {
    if (this.state !== 'asleep') return 0;
    const lateMs = Math.max(0, performance.now() - this.due);
    this.due += lateMs;
    this.schedule();
    return Math.round(lateMs / STEP_MS);
  }

  /** Where the timers run late, ticks now, even if that takes a step before its time. */
  hurry(): void {
    if (this.state !== 'running' || !this.isBehind) return;
    const steps = this.takeSteps(performance.now() + STEP_MS + EARLY_MS);
    if (steps > 0) this.onTick(steps);
  }

  private takeSteps(until: number): number {
    const steps = Math.max(0, Math.floor((until - this.due) / STEP_MS) + 1);
    this.due += steps * STEP_MS;
    return Math.min(steps, MOST_STEPS);
  }

  private enter(state: FrameLoop['state'], timer?: NodeJS.Timeout): void {
    clearTimeout(this.timer);
    this.state = state;
    this.timer = timer;
  }

  private schedule(): void {
    const now = performance.now();
    const waitMs = Math.min(this.longestWaitMs, Math.max(1, Math.ceil(this.due - now)));
    this.expected = now + waitMs;
    this.enter('running', setTimeout(this.tick, waitMs));
  }

  private readonly tick = (): void => {
    const now = performance.now();
    // It has fired, and needs no clearing.
    this.timer = undefined;
    this.isBehind = now - this.expected > LATE_MS;
    const steps = this.takeSteps(now + EARLY_MS);
    if (steps > 0) this.onTick(steps);
    if (this.state === 'running') this.schedule();
  };
}
