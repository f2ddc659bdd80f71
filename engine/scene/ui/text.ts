import type { Rect } from '../../cells/geometry.ts';
import { textWidth } from '../../cells/glyph.ts';
import type { Pen, Surface } from '../../cells/surface.ts';
import type { Names } from '../../errors/checks.ts';
import { OPTION_NAMES } from '../internal.ts';
import { Node, type NodeOptions } from '../node.ts';
import { roomOf } from '../panels/room.ts';
import { type BoxOptions, checkLook, inset, paintBox } from './box.ts';
import { PEN_PARTS } from './styled-text.ts';
import { wrap } from './wrap.ts';

/** How text is set: colours, style, wrapping, alignment and a box. */
export interface TextLook extends Pen, BoxOptions {
  /** The width to wrap at and to align in, without the box. By default that of the longest line. */
  cols?: number;
  /** `'left'` by default. */
  align?: 'left' | 'center' | 'right';
}

/** How a text starts out. */
export interface TextOptions extends NodeOptions, TextLook {}

interface Wrapped {
  text: string;
  cols: number | undefined;
  lines: string[];
  widest: number;
}

function widestOf(lines: readonly string[]): number {
  return lines.reduce((most, line) => Math.max(most, textWidth(line)), 0);
}

/** The bounds of a box round `lines`, of which the longest takes `widest` cells. */
export function measure(lines: readonly string[], look: TextLook, widest = widestOf(lines)): Rect {
  const margin = inset(look);
  const forTitle = look.box && look.title ? textWidth(look.title) + 6 - 2 * margin.cols : 0;
  const cols = look.cols ?? Math.max(widest, forTitle);
  return { x: 0, y: 0, cols: cols + 2 * margin.cols, rows: lines.length + 2 * margin.rows };
}

/** Where a line starts in a box that is `cols` wide. */
export function indent(line: string, cols: number, look: TextLook): number {
  const margin = inset(look).cols;
  const share = look.align === 'right' ? 1 : look.align === 'center' ? 0.5 : 0;
  return share === 0 ? margin : margin + Math.floor((cols - 2 * margin - textWidth(line)) * share);
}

/** In a panel, text with no width of its own wraps at the panel's, and in a column it takes all of that. */
export function fit(node: Node, look: TextLook): { look: TextLook; wrapAt: number | undefined } {
  const room = look.cols === undefined ? roomOf(node) : undefined;
  if (!room) return { look, wrapAt: look.cols };
  const cols = Math.max(1, room.cols - 2 * inset(look).cols);
  return { look: room.stretches ? { ...look, cols } : look, wrapAt: cols };
}

/** Lines of text, with the top left at the node's position. */
export class Text extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<TextOptions> = {
    ...Node[OPTION_NAMES],
    ...PEN_PARTS,
    box: true,
    boxColor: true,
    title: true,
    padding: true,
    cols: true,
    align: true,
  };
  /** The text, or a function that gives it for each frame, as for a score. */
  text: string | (() => string);
  /** Its parts can be changed at any time. */
  readonly look: TextLook;
  #wrapped: Wrapped = { text: '', cols: undefined, lines: [''], widest: 0 };

  constructor(text: string | (() => string), options: TextOptions = {}) {
    super(options);
    checkLook(options);
    this.text = text;
    this.look = { ...options };
  }

  override get bounds(): Rect {
    const { look, wrapAt } = fit(this, this.look);
    const { lines, widest } = this.#wrap(wrapAt);
    return measure(lines, look, widest);
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const { look, wrapAt } = fit(this, this.look);
    const { lines, widest } = this.#wrap(wrapAt);
    const { cols, rows } = measure(lines, look, widest);
    paintBox(screen, { x, y, cols, rows }, look);
    const top = y + inset(look).rows;
    for (let row = 0; row < lines.length; row++)
      screen.write(x + indent(lines[row], cols, look), top + row, lines[row], look);
  }

  #wrap(cols: number | undefined): Wrapped {
    const text = String(typeof this.text === 'function' ? this.text() : this.text);
    if (text !== this.#wrapped.text || cols !== this.#wrapped.cols) {
      const lines = wrap(text, cols);
      this.#wrapped = { text, cols, lines, widest: widestOf(lines) };
    }
    return this.#wrapped;
  }
}
