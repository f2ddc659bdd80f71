import { Scanner } from './scanner.ts';

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /(?:true|false|null)\b/y;

/**
 * Reads JSON, with comments and trailing commas, one piece at a time. Unlike a parser that builds the whole tree, it
 * stops at a limit before memory is gone, and lets the millions of colour pairs in a .dur go straight into typed arrays.
 */
export class JsonReader extends Scanner {
  /** Reads the value of a member in place of `value()`, where it returns something. */
  readMember?: (key: string, object: object) => unknown;

  peek(): string {
    const { text } = this;
    for (;;) {
      const code = text.charCodeAt(this.at);
      if (code === 32 || code === 10 || code === 9 || code === 13 || code === 0xa0 || code === 0xfeff) this.at++;
      else if (code !== 47) return text.charAt(this.at);
      else if (text[this.at + 1] === '/') this.skipLine();
      else if (text[this.at + 1] !== '*') return '/';
      else {
        this.at += 2;
        this.takeUntil('*/', 'comment');
      }
    }
  }

  /** The one value that the whole text is. */
  document(): unknown {
    if (this.peek() === '') this.fail('is empty');
    const value = this.value();
    if (this.peek() !== '') this.expected('the end of the file');
    return value;
  }

  value(): unknown {
    this.countValue();
    const next = this.peek();
    if (next === '"') return this.string();
    if (next === '{') return this.object();
    if (next === '[') {
      const list: unknown[] = [];
      for (let more = this.open('[', ']'); more; more = this.next(']')) list.push(this.value());
      return list;
    }
    const word = this.match(WORD);
    return word === undefined ? this.number('a value') : JSON.parse(word);
  }

  number(wanted = 'a number'): number {
    this.peek();
    return Number(this.match(NUMBER) ?? this.expected(wanted));
  }

  /** Enters a list or an object, and says whether it holds anything. */
  open(start: '[' | '{', end: ']' | '}'): boolean {
    if (!this.take(start)) this.expected(`'${start}'`);
    if (this.take(end)) return false;
    this.enter();
    return true;
  }

  /** After an item, says whether another follows. */
  next(end: ']' | '}'): boolean {
    const hasComma = this.take(',');
    if (!this.take(end)) return hasComma || this.expected(`',' or '${end}'`);
    this.leave();
    return false;
  }

  /** A member's name and its colon. */
  key(): string {
    if (this.peek() !== '"') this.expected('a name in double quotes');
    const key = this.string();
    if (!this.take(':')) this.expected("':'");
    return key;
  }

  private object(): object {
    const object = {};
    for (let more = this.open('{', '}'); more; more = this.next('}')) {
      const key = this.key();
      const value = this.readMember?.(key, object) ?? this.value();
      // Assignment would take `__proto__` for the object's prototype.
      Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
    }
    return object;
  }

  private string(): string {
    const { text } = this;
    const start = this.at;
    let end = start + 1;
    for (; text[end] !== '"'; end += text[end] === '\\' ? 2 : 1) {
      if (end >= text.length) this.fail('the file is truncated: this string never ends');
      if (text[end] === '\n') this.fail('this string has no closing quote');
    }
    this.at = end + 1;
    try {
      return JSON.parse(text.slice(start, this.at));
    } catch {
      return this.fail('this string holds a control character or a bad escape (a backslash is written \\\\)', start);
    }
  }
}
