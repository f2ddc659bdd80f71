import headless from '@xterm/headless';
import { expectedScreen, NO_COLOR, TRUE_COLOR, type Workload } from './workloads.ts';

/** The emulator refuses more than 50 MB of waiting frames. */
const QUEUED = 20;

function colorOf(isDefault: boolean, isRgb: boolean, value: number): number {
  return isDefault ? NO_COLOR : isRgb ? TRUE_COLOR | value : value;
}

function countWrongCells(terminal: headless.Terminal, workload: Workload, frame: number): number {
  const { glyph, fg, bg } = expectedScreen(workload, frame);
  const buffer = terminal.buffer.active;
  const cell = buffer.getNullCell();
  let wrong = 0;
  for (let y = 0, index = 0; y < workload.rows; y++) {
    const line = buffer.getLine(buffer.baseY + y);
    for (let x = 0; x < workload.cols; x++, index++) {
      line?.getCell(x, cell);
      const isRight =
        (cell.getCode() || 32) === glyph[index] &&
        colorOf(cell.isBgDefault(), cell.isBgRGB(), cell.getBgColor()) === bg[index] &&
        (glyph[index] === 32 || colorOf(cell.isFgDefault(), cell.isFgRGB(), cell.getFgColor()) === fg[index]);
      if (!isRight) wrong++;
    }
  }
  return wrong;
}

/** Plays a contender's frames in @xterm/headless, and checks every screen. */
export async function replay(
  workload: Workload,
  frames: Uint8Array[],
): Promise<{ parseMs: number; wrongCells: number }> {
  const { cols, rows } = workload;
  const terminal = new headless.Terminal({ cols, rows, allowProposedApi: true, logLevel: 'off' });
  let [start, parseMs, wrongCells] = [0, 0, 0];
  for (const [frame, bytes] of frames.entries()) {
    // The emulator works through its queue with pauses, which this leaves out of the time.
    terminal.write('\0', () => {
      start = performance.now();
    });
    terminal.write(bytes, () => {
      if (frame > 0) parseMs += performance.now() - start;
      wrongCells += countWrongCells(terminal, workload, frame);
    });
    if (frame % QUEUED === QUEUED - 1 || frame === frames.length - 1) {
      await new Promise<void>((resolve) => terminal.write('\0', resolve));
    }
  }
  terminal.dispose();
  return { parseMs: parseMs / (frames.length - 1), wrongCells };
}
