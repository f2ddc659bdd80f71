import headless from '@xterm/headless';
import { expectedScreen, NO_COLOR, TRUE_COLOR, type Workload } from './workloads.ts';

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

/** The milliseconds that the emulator spends on some bytes, without its wait before it starts on them. */
function timeWrite(terminal: headless.Terminal, bytes: Uint8Array): Promise<number> {
  return new Promise((resolve) => {
    let start = 0;
    terminal.write('\0', () => {
      start = performance.now();
    });
    terminal.write(bytes, () => resolve(performance.now() - start));
  });
}

/** Plays a contender's frames in @xterm/headless, and checks every screen. */
export async function replay(
  workload: Workload,
  frames: Uint8Array[],
): Promise<{ parseMs: number; wrongCells: number }> {
  const { cols, rows } = workload;
  const terminal = new headless.Terminal({ cols, rows, allowProposedApi: true, logLevel: 'off' });
  await timeWrite(terminal, frames[0]);
  let wrongCells = countWrongCells(terminal, workload, 0);
  let parseMs = 0;
  for (let frame = 1; frame < frames.length; frame++) {
    parseMs += await timeWrite(terminal, frames[frame]);
    wrongCells += countWrongCells(terminal, workload, frame);
  }
  terminal.dispose();
  return { parseMs: parseMs / (frames.length - 1), wrongCells };
}
