import type { Size } from '../cells/geometry.ts';
import type { Surface } from '../cells/surface.ts';
import { PAINT_DEBUG } from '../scene/internal.ts';
import type { Scene } from '../scene/scene.ts';
import { wrap } from '../scene/ui/wrap.ts';
import { STEPS_PER_SECOND } from './program.ts';

const LINES_KEPT = 6;
const NOTICE_STEPS = 6 * STEPS_PER_SECOND;
const PANE = { fg: 255, bg: 236 };

/** What the engine itself draws over a game: notices for the player, and the debug view. */
export class Overlay {
  isDebugging = false;
  private readonly traces: string[] = [];
  private readonly logs: string[] = [];
  private notice = { text: '', stepsLeft: 0 };
  private sums = { frames: 0, ms: 0, bytes: 0 };
  private figures = 'measuring';

  readonly trace = (line: string): void => keep(this.traces, line);

  get isShowing(): boolean {
    return this.isDebugging || this.notice.stepsLeft > 0;
  }

  log(line: string): void {
    keep(this.logs, line);
  }

  notify(text: string): void {
    this.notice = { text, stepsLeft: NOTICE_STEPS };
  }

  /** Figures are means over half a second, so that they can be read. */
  presented(frame: { bytes: number; ms: number }): void {
    const { frames, ms, bytes } = this.sums;
    this.sums = { frames: frames + 1, ms: ms + frame.ms, bytes: bytes + frame.bytes };
    if (frames < STEPS_PER_SECOND / 2) return;
    this.figures = `${(ms / frames).toFixed(2)} ms  ${Math.round(bytes / frames)} bytes a frame`;
    this.sums = { frames: 0, ms: 0, bytes: 0 };
  }

  step(): void {
    if (this.notice.stepsLeft > 0) this.notice.stepsLeft--;
  }

  paint(screen: Surface, scene: Scene | undefined): void {
    if (this.isDebugging) {
      scene?.[PAINT_DEBUG](screen);
      for (const [row, line] of [this.figures, ...this.traces].entries()) {
        screen.write(screen.cols - line.length - 2, row, ` ${line} `, row === 0 ? { fg: 16, bg: 220 } : PANE);
      }
      for (const [row, line] of this.logs.entries())
        screen.write(0, screen.rows - this.logs.length + row, ` ${line} `, PANE);
    }
    if (this.notice.stepsLeft === 0) return;
    const lines = wrap(this.notice.text, Math.max(1, screen.cols - 2));
    screen.fill({ bg: 88 }, { x: 0, y: 0, cols: screen.cols, rows: lines.length });
    for (const [row, line] of lines.entries()) screen.write(1, row, line, { fg: 231 });
  }
}

function keep(lines: string[], line: string): void {
  if (lines.push(line.slice(0, 500)) > LINES_KEPT) lines.shift();
}

export function paintTooSmall(window: Surface, needed: Size): void {
  const text = `The window is too small.\nIt is ${window.cols}x${window.rows}; this game needs ${needed.cols}x${needed.rows}.`;
  const lines = wrap(text, window.cols);
  const top = Math.max(0, (window.rows - lines.length) >> 1);
  for (const [row, line] of lines.entries()) window.write((window.cols - line.length) >> 1, top + row, line);
}
