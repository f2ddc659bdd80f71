import { type InputEvent, type KeyEvent, type Modifiers, NAMED_KEYS } from '../../input/events.ts';

type Keystroke = Omit<KeyEvent, 'type' | 'phase'>;
export type Send = (event: InputEvent) => void;

const OTHER_NAMES = new Map([
  [' ', 'space'],
  ['control', 'ctrl'],
]);
const US_PUNCTUATION = new Map(
  Object.entries({
    ...{ Backquote: '`', Minus: '-', Equal: '=', BracketLeft: '[', BracketRight: ']', Backslash: '\\' },
    ...{ Semicolon: ';', Quote: "'", Comma: ',', Period: '.', Slash: '/' },
  }),
);
/** Reloading, full screen and the developer's tools. */
const BROWSER_KEYS = ['f5', 'f11', 'f12'];

/** The keys that are down, each by what holds it: a key of the keyboard, or a button of a gamepad. */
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

function placeOf({ base, key }: Keystroke): string {
  return base ?? key;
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
  if (!isCharacter && !NAMED_KEYS.includes(key)) return undefined;
  const stroke: Keystroke = { key, ...modifiersOf(event) };
  if (isCharacter && !stroke.ctrl && !stroke.alt) stroke.text = event.key;
  const base = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1].toLowerCase() ?? US_PUNCTUATION.get(event.code);
  if (isCharacter && base && base !== key) stroke.base = base;
  return stroke;
}

/** Reports keys, pastes and focus, until `signal` aborts. The browser's own shortcuts go on working. */
export function listenToKeyboard(keys: HeldKeys, send: Send, signal: AbortSignal): void {
  const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void): void =>
    window.addEventListener(type, listener, { signal });
  on('keydown', (event) => {
    // macOS reports no releases while Command is down.
    if (event.metaKey) return keys.allUp();
    const stroke = keystrokeOf(event);
    if (!stroke) return;
    const isShortcut = BROWSER_KEYS.includes(stroke.key) || (stroke.ctrl && [...stroke.key].length === 1);
    if (!isShortcut) event.preventDefault();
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
