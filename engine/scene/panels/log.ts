import { clamp, contains } from '../../cells/geometry.ts';
import type { Surface } from '../../cells/surface.ts';
import { check, checkNumber, type Names } from '../../errors/checks.ts';
import { OPTION_NAMES, STEP } from '../internal.ts';
import { type Span, type StyledLine, type StyledText, toSpans, wrapSpans, writeLine } from '../ui/styled-text.ts';
import { innerArea, Panel, type PanelOptions } from './panel.ts';

/** How a log starts out. */
export interface LogOptions extends Omit<PanelOptions, 'layout' | 'gap'> {
  /** The most messages that it keeps; 200 by default. */
  limit?: number;
  /** What it holds at first, as from a saved game. */
  messages?: readonly StyledText[];
}

/** A panel of messages, which wraps them and shows the newest. The wheel over it, Page Up and Page Down scroll it. */
export class Log extends Panel {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<LogOptions & PanelOptions> = {
    ...Panel[OPTION_NAMES],
    limit: true,
    messages: true,
  };
  readonly #limit: number;
  #messages: { spans: Span[]; cols?: number; lines: StyledLine[] }[] = [];
  #linesBack = 0;

  constructor(options: LogOptions = {}) {
    super(options);
    const { limit = 200, messages = [] } = options;
    check(limit >= 1, "a log's limit", 'at least 1', limit);
    this.#limit = limit;
    for (const message of messages) this.write(message);
  }

  /** Its messages, oldest first, as plain data. */
  get messages(): Span[][] {
    return this.#messages.map(({ spans }) => toSpans(spans));
  }

  /** Adds a message, and scrolls to it. */
  write(message: StyledText): void {
    this.#messages.push({ spans: toSpans(message), lines: [] });
    if (this.#messages.length > this.#limit) this.#messages.shift();
    this.#linesBack = 0;
  }

  /** Takes away every message. */
  clear(): void {
    this.#messages = [];
  }

  /** Scrolls by lines: below 0 towards older messages. */
  scroll(lines: number): void {
    checkNumber('the lines to scroll by', lines);
    const { cols, rows } = this.inner;
    const most = Math.max(0, this.#lines(cols).length - rows);
    this.#linesBack = clamp(Math.min(this.#linesBack, most) - Math.round(lines), 0, most);
  }

  protected override draw(inside: Surface): void {
    const { cols, rows } = inside;
    const lines = this.#lines(cols);
    const first = Math.max(0, lines.length - rows - this.#linesBack);
    for (const [row, line] of lines.slice(first, first + rows).entries()) {
      writeLine(inside, 0, row, line, { fg: this.look.fg });
    }
    if (first + rows < lines.length) inside.write(cols - 1, rows - 1, '▼', { fg: this.look.fg });
  }

  /** @internal */
  override [STEP](seconds: number): void {
    for (const event of this.scene.stage.input.events) {
      if (event.type === 'mouse' && event.wheel && contains(innerArea(this), event.x, event.y)) {
        this.scroll(event.wheel === 'up' ? -1 : Number(event.wheel === 'down'));
      } else if (event.type === 'key' && event.phase !== 'release' && !this.scene.focused) {
        const pages = event.key === 'pageup' ? -1 : Number(event.key === 'pagedown');
        if (pages !== 0) this.scroll(pages * Math.max(1, this.inner.rows - 1));
      }
    }
    super[STEP](seconds);
  }

  #lines(cols: number): StyledLine[] {
    return this.#messages.flatMap((message) => {
      if (message.cols !== cols) Object.assign(message, { cols, lines: wrapSpans(message.spans, cols) });
      return message.lines;
    });
  }
}
