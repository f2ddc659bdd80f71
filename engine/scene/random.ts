import { check, checkNumber } from '../errors/checks.ts';
import { NuruError } from '../errors/errors.ts';

/** The 32 bits that a seed stands for. A text is hashed with FNV-1a, unless it spells a number. */
export function seedBits(seed: number | string): number {
  const bits = Number(seed) >>> 0;
  if (typeof seed !== 'string' || bits !== 0 || /^0+$/.test(seed)) return bits;
  let hash = 0x811c9dc5;
  for (let at = 0; at < seed.length; at++) hash = Math.imul(hash ^ seed.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** Seeded random numbers: the same seed gives the same run on every host. */
export class Random {
  /** All that the generator remembers. Save it and set it again to repeat what follows. */
  state: number;

  /** The seed is a whole number, or a text such as the date of a daily puzzle. */
  constructor(seed: number | string) {
    this.state = seedBits(seed);
  }

  /** A number from 0 up to, and without, 1. */
  next(): number {
    // A Weyl sequence through MurmurHash3's finaliser.
    this.state = (this.state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** A number from `low` up to, and without, `high`. */
  between(low: number, high: number): number {
    checkNumber('the highest value', high);
    return low + (high - low) * this.next();
  }

  /** A whole number from `low` to `high`, both included. */
  integer(low: number, high: number): number {
    checkNumber('the highest value', high);
    return Math.floor(this.between(low, high + 1));
  }

  /** True with the given probability, from 0 to 1. */
  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** One of the items. */
  pick<Item>(items: readonly Item[]): Item {
    if (items.length === 0) throw new NuruError('there is nothing to pick from an empty list');
    return items[this.integer(0, items.length - 1)];
  }

  /** One of the names, each as often as its weight says: of `{ rat: 3, ogre: 1 }`, a rat three times in four. */
  weighted<Name extends string>(weights: Readonly<Record<Name, number>>): Name {
    const entries = Object.entries<number>(weights) as [Name, number][];
    for (const [name, weight] of entries) {
      check(weight >= 0 && Number.isFinite(weight), `the weight of '${name}'`, 'a number from 0 up', weight);
    }
    const possible = entries.filter(([, weight]) => weight > 0);
    if (possible.length === 0) throw new NuruError('there is nothing to pick: no weight is above 0');
    let left = this.next() * possible.reduce((sum, [, weight]) => sum + weight, 0);
    for (const [name, weight] of possible) {
      left -= weight;
      if (left < 0) return name;
    }
    return possible[0][0];
  }

  /** The items in a new order. */
  shuffle<Item>(items: readonly Item[]): Item[] {
    const shuffled = [...items];
    for (let last = shuffled.length - 1; last > 0; last--) {
      const other = this.integer(0, last);
      [shuffled[last], shuffled[other]] = [shuffled[other], shuffled[last]];
    }
    return shuffled;
  }
}
