// Reads one Lua table literal as data. A parser for the language would not do: real files have escapes that Lua
// refuses, and a syntax tree is built before any limit can stop it.
import type { FilePlace } from '../../errors/errors.ts';
import type { Limits } from '../limits.ts';
import { hexValue, isBlank, isDigit, unescapeLong, unescapeQuoted } from './lua-strings.ts';
import {
  DottedName,
  type LuaTable,
  LuaTree,
  type LuaValue,
  PLAIN_STRING,
  SCALAR,
  TABLE,
  UNESCAPED_STRING,
} from './lua-table.ts';
import { Scanner } from './scanner.ts';
import { byteString, closingQuote, placeInUnits } from './text.ts';

const [LF, CR, MINUS, PLUS, DOT, EQUALS, OPEN, CLOSE, BACKSLASH, ZERO, X, E] = [...'\n\r-+.=[]\\0xe'].map((character) =>
  character.charCodeAt(0),
);
const LOWER_CASE = 32;
const MOST_NAME_PARTS = 8;

function isLetter(byte: number): boolean {
  return byte === 0x5f || ((byte | LOWER_CASE) >= 0x61 && (byte | LOWER_CASE) <= 0x7a);
}

export class LuaReader extends Scanner {
  private readonly tree: LuaTree;
  private unescapedSize = 0;
  /** Where the first backslash after the last string's start stands; past the end if there is none. */
  private nextBackslash = 0;

  constructor(
    private readonly bytes: Uint8Array,
    limits: Limits,
  ) {
    super(limits);
    this.tree = new LuaTree(bytes, (offset) => {
      this.at = offset;
      return this.scalar(true);
    });
  }

  placeOf(offset: number): FilePlace {
    return placeInUnits(this.bytes, offset);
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
    return this.tree.value(table) as LuaTable;
  }

  private table(): number {
    const table = this.tree.add(TABLE, this.at++, 0);
    this.enter();
    while (!this.take('}')) {
      this.field();
      if (!this.take(',') && !this.take(';') && this.peek() !== '}') this.expected("',' or '}'");
    }
    this.leave();
    this.tree.close(table);
    return table;
  }

  private field(): void {
    const { bytes, tree, at: start } = this;
    if (this.skipName()) {
      const end = this.at;
      if (this.take('=')) tree.markKey(tree.add(PLAIN_STRING, start, end));
      else this.at = start;
    } else if (bytes[start] === OPEN && bytes[start + 1] !== OPEN && bytes[start + 1] !== EQUALS) {
      this.at++;
      tree.markKey(this.value());
      if (!this.take(']')) this.expected("']'");
      if (!this.take('=')) this.expected("'='");
    }
    this.value();
  }

  private value(): number {
    this.countValue();
    const next = this.peek();
    if (next === '{') return this.table();
    if (next === '"' || next === "'") return this.quotedString();
    const start = this.at;
    const bracket = this.skipLongBrackets('string');
    if (bracket > 0) return this.addUnescaped(unescapeLong, start + bracket, this.at - bracket);
    this.scalar(false);
    return this.tree.add(SCALAR, start, this.at);
  }

  /** Unless it `passesFilter`, the value is only checked and skipped. */
  private scalar(passesFilter: boolean): LuaValue {
    const isNegative = this.take('-');
    const value = this.numberOrName(passesFilter);
    if (typeof value !== 'number') return isNegative ? undefined : value;
    // `textutils.serialize` writes infinity as 1/0.
    const divisor = this.take('/') ? this.numberOrName(passesFilter) : 1;
    return (isNegative ? -value : value) / (typeof divisor === 'number' ? divisor : Number.NaN);
  }

  private numberOrName(passesFilter: boolean): LuaValue {
    this.peek();
    const offset = this.at;
    if (this.skipNumber()) return passesFilter ? Number(this.textFrom(offset)) : 0;
    const parts: string[] = [];
    do {
      this.peek();
      const start = this.at;
      if (!this.skipName()) this.expected(parts.length === 0 ? 'a value' : 'a name');
      parts.push(passesFilter ? this.textFrom(start) : '');
    } while (parts.length < MOST_NAME_PARTS && this.take('.'));
    if (parts.length > 1) return new DottedName(parts, offset);
    return parts[0] === 'true' ? true : parts[0] === 'false' ? false : undefined;
  }

  private textFrom(start: number): string {
    return byteString(this.bytes.subarray(start, this.at));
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

  private quotedString(): number {
    const { bytes } = this;
    const start = this.at + 1;
    const end = closingQuote(bytes, start, bytes[this.at]);
    if (end < 0) this.failUnended('string');
    if (this.nextBackslash < start) this.nextBackslash = bytes.indexOf(BACKSLASH, start) & 0x7fffffff;
    const hasEscape = this.nextBackslash < end;
    this.at = end + 1;
    return hasEscape ? this.addUnescaped(unescapeQuoted, start, end) : this.tree.add(PLAIN_STRING, start, end);
  }

  private addUnescaped(decode: typeof unescapeQuoted, start: number, end: number): number {
    const { bytes, tree, unescapedSize } = this;
    // Room for the rest of the file costs nothing until it is written to.
    if (tree.unescaped.length === 0) tree.unescaped = new Uint8Array(bytes.length - start);
    this.unescapedSize = decode(bytes.subarray(start, end), tree.unescaped, unescapedSize);
    return tree.add(UNESCAPED_STRING, unescapedSize, this.unescapedSize);
  }
}
