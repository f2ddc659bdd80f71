// Members that a map may leave out, or give as `null`.
import type { JsonValue } from '../syntax/json.ts';

/** No place or size in a map is further than this from 0. */
export const FARTHEST = 2 ** 30;

export function isGiven(field: JsonValue): boolean {
  return field.exists && field.value !== null;
}

export function numberIn(holder: JsonValue, name: string | number, otherwise = 0): number {
  const field = holder.get(name);
  return isGiven(field) ? field.number(-FARTHEST, FARTHEST) : otherwise;
}

export function countIn(holder: JsonValue, name: string, otherwise = 0): number {
  const field = holder.get(name);
  return isGiven(field) ? field.integer(0, FARTHEST) : otherwise;
}

export function sizeIn(holder: JsonValue, name: string): number {
  return holder.get(name).integer(1, FARTHEST);
}

export function textIn(holder: JsonValue, name: string): string {
  const field = holder.get(name);
  return isGiven(field) ? field.string() : '';
}

export function itemsIn(holder: JsonValue, name: string): JsonValue[] {
  const field = holder.get(name);
  return isGiven(field) ? field.items() : [];
}

/** `#rrggbb` for a colour that may lack its `#` or start with an alpha. */
export function colorIn(holder: JsonValue, name: string): string | undefined {
  const [, digits] = /^#?(?:[\da-f]{2})?([\da-f]{6})$/i.exec(textIn(holder, name)) ?? [];
  return digits && `#${digits.toLowerCase()}`;
}

/** A name from a file, as it stands in a message. */
export function quoted(name: string): string {
  return `'${name.slice(0, 40)}'`;
}
