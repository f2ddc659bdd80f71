import type { IBufferCell, Terminal } from '@xterm/xterm';
import { mixRgb, XTERM_RGB } from '../../cells/color.ts';
import type { Size } from '../../cells/geometry.ts';
import { SPACE } from '../../cells/glyph.ts';
import { BLOCK_SHAPES } from './block-shapes.ts';

export const FOREGROUND = 0xe5e5e5;
export const BACKGROUND = 0x000000;
const NO_COLORS = { fg: 0, bg: 0 };

export function cssColor(rgb: number): string {
  return `#${rgb.toString(16).padStart(6, '0')}`;
}

function colorsOf(cell: IBufferCell): { fg: number; bg: number } {
  const ink = cell.isFgDefault() ? FOREGROUND : cell.isFgRGB() ? cell.getFgColor() : XTERM_RGB[cell.getFgColor()];
  const paper = cell.isBgDefault() ? BACKGROUND : cell.isBgRGB() ? cell.getBgColor() : XTERM_RGB[cell.getBgColor()];
  const [fg, bg] = cell.isInverse() ? [paper, ink] : [ink, paper];
  return { fg: cell.isDim() ? mixRgb(bg, fg, 0.5) : fg, bg };
}

/**
 * A canvas over the terminal that draws block glyphs on whole pixels. A font's own leave seams, and few fonts have the
 * sextants. With WebGL it draws only those that xterm.js does not.
 */
export class BlockLayer {
  readonly canvas = document.createElement('canvas');
  drawsAll = true;
  private readonly context = this.canvas.getContext('2d');
  /** The glyph, foreground and background that each cell was last drawn with. A glyph of 0 leaves it to xterm.js. */
  private drawn = new Int32Array(0);
  private cell = { width: 0, height: 0 };

  constructor(private readonly terminal: Terminal) {
    terminal.onRender(({ start, end }) => {
      for (let y = start; y <= end; y++) this.paintRow(y);
    });
  }

  /** `cell` is in the device's pixels. */
  resize({ cols, rows }: Size, cell: { width: number; height: number }): void {
    this.cell = cell;
    this.canvas.width = cols * cell.width;
    this.canvas.height = rows * cell.height;
    this.drawn = new Int32Array(3 * cols * rows);
  }

  private paintRow(y: number): void {
    const { drawn } = this;
    const { cols, buffer } = this.terminal;
    const line = buffer.active.getLine(y);
    const cell = buffer.active.getNullCell();
    for (let x = 0; x < cols && line?.getCell(x, cell); x++) {
      const glyph = this.glyphToDraw(cell);
      const { fg, bg } = glyph === 0 ? NO_COLORS : colorsOf(cell);
      const at = 3 * (y * cols + x);
      if (drawn[at] === glyph && drawn[at + 1] === fg && drawn[at + 2] === bg) continue;
      drawn[at] = glyph;
      drawn[at + 1] = fg;
      drawn[at + 2] = bg;
      this.paintCell(x, y, glyph, fg, bg);
    }
  }

  private glyphToDraw(cell: IBufferCell): number {
    const glyph = cell.getCode();
    const shape = BLOCK_SHAPES.get(glyph);
    if (shape) return this.drawsAll || !shape.isBuiltIn ? glyph : 0;
    // Without WebGL blanks are drawn too, since a neighbour's glyph may reach into them.
    return this.drawsAll && glyph <= SPACE && cell.getWidth() === 1 && !cell.isUnderline() ? SPACE : 0;
  }

  private paintCell(x: number, y: number, glyph: number, fg: number, bg: number): void {
    const { context } = this;
    if (!context) return;
    const { width, height } = this.cell;
    if (glyph === 0) {
      context.clearRect(x * width, y * height, width, height);
      return;
    }
    context.fillStyle = cssColor(bg);
    context.fillRect(x * width, y * height, width, height);
    const shape = BLOCK_SHAPES.get(glyph);
    if (!shape) return;
    context.fillStyle = cssColor(mixRgb(bg, fg, shape.strength));
    for (const [left, top, right, bottom] of shape.boxes) {
      const [fromX, fromY] = [Math.round(left * width), Math.round(top * height)];
      const [toX, toY] = [Math.round(right * width), Math.round(bottom * height)];
      context.fillRect(x * width + fromX, y * height + fromY, toX - fromX, toY - fromY);
    }
  }
}
