import type { EventEmitter } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { constants, devNull } from 'node:os';
import { isatty } from 'node:tty';

/** SIGBREAK is Windows' Ctrl-Break, and it has no SIGQUIT. */
export const ENDING_SIGNALS = (['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK'] as const).filter(
  (signal) => signal in constants.signals,
);

/** The exit status by which a shell reports a signal. */
export function statusOf(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}

/** Points one of the standard descriptors at nothing. */
export function silence(descriptor: number): void {
  closeSync(descriptor);
  openSync(devNull, 'r+');
}

/** What a run changes in the process: listeners, which are all removed together. */
export class ProcessHooks {
  private readonly added: [string, (value: unknown) => void][] = [];
  private readonly terminals = [0, 1, 2].filter(isatty);

  on(event: string, listener: (value: unknown) => void): void {
    // First, so that what other listeners print at exit comes after the restore.
    (process as EventEmitter).prependListener(event, listener);
    this.added.push([event, listener]);
  }

  /** Stops the process, and returns once it is continued. */
  stopUntilContinued(): void {
    const restore = this.leaveJobControl();
    // The whole group, as the terminal would do: the shell waits for npm or tsx, not for us.
    process.kill(0, 'SIGTSTP');
    restore();
  }

  /** Lets Ctrl-Z stop the process as it stops any other, until the returned function is called. */
  leaveJobControl(): () => void {
    const ours = this.added.filter(([event]) => event === 'SIGTSTP' || event === 'SIGCONT');
    for (const [event, listener] of ours) process.off(event, listener);
    return () => {
      for (const entry of ours) if (this.added.includes(entry)) process.on(...entry);
    };
  }

  /** Node aborts at exit if it cannot reset the mode of a terminal, as it cannot once that has closed. */
  dropClosedTerminal(): void {
    for (const descriptor of this.terminals) if (!isatty(descriptor)) silence(descriptor);
  }

  remove(): void {
    for (const [event, listener] of this.added.splice(0)) process.off(event, listener);
  }
}
