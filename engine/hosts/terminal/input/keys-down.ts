import type { KeyEvent, Keystroke } from '../../../input/events.ts';

/** A report of a key whose release the terminal can report too. */
export interface KeyReport {
  /** The same for all reports of one key, in a terminal that keeps to the protocol. */
  id: string;
  stroke: Keystroke;
  /** For a key that types: each character that it is known by, with and without Shift, and on a US keyboard. */
  characters?: string[];
}

const MOST_KEYS_DOWN = 64;

/** Pairs each release and repeat with its press, so that no key stays down or is pressed twice. */
export class KeysDown {
  /** Whether the terminal is known to report releases. */
  hasReleases = false;
  private down: KeyReport[] = [];
  /** The keys that were let go of before their time, and whose real release may yet come. */
  private readonly releasedEarly = new Set<string>();

  /** The events that a report stands for. */
  take(report: KeyReport, phase: KeyEvent['phase']): KeyEvent[] {
    const pressed = this.find(report, phase);
    const wasReleased = this.releasedEarly.delete(report.id);
    if (phase === 'release') {
      if (wasReleased) return [];
      if (pressed) return this.release((key) => key === pressed, report.stroke);
      const lost = report.characters ? this.release((key) => !isLatinLetter(key) && key.characters !== undefined) : [];
      return [eventOf(report.stroke, phase), ...lost];
    }
    // xterm.js, and so VS Code, does not mark a repeat that has text.
    if (pressed && (this.hasReleases || phase === 'repeat')) return [eventOf(named(report.stroke, pressed), 'repeat')];
    this.down = [...this.down.filter((key) => key !== pressed).slice(1 - MOST_KEYS_DOWN), report];
    return [eventOf(report.stroke, phase)];
  }

  /** For what comes with no release of its own, such as composed text. */
  tap(stroke: Keystroke): KeyEvent[] {
    return this.hasReleases ? [eventOf(stroke, 'press'), eventOf(stroke, 'release')] : [eventOf(stroke, 'press')];
  }

  /** For when releases may be lost from now on. */
  releaseAll(): KeyEvent[] {
    if (this.hasReleases) for (const { id } of this.down) this.releasedEarly.add(id);
    return this.release(() => true);
  }

  forget(): void {
    this.down = [];
  }

  private release(isUp: (key: KeyReport) => boolean, reported?: Keystroke): KeyEvent[] {
    const up = this.down.filter(isUp);
    this.down = this.down.filter((key) => !up.includes(key));
    if (!reported && !this.hasReleases) return [];
    return up.map((key) => eventOf(named(reported ?? key.stroke, key), 'release'));
  }

  /** xterm.js gives another code to punctuation and to non-Latin letters when Shift goes down or up. */
  private find(report: KeyReport, phase: KeyEvent['phase']): KeyReport | undefined {
    const { id, stroke, characters = [] } = report;
    const same = this.down.find((key) => key.id === id);
    if (same) return same;
    // Only the last key that went down repeats.
    const candidates = phase === 'release' ? this.down : this.down.filter((key) => key.characters).slice(-1);
    return candidates.findLast(
      (key) =>
        key.stroke.shift !== stroke.shift &&
        (key.characters?.some((character) => characters.includes(character)) || [key, report].every(isBarePunctuation)),
    );
  }
}

function isLatinLetter({ characters }: KeyReport): boolean {
  return /^[a-z]$/.test(characters?.[0] ?? '');
}

/** Without the code that the key has with Shift, which the protocol sends whenever Shift is down. */
function isBarePunctuation({ characters }: KeyReport): boolean {
  return characters?.length === 1 && /^[\p{P}\p{S}]$/u.test(characters[0]);
}

/** A key keeps the name that it went down with: `?` would come up as `/` if Shift is let go first. */
function named({ base: _, ...stroke }: Keystroke, { stroke: { key, base } }: KeyReport): Keystroke {
  return { ...stroke, key, ...(base && { base }) };
}

function eventOf({ text, ...stroke }: Keystroke, phase: KeyEvent['phase']): KeyEvent {
  return { type: 'key', phase, ...stroke, ...(text && phase !== 'release' && { text }) };
}
