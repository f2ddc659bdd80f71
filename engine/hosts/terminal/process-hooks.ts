import type { EventEmitter } from 'node:events';
import { constants } from 'node:os';

export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** The exit status by which a shell reports a signal. */
export function statusOf(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}

/** Listeners on the process that are all removed together. */
export class ProcessHooks {
  private readonly added: [string, (value: unknown) => void][] = [];

  on(event: string, listener: (value: unknown) => void): void {
    // First, so that what other listeners print at exit comes after the restore.
    (process as EventEmitter).prependListener(event, listener);
    this.added.push([event, listener]);
  }

  /** Stops the process, and returns once it is continued. */
  stopUntilContinued(): void {
    const ours = this.added.filter(([event]) => event === 'SIGTSTP' || event === 'SIGCONT');
    for (const [event, listener] of ours) process.off(event, listener);
    // The whole group, as the terminal would do: the shell waits for npm or tsx, not for us.
    process.kill(0, 'SIGTSTP');
    for (const [event, listener] of ours) process.on(event, listener);
  }

  remove(): void {
    for (const [event, listener] of this.added.splice(0)) process.off(event, listener);
  }
}
