// JSON writes Infinity and NaN as null, and -0 as 0. A save keeps its data as JSON has it, and lists these beside it.
import type { JsonValue } from '../formats/syntax/json.ts';

const NAMES = ['Infinity', '-Infinity', 'NaN', '-0'];

interface SpecialNumber {
  /** The keys that lead to it, starting with `data`. */
  at: string[];
  value: string;
}

/** Collects the numbers that JSON would lose, while `JSON.stringify` walks a save. It must be the last member. */
export class SpecialNumbers {
  private readonly found: SpecialNumber[] = [];
  private readonly paths = new Map<unknown, string[]>();

  note(holder: object, key: string, value: unknown): void {
    const isSpecial = typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0));
    if (!isSpecial && typeof value !== 'object') return;
    const above = this.paths.get(holder);
    const at = above ? [...above, key] : [];
    if (isSpecial) this.found.push({ at, value: value === 0 ? '-0' : String(value) });
    else this.paths.set(value, at);
  }

  toJSON(): SpecialNumber[] | undefined {
    return this.found.length > 0 ? this.found : undefined;
  }
}

/** Puts the numbers of a save's list back into its data. A place that was edited since keeps what it has. */
export function restoreNumbers(data: unknown, list: JsonValue): unknown {
  const file = { data };
  for (const entry of list.exists ? list.items() : []) {
    const value = Number(entry.object().get('value').choice('number', NAMES));
    const path = entry
      .get('at')
      .items()
      .map((key) => key.string());
    const key = path.pop() ?? '';
    const holder = path.reduce(ownMember, file);
    if (ownMember(holder, key) === (value === 0 ? 0 : null)) Object.defineProperty(holder, key, { value });
  }
  return file.data;
}

function ownMember(holder: unknown, key: string): unknown {
  return typeof holder === 'object' && holder !== null && Object.hasOwn(holder, key)
    ? Reflect.get(holder, key)
    : undefined;
}
