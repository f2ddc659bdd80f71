const FIBONACCI = 0x9e3779b1;

/** The slot of a packed colour, together with a second value, in a hash table of `2 ** bits` slots. */
export function colorSlot(color: number, other: number, bits: number): number {
  return Math.imul(color ^ Math.imul(other, 31), FIBONACCI) >>> (32 - bits);
}
