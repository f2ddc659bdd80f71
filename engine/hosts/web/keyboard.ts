import { type InputEvent, type Keystroke, type Modifiers, NAMED_KEYS, placeOf } from '../../input/events.ts';

export type Send = (event: InputEvent) => void;
type IsBound = (stroke: Keystroke) => boolean;

const OTHER_NAMES = new Map([
  [' ', 'space'],
  ['\u00a0', 'space'],
  ['control', 'ctrl'],
  // The middle of the keypad, without Num Lock.
  ['clear', '5'],
]);
const US_PUNCTUATION = new Map(
  Object.entries({
    ...{ Backquote: '`', Minus: '-', Equal: '=', BracketLeft: '[', BracketRight: ']', Backslash: '\\' },
    ...{ Semicolon: ';', Quote: "'", Comma: ',', Period: '.', Slash: '/' },
  }),
);
/** Reloading, full screen and the developer's tools. */
const BROWSER_KEYS = ['f5', 'f11', 'f12'];

/** The keys that are down, each by what holds it: a key of the keyboard, or a button of a gamepad or the screen. */
export class HeldKeys {
  private readonly strokes = new Map<string, Keystroke>();

  constructor(private readonly send: Send) {}

  down(holder: string, stroke: Keystroke): void {
    const held = this.strokes.get(holder);
    // Shift can rename a key while it repeats; the name that was pressed must still be released.
    if (held && placeOf(held) !== placeOf(stroke)) this.up(holder);
    this.send({ type: 'key', phase: this.strokes.has(holder) ? 'repeat' : 'press', ...stroke });
    this.strokes.set(holder, stroke);
  }

  up(holder: string): void {
    const stroke = this.strokes.get(holder);
    if (!stroke) return;
    this.strokes.delete(holder);
    if ([...this.strokes.values()].some((other) => placeOf(other) === placeOf(stroke))) return;
    const { text: _typed, ...silent } = stroke;
    this.send({ type: 'key', phase: 'release', ...silent });
  }

  allUp(): void {
    for (const holder of [...this.strokes.keys()]) this.up(holder);
  }
}

/** Only the modifiers that are down are listed. Windows reports AltGr, which only types, as Ctrl and Alt. */
export function modifiersOf(event: KeyboardEvent | MouseEvent): Modifiers {
  const isTyping = event.getModifierState('AltGraph');
  return {
    ...(event.shiftKey && { shift: true }),
    ...(event.altKey && !isTyping && { alt: true }),
    ...(event.ctrlKey && !isTyping && { ctrl: true }),
  };
}

function keystrokeOf(event: KeyboardEvent): Keystroke | undefined {
  const isCharacter = [...event.key].length === 1;
  const lower = event.key.toLowerCase();
  const key = OTHER_NAMES.get(lower) ?? (isCharacter ? [...lower][0] : lower.replace(/^arrow/, ''));
  if (key.length > 1 && !isCharacter && !NAMED_KEYS.includes(key)) return undefined;
  const stroke: Keystroke = { key, ...modifiersOf(event) };
  // A Mac's Option key is reported as Alt, also where it only types another character.
  if (isCharacter && !stroke.ctrl && /^(Mac|iP)/.test(navigator.platform)) delete stroke.alt;
  if (isCharacter && !stroke.ctrl && !stroke.alt) stroke.text = event.key;
  const base = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1].toLowerCase() ?? US_PUNCTUATION.get(event.code);
  if (isCharacter && base && base !== key) stroke.base = base;
  return stroke;
}

/** F6 and chords with Alt are a keyboard's ways out of a page, so the game takes only those that it has an action for. */
function reachesBrowser(stroke: Keystroke, isBound: IsBound): boolean {
  if (BROWSER_KEYS.includes(stroke.key) || (stroke.ctrl && [...stroke.key].length === 1)) return true;
  return (stroke.key === 'f6' || stroke.alt === true) && !isBound(stroke);
}

/** Reports keys, pastes and focus, until `signal` aborts. The browser's own shortcuts go on working. */
export function listenToKeyboard(keys: HeldKeys, send: Send, isBound: IsBound, signal: AbortSignal): void {
  const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void): void =>
    window.addEventListener(type, listener, { signal });
  on('keydown', (event) => {
    // macOS reports no releases while Command is down.
    if (event.metaKey) return keys.allUp();
    const stroke = keystrokeOf(event);
    if (!stroke) return;
    if (!reachesBrowser(stroke, isBound)) event.preventDefault();
    keys.down(event.code || stroke.key, stroke);
  });
  on('keyup', (event) => keys.up(event.code || (keystrokeOf(event)?.key ?? '')));
  on('focus', () => send({ type: 'focus', focused: true }));
  on('blur', () => {
    keys.allUp();
    send({ type: 'focus', focused: false });
  });
  document.addEventListener(
    'paste',
    ({ clipboardData }) => send({ type: 'paste', text: clipboardData?.getData('text/plain') ?? '' }),
    { signal },
  );
}
