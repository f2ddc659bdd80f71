import { type Color, KEY_COLOR, packColor } from '../../cells/color.ts';
import type { Point, Rect, Size } from '../../cells/geometry.ts';
import { KEY_GLYPH, SPACE, TAIL, WIDE } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import { check, checkChoice, type Names } from '../../errors/checks.ts';
import { LOCATE, OPTION_NAMES, PAINT, SCREEN_POSITION } from '../internal.ts';
import { Node, type NodeOptions } from '../node.ts';
import { pinnedOrigin } from '../pin.ts';
import { type BoxOptions, checkLook, inset, paintBox } from '../ui/box.ts';
import { divide } from './layout.ts';
import { HAS_LAYOUT, INNER_AREA, ROOM_FOR, type Room } from './room.ts';

/** A panel's box and colours. */
export interface PanelLook extends BoxOptions {
  /** The colour of the box, and of whatever is drawn in the panel without one. */
  fg?: Color;
  /** Fills the panel. */
  bg?: Color;
}

/** How a panel starts out. */
export interface PanelOptions extends NodeOptions, PanelLook, Partial<Pick<Panel, 'cols' | 'rows' | 'flex'>> {
  /** Sets its children side by side, or one below another. Pinned and hidden ones take no space. */
  layout?: 'row' | 'column';
  /** The cells between the children of a layout. */
  gap?: number;
}

export const PAINT_INSIDE = Symbol('paint inside');
export const TO_INSIDE = Symbol('to inside');

/** A rectangle that clips what is added to it, and can lay that out. A `pin` in it keeps to the panel. */
export class Panel extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<PanelOptions> = {
    ...Node[OPTION_NAMES],
    fg: true,
    bg: true,
    box: true,
    boxColor: true,
    title: true,
    padding: true,
    cols: true,
    rows: true,
    flex: true,
    layout: true,
    gap: true,
  };
  /** Its width, with its box. Without one, it fills the panel that it is in, or the screen. */
  cols: number | undefined;
  /** Its height, with its box. Without one, it fills the panel that it is in, or the screen. */
  rows: number | undefined;
  /** In a layout, its share of the space that those of a fixed size leave; 1 by default. */
  flex: number;
  /** Its parts can be changed at any time. */
  readonly look: PanelLook;
  readonly #layout: PanelOptions['layout'];
  readonly #gap: number;
  #buffer = new Surface(0, 0);

  constructor(options: PanelOptions = {}) {
    super(options);
    const { cols, rows, flex = 1, layout, gap = 0 } = options;
    checkLook(options);
    checkChoice('layout', layout, ['row', 'column']);
    for (const [name, cells = 0] of Object.entries({ cols, rows, gap })) {
      check(cells >= 0 && Number.isFinite(cells), `a panel's ${name}`, 'a number from 0 up', cells);
    }
    check(flex > 0 && Number.isFinite(flex), "a panel's flex", 'a number above 0', flex);
    this.cols = cols;
    this.rows = rows;
    this.flex = flex;
    this.look = { ...options };
    this.#layout = layout;
    this.#gap = Math.round(gap);
  }

  override get bounds(): Rect {
    const { parent } = this;
    const slot = parent instanceof Panel ? parent.#slots().get(this) : undefined;
    const { cols, rows } = slot ?? this.#fixedIn(panelAbove(this)?.inner ?? this.scene.size);
    return { x: 0, y: 0, cols, rows };
  }

  /** The size of the space inside its box and padding. */
  get inner(): Size {
    const [{ cols, rows }, margin] = [this.bounds, inset(this.look)];
    return { cols: Math.max(0, cols - 2 * margin.cols), rows: Math.max(0, rows - 2 * margin.rows) };
  }

  /** @internal */
  override [PAINT](screen: Surface, parentX: number, parentY: number): void {
    const { bounds, inner, look } = this;
    const origin = this.pin ? pinnedOrigin(this.pin, bounds, screen) : { x: parentX, y: parentY };
    const [x, y] = [origin.x + Math.round(this.x), origin.y + Math.round(this.y)];
    if (bounds.cols > 0 && bounds.rows > 0) paintBox(screen, { ...bounds, x, y }, look);
    if (inner.cols === 0 || inner.rows === 0) return;
    // Whatever fills "the screen", such as a light, a shade or a backdrop, fills just this.
    this.#buffer = cleared(this.#buffer, inner);
    const [left, top] = [x + inset(look).cols, y + inset(look).rows];
    copyBeneath(this.#buffer, screen, left, top);
    this[PAINT_INSIDE](this.#buffer);
    inkNewGlyphs(this.#buffer, screen, left, top, packColor(look.fg));
    screen.draw(this.#buffer, left, top);
  }

  /** @internal */
  [PAINT_INSIDE](inside: Surface): void {
    const slots = this.#slots();
    this.draw(inside, 0, 0);
    for (const child of this.children) {
      if (child.visible) child[PAINT](inside, slots.get(child)?.x ?? 0, slots.get(child)?.y ?? 0);
    }
  }

  /** @internal */
  get [HAS_LAYOUT](): boolean {
    return this.#layout !== undefined;
  }

  /** @internal */
  [INNER_AREA](): Rect {
    return innerArea(this);
  }

  /** @internal */
  [ROOM_FOR](child: Node): Room | undefined {
    return { ...this.inner, stretches: this.#layout === 'column' && !child.pin };
  }

  /** @internal */
  override [LOCATE](descendant: Node): Point {
    const { x, y } = this[TO_INSIDE](descendant);
    const corner = innerArea(this);
    return { x: corner.x + x, y: corner.y + y };
  }

  /** @internal A descendant's place from the inner corner, given the size for pins and where its children start from. */
  [TO_INSIDE](node: Node, view: Size = this.inner, start: Point = { x: 0, y: 0 }): Point {
    const { pin, parent = this } = node;
    const origin = pin
      ? pinnedOrigin(pin, node.bounds, view)
      : parent === this
        ? (this.#slots().get(node) ?? start)
        : this[TO_INSIDE](parent, view, start);
    return { x: origin.x + Math.round(node.x), y: origin.y + Math.round(node.y) };
  }

  #fixedIn(space: Size): Size {
    return { cols: Math.round(this.cols ?? space.cols), rows: Math.round(this.rows ?? space.rows) };
  }

  /** For each child in the layout, where its position counts from, and its size. */
  #slots(): Map<Node, Rect> {
    if (!this.#layout) return new Map();
    const { inner } = this;
    const [way, axis] = this.#layout === 'row' ? (['cols', 'x'] as const) : (['rows', 'y'] as const);
    const children = this.children.filter(({ visible, pin }) => visible && !pin);
    const shapes = children.map((child) =>
      child instanceof Panel ? { x: 0, y: 0, ...child.#fixedIn(inner) } : child.bounds,
    );
    const wishes = children.map((child, index) =>
      child instanceof Panel && child[way] === undefined
        ? { length: undefined, flex: child.flex }
        : { length: shapes[index][way], flex: 0 },
    );
    return new Map(
      divide(inner[way], wishes, this.#gap).map(({ start, length }, index) => {
        const shape = shapes[index];
        const slot = { ...shape, x: 0 - shape.x, y: 0 - shape.y, [way]: length };
        slot[axis] += start;
        return [children[index], slot];
      }),
    );
  }
}

/** A wide glyph that an edge cuts is left out, so that it stays whole unless something is drawn over it. */
function copyBeneath(inside: Surface, screen: Surface, left: number, top: number): void {
  inside.draw(screen, -left, -top);
  for (let y = 0; screen.mayHoldWide && y < inside.rows; y++) {
    for (const [x, half] of [
      [0, TAIL],
      [inside.cols - 1, WIDE],
    ]) {
      const isCut = screen.glyphs[screen.indexOf(left + x, top + y)] & half;
      if (isCut) inside.put(inside.indexOf(x, y), KEY_GLYPH, KEY_COLOR, KEY_COLOR);
    }
  }
}

/** Gives a colour to the glyphs that have none, but for those that only show through from the screen beneath. */
function inkNewGlyphs({ cols, glyphs, fgs }: Surface, screen: Surface, left: number, top: number, ink: number): void {
  for (let cell = 0; ink !== KEY_COLOR && cell < glyphs.length; cell++) {
    if (fgs[cell] !== KEY_COLOR || glyphs[cell] === KEY_GLYPH || glyphs[cell] === SPACE) continue;
    const beneath = screen.indexOf(left + (cell % cols), top + Math.floor(cell / cols));
    if (glyphs[cell] !== screen.glyphs[beneath]) fgs[cell] = ink;
  }
}

export function panelAbove({ parent }: Node): Panel | undefined {
  return !parent || parent instanceof Panel ? parent : panelAbove(parent);
}

/** The part of the screen inside a panel's box. */
export function innerArea(panel: Panel): Rect {
  const [{ x, y }, margin] = [panel[SCREEN_POSITION](), inset(panel.look)];
  return { x: x + margin.cols, y: y + margin.rows, ...panel.inner };
}

/** The same surface emptied, or a new one where the size has changed. */
export function cleared(surface: Surface, { cols, rows }: Size): Surface {
  if (surface.cols !== cols || surface.rows !== rows) return new Surface(cols, rows);
  surface.clear();
  return surface;
}
