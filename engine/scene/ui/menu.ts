import { clamp, contains, type Rect } from '../../cells/geometry.ts';
import type { Pen, Surface } from '../../cells/surface.ts';
import { checkOptions, type Names } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import type { KeyEvent, MouseEvent } from '../../input/events.ts';
import type { EventHints } from '../emitter.ts';
import { EVENT_HINTS, ON_KEY, ON_MOUSE, OPTION_NAMES } from '../internal.ts';
import type { NodeEvents } from '../node.ts';
import { checkLook, drawBox, inset } from './box.ts';
import { Modal } from './modal.ts';
import { indent, measure, Text, type TextLook, type TextOptions } from './text.ts';

/** A label alone, or with what choosing it does. A function as the label is read for each frame. */
export type MenuItem = string | { label: string | (() => string); action?: () => void };

/** The events of a menu. */
export interface MenuEvents extends NodeEvents {
  /** An item was chosen. */
  choose: { index: number; label: string };
  /** Escape was pressed. */
  cancel: undefined;
}

/** How a menu looks and behaves. */
export interface MenuOptions extends TextOptions {
  /** The selected item's look; inverse by default. */
  highlight?: Pen;
  /** The item that is selected at first. */
  selected?: number;
  /** Removes the menu on a choice or on Escape, so that a script can yield it and then read `choice`. */
  closes?: boolean;
}

const MOVES = new Map(Object.entries({ up: -1, w: -1, k: -1, down: 1, s: 1, j: 1, tab: 1 }));

/** A list to choose from, with the arrows, Enter or Space, or the mouse. It scrolls where the screen is too low. */
export class Menu extends Modal {
  /** @internal */
  static override readonly [EVENT_HINTS]: EventHints = { ...Modal[EVENT_HINTS], select: "use 'choose'" };
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<MenuOptions> = {
    ...Text[OPTION_NAMES],
    highlight: true,
    selected: true,
    closes: true,
  };
  declare readonly eventTypes: MenuEvents;
  /** The item under the cursor. */
  selected: number;
  /** The item that was chosen last, if any. */
  choice: number | undefined;
  readonly #items: readonly Exclude<MenuItem, string>[];
  readonly #options: MenuOptions;
  #firstShown = 0;

  constructor(items: readonly MenuItem[], options: MenuOptions = {}) {
    super({ pin: options.at ? undefined : 'center', z: 1000, ...options });
    if (items.length === 0) throw new NuruError('a menu needs at least one item');
    checkLook(options);
    this.#items = items.map((item) => (typeof item === 'string' ? { label: item } : item));
    for (const item of this.#items) checkOptions(item, { label: true, action: true }, 'part of a menu item');
    this.#options = options;
    this.selected = clamp(options.selected ?? 0, 0, items.length - 1);
  }

  override get bounds(): Rect {
    const all = measure(
      this.#items.map((_, index) => this.#line(index)),
      this.#options,
    );
    return { ...all, rows: all.rows - this.#items.length + this.#rowsShown() };
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const look: TextLook = this.#options;
    const { cols, rows } = this.bounds;
    const margin = inset(look);
    drawBox(screen, { x, y, cols, rows }, look);
    for (let row = 0; row < this.#rowsShown(); row++) {
      const index = this.#top() + row;
      const line = this.#line(index);
      const pen = index === this.selected ? { ...look, ...(this.#options.highlight ?? { inverse: true }) } : look;
      const top = y + margin.rows + row;
      if (index === this.selected)
        screen.fill({ ...pen, glyph: ' ' }, { x: x + margin.cols, y: top, cols: cols - 2 * margin.cols, rows: 1 });
      screen.write(x + indent(line, cols, look), top, line, pen);
    }
  }

  /** @internal */
  [ON_KEY]({ key, phase, shift }: KeyEvent): void {
    const move = MOVES.get(key);
    if (move)
      this.#select((this.selected + (key === 'tab' && shift ? -1 : move) + this.#items.length) % this.#items.length);
    else if (phase === 'press' && (key === 'enter' || key === 'space')) this.#choose();
    else if (phase === 'press' && key === 'escape') {
      (this as Menu).emit('cancel');
      if (this.#options.closes) this.remove();
    }
  }

  /** @internal */
  [ON_MOUSE]({ x, y, phase, button, wheel }: MouseEvent): void {
    if (wheel) {
      this.#select(clamp(this.selected + (MOVES.get(wheel) ?? 0), 0, this.#items.length - 1));
      return;
    }
    const row = y - inset(this.#options).rows;
    if (!contains({ x: 0, y: 0, cols: this.bounds.cols, rows: this.#rowsShown() }, x, row)) return;
    this.#select(this.#top() + row);
    if (phase === 'press' && button === 'left') this.#choose();
  }

  #label(index: number): string {
    const { label } = this.#items[index];
    return typeof label === 'function' ? label() : label;
  }

  /** The marker shows the selection where there is no colour. */
  #line(index: number): string {
    return `${index === this.selected ? '>' : ' '} ${this.#label(index)}  `;
  }

  #rowsShown(): number {
    return clamp(this.scene.size.rows - 2 * inset(this.#options).rows, 1, this.#items.length);
  }

  #top(): number {
    const shown = this.#rowsShown();
    return Math.min(clamp(this.#firstShown, this.selected - shown + 1, this.selected), this.#items.length - shown);
  }

  #select(index: number): void {
    this.selected = index;
    this.#firstShown = this.#top();
  }

  #choose(): void {
    const index = this.selected;
    this.choice = index;
    (this as Menu).emit('choose', { index, label: this.#label(index) });
    if (this.#options.closes) this.remove();
    this.#items[index].action?.();
  }
}
