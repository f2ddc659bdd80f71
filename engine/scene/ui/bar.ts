import { type Color, packColor } from '../../cells/color.ts';
import { clamp, type Rect } from '../../cells/geometry.ts';
import { textWidth } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { check, type Names } from '../../errors/checks.ts';
import { OPTION_NAMES } from '../internal.ts';
import { Node, type NodeOptions } from '../node.ts';
import { roomOf } from '../panels/room.ts';

/** How a bar starts out. All are also its properties. */
export interface BarOptions extends NodeOptions, Partial<Pick<Bar, 'max' | 'cols' | 'fg' | 'bg' | 'label'>> {}

const EIGHTHS = ' ▏▎▍▌▋▊▉█';

/** A bar for health or progress, which fills by eighths of a cell. */
export class Bar extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<BarOptions> = {
    ...Node[OPTION_NAMES],
    max: true,
    cols: true,
    fg: true,
    bg: true,
    label: true,
  };
  /** How full it is, from 0 to `max`, or a function that gives that for each frame. */
  value: number | (() => number);
  /** The value at which it is full; 1 by default. */
  max: number | (() => number);
  /** Its width; by default that of the column that it is in, or 20. */
  cols: number | undefined;
  /** The colour of the full part. */
  fg: Color;
  /** The colour of the empty part, which is dotted without one. */
  bg: Color;
  /** Text in the middle of the bar. */
  label: string | (() => string);

  constructor(value: number | (() => number), options: BarOptions = {}) {
    super(options);
    check(['number', 'function'].includes(typeof value), "a bar's value", 'a number or a function', value);
    this.value = value;
    this.max = options.max ?? 1;
    this.cols = options.cols;
    this.fg = options.fg ?? null;
    this.bg = options.bg ?? null;
    this.label = options.label ?? '';
    for (const color of [this.fg, this.bg]) packColor(color);
  }

  override get bounds(): Rect {
    const room = roomOf(this);
    return { x: 0, y: 0, cols: Math.round(this.cols ?? (room?.stretches ? room.cols : 20)), rows: 1 };
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const [value, max, label] = [this.value, this.max, this.label].map((part) =>
      typeof part === 'function' ? part() : part,
    );
    const { cols } = this.bounds;
    const { fg, bg } = this;
    const share = clamp(Number(value) / Number(max) || 0, 0, 1);
    // It looks empty or full only when it is.
    const eighths = clamp(Math.round(8 * cols * share), Math.ceil(share), 8 * cols - Math.ceil(1 - share));
    for (let col = 0; col < cols; col++) {
      const glyph = EIGHTHS[clamp(eighths - 8 * col, 0, 8)];
      screen.write(x + col, y, glyph === ' ' && bg === null ? '░' : glyph, { fg, bg });
    }
    const width = textWidth(String(label));
    if (width === 0 || width > cols) return;
    const start = (cols - width) >> 1;
    const covered = clamp(Math.round(eighths / 8) - start, 0, width);
    screen.write(x + start, y, String(label), { fg, bg });
    if (covered > 0) screen.recolor({ inverse: true }, { x: x + start, y, cols: covered, rows: 1 });
  }
}
