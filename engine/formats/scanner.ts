import { NuruError } from '../cells/errors.ts';
import { type Limits, overLimit } from './limits.ts';
import { placeAt } from './text.ts';

const REST_OF_LINE = /[^\r\n]*/y;

/** What the JSON and Lua readers share: a place in a text, faults that name it, and the limits. */
export abstract class Scanner {
  /** The offset of the next character. */
  at = 0;
  private depth = 0;
  private values = 0;

  constructor(
    readonly text: string,
    private readonly limits: Limits,
  ) {}

  /** Skips blanks and comments, and returns the next character without taking it; `''` at the end. */
  abstract peek(): string;

  fail(reason: string, at = this.at): never {
    throw new NuruError(reason, placeAt(this.text, at));
  }

  /** Fails, saying what stands where `wanted` should. */
  expected(wanted: string): never {
    if (this.peek() === '') this.fail(`the file is truncated: it ends where ${wanted} should follow`);
    const [found] = /^\w+|./su.exec(this.text.slice(this.at, this.at + 24)) ?? [''];
    return this.fail(`expected ${wanted}, found '${found}'`);
  }

  /** Takes `character` if it is next. */
  take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  /** Takes what a sticky pattern matches right here, if it does. */
  protected match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    const start = this.at;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  /** Moves past the next `end`, and returns what came before it. */
  protected takeUntil(end: string, what: string): string {
    const found = this.text.indexOf(end, this.at);
    if (found < 0) this.fail(`the file is truncated: this ${what} never ends`);
    const inside = this.text.slice(this.at, found);
    this.at = found + end.length;
    return inside;
  }

  protected skipLine(): void {
    this.match(REST_OF_LINE);
  }

  protected enter(): void {
    if (++this.depth > this.limits.nesting) this.fail(overLimit('nesting', this.limits.nesting));
  }

  protected leave(): void {
    this.depth--;
  }

  /** To be called for each value that is kept. */
  countValue(): void {
    if (++this.values > this.limits.values) this.fail(overLimit('values', this.limits.values));
  }
}
