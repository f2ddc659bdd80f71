import type { Keystroke, Modifiers } from '../../../input/events.ts';
import { usKeyFor } from './layouts.ts';

/** What a terminal's escape sequences for keys stand for. */
export type Keymap = ReadonlyMap<string, Keystroke>;

const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
/** Super, Hyper and Meta. */
const SYSTEM = 8 | 16 | 32;
const CAPS_LOCK = 64;

const NAMED_CODES: Record<number, string> = {
  8: 'backspace',
  9: 'tab',
  10: 'enter',
  13: 'enter',
  27: 'escape',
  32: 'space',
  127: 'backspace',
};

// The kitty protocol gives keys that have no character a code in the private use area.
const FIRST_KITTY_CODE = 57344;
const LAST_KITTY_CODE = 63743;
const KEYPAD_ZERO = 57399;
const KEYPAD =
  '0 1 2 3 4 5 6 7 8 9 . / * - + enter = , left right up down pageup pagedown home end insert delete 5'.split(' ');
/** The left and the right Super, Hyper and Meta keys. */
const SYSTEM_KEYS = [57444, 57445, 57446, 57450, 57451, 57452];
/** In application mode a key of the keypad is SS3, its modifiers, and its character plus 64. */
const APPLICATION_KEYPAD = /^O(?:1;)?(\d*)([IMXj-y])$/;
const MODIFIER_KEYS: Record<number, string> = {
  57441: 'shift',
  57442: 'ctrl',
  57443: 'alt',
  57447: 'shift',
  57448: 'ctrl',
  57449: 'alt',
};

/** Only the modifiers that are down are listed. */
export function modifiersOf(bits: number): Modifiers {
  const modifiers: Modifiers = {};
  if (bits & SHIFT) modifiers.shift = true;
  if (bits & ALT) modifiers.alt = true;
  if (bits & CTRL) modifiers.ctrl = true;
  return modifiers;
}

/** What a legacy terminal means by one character. Caps Lock looks like Shift there. */
export function characterKey(character: string, alt: boolean): Keystroke | undefined {
  const code = character.codePointAt(0) ?? 0;
  const bits = alt ? ALT : 0;
  if (code === 0) return { key: 'space', ...modifiersOf(bits | CTRL) };
  if (code < 0x20 && !NAMED_CODES[code]) {
    return { key: String.fromCharCode(code + 0x40).toLowerCase(), ...modifiersOf(bits | CTRL) };
  }
  const key = nameOf(code);
  if (key === undefined) return undefined;
  const shifted = !NAMED_CODES[code] && key !== character;
  const stroke: Keystroke = { key, ...modifiersOf(bits | (shifted ? SHIFT : 0)) };
  if (!alt && isText(code)) stroke.text = character;
  const base = usKeyFor(key);
  if (base) stroke.base = base;
  return stroke;
}

/** A key in the kitty protocol: its codes (plain, shifted, on a US keyboard), modifier bits and text. */
export function kittyKey([code, shifted, base]: number[], bits: number, typed: number[]): Keystroke | undefined {
  const plain = nameOf(code) ?? KEYPAD[code - KEYPAD_ZERO] ?? MODIFIER_KEYS[code];
  const sent = String.fromCodePoint(...typed.filter(isText));
  // An input method sends text with no key.
  if (plain === undefined) return code === 0 && sent ? { key: lowerCase([...sent][0]), text: sent } : undefined;
  // Shift and / is named `?`, as it must be in a legacy terminal.
  const key = (bits & SHIFT && nameOf(shifted)) || plain;
  // A Mac's Option key is reported as Alt, also where it only types another character.
  const isOption = sent !== '' && (bits & (ALT | CTRL)) === ALT && lowerCase(sent) !== key;
  const stroke: Keystroke = isOption
    ? { key: key === 'space' ? key : lowerCase(sent), ...modifiersOf(bits & ~ALT) }
    : { key, ...modifiersOf(bits) };
  const text = sent || (bits & (ALT | CTRL | SYSTEM) ? '' : impliedText(stroke.key, bits));
  if (text) stroke.text = text;
  const place = nameOf(base) ?? usKeyFor(plain) ?? (isOption ? plain : undefined);
  if (place && place !== stroke.key) stroke.base = place;
  return stroke;
}

/** The characters that a key of the kitty protocol is known by, its plain one first; none if it types none. */
export function charactersOf([code, shifted]: number[]): string[] | undefined {
  const plain = NAMED_CODES[code] ? undefined : nameOf(code);
  if (plain === undefined) return undefined;
  return [plain, nameOf(shifted), usKeyFor(plain)].filter((character) => character !== undefined);
}

/** What a sequence stands for if it is a key of the keypad in application mode, which an earlier program may leave on. */
export function applicationKeypadKey(sequence: string): Keystroke | undefined {
  const [, modifiers, final] = APPLICATION_KEYPAD.exec(sequence.slice(1)) ?? [];
  if (!final) return undefined;
  const code = final === 'X' ? '='.charCodeAt(0) : final.charCodeAt(0) - 64;
  return kittyKey([code], Math.max(0, Number(modifiers) - 1), []);
}

/** Whether a key is Super or the like, or is held with one, and so is meant for the desktop. */
export function isSystemShortcut(code: number, bits: number): boolean {
  return (bits & SYSTEM) !== 0 || SYSTEM_KEYS.includes(code);
}

/** For a terminal that leaves out the protocol's text field. */
function impliedText(key: string, bits: number): string {
  if (key === 'space') return ' ';
  if ([...key].length > 1) return '';
  return !(bits & SHIFT) === !(bits & CAPS_LOCK) ? key : key.toUpperCase();
}

function nameOf(code: number): string | undefined {
  return NAMED_CODES[code] ?? (isText(code) ? lowerCase(String.fromCodePoint(code)) : undefined);
}

/** The lower case of İ is two code points, and a key's name is one. */
function lowerCase(character: string): string {
  return [...character.toLowerCase()][0];
}

function isText(code: number): boolean {
  if (code < 0xa0) return code >= 0x20 && code < 0x7f;
  return code <= 0x10ffff && !(code >= 0xd800 && code < FIRST_KITTY_CODE) && !isKittyCode(code);
}

function isKittyCode(code: number): boolean {
  return code >= FIRST_KITTY_CODE && code <= LAST_KITTY_CODE;
}
