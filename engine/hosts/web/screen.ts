import { WebglAddon } from '@xterm/addon-webgl';
import { type ITheme, Terminal } from '@xterm/xterm';
import { XTERM_RGB } from '../../cells/color.ts';
import { clamp, type Point, type Size } from '../../cells/geometry.ts';
import { BACKGROUND, CellCanvas, cssColor, FONTS, FOREGROUND } from './cell-canvas.ts';
import { clusterWidths } from './cluster-widths.ts';

/** How many cells a page shows. */
export interface Extent {
  /** Cells are made as large as lets this many fit; 80×24 by default. */
  size?: Size;
  /** What room is left then takes more cells, up to this: by default `size` if that is given, else any number. */
  maxSize?: Size;
}

const USUAL_WINDOW: Size = { cols: 80, rows: 24 };
const UNLIMITED: Size = { cols: Number.POSITIVE_INFINITY, rows: Number.POSITIVE_INFINITY };
const COLOR_NAMES = ['Black', 'Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan', 'White'];
const THEME: ITheme = Object.fromEntries([
  ['foreground', cssColor(FOREGROUND)],
  ['background', cssColor(BACKGROUND)],
  ...COLOR_NAMES.map((name, index) => [name.toLowerCase(), cssColor(XTERM_RGB[index])]),
  ...COLOR_NAMES.map((name, index) => [`bright${name}`, cssColor(XTERM_RGB[index + 8])]),
]);
const HIDE_CURSOR_AND_STOP_WRAPPING = '\x1b[?25l\x1b[?7l';

/** A font size, and the cell that it makes in the device's pixels. */
interface CellFit {
  fontSize: number;
  lineHeight: number;
  width: number;
  height: number;
}

/** WebGL that is emulated in software is slower than none, and not every browser admits to it when asked. */
function hasFastWebgl(): boolean {
  const probe = document.createElement('canvas').getContext('webgl2', { failIfMajorPerformanceCaveat: true });
  if (!probe) return false;
  const name = probe.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? probe.RENDERER;
  return !/swiftshader|llvmpipe|software|basic render/i.test(probe.getParameter(name));
}

/** An xterm.js terminal that is scaled to the window, with every cell on whole pixels. */
export class Screen {
  readonly terminal = new Terminal({
    allowProposedApi: true,
    disableStdin: true,
    drawBoldTextInBrightColors: false,
    fontFamily: FONTS,
    scrollback: 0,
    theme: THEME,
  });
  private readonly frame = document.createElement('div');
  private readonly cells = new CellCanvas(this.terminal);
  private readonly ruler = document.createElement('canvas').getContext('2d');
  private fittedTo = '';

  constructor(
    private readonly parent: HTMLElement,
    private readonly extent: Extent,
  ) {
    const { terminal, frame, cells } = this;
    frame.style.cssText = 'position: absolute; pointer-events: none';
    cells.canvas.style.cssText =
      'position: absolute; inset: 0; z-index: 20; width: 100%; height: 100%; image-rendering: pixelated';
    frame.appendChild(document.createElement('style')).textContent = '.xterm-rows { display: none }';
    parent.append(frame);
    terminal.open(frame);
    frame.append(cells.canvas);
    terminal.unicode.register(clusterWidths());
    terminal.unicode.activeVersion = 'nuru';
    terminal.write(HIDE_CURSOR_AND_STOP_WRAPPING);
    this.tryWebgl();
  }

  get size(): Size {
    return { cols: this.terminal.cols, rows: this.terminal.rows };
  }

  /** Follows the window's size and zoom, and says whether anything changed. */
  fit(): boolean {
    const ratio = window.devicePixelRatio;
    const [width, height] = [this.parent.clientWidth * ratio, this.parent.clientHeight * ratio];
    const state = `${width} ${height} ${ratio} ${this.cells.drawsAll}`;
    if (state === this.fittedTo) return false;
    this.fittedTo = state;

    const { size: least = USUAL_WINDOW, maxSize: most = this.extent.size ?? UNLIMITED } = this.extent;
    const start = { cols: Math.min(least.cols, most.cols), rows: Math.min(least.rows, most.rows) };
    let cell = this.cellOf(Math.max(2, Math.floor(Math.min(width / start.cols, height / start.rows / 2))), ratio);
    while (cell.width > 2 && cell.height * start.rows > height) cell = this.cellOf(cell.width - 1, ratio);
    const cols = clamp(Math.floor(width / cell.width), start.cols, most.cols);
    const rows = clamp(Math.floor(height / cell.height), start.rows, most.rows);

    this.terminal.options = { fontSize: cell.fontSize, lineHeight: cell.lineHeight };
    this.terminal.resize(cols, rows);
    this.cells.resize(this.size, { ...cell, fontSize: cell.fontSize * ratio });
    const css = (pixels: number): string => `${Math.max(0, Math.floor(pixels)) / ratio}px`;
    Object.assign(this.frame.style, {
      left: css((width - cols * cell.width) / 2),
      top: css((height - rows * cell.height) / 2),
      width: css(cols * cell.width),
      height: css(rows * cell.height),
    });
    return true;
  }

  /** The cell nearest to a point of the window. */
  cellAt(x: number, y: number): Point {
    const { left, top, width, height } = this.frame.getBoundingClientRect();
    const { cols, rows } = this.terminal;
    return {
      x: clamp(Math.floor(((x - left) / width) * cols), 0, cols - 1),
      y: clamp(Math.floor(((y - top) / height) * rows), 0, rows - 1),
    };
  }

  /** The rows as they show, without trailing spaces. */
  text(): string {
    const { rows, buffer } = this.terminal;
    return Array.from({ length: rows }, (_, y) => buffer.active.getLine(y)?.translateToString().trimEnd()).join('\n');
  }

  /** xterm.js sizes its cells by the font, so the font is sized to give this width, and twice that as the height. */
  private cellOf(width: number, ratio: number): CellFit {
    const perPixel = this.measure(1000).width / 1000;
    let fontSize = width / ratio / perPixel;
    // It rounds the width down, and a browser rounds a font's size a little.
    for (let tries = 0; tries < 100 && this.measure(fontSize).width * ratio < width; tries++) fontSize += 0.01;
    const natural = Math.ceil(this.measure(fontSize).height * ratio);
    const height = Math.max(2 * width, natural);
    return { fontSize, lineHeight: (height + 0.5) / natural, width, height };
  }

  private measure(fontSize: number): { width: number; height: number } {
    if (!this.ruler) throw new Error('this browser has no canvas');
    this.ruler.font = `${fontSize}px ${FONTS}`;
    const { width, fontBoundingBoxAscent, fontBoundingBoxDescent } = this.ruler.measureText('W');
    return { width, height: fontBoundingBoxAscent + fontBoundingBoxDescent };
  }

  private tryWebgl(): void {
    if (!hasFastWebgl()) return;
    const webgl = new WebglAddon();
    webgl.onContextLoss(() => {
      webgl.dispose();
      this.cells.drawsAll = true;
    });
    try {
      this.terminal.loadAddon(webgl);
      this.cells.drawsAll = false;
    } catch {
      webgl.dispose();
    }
  }
}
