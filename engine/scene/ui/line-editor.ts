import { graphemes } from '../../cells/graphemes.ts';
import type { KeyEvent } from '../../input/events.ts';

const EMACS_KEYS = new Map(Object.entries({ a: 'home', e: 'end', b: 'left', f: 'right', d: 'delete' }));

/** One line of text and a cursor, which moves by whole characters as a reader sees them. */
export class LineEditor {
  characters: string[] = [];
  /** How many characters lie before the cursor. */
  cursor = 0;

  constructor(private readonly maxLength: number) {}

  get text(): string {
    return this.characters.join('');
  }

  /** Types text at the cursor, as far as it fits. Line ends become spaces, and control characters are dropped. */
  insert(text: string): void {
    const typed = text.replace(/\r\n|[\t\n\r\p{Zl}\p{Zp}]/gu, ' ').replace(/\p{Cc}/gu, '');
    const after = this.characters.slice(this.cursor);
    // A mark joins the letter before it, and so takes no room of its own.
    const before = graphemes(this.characters.slice(0, this.cursor).join('') + typed).slice(
      0,
      this.maxLength - after.length,
    );
    this.characters = graphemes([...before, ...after].join(''));
    this.cursor = Math.min(before.length, this.characters.length);
  }

  /** Puts other text in, with the cursor at its end. */
  replace(text: string): void {
    this.deleteTo(0);
    this.deleteTo(this.characters.length);
    this.insert(text);
  }

  /** Does what an editing key does, or types its text. */
  press({ key: pressed, text, ctrl, alt }: KeyEvent): void {
    const key = (ctrl && EMACS_KEYS.get(pressed)) || pressed;
    const byWord = (ctrl || alt) && key === pressed;
    const end = this.characters.length;
    const left = byWord ? this.wordEdge(-1) : Math.max(0, this.cursor - 1);
    const right = byWord ? this.wordEdge(1) : Math.min(end, this.cursor + 1);
    if (key === 'left' || (alt && key === 'b')) this.cursor = left;
    else if (key === 'right' || (alt && key === 'f')) this.cursor = right;
    else if (key === 'home') this.cursor = 0;
    else if (key === 'end') this.cursor = end;
    else if (key === 'backspace' || (ctrl && key === 'w')) this.deleteTo(left);
    else if (key === 'delete') this.deleteTo(right);
    else if (ctrl && key === 'u') this.deleteTo(0);
    else if (ctrl && key === 'k') this.deleteTo(end);
    else if (text) this.insert(text);
  }

  private deleteTo(place: number): void {
    const from = Math.min(place, this.cursor);
    this.characters.splice(from, Math.abs(place - this.cursor));
    this.cursor = from;
  }

  private wordEdge(way: -1 | 1): number {
    const ahead = (place: number): string | undefined => this.characters[way < 0 ? place - 1 : place];
    let place = this.cursor;
    while (ahead(place) === ' ') place += way;
    while ((ahead(place) ?? ' ') !== ' ') place += way;
    return place;
  }
}
