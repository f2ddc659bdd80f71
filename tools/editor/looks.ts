import type { Legend, Point, Rect } from 'nuru-engine';
import type { Rows, StoredCell } from './drawing.ts';

/** A legend's rules, as the command gives them to the editor. A cell's "plain" look is its kind's before any rule. */
export interface Looks {
  readonly hasRules: boolean;
  /** `draft` with the rules applied wherever it differs from `rows`, and round about. */
  redrawEdits(rows: Rows, draft: Rows): Rows;
  /** An area, which may reach past the edges, with plain looks in place of what the rules drew. */
  plainRows(rows: Rows, area: Rect): Rows;
  /** Reads single cells as `plainRows` gives them. */
  plainReader(rows: Rows): (at: Point) => StoredCell;
  /** Draws every cell that has its plain look. */
  drawPlain(rows: Rows): Rows;
  /** Draws by this legend the cells that another drew. */
  takeOver(rows: Rows, oldLegend: Legend): Rows;
  /** Draws all that the legend draws in an area, over whatever is there. */
  drawAnew(rows: Rows, area: Rect): Rows;
}
