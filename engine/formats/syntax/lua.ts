// Reads one Lua table literal as data. A parser for the language would not do: real files have escapes that Lua
// refuses, and a syntax tree is built before any limit can stop it.
import type { FilePlace } from '../../errors/errors.ts';
import type { Limits } from '../limits.ts';
import { hexValue, isBlank, isDigit, unescapeLong, unescapeQuoted } from './lua-strings.ts';
import { DottedName, type LuaKey, LuaTable, type LuaValue } from './lua-table.ts';
import { Scanner } from './scanner.ts';
import { byteString } from './text.ts';

const [LF, CR, MINUS, PLUS, DOT, EQUALS, OPEN, CLOSE, BACKSLASH, ZERO, X, E] = [...'\n\r-+.=[]\\0xe'].map((character) =>
  character.charCodeAt(0),
);
const LOWER_CASE = 32;
const MOST_NAME_PARTS = 8;

function isLetter(byte: number): boolean {
  return byte === 0x5f || ((byte | LOWER_CASE) >= 0x61 && (byte | LOWER_CASE) <= 0x7a);
}

const SHORT_TEXT = 64;
const NONE: readonly never[] = [];

/** A list that grew by `push` has spare room, which a million small tables cannot afford. */
function compact<Item>(list: Item[]): readonly Item[] {
  return list.length > 0 ? list.slice() : NONE;
}

export class LuaReader extends Scanner {
  /** The strings that had escapes, one after another. */
  private readonly unescaped: Uint8Array;
  private unescapedSize = 0;

  constructor(
    private readonly bytes: Uint8Array,
    limits: Limits,
  ) {
    super(limits);
    // Room that is not written to costs nothing.
    this.unescaped = new Uint8Array(bytes.length);
  }

  placeOf(offset: number): FilePlace {
    const lineEnd = this.bytes.includes(LF) ? LF : CR;
    const before = this.bytes.subarray(0, offset);
    let line = 1;
    for (let at = 0; at < before.length; at++) if (before[at] === lineEnd) line++;
    return { line, column: offset - before.lastIndexOf(lineEnd) };
  }

  protected ahead(length: number): string {
    return byteString(this.bytes.subarray(this.at, this.at + length));
  }

  peek(): string {
    const { bytes } = this;
    for (let { at } = this; at < bytes.length; ) {
      if (isBlank(bytes[at])) at++;
      else if (bytes[at] === MINUS && bytes[at + 1] === MINUS) {
        this.at = at + 2;
        const isLong = this.skipLongBrackets('comment') > 0;
        at = this.at;
        if (!isLong) while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
      } else {
        this.at = at;
        return String.fromCharCode(bytes[at]);
      }
    }
    this.at = bytes.length;
    return '';
  }

  /** Whether a table comes next, perhaps after `return`. */
  startsTable(): boolean {
    this.peek();
    if (/^return\b/.test(this.ahead(7))) this.skipName();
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
    const offset = this.at++;
    const listed: LuaValue[] = [];
    const keyed: LuaKey[] = [];
    this.enter();
    while (!this.take('}')) {
      const name = this.name();
      if (name !== undefined) keyed.push(name, this.value());
      else if (this.startsKey()) keyed.push(this.key(), this.value());
      else listed.push(this.value());
      if (!this.take(',') && !this.take(';') && this.peek() !== '}') this.expected("',' or '}'");
    }
    this.leave();
    return new LuaTable(compact(listed), compact(keyed), offset);
  }

  /** Takes `name =` if that is next. */
  private name(): string | undefined {
    const start = this.at;
    if (!this.skipName()) return undefined;
    const name = this.textAt(start);
    if (this.take('=')) return name;
    this.at = start;
    return undefined;
  }

  private startsKey(): boolean {
    const { bytes, at } = this;
    return bytes[at] === OPEN && bytes[at + 1] !== OPEN && bytes[at + 1] !== EQUALS;
  }

  /** Takes `[key] =`. */
  private key(): LuaKey {
    this.at++;
    const key = this.value();
    if (!this.take(']')) this.expected("']'");
    if (!this.take('=')) this.expected("'='");
    return key instanceof Uint8Array ? byteString(key) : key;
  }

  private value(): LuaValue {
    this.countValue();
    const next = this.peek();
    if (next === '{') return this.table();
    if (next === '"' || next === "'") return this.quotedString();
    const start = this.at;
    const bracket = this.skipLongBrackets('string');
    return bracket > 0 ? this.unescape(unescapeLong, start + bracket, this.at - bracket) : this.scalar();
  }

  private scalar(): LuaValue {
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
    if (this.skipNumber()) return Number(this.textAt(offset));
    let parts = 0;
    let end = offset;
    do {
      this.peek();
      if (!this.skipName()) this.expected(parts === 0 ? 'a value' : 'a name');
      end = this.at;
    } while (++parts < MOST_NAME_PARTS && this.take('.'));
    if (parts > 1) return new DottedName(offset, end);
    const name = this.textAt(offset, end);
    return name === 'true' ? true : name === 'false' ? false : undefined;
  }

  textAt(start: number, end = this.at): string {
    if (end - start > SHORT_TEXT) return byteString(this.bytes.subarray(start, end));
    // Names and numbers come by the million, and a view for each would take longer than all else.
    const codes = new Array<number>(end - start);
    for (let index = 0; index < codes.length; index++) codes[index] = this.bytes[start + index];
    return String.fromCharCode(...codes);
  }

  private skipName(): boolean {
    const { bytes } = this;
    let { at } = this;
    if (!isLetter(bytes[at])) return false;
    while (isLetter(bytes[at]) || isDigit(bytes[at])) at++;
    this.at = at;
    return true;
  }

  private skipNumber(): boolean {
    const { bytes } = this;
    let { at } = this;
    if (bytes[at] === ZERO && (bytes[at + 1] | LOWER_CASE) === X && hexValue(bytes[at + 2]) >= 0) {
      for (at += 2; hexValue(bytes[at]) >= 0; ) at++;
    } else {
      if (!isDigit(bytes[bytes[at] === DOT ? at + 1 : at])) return false;
      at = this.afterDigits(at);
      if (bytes[at] === DOT) at = this.afterDigits(at + 1);
      const exponent = at + (bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? 2 : 1);
      if ((bytes[at] | LOWER_CASE) === E && isDigit(bytes[exponent])) at = this.afterDigits(exponent);
    }
    this.at = at;
    return true;
  }

  private afterDigits(start: number): number {
    let at = start;
    while (isDigit(this.bytes[at])) at++;
    return at;
  }

  /** Moves past `[==[ ... ]==]` if that is next, and returns the length of one bracket; else 0. */
  private skipLongBrackets(what: string): number {
    const { bytes, at: start } = this;
    if (bytes[start] !== OPEN) return 0;
    let at = start + 1;
    while (bytes[at] === EQUALS) at++;
    if (bytes[at] !== OPEN) return 0;
    this.at = ++at;
    const length = at - start;
    // `closing` is the last `]` that nothing but `=` has followed.
    for (let closing = -1; at < bytes.length; at++) {
      if (bytes[at] === CLOSE && closing >= 0 && at + 1 - closing === length) {
        this.at = at + 1;
        return length;
      }
      if (bytes[at] !== EQUALS) closing = bytes[at] === CLOSE ? at : -1;
    }
    return this.failUnended(what);
  }

  private quotedString(): Uint8Array {
    const { bytes } = this;
    const [quote, start] = [bytes[this.at], this.at + 1];
    let end = start;
    let hasEscape = false;
    for (; end < bytes.length && bytes[end] !== quote; end++) {
      if (bytes[end] !== BACKSLASH) continue;
      hasEscape = true;
      end++;
    }
    if (end >= bytes.length) this.failUnended('string');
    this.at = end + 1;
    return hasEscape ? this.unescape(unescapeQuoted, start, end) : bytes.subarray(start, end);
  }

  private unescape(decode: typeof unescapeQuoted, start: number, end: number): Uint8Array {
    const from = this.unescapedSize;
    this.unescapedSize = decode(this.bytes.subarray(start, end), this.unescaped, from);
    return this.unescaped.subarray(from, this.unescapedSize);
  }
}
