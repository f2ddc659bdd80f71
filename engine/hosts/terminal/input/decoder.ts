import type { InputEvent, KeyEvent, Keystroke, MouseEvent } from '../../../input/events.ts';
import { KEY_EVENT_TYPES } from '../lifecycle/modes.ts';
import {
  applicationKeypadKey,
  characterKey,
  charactersOf,
  isSystemShortcut,
  type Keymap,
  kittyKey,
  modifiersOf,
} from './keys.ts';
import { KeysDown } from './keys-down.ts';
import { Splitter, type Token } from './splitter.ts';

/** A terminal's answer to one of our queries. */
export type Reply =
  | { type: 'reply'; to: 'attributes' }
  | { type: 'reply'; to: 'keyboard'; flags: number }
  | { type: 'reply'; to: 'mode'; mode: number; known: boolean }
  /** A device control string, without its brackets. */
  | { type: 'reply'; to: 'string'; text: string };

export type Decoded = InputEvent | Reply;

const CONTROL_SEQUENCE = /^\[([<=>?]?)([\d:;]*)(\$?[@-~])$/;
const PHASES: Record<number, KeyEvent['phase']> = { 2: 'repeat', 3: 'release' };
const BUTTONS = ['left', 'middle', 'right'] as const;
const WHEELS = ['up', 'down', 'left', 'right'] as const;
const MOUSE_MOTION = 32;
const MOUSE_WHEEL = 64;
const MOUSE_EXTRA_BUTTONS = 128;
const FARTHEST_CELL = 0xffff;
/** What the kitty protocol's keys end in, beside `u`. */
const KITTY_FINALS = '~ABCDEFHPQS';

/** Turns a terminal's bytes into events. It has no clock and no I/O; what it does not know, it drops whole. */
export class InputDecoder {
  keymap: Keymap;
  private readonly splitter = new Splitter();
  private readonly keys = new KeysDown();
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

  private decode(token: Token): Decoded | Decoded[] | undefined {
    if (token.kind === 'character') return this.tap(characterKey(token.text, token.alt));
    if (token.kind === 'sequence') return this.decodeSequence(token.text);
    if (token.kind === 'string') return { type: 'reply', to: 'string', text: token.text };
    return { type: 'paste', text: token.text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '') };
  }

  private decodeSequence(text: string): Decoded | Decoded[] | undefined {
    if (text.startsWith('\x1bO')) return this.tap(applicationKeypadKey(text) ?? this.keymap.get(text));
    if (text.startsWith('\x1b[M')) {
      const [code, x, y] = [3, 4, 5].map((index) => text.charCodeAt(index) - 32);
      return this.decodeMouse(code, x, y, code < MOUSE_MOTION && (code & 3) === 3);
    }
    const known = this.keymap.get(text);
    const match = CONTROL_SEQUENCE.exec(text.slice(1));
    if (!match) return this.tap(known);
    const [, prefix, parameters, final] = match;
    const fields = parameters.split(';').map((field) => field.split(':').map(Number));
    const [first, second, third] = fields.map(([value]) => value);
    switch (prefix + final) {
      case '?c':
        return { type: 'reply', to: 'attributes' };
      case '?u':
        // What was typed before the terminal had the flags will have no release.
        return [...this.setReleases((first & KEY_EVENT_TYPES) !== 0), { type: 'reply', to: 'keyboard', flags: first }];
      case '?$y':
        return { type: 'reply', to: 'mode', mode: first, known: second >= 1 && second <= 3 };
      case '<M':
      case '<m':
        return this.decodeMouse(first, second, third, final === 'm');
      case 'I':
      case 'O':
        if (parameters) return undefined;
        if (final === 'O') this.keys.forget();
        return { type: 'focus', focused: final === 'I' };
      default:
        return prefix ? undefined : this.decodeKey(fields, final, known);
    }
  }

  private decodeKey(
    [codes, state = [1], typed = []]: number[][],
    final: string,
    known: Keystroke | undefined,
  ): KeyEvent[] | undefined {
    const [code] = codes;
    const [modifiers, kind] = state;
    const bits = Math.max(0, modifiers - 1);
    const phase = PHASES[kind] ?? 'press';
    // iTerm2 reports no release while Command is down.
    if (isSystemShortcut(code, bits) && phase !== 'release') return this.keys.releaseAll();
    // xterm's modifyOtherKeys, which a user may have switched on.
    if (final === '~' && code === 27) return this.tap(kittyKey(typed, bits, []));
    if (final === 'u' && code === 0) return phase === 'release' ? [] : this.tap(kittyKey(codes, bits, typed));
    const plain = final === 'u' ? undefined : this.unmodified(code, final);
    const stroke =
      final === 'u' ? kittyKey(codes, bits, typed) : (known ?? (plain && { ...plain, ...modifiersOf(bits) }));
    if (!stroke) return undefined;
    if (final !== 'u' && !KITTY_FINALS.includes(final)) return this.tap(stroke);
    this.keys.hasReleases ||= phase === 'release';
    const report = final === 'u' ? { id: `${code}`, characters: charactersOf(codes) } : { id: `${stroke.key} key` };
    return this.keys.take({ ...report, stroke }, phase);
  }

  private unmodified(number: number, final: string): Keystroke | undefined {
    if (final === '~') return this.keymap.get(`\x1b[${number}~`);
    return number > 1 ? undefined : (this.keymap.get(`\x1b[${final}`) ?? this.keymap.get(`\x1bO${final}`));
  }

  /** The kitty protocol has none of the forms that come here, so no release follows them. */
  private tap(stroke: Keystroke | undefined): KeyEvent[] | undefined {
    return stroke && this.keys.tap(stroke);
  }

  private setReleases(hasReleases: boolean): KeyEvent[] {
    const released = this.keys.releaseAll();
    this.keys.hasReleases = hasReleases;
    return released;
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
