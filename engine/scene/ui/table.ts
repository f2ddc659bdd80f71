import type { Rect } from '../../cells/geometry.ts';
import { textWidth } from '../../cells/glyph.ts';
import { graphemes } from '../../cells/graphemes.ts';
import type { Surface } from '../../cells/surface.ts';
import { check, checkChoice, type Names } from '../../errors/checks.ts';
import { OPTION_NAMES } from '../internal.ts';
import { Node, type NodeOptions } from '../node.ts';
import { checkLook, inset, paintBox } from './box.ts';
import { type StyledLine, type StyledText, toSpans, wrapSpans, writeLine } from './styled-text.ts';
import { fit, indent, measure, Text, type TextLook } from './text.ts';

/** The cells of one row of a table, each a number, a text or styled text of one line. */
export type TableRow = readonly (StyledText | number)[];

/** How a table is set. */
export interface TableLook extends Omit<TextLook, 'align'> {
  /** For each column; by default one that holds a number is aligned right, and any other left. */
  align?: readonly NonNullable<TextLook['align']>[];
  /** The cells between two columns; 2 by default. */
  gap?: number;
  /** Shown while there are no rows. */
  empty?: string;
}

/** How a table starts out. */
export interface TableOptions extends NodeOptions, TableLook {}

interface Column {
  cols: number;
  align: TextLook['align'];
}

/** Text in columns, such as high scores or a list of keys. The last column that is aligned left stretches or is cut. */
export class Table extends Node {
  /** @internal */
  static override readonly [OPTION_NAMES]: Names<TableOptions> = { ...Text[OPTION_NAMES], gap: true, empty: true };
  /** The rows, or a function that gives them for each frame. */
  rows: readonly TableRow[] | (() => readonly TableRow[]);
  /** Its parts can be changed at any time. */
  readonly look: TableLook;
  #laidOut: { from: string; cells: StyledLine[][]; columns: Column[] } = { from: '', cells: [], columns: [] };

  constructor(rows: readonly TableRow[] | (() => readonly TableRow[]), options: TableOptions = {}) {
    super(options);
    const { align = [], gap = 0 } = options;
    checkLook(options);
    check(Array.isArray(align), "a table's align", "a list, such as ['left', 'right']", align);
    for (const side of align) checkChoice('alignment', side, ['left', 'center', 'right']);
    check(Number.isInteger(gap) && gap >= 0, "a table's gap", 'a whole number from 0 up', gap);
    if (typeof rows !== 'function') checkRows(rows);
    this.rows = rows;
    this.look = { ...options };
  }

  override get bounds(): Rect {
    return this.#layOut().bounds;
  }

  protected override draw(screen: Surface, x: number, y: number): void {
    const { look } = this;
    const { cells, columns, bounds } = this.#layOut();
    const margin = inset(look);
    const end = x + bounds.cols - margin.cols;
    paintBox(screen, { ...bounds, x, y }, look);
    let left = x + margin.cols;
    for (const [index, { cols, align }] of columns.entries()) {
      for (const [row, { [index]: cell }] of cells.entries()) {
        const room = Math.min(cols, end - left);
        if (!cell || room <= 0) continue;
        const line = cut(cell, room);
        writeLine(screen, left + indent(line.text, room, { align }), y + margin.rows + row, line, look);
      }
      left += cols + (look.gap ?? 2);
    }
  }

  #layOut(): { cells: StyledLine[][]; columns: Column[]; bounds: Rect } {
    const { align, gap = 2, empty, ...textLook } = this.look;
    const given = typeof this.rows === 'function' ? this.rows() : this.rows;
    checkRows(given);
    const from = JSON.stringify([given, align, empty]);
    if (from !== this.#laidOut.from) {
      this.#laidOut = { from, ...(given.length === 0 && empty ? split([[empty]]) : split(given, align)) };
    }
    const { cells, columns } = this.#laidOut;
    const wanted = Math.max(0, columns.reduce((sum, { cols }) => sum + cols + gap, 0) - gap);
    const { look, wrapAt = wanted } = fit(this, textLook);
    const bounds = measure(Array(cells.length).fill(' '.repeat(Math.min(wanted, wrapAt))), look);
    const spare = bounds.cols - 2 * inset(look).cols - wanted;
    const flexible = columns.findLast((column) => column.align === 'left') ?? columns[0];
    const resized = (column: Column): Column => ({ ...column, cols: Math.max(0, column.cols + spare) });
    return { cells, bounds, columns: columns.map((column) => (column === flexible ? resized(column) : column)) };
  }
}

function checkRows(rows: readonly TableRow[]): void {
  check(Array.isArray(rows), "a table's rows", 'a list', rows);
  for (const row of rows) check(Array.isArray(row), 'a row of a table', 'a list of cells', row);
}

function split(rows: readonly TableRow[], align?: TableLook['align']): { cells: StyledLine[][]; columns: Column[] } {
  const cells = rows.map((row) => row.map(toLine));
  const length = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const columns = Array.from({ length }, (_, index): Column => {
    const cols = cells.reduce((most, row) => Math.max(most, textWidth(row[index]?.text ?? '')), 0);
    return { cols, align: align?.[index] ?? (rows.some((row) => typeof row[index] === 'number') ? 'right' : 'left') };
  });
  return { cells, columns };
}

function toLine(cell: StyledText | number): StyledLine {
  const spans = toSpans(typeof cell === 'number' ? String(cell) : cell);
  return wrapSpans(spans.map((span) => ({ ...span, text: span.text.replace(/\r\n?|\n/g, ' ') })))[0];
}

/** What is too long ends in an ellipsis. */
function cut(line: StyledLine, cols: number): StyledLine {
  if (textWidth(line.text) <= cols) return line;
  const characters = line.spans.flatMap((span) => graphemes(span.text).map((text) => ({ ...span, text })));
  let used = 0;
  const end = characters.findIndex(({ text }) => {
    used += textWidth(text);
    return used >= cols;
  });
  const spans = [...characters.slice(0, end), { ...characters[end], text: '…' }];
  return { text: spans.map(({ text }) => text).join(''), spans };
}
