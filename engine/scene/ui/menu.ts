import { clamp, contains, type Rect } from '../../cells/geometry.ts';
import type { Pen, Surface } from '../../cells/surface.ts';
import { check, checkOptions, type Names } from '../../errors/checks.ts';
import { matches, parseChord } from '../../input/bindings.ts';
import type { KeyEvent, MouseEvent } from '../../input/events.ts';
import type { EventHints } from '../emitter.ts';
import { EVENT_HINTS, HAS_HOT_KEY, MOVED, ON_KEY, ON_MOUSE, OPTION_NAMES } from '../internal.ts';
import type { NodeEvents } from '../node.ts';
import { joinLayout, roomOf } from '../panels/room.ts';
import { checkLook, inset, paintBox } from './box.ts';
import { Modal } from './modal.ts';
import { fit, indent, measure, Text, type TextOptions } from './text.ts';

/** An item of a menu. A function as its label, or as `disabled`, is read for each frame. */
export interface MenuEntry {
  label: string | (() => string);
  /** What choosing it does. */
  action?: () => void;
  /** A hot key that chooses it, shown before the label. */
  key?: string;
  /** It is dimmed, and can be neither selected nor chosen. */
  disabled?: boolean | (() => boolean);
}

/** A label alone, or with more. */
export type MenuItem = string | MenuEntry;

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
  /** The most items shown at once. Arrows then mark that there are more, and Page Up, Page Down, Home and End work. */
  rows?: number;
  /** What it says while it has no items; `'(empty)'` by default. */
  empty?: string;
}

const MOVES = new Map(Object.entries({ up: -1, w: -1, k: -1, down: 1, s: 1, j: 1, tab: 1 }));
const PAGES = new Map(Object.entries({ pageup: -1, pagedown: 1, home: -Infinity, end: Infinity }));
const ITEM_PARTS: Names<MenuEntry> = { label: true, action: true, key: true, disabled: true };

function toEntry(item: MenuItem): MenuEntry {
  if (typeof item === 'string') return { label: item };
  checkOptions(item, ITEM_PARTS, 'part of a menu item');
  if (item.key !== undefined) parseChord(item.key);
  return item;
}

const labelOf = ({ label }: MenuEntry): string => (typeof label === 'function' ? label() : label);
const isEnabled = (item: MenuEntry | undefined): boolean =>
  item !== undefined && !(typeof item.disabled === 'function' ? item.disabled() : item.disabled);

/** A list to choose from, with the arrows, Enter or Space, or the mouse. It scrolls where there is too little room. */
export class Menu extends Modal {
  /** @internal */
  static override readonly [EVENT_HINTS]: EventHints = { ...Modal[EVENT_HINTS], select: "use 'choose'" };
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<MenuOptions> = {
    ...Text[OPTION_NAMES],
    highlight: true,
    selected: true,
    closes: true,
    rows: true,
    empty: true,
  };
  declare readonly eventTypes: MenuEvents;
  /** The item under the cursor. */
  selected: number;
  /** The item that was chosen last, if any. */
  choice: number | undefined;
  readonly #items: () => readonly MenuEntry[];
  readonly #options: MenuOptions;
  #firstShown = 0;

  /** A function in place of the list is read for each frame, as for an inventory. */
  constructor(items: readonly MenuItem[] | (() => readonly MenuItem[]), options: MenuOptions = {}) {
    super({ pin: options.at ? undefined : 'center', z: 1000, ...options });
    checkLook(options);
    check((options.rows ?? 1) >= 1, "a menu's rows", 'at least 1', options.rows);
    if (typeof items === 'function') this.#items = () => items().map(toEntry);
    else {
      const entries = items.map(toEntry);
      this.#items = () => entries;
    }
    this.#options = options;
    this.selected = clamp(options.selected ?? 0, 0, typeof items === 'function' ? Infinity : items.length - 1);
  }

  override get bounds(): Rect {
    const items = this.#items();
    const lines = this.#lines(items);
    const all = measure(lines, fit(this, this.#options).look);
    return { ...all, rows: all.rows - lines.length + this.#view(items).shown };
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const look = this.#options;
    const { cols, rows } = this.bounds;
    const margin = inset(look);
    const items = this.#items();
    const lines = this.#lines(items);
    const { cursor, top, shown } = this.#view(items);
    paintBox(screen, { x, y, cols, rows }, look);
    for (let index = top; index < top + shown; index++) {
      const style =
        index === cursor ? (look.highlight ?? { inverse: true }) : isEnabled(items[index]) ? {} : { dim: true };
      const pen = { ...look, ...style };
      const area = { x: x + margin.cols, y: y + margin.rows + index - top, cols: cols - 2 * margin.cols, rows: 1 };
      if (index === cursor) screen.fill({ ...pen, glyph: ' ' }, area);
      screen.write(x + indent(lines[index], cols, look), area.y, lines[index], pen);
      const more = index === top + shown - 1 && index < items.length - 1 ? '▼' : index === top && top > 0 ? '▲' : '';
      if (this.#pages()) screen.write(area.x + area.cols - 1, area.y, more, pen);
    }
  }

  /** @internal */
  override [MOVED](): void {
    super[MOVED]();
    joinLayout(this, this.#options);
  }

  /** @internal */
  override [HAS_HOT_KEY](event: KeyEvent): boolean {
    return hotItem(this.#items(), event) >= 0;
  }

  /** @internal */
  [ON_KEY](event: KeyEvent): void {
    const { key, phase, shift } = event;
    const items = this.#items();
    const { cursor, shown } = this.#view(items);
    const hot = hotItem(items, event);
    const move = MOVES.get(key);
    const pages = this.#pages() ? PAGES.get(key) : undefined;
    if (hot >= 0) {
      if (phase === 'press') this.#choose(items, hot);
    } else if (move) {
      const way = key === 'tab' && shift ? -1 : move;
      const next = nextEnabled(items, cursor + way, way);
      this.#select(items, next >= 0 ? next : nextEnabled(items, way > 0 ? 0 : items.length - 1, way));
    } else if (pages) this.#select(items, nearestEnabled(items, cursor + pages * shown, Math.sign(pages)));
    else if (phase === 'press' && (key === 'enter' || key === 'space')) this.#choose(items, cursor);
    else if (phase === 'press' && key === 'escape') {
      (this as Menu).emit('cancel');
      if (this.#options.closes) this.remove();
    }
  }

  /** @internal */
  [ON_MOUSE]({ x, y, phase, button, wheel }: MouseEvent): void {
    const items = this.#items();
    const { cursor, top, shown } = this.#view(items);
    const way = MOVES.get(wheel ?? '');
    if (way) this.#select(items, nextEnabled(items, cursor + way, way));
    const row = y - inset(this.#options).rows;
    if (wheel || !contains({ x: 0, y: 0, cols: this.bounds.cols, rows: shown }, x, row)) return;
    if (phase === 'press' && button === 'left') this.#choose(items, top + row);
    else this.#select(items, top + row);
  }

  /** Only a menu whose height the game has chosen takes the paging keys from it. */
  #pages(): boolean {
    return this.#options.rows !== undefined || roomOf(this) !== undefined;
  }

  /** The marker shows the selection where there is no colour. */
  #lines(items: readonly MenuEntry[]): string[] {
    if (items.length === 0) return [`  ${this.#options.empty ?? '(empty)'}  `];
    const { cursor } = this.#view(items);
    const keys = items.map(({ key }) => (key === undefined ? '' : `${key}) `));
    const widest = keys.reduce((most, key) => Math.max(most, key.length), 0);
    return items.map(
      (item, index) => `${index === cursor ? '>' : ' '} ${keys[index].padEnd(widest)}${labelOf(item)}  `,
    );
  }

  /** Items may have gone or been disabled since one was selected. With none left, the cursor is -1. */
  #view(items: readonly MenuEntry[]): { cursor: number; top: number; shown: number } {
    const cursor = nearestEnabled(items, this.selected, 1);
    const room = (roomOf(this) ?? this.scene.size).rows - 2 * inset(this.#options).rows;
    const shown = clamp(Math.floor(Math.min(room, this.#options.rows ?? room)), 1, items.length);
    return { cursor, shown, top: clamp(clamp(this.#firstShown, cursor - shown + 1, cursor), 0, items.length - shown) };
  }

  #select(items: readonly MenuEntry[], index: number): void {
    if (!isEnabled(items[index])) return;
    this.selected = index;
    this.#firstShown = this.#view(items).top;
  }

  #choose(items: readonly MenuEntry[], index: number): void {
    if (!isEnabled(items[index])) return;
    this.#select(items, index);
    this.choice = index;
    (this as Menu).emit('choose', { index, label: labelOf(items[index]) });
    if (this.#options.closes) this.remove();
    items[index].action?.();
  }
}

/** The item that has a key, or -1. Case counts only between items such as `a` and `A`. */
function hotItem(items: readonly MenuEntry[], event: KeyEvent): number {
  const find = (caseSensitive: boolean): number =>
    items.findIndex(({ key }) => key !== undefined && matches(parseChord(key), event, caseSensitive));
  const exact = find(true);
  return exact >= 0 ? exact : find(false);
}

/** The first enabled item from an index on, in one direction, or -1. */
function nextEnabled(items: readonly MenuEntry[], from: number, way: number): number {
  for (let index = from; index >= 0 && index < items.length; index += way) if (isEnabled(items[index])) return index;
  return -1;
}

function nearestEnabled(items: readonly MenuEntry[], wanted: number, way: number): number {
  const from = clamp(wanted, 0, items.length - 1);
  const ahead = nextEnabled(items, from, way);
  return ahead >= 0 ? ahead : nextEnabled(items, from, -way);
}
