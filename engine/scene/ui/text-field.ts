import { contains, type Rect } from '../../cells/geometry.ts';
import { textWidth } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { check, type Names } from '../../errors/checks.ts';
import type { KeyEvent, MouseEvent } from '../../input/events.ts';
import { MOVED, ON_KEY, ON_MOUSE, ON_PASTE, OPTION_NAMES, TAKES_TEXT } from '../internal.ts';
import type { NodeEvents } from '../node.ts';
import { joinLayout } from '../panels/room.ts';
import { checkLook, inset, paintBox } from './box.ts';
import { LineEditor } from './line-editor.ts';
import { Modal } from './modal.ts';
import { fit, indent, measure, Text, type TextOptions } from './text.ts';
import { wrap } from './wrap.ts';

/** The events of a text field. */
export interface TextFieldEvents extends NodeEvents {
  /** The player changed the text. */
  change: { value: string };
  /** Enter was pressed. */
  submit: { value: string };
  /** Escape was pressed. */
  cancel: undefined;
}

/** How a text field looks and behaves. Its `cols` are 20 by default, and longer text scrolls. */
export interface TextFieldOptions extends TextOptions {
  /** The text at first. */
  value?: string;
  /** Shown dimly while it is empty. */
  placeholder?: string;
  /** The most characters that it takes; 1000 by default. */
  maxLength?: number;
  /** Removes the field on Enter or Escape, so that a script can yield it and then read `submitted`. */
  closes?: boolean;
}

/** One line that the player types in. It has the keys as a menu does, and `q` does not quit meanwhile. */
export class TextField extends Modal {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<TextFieldOptions> = {
    ...Text[OPTION_NAMES],
    value: true,
    placeholder: true,
    maxLength: true,
    closes: true,
  };
  declare readonly eventTypes: TextFieldEvents;
  /** @internal */
  override readonly [TAKES_TEXT] = true;
  /** The text when Enter was last pressed, if it was. */
  submitted: string | undefined;
  readonly #options: TextFieldOptions;
  readonly #editor: LineEditor;
  #firstShown = 0;

  constructor(options: TextFieldOptions = {}) {
    super({ pin: options.at ? undefined : 'center', z: 1000, ...options });
    const { value = '', maxLength = 1000 } = options;
    checkLook(options);
    check(maxLength >= 1, "a field's maxLength", 'at least 1', maxLength);
    this.#options = options;
    this.#editor = new LineEditor(maxLength);
    this.value = value;
  }

  /** The text. Setting it puts the cursor at its end. */
  get value(): string {
    return this.#editor.text;
  }
  set value(value: string) {
    check(typeof value === 'string', "a field's value", 'a string', value);
    this.#editor.replace(value);
  }

  override get bounds(): Rect {
    const { look, wrapAt = Number.POSITIVE_INFINITY } = fit(this, this.#options);
    return measure([' '.repeat(Math.min(20, wrapAt))], look);
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const look = this.#options;
    const { bounds } = this;
    const { characters, cursor } = this.#editor;
    const { shown, first, left } = this.#view();
    const top = y + inset(look).rows;
    paintBox(screen, { ...bounds, x, y }, look);
    screen.write(x + left, top, shown.join(''), look);
    if (characters.length === 0) {
      const [hint] = wrap(look.placeholder ?? '', bounds.cols - 2 * inset(look).cols);
      screen.write(x + indent(hint, bounds.cols, look), top, hint, { ...look, dim: true });
    }
    if (this.scene.focused && this.scene.focused !== this) return;
    const before = textWidth(shown.slice(0, cursor - first).join(''));
    const pen = { fg: look.fg, inverse: !look.inverse, dim: false };
    screen.recolor(pen, { x: x + left + before, y: top, cols: 1, rows: 1 });
  }

  /** @internal */
  override [MOVED](): void {
    super[MOVED]();
    joinLayout(this, this.#options);
  }

  /** @internal */
  [ON_KEY](event: KeyEvent): void {
    if (event.key !== 'enter' && event.key !== 'escape') this.#edit(() => this.#editor.press(event));
    else if (event.phase === 'press') {
      if (event.key === 'escape') (this as TextField).emit('cancel');
      else {
        this.submitted = this.value;
        (this as TextField).emit('submit', { value: this.value });
      }
      if (this.#options.closes) this.remove();
    }
  }

  /** @internal */
  override [ON_PASTE](text: string): void {
    this.#edit(() => this.#editor.insert(text.replace(/[\r\n]+$/, '')));
  }

  /** @internal */
  [ON_MOUSE]({ x, y, phase, button }: MouseEvent): void {
    if (phase !== 'press' || button !== 'left' || !contains(this.bounds, x, y)) return;
    const { shown, first, left } = this.#view();
    this.#editor.cursor = first + countFitting(shown, x - left);
  }

  #edit(change: () => void): void {
    const before = this.value;
    change();
    this.#firstShown = this.#view().first;
    if (this.value !== before) (this as TextField).emit('change', { value: this.value });
  }

  /** The characters that fit, with the cursor among them. A space stands for the place after the last. */
  #view(): { shown: string[]; first: number; left: number } {
    const { cursor } = this.#editor;
    const characters = [...this.#editor.characters, ' '];
    const { cols } = this.bounds;
    const room = cols - 2 * inset(this.#options).cols;
    const firstToShow = (last: number): number =>
      last + 1 - countFitting(characters.slice(0, last + 1).reverse(), room);
    const first = Math.min(Math.max(this.#firstShown, firstToShow(cursor)), cursor, firstToShow(characters.length - 1));
    const shown = characters.slice(first, first + countFitting(characters.slice(first), room));
    return { shown, first, left: indent(shown.join(''), cols, this.#options) };
  }
}

function countFitting(characters: readonly string[], cols: number): number {
  let [count, width] = [0, 0];
  for (const character of characters) {
    width += textWidth(character);
    if (width > cols) break;
    count++;
  }
  return count;
}
