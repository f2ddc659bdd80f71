import type { Surface } from '../cells/surface.ts';
import { toAnsiText } from './ansi-text.ts';
import type { ColorDepth } from './color-depth.ts';

/** What a renderer may use of the terminal. */
export interface RendererOptions {
  /** `'truecolor'` by default. */
  colors?: ColorDepth;
  /** Whether rows that have shifted are moved in the terminal instead of painted again; true by default. */
  scroll?: boolean;
  /** Whether each frame is marked as synchronized output; false by default. */
  synchronized?: boolean;
}

/** Turns surfaces into the bytes that show them in a terminal. */
export class Renderer {
  /** Whether each frame is marked as synchronized output. */
  synchronized: boolean;
  private readonly colors: ColorDepth;
  private lines: string[] = [];
  private cols = 0;

  constructor({ colors = 'truecolor', synchronized = false }: RendererOptions = {}) {
    this.colors = colors;
    this.synchronized = synchronized;
  }

  /** The bytes that take the terminal from the previous frame to this one, valid until the next call. */
  render(surface: Surface): Uint8Array {
    const lines = toAnsiText(surface, this.colors).split('\n').slice(0, -1);
    if (lines.length !== this.lines.length || surface.cols !== this.cols) this.invalidate();
    let text = lines.map((line, y) => (line === this.lines[y] ? '' : `\x1b[${y + 1}H${line}`)).join('');
    if (this.lines.length === 0) text = `\x1b[m\x1b[r${text}`;
    if (text && this.synchronized) text = `\x1b[?2026h${text}\x1b[?2026l`;
    this.lines = lines;
    this.cols = surface.cols;
    return new TextEncoder().encode(text);
  }

  /** Makes the next frame repaint everything, assuming nothing of the terminal's state. */
  invalidate(): void {
    this.lines = [];
  }
}
