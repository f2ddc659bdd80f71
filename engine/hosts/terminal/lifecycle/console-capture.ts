import { stripVTControlCharacters } from 'node:util';
import { printable } from '../../../errors/printable.ts';

const KEPT_LINES = 1000;
const LONGEST_LINE = 2000;

interface Line {
  stream: NodeJS.WriteStream;
  text: string;
}

/** Holds back what the process prints, through `console` or not, while a game has the screen. */
export class ConsoleCapture {
  private readonly onLine: (line: string) => void;
  private readonly lines: Line[] = [];
  private readonly undo: (() => void)[] = [];
  private dropped = 0;
  private notifying = false;

  constructor(onLine: (line: string) => void) {
    this.onLine = onLine;
    this.intercept(process.stdout);
    this.intercept(process.stderr);
  }

  /** Stops capturing, and hands `print` the last lines. */
  release(print: (stream: NodeJS.WriteStream, text: string) => void): void {
    for (const undo of this.undo.splice(0)) undo();
    const lines = this.lines.splice(0);
    if (this.dropped > 0 && lines.length > 0) print(lines[0].stream, `(${this.dropped} earlier lines are not shown)\n`);
    for (const { stream, text } of lines) print(stream, `${text}\n`);
  }

  private intercept(stream: NodeJS.WriteStream): void {
    const original = stream.write;
    const wasOwn = Object.hasOwn(stream, 'write');
    let unfinished = '';
    stream.write = (chunk: Uint8Array | string, ...rest: unknown[]): boolean => {
      const lines = (unfinished + (typeof chunk === 'string' ? chunk : Buffer.from(chunk).toString())).split(/\r?\n/);
      unfinished = (lines.pop() ?? '').slice(0, LONGEST_LINE);
      for (const line of lines) this.add(stream, line);
      // A stream that goes to a file cannot harm the screen, and `2>log` is a good way to follow a game.
      if (!stream.isTTY) return Reflect.apply(original, stream, [chunk, ...rest]);
      const done = rest.at(-1);
      if (typeof done === 'function') process.nextTick(done);
      return true;
    };
    this.undo.push(() => {
      if (wasOwn) stream.write = original;
      else Reflect.deleteProperty(stream, 'write');
      if (unfinished && stream.isTTY) this.lines.push({ stream, text: plain(unfinished) });
    });
  }

  private add(stream: NodeJS.WriteStream, line: string): void {
    const text = plain(line);
    if (stream.isTTY && this.lines.push({ stream, text }) > KEPT_LINES) {
      this.lines.shift();
      this.dropped++;
    }
    // The listener may itself print.
    if (this.notifying) return;
    this.notifying = true;
    try {
      this.onLine(text);
    } finally {
      this.notifying = false;
    }
  }
}

function plain(line: string): string {
  const text = printable(stripVTControlCharacters(line.slice(0, LONGEST_LINE)).replaceAll('\t', '  '));
  // A copy, because a slice would keep all of a huge string alive.
  return Buffer.from(text).toString();
}
