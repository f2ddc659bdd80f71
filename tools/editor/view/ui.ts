import {
  type Color,
  graphemes,
  mixColors,
  type Pen,
  type Point,
  type Rect,
  type Size,
  type Surface,
  textWidth,
} from 'nuru-engine';
import { contains, overlap } from '../geometry.ts';
import type { Theme } from './theme.ts';

const FRAME = ['┌─┐', '│ │', '└─┘'];

/** What the mouse does on a part of the screen. */
export interface Behaviour {
  /** Shown at the bottom while the mouse is over it. */
  tip?: string;
  click?(isRightButton: boolean): void;
  /** Is given the pointer from the press to the release. */
  drag?(at: Point): void;
  wheel?(turn: number): void;
}

export interface Hotspot extends Behaviour {
  area: Rect;
}

/** Text cut to a width, with an ellipsis. */
export function fit(text: string, cols: number): string {
  if (textWidth(text) <= cols) return text;
  let kept = '';
  for (const character of graphemes(text)) {
    if (textWidth(kept + character) >= cols) break;
    kept += character;
  }
  return cols > 0 ? `${kept}…` : '';
}

/** The columns inside a window that asks for `cols`. */
export function windowCols(screen: Size, cols: number): number {
  return Math.min(screen.cols - 4, cols);
}

/** Black or white, whichever can be read on a colour. */
export function readableOn(color: Color): Color {
  const rgb = Number.parseInt(String(mixColors(color, color, 0)).slice(1), 16);
  return 0.3 * (rgb >> 16) + 0.59 * ((rgb >> 8) & 255) + 0.11 * (rgb & 255) > 120 ? 16 : 231;
}

/** Draws the editor's parts, and notes where the mouse can act on them. */
export class Ui {
  /** Later ones lie on top. */
  readonly hotspots: Hotspot[] = [];

  constructor(
    readonly screen: Surface,
    readonly theme: Theme,
    private readonly mouse?: Point,
  ) {}

  isHovered(area: Rect): boolean {
    return this.mouse !== undefined && contains(area, this.mouse);
  }

  clear(area: Rect, pen: Pen): void {
    this.screen.fill({ ...pen, glyph: ' ' }, area);
  }

  /** Returns the column after the text. */
  text(x: number, y: number, text: string, pen: Pen): number {
    return x + this.screen.write(x, y, text, pen);
  }

  hotspot(area: Rect, behaviour: Behaviour): void {
    this.hotspots.push({ area, ...behaviour });
  }

  /** A label that lights up under the mouse, with the letter that works it underlined. Returns the column after it. */
  button(x: number, y: number, label: string, pen: Pen, behaviour: Behaviour & { letter?: string }): number {
    const area = { x, y, cols: textWidth(label), rows: 1 };
    const shown = this.isHovered(area) && pen !== this.theme.active ? this.theme.hovered : pen;
    const at = behaviour.letter ? label.toLowerCase().indexOf(behaviour.letter) : -1;
    this.text(x, y, label, shown);
    if (at >= 0) this.text(x + at, y, label[at], { ...shown, underline: true });
    this.hotspot(area, behaviour);
    return x + area.cols;
  }

  /** A line such as `{Space} paint`, with the keys picked out. Whole hints are dropped where they do not fit. */
  hints(x: number, y: number, line: string, right = this.screen.cols): void {
    let col = x;
    for (const hint of line.split('  ')) {
      if (col + textWidth(hint.replace(/[{}]/g, '')) > right) return;
      for (const [index, piece] of hint.split(/[{}]/).entries()) {
        col = this.text(col, y, piece, index % 2 ? this.theme.key : this.theme.faint);
      }
      col += 2;
    }
  }

  /** Shades what a level leaves free of `room`, with a line along the level's edges. */
  surround(level: Rect, room: Rect): void {
    const fill = (glyph: string, area: Rect): void =>
      this.screen.fill({ ...this.theme.outside, glyph }, overlap(area, room));
    const far = room.cols + room.rows;
    // Five bands each way: the shade, the line, the level, the line and the shade.
    const bands = (first: number, length: number): number[][] => [
      [first - 1 - far, far],
      [first - 1, 1],
      [first, length],
      [first + length, 1],
      [first + length + 1, far],
    ];
    for (const [row, [y, rows]] of bands(level.y, level.rows).entries()) {
      for (const [col, [x, cols]] of bands(level.x, level.cols).entries()) {
        if (row !== 2 || col !== 2) fill(FRAME[row - 1]?.[col - 1] ?? ' ', { x, y, cols, rows });
      }
    }
  }

  /** A framed panel in the middle of the screen. Returns the room inside it, which may be less than was asked for. */
  window(title: string, cols: number, rows: number, behaviour: Behaviour = {}): Rect {
    const { screen, theme } = this;
    const [wide, high] = [windowCols(screen, cols) + 4, Math.min(screen.rows, rows + 2)];
    const frame = { x: (screen.cols - wide) >> 1, y: (screen.rows - high) >> 1, cols: wide, rows: high };
    // Without colours, a pen has no background to cover the picture's with.
    screen.recolor({ fg: null, bg: null }, frame);
    for (let row = 0; row < high; row++) {
      const [left, middle, right] = FRAME[row === 0 ? 0 : row === high - 1 ? 2 : 1];
      this.text(frame.x, frame.y + row, left + middle.repeat(wide - 2) + right, theme.faint);
    }
    this.text(frame.x + 2, frame.y, ` ${fit(title, wide - 6)} `, { ...theme.key, bold: true });
    this.hotspot(frame, behaviour);
    return { x: frame.x + 2, y: frame.y + 1, cols: wide - 4, rows: high - 2 };
  }
}
