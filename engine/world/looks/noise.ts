/** From 0 up to 1, and always the same for one place. */
export function noise(x: number, y = 0, seed = 0): number {
  let bits = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1) ^ Math.imul(seed + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** The remainder that is never negative, so that patterns go on to the left of a level and above it. */
export function wrap(value: number, length: number): number {
  return ((value % length) + length) % length;
}
