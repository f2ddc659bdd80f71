import type { Color, Palette } from 'nuru-engine';

export const SLOT_NAMES = [
  ...['rockDeep', 'rockDark', 'rock', 'rockLight', 'top', 'topLight', 'wood', 'woodDark', 'metal', 'hazard'],
  ...['water', 'waterDeep', 'foam', 'ember', 'flame', 'backDark', 'back', 'accent', 'accentDark'],
  ...['sky1', 'sky2', 'sky3', 'sky4', 'sky5', 'sky6', 'star', 'moon', 'moonDark', 'far', 'near', 'sea', 'seaLight'],
] as const;

export type Slots<Value = Color> = Record<(typeof SLOT_NAMES)[number], Value>;

function bySlot<Value>(valueAt: (slot: number) => Value): Slots<Value> {
  return Object.fromEntries(SLOT_NAMES.map((name, index) => [name, valueAt(index + 1)])) as Slots<Value>;
}

/** Scenery is painted in slots, which each place's palette gives its own colours. Slot 0 is see-through. */
export const SLOT = bySlot((slot) => slot);

export function colorsOf({ holds, entries }: Palette): Slots {
  return bySlot((slot) => (holds === 'rgb' ? `#${entries[slot].toString(16).padStart(6, '0')}` : entries[slot]));
}
