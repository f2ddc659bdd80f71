import { NuruError, unknownName } from '../errors/errors.ts';
import { type KeyEvent, NAMED_KEYS } from './events.ts';

/**
 * What "held" means in a terminal that reports no key releases. Where releases exist, it has no effect.
 * - `'brief'`: for a moment after each press or repeat. Precise, but it stutters until the key starts to repeat.
 * - `'long'`: until the first repeat is overdue, then for as long as repeats come. Smooth, but a tap overshoots.
 * - `'latch'`: until an action in `until` is pressed, or the key is let go while it repeats. It allows a running jump.
 */
export type HoldPolicy = 'brief' | 'long' | 'latch';

/** An action's keys, such as `['left', 'a', 'ctrl+b']`, alone or with a hold policy. */
export type Binding<Action extends string = string> =
  | readonly string[]
  | {
      keys: readonly string[];
      /** `'brief'` by default. */
      hold?: HoldPolicy;
      /** The actions that end a guessed hold. */
      until?: readonly Action[];
    };

/** One key with its modifiers. */
export interface Chord {
  key: string;
  ctrl: boolean;
  alt: boolean;
  shift: boolean;
}

const OTHER_NAMES = new Map(Object.entries({ ' ': 'space', esc: 'escape', return: 'enter' }));

export function parseChord(text: string): Chord {
  const prefix = /^(?:(?:ctrl|alt|shift)\+)*/i.exec(text)?.[0].toLowerCase() ?? '';
  const name = text.slice(prefix.length).toLowerCase();
  const key = OTHER_NAMES.get(name) ?? name.replace(/^arrow(?=left|right|up|down)/, '');
  if ([...key].length !== 1 && !NAMED_KEYS.includes(key)) throw new NuruError(unknownName('key', key, NAMED_KEYS));
  return { key, ctrl: prefix.includes('ctrl'), alt: prefix.includes('alt'), shift: prefix.includes('shift') };
}

/** Shift counts only where the chord asks for it, so that Caps Lock or a held Shift never stops a player. */
export function matches(chord: Chord, event: KeyEvent): boolean {
  const isLatin = event.key.charCodeAt(0) < 0x80;
  if (chord.key !== event.key && chord.key !== event.text && (isLatin || chord.key !== event.base)) return false;
  if (chord.key === 'ctrl' || chord.key === 'alt') return true;
  return (
    chord.ctrl === Boolean(event.ctrl) && chord.alt === Boolean(event.alt) && (!chord.shift || Boolean(event.shift))
  );
}
