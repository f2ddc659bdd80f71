import { isModifier, type KeyEvent, type Keystroke, type Modifiers } from '../../input/events.ts';
import { keystrokeFor } from '../../input/keystroke.ts';
import { characterKey } from '../terminal/input/keys.ts';
import { usKeyFor } from '../terminal/input/layouts.ts';

// As xterm does it: the first repeat after 660 ms, and then one every 40 ms.
const FIRST_REPEAT = 40;
const REPEAT_INTERVAL = 2.4;
const CHARACTERS: Record<string, string> = { space: ' ', enter: '\r', escape: '\x1b', backspace: '\x7f', tab: '\t' };

/** A keyboard at a terminal, with or without key releases. */
export class Keyboard {
  private readonly modifiers: Modifiers = {};
  private repeating: { name: string; stepsLeft: number } | undefined;

  constructor(
    private readonly keyReleases: boolean,
    private readonly send: (event: KeyEvent) => void,
  ) {}

  down(name: string): void {
    const { key } = keystrokeFor(name);
    this.report(name, 'press');
    if (isModifier(key)) this.modifiers[key] = true;
    else this.repeating = { name, stepsLeft: FIRST_REPEAT };
  }

  up(name: string): void {
    const { key } = keystrokeFor(name);
    if (isModifier(key)) this.modifiers[key] = false;
    if (this.repeating && keystrokeFor(this.repeating.name).key === key) this.repeating = undefined;
    this.report(name, 'release');
  }

  step(): void {
    if (!this.repeating || --this.repeating.stepsLeft >= 0) return;
    this.repeating.stepsLeft += REPEAT_INTERVAL;
    this.report(this.repeating.name, 'repeat');
  }

  private report(name: string, phase: KeyEvent['phase']): void {
    const stroke = keystrokeFor(name, this.modifiers);
    if (!this.keyReleases) {
      if (phase !== 'release' && !isModifier(stroke.key))
        this.send({ type: 'key', phase: 'press', ...asLegacy(stroke) });
      return;
    }
    if (phase === 'release') delete stroke.text;
    if (phase === 'release' && isModifier(stroke.key)) delete stroke[stroke.key];
    const base = usKeyFor(stroke.key);
    this.send({ type: 'key', phase, ...stroke, ...(base && { base }) });
  }
}

/** A terminal without releases sends one character for most keys, so Ctrl-I is Tab there, and Shift-Enter is Enter. */
function asLegacy(stroke: Keystroke): Keystroke {
  const { key, shift, ctrl, alt = false, text } = stroke;
  const plain = CHARACTERS[key] ?? ([...key].length === 1 ? key : undefined);
  if (plain === undefined || (key === 'tab' && shift)) return stroke;
  const isControl = ctrl && /^[a-z [\\\]^_]$/.test(plain);
  const typed = text ?? (shift ? plain.toUpperCase() : plain);
  return characterKey(isControl ? String.fromCharCode(plain.charCodeAt(0) & 0x1f) : typed, alt) ?? stroke;
}
