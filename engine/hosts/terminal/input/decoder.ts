import type { InputEvent, KeyEvent, Keystroke, MouseEvent } from '../../../input/events.ts';
import { characterKey, isSystemShortcut, type Keymap, kittyKey, modifiersOf } from './keys.ts';
import { Splitter, type Token } from './splitter.ts';

/** A terminal's answer to one of our queries. */
export type Reply =
  | { type: 'reply'; to: 'attributes' }
  | { type: 'reply'; to: 'keyboard'; flags: number }
  | { type: 'reply'; to: 'mode'; mode: number; known: boolean };

export type Decoded = InputEvent | Reply;

const CONTROL_SEQUENCE = /^\[([<=>?]?)([\d:;]*)(\$?[@-~])$/;
const PHASES: Record<number, KeyEvent['phase']> = { 2: 'repeat', 3: 'release' };
const BUTTONS = ['left', 'middle', 'right'] as const;
const WHEELS = ['up', 'down', 'left', 'right'] as const;
const MOUSE_MOTION = 32;
const MOUSE_WHEEL = 64;
const MOUSE_EXTRA_BUTTONS = 128;
const FARTHEST_CELL = 0xffff;
const MOST_HELD_KEYS = 64;

/** Turns a terminal's bytes into events. It has no clock and no I/O; what it does not know, it drops whole. */
export class InputDecoder {
  keymap: Keymap;
  private readonly splitter = new Splitter();
  /** Each key's name when it went down: `?` comes up as `/` if Shift is let go first. */
  private readonly pressedAs = new Map<number, Pick<Keystroke, 'key' | 'base'>>();
  private lastButton: MouseEvent['button'];

  constructor(keymap: Keymap = new Map()) {
    this.keymap = keymap;
  }

  /** After this long a silence, call `flush`. Undefined if nothing is unfinished. */
  get waitMs(): number | undefined {
    return this.splitter.waitMs;
  }

  /** Grows with whatever breaks a silence. */
  get activity(): number {
    return this.splitter.activity;
  }

  push(bytes: Uint8Array): Decoded[] {
    return this.splitter.push(bytes).flatMap((token) => this.decode(token) ?? []);
  }

  /** Settles what is unfinished, such as a lone Escape. */
  flush(): Decoded[] {
    return this.splitter.flush().flatMap((token) => this.decode(token) ?? []);
  }

  private decode(token: Token): Decoded | undefined {
    if (token.kind === 'character') return keyEvent(characterKey(token.text, token.alt), 'press');
    if (token.kind === 'sequence') return this.decodeSequence(token.text);
    return { type: 'paste', text: token.text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '') };
  }

  private decodeSequence(text: string): Decoded | undefined {
    const known = this.keymap.get(text);
    if (known) return keyEvent(known, 'press');
    if (text.startsWith('\x1b[M')) {
      const [code, x, y] = [3, 4, 5].map((index) => text.charCodeAt(index) - 32);
      return this.decodeMouse(code, x, y, code < MOUSE_MOTION && (code & 3) === 3);
    }
    const match = CONTROL_SEQUENCE.exec(text.slice(1));
    if (!match) return undefined;
    const [, prefix, parameters, final] = match;
    const fields = parameters.split(';').map((field) => field.split(':').map(Number));
    const [first, second, third] = fields.map(([value]) => value);
    switch (prefix + final) {
      case '?c':
        return { type: 'reply', to: 'attributes' };
      case '?u':
        return { type: 'reply', to: 'keyboard', flags: first };
      case '?$y':
        return { type: 'reply', to: 'mode', mode: first, known: second >= 1 && second <= 3 };
      case '<M':
      case '<m':
        return this.decodeMouse(first, second, third, final === 'm');
      case 'I':
      case 'O':
        return parameters ? undefined : { type: 'focus', focused: final === 'I' };
      default:
        return prefix ? undefined : this.decodeKey(fields, final);
    }
  }

  private decodeKey([codes, state = [1], typed = []]: number[][], final: string): KeyEvent | undefined {
    const [modifiers, kind] = state;
    const bits = Math.max(0, modifiers - 1);
    const phase = PHASES[kind] ?? 'press';
    if (isSystemShortcut(bits) && phase !== 'release') return undefined;
    if (final === 'u') return keyEvent(this.asPressed(codes[0], kittyKey(codes, bits, typed), phase), phase);
    // xterm's modifyOtherKeys, which a user may have switched on.
    if (final === '~' && codes[0] === 27) return keyEvent(kittyKey(typed, bits, []), phase);
    const plain = this.unmodified(codes[0], final);
    return keyEvent(plain && { ...plain, ...modifiersOf(bits) }, phase);
  }

  private unmodified(number: number, final: string): Keystroke | undefined {
    if (final === '~') return this.keymap.get(`\x1b[${number}~`);
    return number > 1 ? undefined : (this.keymap.get(`\x1b[${final}`) ?? this.keymap.get(`\x1bO${final}`));
  }

  private asPressed(code: number, stroke: Keystroke | undefined, phase: KeyEvent['phase']): Keystroke | undefined {
    if (!stroke) return undefined;
    if (phase === 'press') {
      if (this.pressedAs.size >= MOST_HELD_KEYS) this.pressedAs.clear();
      this.pressedAs.set(code, { key: stroke.key, ...(stroke.base && { base: stroke.base }) });
    }
    const named = { ...stroke, ...this.pressedAs.get(code) };
    if (phase === 'release') {
      this.pressedAs.delete(code);
      delete named.text;
    }
    return named;
  }

  private decodeMouse(code: number, column: number, row: number, released: boolean): MouseEvent | undefined {
    const isPlace = column >= 0 && column <= FARTHEST_CELL && row >= 0 && row <= FARTHEST_CELL;
    if (!isPlace || !(code >= 0 && code < MOUSE_EXTRA_BUTTONS)) return undefined;
    const place = { x: Math.max(0, column - 1), y: Math.max(0, row - 1), ...modifiersOf(code >> 2) };
    if (code & MOUSE_WHEEL) {
      return released ? undefined : { type: 'mouse', phase: 'wheel', ...place, wheel: WHEELS[code & 3] };
    }
    const phase = code & MOUSE_MOTION ? 'move' : released ? 'release' : 'press';
    // The old form of report does not say which button came up.
    const button = BUTTONS[code & 3] ?? (phase === 'release' ? this.lastButton : undefined);
    if (phase === 'press') this.lastButton = button;
    return { type: 'mouse', phase, ...place, ...(button && { button }) };
  }
}

function keyEvent(stroke: Keystroke | undefined, phase: KeyEvent['phase']): KeyEvent | undefined {
  return stroke && { type: 'key', phase, ...stroke };
}
