import { RGB } from '../../cells/color.ts';
import { clamp } from '../../cells/geometry.ts';
import { unknownName } from '../../errors/errors.ts';
import { packRgb } from '../shaping/bitmap.ts';
import type { LuaReader } from '../syntax/lua.ts';
import { DottedName, type LuaField, LuaTable, type LuaValue } from '../syntax/lua-table.ts';

const NAMES =
  'white orange magenta lightBlue yellow lime pink gray lightGray cyan purple blue brown green red black'.split(' ');

/** ComputerCraft's sixteen colours, packed. */
export const DEFAULT_SLOTS: readonly number[] = [
  0xf0f0f0, 0xf2b233, 0xe57fd8, 0x99b2f2, 0xdede6c, 0x7fcc19, 0xf2b2cc, 0x4c4c4c, 0x999999, 0x4c99b2, 0xb266e5,
  0x3366cc, 0x7f664c, 0x57a64e, 0xcc4c4c, 0x111111,
].map((rgb) => RGB | rgb);

function namedSlot({ offset, end }: DottedName, reader: LuaReader): number {
  const [table, member] = reader.textAt(offset, end).split(/\s*\.\s*/);
  if (!/^colou?rs$/.test(table)) return -1;
  const slot = NAMES.indexOf(member.replace(/rey$/, 'ray'));
  return slot >= 0 ? slot : reader.fail(unknownName('colour', member, NAMES), offset);
}

function colorOf(value: LuaValue): number | undefined {
  const parts = value instanceof LuaTable ? value.items() : [value];
  if (!parts.every((part): part is number => Number.isFinite(part))) return undefined;
  if (parts.length < 3) return parts.length === 1 ? RGB | (parts[0] & 0xffffff) : undefined;
  const [red, green, blue] = parts.map((part) => Math.round(clamp(part, 0, 1) * 255));
  return packRgb(red, green, blue);
}

/** An early draft wraps the palette in a list. What tells that from a colour in slot 1 is what the inner table holds. */
function unwrapped(palette: LuaTable): LuaTable {
  const inner = palette.get(1);
  if (!(inner instanceof LuaTable)) return palette;
  const isEntry = ([key, value]: LuaField): boolean =>
    value instanceof LuaTable || key instanceof DottedName || (typeof key === 'number' && (key < 1 || key > 4));
  return inner.entries().some(isEntry) ? inner : palette;
}

/** `base` with the entries of a palette table, which may be partial or absent. */
export function withSlots(base: readonly number[], palette: LuaValue, reader: LuaReader): readonly number[] {
  if (!(palette instanceof LuaTable)) return base;
  const entries = unwrapped(palette).entries();
  const numbers = entries.flatMap(([key]) =>
    key instanceof DottedName ? 2 ** namedSlot(key, reader) : typeof key === 'number' ? key : [],
  );
  const arePowers = numbers.every((key) => Number.isInteger(Math.log2(key))) && numbers.some((key) => key > 15);
  const slots = [...base];
  for (const [key, value] of entries) {
    const plain = typeof key !== 'number' ? -1 : arePowers ? Math.log2(key) : key;
    const slot = key instanceof DottedName ? namedSlot(key, reader) : plain;
    if (slot in slots) slots[slot] = colorOf(value) ?? slots[slot];
  }
  return slots;
}
