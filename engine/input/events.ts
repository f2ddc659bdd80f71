/** The modifier keys that were down. */
export interface Modifiers {
  shift?: boolean;
  alt?: boolean;
  ctrl?: boolean;
}

/** The keys that are named by a word. Any other is named by its character, and a letter in lower case. */
export const NAMED_KEYS: readonly string[] = [
  ...'left right up down space enter escape tab backspace delete insert home end pageup pagedown'.split(' '),
  ...'shift ctrl alt f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12'.split(' '),
];

/** What a binding calls the mouse's buttons. */
export const MOUSE_BUTTONS: readonly string[] = ['mouseleft', 'mousemiddle', 'mouseright'];

export function isModifier(key: string): key is keyof Modifiers {
  return key === 'shift' || key === 'ctrl' || key === 'alt';
}

/** A key went down, repeated or came up. A terminal without key releases reports a repeat as a press. */
export interface KeyEvent extends Modifiers {
  type: 'key';
  /** A word such as `'left'`, `'space'` or `'f1'`, or a character such as `'a'` or `'?'`. */
  key: string;
  /** What the key did. */
  phase: 'press' | 'repeat' | 'release';
  /** What the key types, if anything. */
  text?: string;
  /** The key at the same place on a US keyboard, where that is known and differs. */
  base?: string;
}

/** A key and its modifiers, before it is known whether it went down or up. */
export type Keystroke = Omit<KeyEvent, 'type' | 'phase'>;

/** Shift can change a key's name between its press and its release; its place stays the same. */
export function placeOf({ base, key }: Keystroke): string {
  return base ?? key;
}

/** The mouse, in cells from the top left, counted from 0. */
export interface MouseEvent extends Modifiers {
  type: 'mouse';
  /** What the mouse did. */
  phase: 'press' | 'release' | 'move' | 'wheel';
  x: number;
  y: number;
  /** During a move, the button that is held. */
  button?: 'left' | 'middle' | 'right';
  /** Which way the wheel turned. */
  wheel?: 'up' | 'down' | 'left' | 'right';
}

/** Everything that a host tells a game. It is plain data, so that a run can be recorded and replayed. */
export type InputEvent =
  | KeyEvent
  | MouseEvent
  | { type: 'paste'; text: string }
  | { type: 'focus'; focused: boolean }
  | { type: 'resize'; cols: number; rows: number }
  /** What the host can do. Until it is told, a game assumes true colour and no key releases. */
  | {
      type: 'capabilities';
      keyReleases?: boolean;
      lendsTerminal?: boolean;
      colors?: 'truecolor' | '256' | '16' | 'mono';
    };
