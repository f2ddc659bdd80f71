import { readFileSync } from 'node:fs';
import { type IPty, spawn } from '@lydell/node-pty';
import { scratchFile } from './engine.ts';
import { TerminalAnswers } from './terminal-answers.ts';

/** A process in a terminal that has synchronized output, by which its frames are counted. */
export class Watched {
  readonly child: IPty;
  readonly exited: Promise<unknown>;
  bytes = 0;
  readonly answers = new TerminalAnswers();
  private awaited: { text: string; resolve(): void } | undefined;
  private recent = '';

  constructor(args: string[], saves = scratchFile('no-saves')) {
    const env = {
      ...process.env,
      TERM: 'xterm-256color',
      COLORTERM: 'truecolor',
      NO_COLOR: '',
      FORCE_COLOR: '3',
      NURU_SAVES: saves,
      // The sound suite measures the process that plays.
      NURU_MUTE: '1',
    };
    this.child = spawn(process.execPath, args, { cols: 80, rows: 24, env });
    this.exited = new Promise((resolve) => this.child.onExit(resolve));
    this.child.onData((data) => {
      const answer = this.answers.to(data);
      if (answer) this.child.write(answer);
      this.bytes += Buffer.byteLength(data);
      this.recent = this.recent.slice(-32) + data;
      if (this.awaited && this.recent.includes(this.awaited.text)) this.awaited.resolve();
    });
  }

  async shows(text: string): Promise<void> {
    const shown = new Promise<boolean>((resolve) => {
      this.recent = '';
      this.awaited = { text, resolve: () => resolve(true) };
    });
    if (!(await Promise.race([shown, this.exited.then(() => false)])))
      throw new Error(`the game ended before it showed '${text}'`);
  }

  /** Of all its threads, which /proc counts in hundredths. */
  cpuSeconds(): number {
    const fields = readFileSync(`/proc/${this.child.pid}/stat`, 'utf8').split(') ')[1].split(' ');
    return (Number(fields[11]) + Number(fields[12])) / 100;
  }

  peakMegabytes(): number {
    return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))?.[1]) / 1024;
  }

  async end(): Promise<void> {
    this.child.kill();
    await this.exited;
  }
}
