// Reads one Lua table literal as data. A parser for the language would not do: real files have escapes that Lua
// refuses, and a syntax tree is built before any limit can stop it.
import { Scanner } from './scanner.ts';
import { byteString, withLineFeeds } from './text.ts';

/** `undefined` is nil. A string has one character for each byte. */
export type LuaValue = LuaTable | DottedName | string | number | boolean | undefined;

/** A name such as `colors.red`, which only the reader of the table can give a meaning. */
export class DottedName {
  constructor(
    readonly parts: readonly string[],
    readonly offset: number,
  ) {}
}

export class LuaTable {
  /** The values without a key, which count from 1. */
  readonly list: LuaValue[] = [];
  /** The other fields. A map for each table would cost more than all the parsing, so it is made when asked for. */
  pairs?: [LuaValue, LuaValue][];
  private keyed?: Map<LuaValue, LuaValue>;

  /** @param offset Where the table starts in the text. */
  constructor(readonly offset: number) {}

  get(key: string | number): LuaValue {
    this.keyed ??= this.pairs && new Map(this.pairs);
    return (typeof key === 'number' ? this.list[key - 1] : undefined) ?? this.keyed?.get(key);
  }

  /** The values at 1, 2, 3 and so on, however they were written, up to the first nil. */
  items(): LuaValue[] {
    const items: LuaValue[] = [];
    for (let item = this.get(1); item !== undefined; item = this.get(items.length + 1)) items.push(item);
    return items;
  }

  entries(): [LuaValue, LuaValue][] {
    const unkeyed = this.list.map((value, index): [LuaValue, LuaValue] => [index + 1, value]);
    return [...(this.pairs ?? []), ...unkeyed].filter(([, value]) => value !== undefined);
  }
}

const NAME = /[A-Za-z_]\w*/y;
const NUMBER = /0[xX][0-9a-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const LONG_BRACKET = /\[=*\[/y;
const [BACKSLASH, ZERO] = [0x5c, 0x30];
/** What follows a backslash, unless it is a decimal byte. */
const ESCAPE = /(?:x([0-9a-fA-F]{2})|u\{([0-9a-fA-F]{1,6})\}|(z[ \t-\r]*)|(\r\n?|\n\r?)|([\s\S]))/y;
const LETTER_ESCAPES = new Map(Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));

/** An escape that Lua would refuse is its own characters: sanjuuni writes Windows paths into strings as they are. */
function meaningOf([whole, hex, unicode, blanks, lineBreak, other]: readonly string[]): string {
  if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
  if (unicode) {
    const codePoint = Number.parseInt(unicode, 16);
    return codePoint > 0x10ffff ? whole : byteString(new TextEncoder().encode(String.fromCodePoint(codePoint)));
  }
  return blanks ? '' : lineBreak ? '\n' : (LETTER_ESCAPES.get(other) ?? other);
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

export class LuaReader extends Scanner {
  private bytes = new Uint8Array(256);

  peek(): string {
    const { text } = this;
    for (;;) {
      const code = text.charCodeAt(this.at);
      if (code === 32 || (code >= 9 && code <= 13)) this.at++;
      else if (!text.startsWith('--', this.at)) return text.charAt(this.at);
      else {
        this.at += 2;
        if (this.longString('comment') === undefined) this.skipLine();
      }
    }
  }

  /** Whether a table comes next, perhaps after `return`. */
  startsTable(): boolean {
    this.peek();
    this.match(/return\b/y);
    return this.peek() === '{';
  }

  /** The one table that the rest of the text is. */
  document(): LuaTable {
    const table = this.table();
    this.take(';');
    if (this.peek() !== '') this.expected('the end of the file');
    return table;
  }

  private table(): LuaTable {
    const table = new LuaTable(this.at++);
    this.enter();
    while (!this.take('}')) {
      this.field(table);
      if (!this.take(',') && !this.take(';') && this.peek() !== '}') this.expected("',' or '}'");
    }
    this.leave();
    return table;
  }

  private field(table: LuaTable): void {
    const start = this.at;
    let key: LuaValue = this.match(NAME);
    let isKeyed = key !== undefined && this.take('=');
    if (key === undefined && this.match(/\[(?![=[])/y)) {
      key = this.value();
      if (!this.take(']')) this.expected("']'");
      isKeyed = this.take('=') || this.expected("'='");
    }
    if (isKeyed) {
      const pair: [LuaValue, LuaValue] = [key, this.value()];
      if (table.pairs) table.pairs.push(pair);
      else table.pairs = [pair];
    } else {
      this.at = start;
      table.list.push(this.value());
    }
  }

  private value(): LuaValue {
    this.countValue();
    const next = this.peek();
    if (next === '{') return this.table();
    if (next === '"' || next === "'") return this.quotedString(next);
    const long = this.longString('string');
    if (long !== undefined) return withLineFeeds(long).replace(/^\n/, '');
    const isNegative = this.take('-');
    const value = this.numberOrName();
    if (typeof value !== 'number') return isNegative ? undefined : value;
    // `textutils.serialize` writes infinity as 1/0.
    const divisor = this.take('/') ? this.numberOrName() : 1;
    return (isNegative ? -value : value) / (typeof divisor === 'number' ? divisor : Number.NaN);
  }

  private numberOrName(): LuaValue {
    this.peek();
    const offset = this.at;
    const number = this.match(NUMBER);
    if (number !== undefined) return Number(number);
    const parts = [this.match(NAME) ?? this.expected('a value')];
    while (parts.length < 8 && this.take('.') && this.peek()) parts.push(this.match(NAME) ?? this.expected('a name'));
    if (parts.length > 1) return new DottedName(parts, offset);
    return parts[0] === 'true' ? true : parts[0] === 'false' ? false : undefined;
  }

  private longString(what: string): string | undefined {
    const opening = this.match(LONG_BRACKET);
    return opening === undefined ? undefined : this.takeUntil(opening.replaceAll('[', ']'), what);
  }

  /** No escape is shorter than its meaning, so the bytes fit in as many as the literal has. */
  private quotedString(quote: string): string {
    const { text } = this;
    const start = this.at + 1;
    let end = start;
    for (; text[end] !== quote; end += text[end] === '\\' ? 2 : 1) {
      if (end >= text.length) this.fail('the file is truncated: this string never ends');
    }
    this.at = end + 1;
    const literal = text.slice(start, end);
    if (!literal.includes('\\')) return literal;
    if (this.bytes.length < literal.length) this.bytes = new Uint8Array(2 * literal.length);
    const { bytes } = this;
    let size = 0;
    for (let at = 0; at < literal.length; ) {
      const code = literal.charCodeAt(at++);
      if (code !== BACKSLASH) {
        bytes[size++] = code;
        continue;
      }
      // Nearly every escape is decimal, so those do without a pattern.
      let [decimal, after] = [0, at];
      for (; after < at + 3 && isDigit(literal.charCodeAt(after)); after++)
        decimal = 10 * decimal + literal.charCodeAt(after) - ZERO;
      if (after > at && decimal < 256) {
        bytes[size++] = decimal;
        at = after;
        continue;
      }
      ESCAPE.lastIndex = at;
      for (const byte of meaningOf(ESCAPE.exec(literal) ?? [])) bytes[size++] = byte.charCodeAt(0);
      at = ESCAPE.lastIndex;
    }
    return byteString(bytes.subarray(0, size));
  }
}
