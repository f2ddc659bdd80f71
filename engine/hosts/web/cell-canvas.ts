import type { IBufferCell, Terminal } from '@xterm/xterm';
import { mixRgb, XTERM_RGB } from '../../cells/color.ts';
import type { Size } from '../../cells/geometry.ts';
import {
  BOLD,
  CODE_POINT,
  glyphText,
  ITALIC,
  isCluster,
  KEY_GLYPH,
  packCluster,
  SPACE,
  TAIL,
  UNDERLINE,
  WIDE,
} from '../../cells/glyph.ts';
import { BLOCK_SHAPES } from './block-shapes.ts';

export const FONTS = '"DejaVu Sans Mono", Menlo, "Cascadia Mono", Consolas, "Liberation Mono", monospace';
export const FOREGROUND = 0xe5e5e5;
export const BACKGROUND = 0x000000;
const NO_COLORS = { fg: 0, bg: 0 };
const UNDERLINE_BOX = [0, 0.88, 1, 0.94];

export function cssColor(rgb: number): string {
  return `#${rgb.toString(16).padStart(6, '0')}`;
}

/** Packed as in a surface. */
function glyphOf(cell: IBufferCell): number {
  if (cell.getWidth() === 0) return TAIL;
  const style = (cell.isBold() ? BOLD : 0) | (cell.isItalic() ? ITALIC : 0) | (cell.isUnderline() ? UNDERLINE : 0);
  const shape = packCluster(cell.getChars()) & CODE_POINT;
  return shape | style | (cell.getWidth() === 2 ? WIDE : 0);
}

function colorsOf(cell: IBufferCell): { fg: number; bg: number } {
  const ink = cell.isFgDefault() ? FOREGROUND : cell.isFgRGB() ? cell.getFgColor() : XTERM_RGB[cell.getFgColor()];
  const paper = cell.isBgDefault() ? BACKGROUND : cell.isBgRGB() ? cell.getBgColor() : XTERM_RGB[cell.getBgColor()];
  const [fg, bg] = cell.isInverse() ? [paper, ink] : [ink, paper];
  return { fg: cell.isDim() ? mixRgb(bg, fg, 0.5) : fg, bg };
}

/** A cell, and the size of the font that fills it, in the device's pixels. */
export interface CellMetrics {
  width: number;
  height: number;
  fontSize: number;
}

/**
 * A canvas over the terminal that shows its cells on whole pixels. With WebGL it draws only the sextants and braille,
 * which xterm.js leaves to fonts that seldom have them. Without, it draws every cell, since the rows of text that
 * xterm.js then falls back on have seams, and are slow to lay out.
 */
export class CellCanvas {
  readonly canvas = document.createElement('canvas');
  drawsAll = true;
  private readonly context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
  /** The glyph with its style, the foreground and the background that each cell was last drawn with. */
  private drawn = new Int32Array(0);
  private metrics: CellMetrics = { width: 0, height: 0, fontSize: 0 };

  constructor(private readonly terminal: Terminal) {
    terminal.onRender(({ start, end }) => {
      for (let y = start; y <= end; y++) this.paintRow(y);
    });
  }

  resize({ cols, rows }: Size, metrics: CellMetrics): void {
    this.metrics = metrics;
    this.canvas.width = cols * metrics.width;
    this.canvas.height = rows * metrics.height;
    this.drawn = new Int32Array(3 * cols * rows);
  }

  private paintRow(y: number): void {
    const { drawn, context } = this;
    const { width, height } = this.metrics;
    const { cols, buffer } = this.terminal;
    const line = buffer.active.getLine(y);
    const cell = buffer.active.getNullCell();
    for (let x = 0; x < cols && line?.getCell(x, cell); x++) {
      const isOurs = this.drawsAll || BLOCK_SHAPES.get(cell.getCode())?.isBuiltIn === false;
      const glyph = isOurs ? glyphOf(cell) : KEY_GLYPH;
      const { fg, bg } = isOurs ? colorsOf(cell) : NO_COLORS;
      const at = 3 * (y * cols + x);
      if (drawn[at] === glyph && drawn[at + 1] === fg && drawn[at + 2] === bg) continue;
      drawn[at] = glyph;
      drawn[at + 1] = fg;
      drawn[at + 2] = bg;
      if (!isOurs) context.clearRect(x * width, y * height, width, height);
      else if (glyph !== TAIL) this.paintCell(x * width, y * height, glyph, fg, bg);
    }
  }

  private paintCell(x: number, y: number, glyph: number, fg: number, bg: number): void {
    const { context } = this;
    const { height } = this.metrics;
    const width = this.metrics.width * (glyph & WIDE ? 2 : 1);
    context.fillStyle = cssColor(bg);
    context.fillRect(x, y, width, height);
    if (glyph === SPACE) return;
    const shape = BLOCK_SHAPES.get(glyph & CODE_POINT);
    context.fillStyle = cssColor(mixRgb(bg, fg, shape?.strength ?? 1));
    for (const [left, top, right, bottom] of [...(shape?.boxes ?? []), ...(glyph & UNDERLINE ? [UNDERLINE_BOX] : [])]) {
      const [fromX, fromY] = [Math.round(left * width), Math.round(top * height)];
      context.fillRect(x + fromX, y + fromY, Math.round(right * width) - fromX, Math.round(bottom * height) - fromY);
    }
    if (!shape) this.paintText(x, y, width, glyph);
  }

  private paintText(x: number, y: number, width: number, glyph: number): void {
    const { context } = this;
    const { height, fontSize } = this.metrics;
    const codePoint = glyph & CODE_POINT;
    const text = glyphText(glyph);
    // DejaVu Sans Mono sets the second mark of ọ́ outside the cell.
    const fonts = isCluster(glyph) ? 'sans-serif' : FONTS;
    context.font = `${glyph & ITALIC ? 'italic ' : ''}${glyph & BOLD ? 'bold ' : ''}${fontSize}px ${fonts}`;
    context.textAlign = 'center';
    const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = context.measureText(text);
    context.save();
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
    context.translate(x + width / 2, y + height / 2);
    // The lines of a box must reach the next row, however tall the font is.
    if (codePoint >= 0x2500 && codePoint < 0x2580) context.scale(1, (height + 2) / (ascent + descent));
    context.fillText(text, 0, Math.round((ascent - descent) / 2), width);
    context.restore();
  }
}
