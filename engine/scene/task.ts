import { checkFunction, checkNumber } from '../errors/checks.ts';
/** Something that takes game time: a timer, a tween, a clip or a script. A script waits for one by yielding it. */
export interface Task {
  /** Whether it has ended or was cancelled. */
  readonly done: boolean;
  /** Ends it where it is. */
  cancel(): void;
}

/** Sums of 1/60 fall just short of round numbers. */
export const TIME_EPSILON = 1e-9;

/** A task that its node advances in every step, until `advance` returns true. */
export class Job implements Task {
  done = false;
  /** False while it only watches for something, which keeps no `onDemand` game stepping. */
  isBusy = true;

  constructor(
    private readonly advance: (seconds: number) => boolean,
    private readonly onEnd?: () => void,
  ) {}

  step(seconds: number): void {
    if (!this.done && this.advance(seconds)) this.cancel();
  }

  cancel(): void {
    if (this.done) return;
    this.done = true;
    this.onEnd?.();
  }
}

/** A job that looks in every step, and needs none of its own. */
export function watcher(advance: (seconds: number) => boolean, onEnd?: () => void): Job {
  const job = new Job(advance, onEnd);
  job.isBusy = false;
  return job;
}

export function timer(delay: number, action: () => void, repeats: boolean): Job {
  checkNumber('the seconds', delay);
  checkFunction('the action', action);
  let remaining = delay;
  const job: Job = new Job((seconds) => {
    remaining -= seconds;
    while (remaining <= TIME_EPSILON && !job.done) {
      action();
      if (!repeats) return true;
      if (delay <= 0 && seconds === 0) return false;
      remaining += delay > 0 ? delay : seconds;
    }
    return false;
  });
  return job;
}
