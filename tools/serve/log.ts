import { printLine } from '../common/output.ts';

/** Writes to the operator's log, which is standard output. The text may come from a player. */
export function log(text: string): void {
  const time = new Date().toISOString().replace(/\.\d+/, '');
  try {
    for (const line of text.split('\n')) printLine(`${time} ${line}`);
  } catch {
    // A full disk under the log is no reason to end the games.
  }
}

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // A connection that failed on several addresses has only a code.
  return error.message || ((error as NodeJS.ErrnoException).code ?? error.constructor.name);
}
