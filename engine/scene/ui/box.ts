import { type Color, packColor } from '../../cells/color.ts';
import type { Rect, Size } from '../../cells/geometry.ts';
import type { Pen, Surface } from '../../cells/surface.ts';
import { check, checkChoice, checkRect } from '../../errors/checks.ts';
import { wrap } from './wrap.ts';

/** The frame round a text, a menu or a dialogue. */
export interface BoxOptions {
  /** `true` is `'round'`. A box hides the glyphs beneath it. */
  box?: boolean | 'round' | 'single' | 'double' | 'heavy' | 'ascii';
  /** The frame's colour; the text's by default. */
  boxColor?: Color;
  /** Set into the top of the frame. */
  title?: string;
  /** Blank cells round the text. In a box, one column by default. */
  padding?: Size;
}

const FRAMES = { round: '╭╮╰╯─│', single: '┌┐└┘─│', double: '╔╗╚╝═║', heavy: '┏┓┗┛━┃', ascii: '++++-|' };

/** A wrong name or colour would otherwise show only when it is drawn, far from the line that gave it. */
export function checkLook({ box, boxColor, padding, fg, bg }: BoxOptions & Pen): void {
  check(padding === undefined || typeof padding === 'object', 'padding', '{ cols, rows }', padding);
  if (typeof box !== 'boolean') checkChoice('box', box, Object.keys(FRAMES));
  for (const color of [boxColor, fg, bg]) packColor(color);
}

/** The cells between each edge and the content. */
export function inset({ box, padding }: BoxOptions): Size {
  const frame = box ? 1 : 0;
  return { cols: frame + (padding?.cols ?? frame), rows: frame + (padding?.rows ?? 0) };
}

/** Draws a text's frame and background on any surface, such as the picture of a card. By default it is a round box. */
export function drawBox(surface: Surface, area: Rect, look: BoxOptions & Pen = {}): void {
  checkRect('the area of a box', area);
  checkLook(look);
  if (area.cols > 0 && area.rows > 0) paintBox(surface, area, { ...look, box: look.box ?? true });
}

/** The frame and background that a node's look asks for, if any. */
export function paintBox(screen: Surface, area: Rect, { box, boxColor, title, fg, bg }: BoxOptions & Pen): void {
  if (box || (bg ?? null) !== null) screen.fill({ glyph: ' ', bg }, area);
  if (!box) return;
  const [topLeft, topRight, bottomLeft, bottomRight, across, down] = FRAMES[box === true ? 'round' : box];
  const { x, y, cols, rows } = area;
  const pen = { fg: boxColor ?? fg };
  const edge = across.repeat(Math.max(0, cols - 2));
  screen.write(x, y, topLeft + edge + topRight, pen);
  screen.write(x, y + rows - 1, bottomLeft + edge + bottomRight, pen);
  for (const side of [x, x + cols - 1])
    screen.fill({ glyph: down, ...pen }, { x: side, y: y + 1, cols: 1, rows: rows - 2 });
  if (title && cols > 6) screen.write(x + 2, y, ` ${wrap(title, cols - 6)[0]} `, { ...pen, bold: true });
}
