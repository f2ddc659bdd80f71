import { PassThrough } from 'node:stream';
import type { ProgressBar } from 'terminal-kit';
import { createTerminalKit } from '../../engine/hosts/terminal/index.ts';
import { printStatus } from '../common/output.ts';

/** A quick import shows no bar. */
const DELAY_MS = 500;
const [LEAST_COLS, MOST_COLS] = [40, 72];

/** The share of one file's work that each stage starts and ends at, as measured on a long GIF. */
const STAGES = {
  reading: [0, 0.2],
  converting: [0.2, 0.3],
  'reducing colours': [0.3, 0.9],
  writing: [0.9, 1],
} as const;

export type Stage = keyof typeof STAGES;

/** How far an import has come, as terminal-kit's progress bar on standard error. */
export class Progress {
  private bar?: ProgressBar;
  private line = '';
  private startedAt = 0;
  private part = { index: 0, count: 1 };
  private reached = 0;

  /** Until this is called, and where standard error is no terminal, nothing is shown. */
  async start(): Promise<void> {
    const { stderr, env } = process;
    if (!stderr.isTTY || env.TERM === 'dumb' || stderr.columns < LEAST_COLS) return;
    this.startedAt = performance.now();
    const columns = Math.min(stderr.columns, MOST_COLS);
    const stdout = { isTTY: true, columns, rows: stderr.rows, write: (text: string) => (this.line += text), on() {} };
    const terminal = await createTerminalKit({ stdin: new PassThrough(), stdout }, env);
    const styles = { barStyle: terminal, percentStyle: terminal, titleStyle: terminal };
    // The work never yields to a timer, so the bar is drawn by `update` itself.
    this.bar = terminal.progressBar({ ...styles, syncMode: true, minRefreshTime: 0, percent: true, titleSize: 18 });
  }

  /** Says which of several files comes next. */
  startPart(index: number, count: number): void {
    this.part = { index, count };
  }

  /** Says what is being done, and the share of that which is over. */
  report(stage: Stage, share = 0): void {
    if (!this.bar || performance.now() - this.startedAt < DELAY_MS) return;
    const [from, to] = STAGES[stage];
    // One atlas may make many sprites, each of which goes through the later stages.
    this.reached = Math.max(this.reached, (this.part.index + from + share * (to - from)) / this.part.count);
    this.line = '';
    this.bar.update({ title: stage, progress: this.reached });
    printStatus(this.line);
  }
}
