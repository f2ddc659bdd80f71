import type { IBufferCell, Terminal } from '@xterm/xterm';
import { mixRgb, XTERM_RGB } from '../../cells/color.ts';
import type { Size } from '../../cells/geometry.ts';
import { BLOCK_SHAPES, type Box } from './block-shapes.ts';

export const FOREGROUND = 0xe5e5e5;
export const BACKGROUND = 0x000000;
const WHOLE_CELL: Box = [0, 0, 1, 1];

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
  /** The rows that hold anything. The others are left alone, so that an idle layer costs nothing. */
  private readonly usedRows = new Set<number>();

  constructor(private readonly terminal: Terminal) {
    terminal.onRender(({ start, end }) => {
      for (let y = start; y <= end; y++) this.paintRow(y);
    });
  }

  /** In the device's pixels. */
  resize({ cols, rows }: Size, cell: { width: number; height: number }): void {
    this.canvas.width = cols * cell.width;
    this.canvas.height = rows * cell.height;
    this.usedRows.clear();
  }

  private paintRow(y: number): void {
    const { context, canvas } = this;
    const { cols, rows, buffer } = this.terminal;
    const line = buffer.active.getLine(y);
    if (!context || !line) return;
    const [width, height] = [canvas.width / cols, canvas.height / rows];
    const fill = (x: number, [left, top, right, bottom]: Box): void => {
      const [fromX, fromY] = [Math.round((x + left) * width), Math.round((y + top) * height)];
      context.fillRect(
        fromX,
        fromY,
        Math.round((x + right) * width) - fromX,
        Math.round((y + bottom) * height) - fromY,
      );
    };
    if (this.usedRows.delete(y)) context.clearRect(0, y * height, canvas.width, height);
    const cell = buffer.active.getNullCell();
    for (let x = 0; x < cols; x++) {
      line.getCell(x, cell);
      const shape = BLOCK_SHAPES.get(cell.getCode());
      // Without WebGL blanks are drawn too, since a neighbour's glyph may reach into them.
      const isBlank = cell.getCode() <= 32 && cell.getWidth() === 1 && !cell.isUnderline();
      if (this.drawsAll ? !shape && !isBlank : !shape || shape.isBuiltIn) continue;
      const { fg, bg } = colorsOf(cell);
      this.usedRows.add(y);
      context.fillStyle = cssColor(bg);
      fill(x, WHOLE_CELL);
      if (!shape) continue;
      context.fillStyle = cssColor(mixRgb(bg, fg, shape.strength));
      for (const box of shape.boxes) fill(x, box);
    }
  }
}
