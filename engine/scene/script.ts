import { NuruError } from '../errors/errors.ts';
import { ON_KEY, STEP } from './internal.ts';
import type { Node } from './node.ts';
import { Job, type Task, timer, watcher } from './task.ts';

/** What a script can yield: seconds, a task, a node (until it is removed), a condition, several of these, or nothing (one step). */
export type Wait = number | Task | Node | (() => boolean) | readonly Wait[] | undefined;

/** Straight-line code on game time, written as a generator function. */
export type Script = Generator<Wait, void, void>;

interface Waiting extends Task {
  readonly isBusy?: boolean;
  step?(seconds: number): void;
}

function waitFor(wait: Wait): Waiting {
  if (wait === undefined || typeof wait === 'number') return timer(wait ?? 0, () => {}, false);
  if (typeof wait === 'function') return watcher(wait);
  if (Array.isArray(wait)) return waitForAll(wait.map(waitFor));
  const isNode = typeof wait === 'object' && wait !== null && STEP in wait;
  if (!isNode && typeof (wait as Task | null)?.cancel !== 'function') {
    throw new NuruError('a script yields seconds, a task, a node or a condition; call another script with yield*');
  }
  // Tasks are advanced by their own nodes, so only the view of them is passed on.
  return {
    get done(): boolean {
      return isNode ? wait.removed : (wait as Task).done;
    },
    cancel(): void {
      if (!isNode) (wait as Task).cancel();
      // A dialogue or a menu is the script's own, but a node that it merely watches is not.
      else if (ON_KEY in wait) wait.remove();
    },
  };
}

function waitForAll(parts: Waiting[]): Waiting {
  return {
    get done(): boolean {
      return parts.every((part) => part.done);
    },
    get isBusy(): boolean {
      return parts.some((part) => part.isBusy && !part.done);
    },
    step(seconds: number): void {
      for (const part of parts) part.step?.(seconds);
    },
    cancel(): void {
      for (const part of parts) part.cancel();
    },
  };
}

/** Cancelling the job also cancels what the script waits for, and runs its `finally` blocks. */
export function scriptJob(script: Script): Job {
  let waiting: Waiting | undefined;
  let isRunning = false;
  const close = (): void => {
    // A script may end itself, by removing its node. It is then closed at its next yield.
    if (isRunning) return;
    if (waiting && !waiting.done) waiting.cancel();
    script.return();
  };
  const job: Job = new Job((seconds) => {
    waiting?.step?.(seconds);
    // Every yield takes at least a step, so that a loop round a finished task cannot hang the game.
    const goesOn = !waiting || waiting.done;
    job.isBusy = goesOn || waiting?.isBusy === true;
    if (job.done || !goesOn) return false;
    isRunning = true;
    const next = script.next();
    isRunning = false;
    if (next.done) return true;
    waiting = waitFor(next.value);
    if (job.done) close();
    return false;
  }, close);
  return job;
}
