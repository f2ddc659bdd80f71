import { NuruError, unknownName } from '../errors/errors.ts';
import { type Keystroke, MOUSE_BUTTONS, NAMED_KEYS } from './events.ts';

/**
 * What "held" means in a terminal that reports no key releases. Where releases exist, it has no effect.
 * - `'brief'`: for a moment after each press or repeat. Precise, but it stutters until the key starts to repeat.
 * - `'long'`: until the first repeat is overdue, then for as long as repeats come. Smooth, but a tap overshoots.
 * - `'latch'`: until an action in `until` is pressed, or the key is let go while it repeats. It allows a running jump.
 */
export type HoldPolicy = 'brief' | 'long' | 'latch';

/** An action's keys and mouse buttons, such as `['left', 'ctrl+b', 'mouseright']`, alone or with options. */
export type Binding<Action extends string = string> =
  | readonly string[]
  | {
      keys: readonly string[];
      /** `'brief'` by default. */
      hold?: HoldPolicy;
      /** The actions that end a guessed hold. */
      until?: readonly Action[];
      /** In place of the keyboard's own: the seconds until a held key repeats, and its repeats a second. */
      repeat?: { delay: number; rate: number };
      /** Keeps the action working while a menu or a dialogue is open. */
      inMenus?: boolean;
    };

/** One key with its modifiers. */
export interface Chord {
  key: string;
  ctrl: boolean;
  alt: boolean;
  shift: boolean;
  /** Whether the key was written as a capital letter. */
  isCapital: boolean;
}

const NAMES = [...NAMED_KEYS, ...MOUSE_BUTTONS];
const OTHER_NAMES = new Map(Object.entries({ ' ': 'space', esc: 'escape', return: 'enter' }));

export function parseChord(text: string): Chord {
  const prefix = /^(?:(?:ctrl|alt|shift)\+)*/i.exec(text)?.[0].toLowerCase() ?? '';
  const written = text.slice(prefix.length);
  const isCharacter = [...written].length === 1;
  // The lower case of İ is two code points, and a key's name is one.
  const name = isCharacter ? [...written.toLowerCase()][0] : written.toLowerCase();
  const key = OTHER_NAMES.get(name) ?? name.replace(/^arrow(?=left|right|up|down)/, '');
  if (!isCharacter && !NAMES.includes(key)) throw new NuruError(unknownName('key', key, NAMES));
  const [ctrl, alt, shift] = ['ctrl', 'alt', 'shift'].map((modifier) => prefix.includes(modifier));
  return { key, ctrl, alt, shift, isCapital: isCharacter && name !== written };
}

/**
 * Shift counts only where the chord asks for it, so that Caps Lock or a held Shift never stops a player. With
 * `caseSensitive`, a letter must also have the chord's case.
 */
export function matches(chord: Chord, stroke: Keystroke, caseSensitive = false): boolean {
  const isLatin = stroke.key.charCodeAt(0) < 0x80;
  if (chord.key !== stroke.key && chord.key !== stroke.text && (isLatin || chord.key !== stroke.base)) return false;
  if (chord.key === 'ctrl' || chord.key === 'alt') return true;
  if (chord.ctrl !== Boolean(stroke.ctrl) || chord.alt !== Boolean(stroke.alt)) return false;
  if (caseSensitive && /^\p{Ll}$/u.test(chord.key)) return (chord.isCapital || chord.shift) === isCapital(stroke);
  return !chord.shift || Boolean(stroke.shift);
}

function isCapital({ text = '', shift = false }: Keystroke): boolean {
  return /\p{Cased}/u.test(text) ? text !== text.toLowerCase() : shift;
}
