import type { FilePlace } from '../../errors/errors.ts';
import type { Limits } from '../limits.ts';
import { Scanner } from './scanner.ts';
import { placeAt } from './text.ts';

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /(?:true|false|null)\b/y;
const REST_OF_LINE = /[^\r\n]*/y;
/** A pattern is the quicker way through the rest of a long string. */
const [SHORT_STRING, PLAIN_RUN] = [64, /[ !#-[\]-\uffff]+/y];
const [QUOTE, BACKSLASH, ZERO] = [0x22, 0x5c, 0x30];

/**
 * Reads JSON, with comments and trailing commas, one piece at a time. Unlike a parser that builds the whole tree, it
 * stops at a limit before memory is gone, and lets the millions of colour pairs in a .dur go straight into typed arrays.
 * jsonc-parser would not do: it runs out of a 256 MB heap on one long string of escapes.
 */
export class JsonReader extends Scanner {
  /** Reads the value of a member in place of `value()`, where it returns something. */
  readMember?: (key: string, object: object) => unknown;

  constructor(
    private readonly text: string,
    limits: Limits,
  ) {
    super(limits);
  }

  placeOf(offset: number): FilePlace {
    return placeAt(this.text, offset);
  }

  protected ahead(length: number): string {
    return this.text.slice(this.at, this.at + length);
  }

  peek(): string {
    const code = this.text.charCodeAt(this.at);
    return code > 32 && code < 127 && code !== 47 ? String.fromCharCode(code) : this.skipBlanks();
  }

  private skipBlanks(): string {
    const { text } = this;
    for (;;) {
      const code = text.charCodeAt(this.at);
      if (code === 32 || code === 10 || code === 9 || code === 13 || code === 0xa0 || code === 0xfeff) this.at++;
      else if (code !== 47) return text.charAt(this.at);
      else if (text[this.at + 1] === '/') this.match(REST_OF_LINE);
      else if (text[this.at + 1] !== '*') return '/';
      else {
        this.at += 2;
        const end = text.indexOf('*/', this.at);
        this.at = end < 0 ? this.failUnended('comment') : end + 2;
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
    const word = next >= 'a' ? this.match(WORD) : undefined;
    if (word === undefined) return this.number('a value');
    return next === 'n' ? null : next === 't';
  }

  number(wanted = 'a number'): number {
    this.peek();
    // Nearly every number is small and whole, and does without a pattern.
    const { text, at: start } = this;
    let value = 0;
    let end = start;
    let code = text.charCodeAt(end);
    for (; code >= ZERO && code <= ZERO + 9 && end < start + 9; code = text.charCodeAt(++end)) {
      value = 10 * value + code - ZERO;
    }
    const isOver = code <= 32 || code === 0x2c || code === 0x5d || code === 0x7d;
    if (isOver && (end === start + 1 || (end > start && text.charCodeAt(start) !== ZERO))) {
      this.at = end;
      return value;
    }
    return Number(this.match(NUMBER) ?? this.expected(wanted));
  }

  /** Takes `[12,0]` into `out`, if it stands here just so. Millions of those are nearly all of a large .dur. */
  takePair(out: Int16Array, index: number): boolean {
    const { text } = this;
    if (this.peek() !== '[' || !this.canEnter) return false;
    let at = this.at;
    for (let part = 0; part < 2; part++) {
      const start = ++at;
      let value = 0;
      for (let code = text.charCodeAt(at); code >= ZERO && code <= ZERO + 9; code = text.charCodeAt(++at)) {
        value = 10 * value + code - ZERO;
      }
      const digits = value > 99 ? 3 : value > 9 ? 2 : 1;
      if (at - start !== digits || text[at] !== (part === 0 ? ',' : ']')) return false;
      out[index + part] = value;
    }
    this.at = at + 1;
    return true;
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
    const separator = this.peek();
    if (separator !== ',' && separator !== end) this.expected(`',' or '${end}'`);
    this.at++;
    if (separator === ',' && !this.take(end)) return true;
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

  /** Takes what a sticky pattern matches right here, if it does. */
  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    const start = this.at;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private object(): object {
    const object: Record<string, unknown> = {};
    for (let more = this.open('{', '}'); more; more = this.next('}')) {
      const key = this.key();
      const value = this.readMember?.(key, object) ?? this.value();
      // Assignment would take `__proto__` for the object's prototype.
      if (key !== '__proto__') object[key] = value;
      else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
    }
    return object;
  }

  private string(): string {
    const { text } = this;
    const start = this.at;
    let end = start + 1;
    let isPlain = true;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      if (end >= text.length) this.failUnended('string');
      if (code === 10) this.fail('this string has no closing quote');
      if (code === BACKSLASH) end++;
      if (code === BACKSLASH || code < 32) isPlain = false;
      if (end - start === SHORT_STRING) {
        PLAIN_RUN.lastIndex = end + 1;
        if (PLAIN_RUN.test(text)) end = PLAIN_RUN.lastIndex - 1;
      }
    }
    this.at = end + 1;
    if (isPlain) return text.slice(start + 1, end);
    try {
      return JSON.parse(text.slice(start, this.at));
    } catch {
      return this.fail('this string holds a control character or a bad escape (a backslash is written \\\\)', start);
    }
  }
}
