import { joinBytes } from '../../../engine/formats/inflate.ts';
import { byteString, stringBytes } from '../../../engine/formats/syntax/text.ts';

export const LONGEST_INPUT = 1 << 20;
const EDGE_BYTES = [0, 1, 2, 3, 4, 8, 9, 10, 15, 16, 24, 27, 31, 32, 64, 127, 128, 129, 130, 254, 255];
const VALUES = [
  ...'0 -0 -1 1 2 7 8 16 17 255 256 65535 65536 2147483648 9007199254740993 0.5 1e-320 1e999 1/0 0/0'.split(' '),
  ...'null nil true false [] {} [[]] {{}} [null] "" "0-" "__proto__" "constructor" "toString" colors.red'.split(' '),
  ...['"\\u001b[2J"', '"\\ud800"', '"\\u0301"', '"漢"', '"🬀"', '"../x"', '{"toString":1}', '"\\u{110000}"'],
];
const TOKENS = [
  ...'{}[]",:;=\\\n\r\t/',
  '--',
  '--[[',
  '/*',
  '//',
  '\x1b',
  '\x1b[',
  '\x1b[<',
  '\x1b[200~',
  '\x1b]',
  '\ufeff',
];
/** A number, a string, a word, or a list or table with nothing nested in it. */
const VALUE = /-?\d[\d.]*|"[^"\n]{0,200}"|[a-z]+|\[[^[\]]{0,200}\]|\{[^{}]{0,200}\}/g;

/** Changes inputs as damage, careless writers and typing do. The same seed gives the same changes. */
export class Mutator {
  constructor(private state: number) {}

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** A changed copy of `input`, perhaps with parts of `other`. */
  mutate(input: Uint8Array, other: Uint8Array): Uint8Array {
    let bytes = input;
    for (let count = 1 + this.below(1 + this.below(5)); count > 0; count--) bytes = this.change(bytes, other);
    return bytes.subarray(0, LONGEST_INPUT);
  }

  private change(bytes: Uint8Array, other: Uint8Array): Uint8Array {
    // Headers decide the most, so a third of the changes go to the start.
    const at = this.below(this.below(3) === 0 ? Math.min(bytes.length, 40) : bytes.length + 1);
    const span = 1 + this.below(this.pick([2, 8, 64]));
    const replace = (count: number, by: Uint8Array | number[]): Uint8Array =>
      joinBytes([bytes.subarray(0, at), Uint8Array.from(by), bytes.subarray(at + count)]);
    const from = this.below(other.length);
    const changes = [
      () => replace(1, [bytes[at] ^ (1 << this.below(8))]),
      () => replace(1, [this.below(256)]),
      () => replace(1, [this.pick(EDGE_BYTES)]),
      () => replace(2, [this.pick(EDGE_BYTES), this.pick(EDGE_BYTES)]),
      () => replace(span, []),
      () => replace(this.pick([0, span]), other.subarray(from, from + span)),
      () => replace(0, joinBytes(Array(1 + this.below(this.pick([2, 300]))).fill(bytes.subarray(at, at + span)))),
      () => replace(0, new TextEncoder().encode(this.pick(TOKENS))),
      () => (this.below(4) === 0 ? bytes.subarray(0, at) : replace(1, [bytes[at] + this.pick([-1, 1])])),
      () => this.swapValue(bytes),
      () => this.swapValue(bytes),
      () => this.swapValue(bytes),
    ];
    return this.pick(changes)();
  }

  /** Keeps the syntax of a text whole, so that the change reaches the checks behind it. */
  private swapValue(bytes: Uint8Array): Uint8Array {
    const text = byteString(bytes);
    VALUE.lastIndex = this.below(text.length);
    const found = VALUE.exec(text);
    if (!found) return bytes;
    const value = byteString(new TextEncoder().encode(this.pick(VALUES)));
    return stringBytes(text.slice(0, found.index) + value + text.slice(VALUE.lastIndex));
  }
}
