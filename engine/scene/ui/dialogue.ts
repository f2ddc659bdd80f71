import type { Rect } from '../../cells/geometry.ts';
import { graphemes } from '../../cells/graphemes.ts';
import type { Surface } from '../../cells/surface.ts';
import { check, type Names } from '../../errors/checks.ts';
import type { KeyEvent, MouseEvent } from '../../input/events.ts';
import { IS_BUSY, ON_KEY, ON_MOUSE, OPTION_NAMES, STEP } from '../internal.ts';
import { roomOf } from '../panels/room.ts';
import { checkLook, inset, paintBox } from './box.ts';
import { Modal } from './modal.ts';
import { indent, measure, Text, type TextLook, type TextOptions } from './text.ts';
import { wrap } from './wrap.ts';

/** How a dialogue looks and behaves. Its `title` is the place for the speaker's name. */
export interface DialogueOptions extends TextOptions {
  /** Characters a second; 60 by default, and `Infinity` shows a page at once. */
  speed?: number;
  /** The lines on a page; 3 by default. */
  rows?: number;
  /** More keys that turn the page, besides Enter, Space and a click. */
  keys?: readonly string[];
}

const WIDEST = 60;

/** A box that types out its pages and removes itself after the last, or on Escape. A script waits by yielding it. */
export class Dialogue extends Modal {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<DialogueOptions> = {
    ...Text[OPTION_NAMES],
    speed: true,
    rows: true,
    keys: true,
  };
  readonly #texts: readonly string[];
  readonly #options: DialogueOptions;
  #layout: { look: TextLook; pages: string[][] } | undefined;
  #page = 0;
  #typed = 0;

  /** Each text starts a new page. */
  constructor(text: string | readonly string[], options: DialogueOptions = {}) {
    super({ pin: options.at ? undefined : 'bottom', z: 1000, ...options });
    checkLook(options);
    check((options.rows ?? 1) >= 1, "a dialogue's rows", 'at least 1', options.rows);
    this.#texts = typeof text === 'string' ? [text] : text.length > 0 ? text : [''];
    this.#options = { box: true, ...options };
  }

  override get bounds(): Rect {
    const { look, pages } = this.#laidOut();
    return measure(
      pages.reduce((tallest, page) => (page.length > tallest.length ? page : tallest)),
      look,
    );
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const { look } = this.#laidOut();
    const { cols, rows } = this.bounds;
    paintBox(screen, { x, y, cols, rows }, look);
    let left = Math.floor(Math.min(this.#typed, this.#length()));
    for (const [row, line] of this.#lines().entries()) {
      const characters = graphemes(line).slice(0, left);
      screen.write(x + indent(line, cols, look), y + inset(look).rows + row, characters.join(''), look);
      left -= characters.length;
    }
    if (look.box && this.#typed >= this.#length())
      screen.write(x + cols - 11, y + rows - 1, ' Enter ▼ ', { fg: look.boxColor ?? look.fg });
  }

  /** @internal */
  override [IS_BUSY](): boolean {
    return this.#typed < this.#length() || super[IS_BUSY]();
  }

  /** @internal */
  override [STEP](seconds: number): void {
    super[STEP](seconds);
    this.#typed += (this.#options.speed ?? 60) * seconds;
  }

  /** @internal */
  [ON_KEY]({ key, phase }: KeyEvent): void {
    if (phase !== 'press') return;
    if (key === 'escape') this.remove();
    else if (key === 'enter' || key === 'space' || this.#options.keys?.includes(key)) this.#turn();
  }

  /** @internal */
  [ON_MOUSE]({ phase, button }: MouseEvent): void {
    if (phase === 'press' && button === 'left') this.#turn();
  }

  #turn(): void {
    if (this.#typed < this.#length()) this.#typed = Number.POSITIVE_INFINITY;
    else if (this.#page >= this.#laidOut().pages.length - 1) this.remove();
    else {
      this.#page++;
      this.#typed = 0;
    }
  }

  #lines(): string[] {
    const { pages } = this.#laidOut();
    return pages[Math.min(this.#page, pages.length - 1)];
  }

  #length(): number {
    return this.#lines().reduce((length, line) => length + graphemes(line).length, 0);
  }

  #laidOut(): { look: TextLook; pages: string[][] } {
    const { cols: wanted = WIDEST, rows = 3 } = this.#options;
    const cols = Math.max(1, Math.min(wanted, (roomOf(this) ?? this.scene.size).cols - 2 * inset(this.#options).cols));
    if (this.#layout?.look.cols === cols) return this.#layout;
    const pages = this.#texts.flatMap((text) => {
      const lines = wrap(text, cols);
      return Array.from({ length: Math.ceil(lines.length / rows) }, (_, page) =>
        lines.slice(page * rows, (page + 1) * rows),
      );
    });
    this.#layout = { look: { ...this.#options, cols }, pages };
    return this.#layout;
  }
}
