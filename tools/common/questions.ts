import { PassThrough } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import type { Prompt, Terminal } from 'terminal-kit';
import type { Point } from '../../engine/cells/index.ts';
import { createTerminalKit } from '../../engine/hosts/terminal/index.ts';
import { print, printLine } from './output.ts';

/** A whole escape sequence, or one character. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: it reads a terminal's input
const KEY = /\x1b\[[0-?]*[ -/]*[@-~]|\x1bO.|\x1b[^\x1b]?|./gsu;
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const CURSOR_REPORT = /^\x1b\[(\d+);(\d+)R$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const UNFINISHED = /\x1b(\[[0-?]*|O)?$/;
const CANCEL_KEYS = ['\x1b', '\x03', '\x04'];
const ESCAPE_WAIT_MS = 50;
const REPORT_WAIT_MS = 1500;

/** Thrown by a question that the user left with Escape, Ctrl-C or Ctrl-D. */
export class Cancelled extends Error {}

/** Whether someone is there to answer: both ends are a terminal that can move its cursor. */
export function canAsk(): boolean {
  return Boolean(process.stdin.isTTY && process.stdout.isTTY) && process.env.TERM !== 'dumb';
}

/**
 * terminal-kit's text field and menu. They are given whole keys, and only once they listen: terminal-kit hangs on a
 * character that is split across reads, types out sequences that it does not know, and loses what is typed ahead.
 */
export class Questions {
  private readonly terminal: Terminal;
  private readonly decoder = new StringDecoder('utf8');
  private readonly sequences: Set<string | undefined>;
  private readonly keys: string[] = [];
  private unfinished = '';
  private escapeTimer?: NodeJS.Timeout;
  private listening?: { cancel(): void };
  private onReport?: (cursor: Point) => void;

  private constructor(terminal: Terminal) {
    this.terminal = terminal;
    this.sequences = new Set(Object.values(terminal.keymap).flatMap((entries) => entries.map(({ code }) => code)));
  }

  /** Takes the keyboard for as long as `ask` runs. */
  static async during<Result>(ask: (questions: Questions) => Promise<Result>): Promise<Result> {
    const { stdin, stdout, env } = process;
    const questions = new Questions(await createTerminalKit({ stdin: new PassThrough(), stdout }, env));
    stdin.setRawMode(true).on('data', questions.onData);
    try {
      return await ask(questions);
    } finally {
      clearTimeout(questions.escapeTimer);
      stdin.off('data', questions.onData).setRawMode(false).pause();
    }
  }

  /** Asks for a line of text, and gives it without spaces at its ends. */
  async text(question: string): Promise<string> {
    print(`${question} `);
    const answer = await this.answerTo(this.terminal.inputField(await this.cursor()));
    printLine();
    return answer.trim();
  }

  /** Asks for one of `labels`, and gives its index. */
  async choice(question: string, labels: readonly string[]): Promise<number> {
    printLine(question);
    // Its own way to make room overwrites the lines above, unless the cursor is on the last row.
    print(`${'\n'.repeat(labels.length + 1)}\x1b[${labels.length + 1}A`);
    const { y } = await this.cursor();
    const look = { leftPadding: '  ', selectedLeftPadding: '> ', submittedLeftPadding: '> ', oneLineItem: true };
    const menu = this.terminal.singleColumnMenu(labels, { ...look, y, submittedStyle: this.terminal.bold });
    return (await this.answerTo(menu)).selectedIndex;
  }

  /** Where the cursor is, from 1. terminal-kit would ask too, but gives up too soon for a slow link, and then hangs. */
  private cursor(): Promise<Point> {
    print('\x1b[6n');
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        const y = process.stdout.rows;
        print(`\x1b[${y}H\n`);
        resolve({ x: 1, y });
      }, REPORT_WAIT_MS);
      this.onReport = (cursor) => {
        clearTimeout(timer);
        resolve(cursor);
      };
    });
  }

  private answerTo<Answer>(prompt: Prompt<Answer>): Promise<Answer> {
    return new Promise((resolve, reject) => {
      prompt.promise.then(resolve, reject);
      const cancel = (): void => {
        reject(new Cancelled());
        // A menu then moves the cursor below itself.
        prompt.stop();
        printLine();
      };
      this.listening = { cancel };
      this.deliver();
    });
  }

  private readonly onData = (chunk: Buffer): void => {
    clearTimeout(this.escapeTimer);
    const text = this.unfinished + this.decoder.write(chunk);
    this.unfinished = UNFINISHED.exec(text)?.[0] ?? '';
    this.receive(text.slice(0, text.length - this.unfinished.length));
    if (this.unfinished !== '\x1b') return;
    this.escapeTimer = setTimeout(() => {
      this.unfinished = '';
      this.receive('\x1b');
    }, ESCAPE_WAIT_MS);
  };

  private receive(text: string): void {
    for (const key of text.match(KEY) ?? []) {
      const report = CURSOR_REPORT.exec(key);
      if (report) this.onReport?.({ x: Number(report[2]), y: Number(report[1]) });
      else if (CANCEL_KEYS.includes(key) || this.sequences.has(key) || !/\p{Cc}/u.test(key)) this.keys.push(key);
    }
    this.deliver();
  }

  private deliver(): void {
    while (this.listening) {
      const key = this.keys.shift();
      if (key === undefined) return;
      const { cancel } = this.listening;
      const isCancel = CANCEL_KEYS.includes(key);
      const isEnter = key === '\r' || key === '\n';
      if (isCancel || isEnter) this.listening = undefined;
      if (isCancel) cancel();
      else this.terminal.onStdin(Buffer.from(isEnter ? '\r' : key));
    }
  }
}
