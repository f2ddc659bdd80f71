import type { Rect } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';
import type { Names } from '../../errors/checks.ts';
import { OPTION_NAMES } from '../internal.ts';
import { Node } from '../node.ts';
import { checkLook, inset, paintBox } from './box.ts';
import { type StyledLine, type StyledText, toSpans, wrapSpans, writeLine } from './styled-text.ts';
import { fit, indent, measure, Text, type TextLook, type TextOptions } from './text.ts';

/** Text in several colours and styles. It wraps, aligns and takes a box as `Text` does. */
export class RichText extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<TextOptions> = Text[OPTION_NAMES];
  /** The text, or a function that gives it for each frame. */
  text: StyledText | (() => StyledText);
  /** The look of what has none of its own. Its parts can be changed at any time. */
  readonly look: TextLook;
  #wrapped = { from: '', lines: [] as StyledLine[] };

  constructor(text: StyledText | (() => StyledText), options: TextOptions = {}) {
    super(options);
    checkLook(options);
    if (typeof text !== 'function') toSpans(text);
    this.text = text;
    this.look = { ...options };
  }

  override get bounds(): Rect {
    return this.#layOut().bounds;
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const { look } = this;
    const { lines, bounds } = this.#layOut();
    paintBox(screen, { ...bounds, x, y }, look);
    for (const [row, line] of lines.entries()) {
      writeLine(screen, x + indent(line.text, bounds.cols, look), y + inset(look).rows + row, line, look);
    }
  }

  #layOut(): { lines: StyledLine[]; bounds: Rect } {
    const spans = toSpans(typeof this.text === 'function' ? this.text() : this.text);
    const { look, wrapAt } = fit(this, this.look);
    const from = JSON.stringify([wrapAt, spans]);
    if (from !== this.#wrapped.from) this.#wrapped = { from, lines: wrapSpans(spans, wrapAt) };
    const { lines } = this.#wrapped;
    return {
      lines,
      bounds: measure(
        lines.map(({ text }) => text),
        look,
      ),
    };
  }
}
