import { type FilePlace, NuruError } from '../../errors/errors.ts';
import { type Limits, overLimit } from '../limits.ts';

/** What the JSON and Lua readers share: a place in a text, faults that name it, and the limits. */
export abstract class Scanner {
  /** The offset of the next character. */
  at = 0;
  private depth = 0;
  private values = 0;

  constructor(private readonly limits: Limits) {}

  /** Skips blanks and comments, and returns the next character without taking it; `''` at the end. */
  abstract peek(): string;

  abstract placeOf(offset: number): FilePlace;

  /** The next `length` characters, or as many as there are. */
  protected abstract ahead(length: number): string;

  fail(reason: string, at = this.at): never {
    throw new NuruError(reason, this.placeOf(at));
  }

  /** Fails, saying what stands where `wanted` should. */
  expected(wanted: string): never {
    if (this.peek() === '') this.fail(`the file is truncated: it ends where ${wanted} should follow`);
    const [found] = /^\w+|./su.exec(this.ahead(24)) ?? [''];
    return this.fail(`expected ${wanted}, found '${found}'`);
  }

  /** Takes `character` if it is next. */
  take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  protected failUnended(what: string): never {
    return this.fail(`the file is truncated: this ${what} never ends`);
  }

  protected get canEnter(): boolean {
    return this.depth < this.limits.nesting;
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
