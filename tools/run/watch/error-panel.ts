import { type Pen, type Surface, textWidth } from '../../../engine/cells/index.ts';
import { type FilePlace, NuruError, printable } from '../../../engine/errors/index.ts';
import { decodeText } from '../../../engine/formats/index.ts';
import { diskFiles } from '../../../engine/hosts/disk/index.ts';
import { describeError, gamePlaces } from '../../../engine/hosts/terminal/index.ts';
import { wrap } from '../../../engine/scene/index.ts';

const LINES_AROUND = 2;
const LONGEST_REPORT = 2000;
const MESSAGE: Pen = { fg: 231, bg: 88, bold: true };
const SOURCE: Pen = { fg: 248, bg: 235 };
const FAULTY: Pen = { fg: 231, bg: 235, bold: true };
const CARET: Pen = { fg: 210, bg: 235, bold: true };
const HINT: Pen = { fg: 252, bg: 238 };

type Row = [text: string, pen: Pen];

function placeOf(error: unknown): FilePlace {
  if (error instanceof NuruError && error.place.file !== undefined) return error.place;
  const [place = ''] = error instanceof Error ? gamePlaces(error.stack) : [];
  const [, file, line, column] = /^(.*):(\d+):(\d+)$/.exec(place) ?? [];
  return file ? { file, line: Number(line), column: Number(column) } : {};
}

function linesOf(file: string): string[] {
  try {
    return decodeText(diskFiles().read(file) ?? new Uint8Array())
      .trimEnd()
      .split('\n');
  } catch {
    return [];
  }
}

/** An error across the top of the window, with the lines of the file around it. */
export class ErrorPanel {
  private readonly report: string;
  private readonly place: FilePlace;
  private readonly source = new Map<number, string>();

  constructor(
    readonly error: unknown,
    private readonly hint = 'Save a file to try again.   r: restart   q: quit',
  ) {
    this.report = describeError(error).slice(0, LONGEST_REPORT);
    this.place = placeOf(error);
    const { file, line } = this.place;
    if (file === undefined || line === undefined) return;
    const first = Math.max(1, line - LINES_AROUND);
    for (const [index, text] of linesOf(file)
      .slice(first - 1, line + LINES_AROUND)
      .entries()) {
      this.source.set(first + index, text);
    }
  }

  paint(window: Surface): void {
    const width = Math.max(1, window.cols - 2);
    const message = wrap(this.report, width).map((line): Row => [line, MESSAGE]);
    const hint: Row = [this.hint, HINT];
    const rows = [...[...message, ...this.excerpt(width)].slice(0, Math.max(1, window.rows - 1)), hint];
    for (const [y, [text, pen]] of rows.entries()) {
      window.fill({ glyph: ' ', bg: pen.bg }, { x: 0, y, cols: window.cols, rows: 1 });
      window.write(1, y, text, pen);
    }
  }

  private excerpt(width: number): Row[] {
    const { line = 0, column } = this.place;
    const digits = String(line + LINES_AROUND).length;
    // A fault far to the right is brought into view.
    const skipped = column !== undefined && column > width - digits - 10 ? Math.max(0, column - (width >> 1)) : 0;
    const shown = (text: string, end = skipped + width): string =>
      printable(text.slice(skipped, end).replaceAll('\t', '  '));
    return [...this.source].flatMap(([number, text]): Row[] => {
      const row = `${String(number).padStart(digits)} │ ${shown(text)}`;
      if (number !== line) return [[`  ${row}`, SOURCE]];
      const faulty: Row = [`> ${row}`, FAULTY];
      if (column === undefined) return [faulty];
      return [faulty, [`  ${' '.repeat(digits)} │ ${' '.repeat(textWidth(shown(text, column - 1)))}^`, CARET]];
    });
  }
}
