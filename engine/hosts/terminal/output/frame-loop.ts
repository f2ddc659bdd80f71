import { STEPS_PER_SECOND } from '../../../runtime/program.ts';

const STEP_MS = 1000 / STEPS_PER_SECOND;
/** Time lost beyond this many steps is not made up, so a slow machine slows the game instead of freezing it. */
const MOST_STEPS = 6;
/** Timers count whole milliseconds, and may fire this early. */
const EARLY_MS = 1.5;

/** Calls back at each sixtieth of a second, with the number of steps that have come due. */
export class FrameLoop {
  private readonly onTick: (steps: number) => void;
  private timer?: NodeJS.Timeout;
  private due = 0;

  constructor(onTick: (steps: number) => void) {
    this.onTick = onTick;
  }

  /** The time before this call is not owed. */
  start(): void {
    this.stop();
    this.due = performance.now();
    this.timer = setTimeout(this.tick);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private readonly tick = (): void => {
    const steps = Math.max(0, Math.floor((performance.now() + EARLY_MS - this.due) / STEP_MS) + 1);
    this.due += steps * STEP_MS;
    if (steps > 0) this.onTick(Math.min(steps, MOST_STEPS));
    if (this.timer) this.timer = setTimeout(this.tick, Math.max(1, Math.ceil(this.due - performance.now())));
  };
}
