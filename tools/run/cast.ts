import type { Surface } from '../../engine/cells/index.ts';
import { Renderer, type RendererOptions } from '../../engine/render/index.ts';
import { STEPS_PER_SECOND } from '../../engine/runtime/index.ts';

/** No cursor and no wrapping, as in the terminal of a running game. */
const PREPARE = '\x1b[?25l\x1b[?7l\x1b[2J';
const RESTORE = '\x1b[m\x1b[?7h\x1b[?25h';

/** Writes frames in asciinema's format, version 2. Times are game time, so a headless run gives the same file. */
export class Cast {
  private readonly renderer: Renderer;
  private readonly decoder = new TextDecoder();
  private size: string | undefined;
  private rows = 0;

  constructor(
    private readonly write: (line: string) => void,
    private readonly title: string,
    options: RendererOptions,
  ) {
    this.renderer = new Renderer(options);
  }

  /** `steps` is how many are over; the first frame follows the first step. */
  frame(steps: number, surface: Surface): void {
    const { cols, rows } = surface;
    const size = `${cols}x${rows}`;
    if (this.size === undefined) {
      const header = { version: 2, width: cols, height: rows, title: this.title, env: { TERM: 'xterm-256color' } };
      this.write(`${JSON.stringify(header)}\n`);
    } else if (size !== this.size) this.event(steps, 'r', size);
    const text = (size === this.size ? '' : PREPARE) + this.decoder.decode(this.renderer.render(surface));
    this.size = size;
    this.rows = rows;
    if (text) this.event(steps, 'o', text);
  }

  /** Keeps the time since the last change, and leaves the terminal of `asciinema play` usable. */
  end(steps: number): void {
    if (this.size !== undefined) this.event(steps + 1, 'o', `\x1b[${this.rows}H${RESTORE}`);
  }

  private event(steps: number, type: 'o' | 'r', data: string): void {
    const seconds = Number((Math.max(0, steps - 1) / STEPS_PER_SECOND).toFixed(4));
    this.write(`${JSON.stringify([seconds, type, data])}\n`);
  }
}
