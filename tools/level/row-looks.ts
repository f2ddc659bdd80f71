import type { Point, Rect, Surface } from 'nuru-engine';
import {
  hasRules,
  type Legend,
  LookPainter,
  redrawEdits,
  redrawPlainCells,
  undrawCell,
} from '../../engine/world/index.ts';
import { cellOf, cropRows, type Rows, type StoredCell, toRows } from '../editor/drawing.ts';
import { contains, rectCells } from '../editor/geometry.ts';
import type { Looks } from '../editor/looks.ts';
import { joinRows } from './join-rows.ts';

/** `rows` with `part` in place from row `top`. Rows that are alike stay shared, and so does the whole if all are. */
function withPart(rows: Rows, part: Surface, top = 0): Rows {
  const merged = [...rows];
  for (const [y, row] of toRows(part).entries()) {
    if (row.bytes.some((byte, at) => byte !== rows[top + y].bytes[at])) merged[top + y] = row;
  }
  return merged.every((row, y) => row === rows[y]) ? rows : merged;
}

/** Applies a legend's rules to the editor's rows. */
export class RowLooks implements Looks {
  readonly hasRules: boolean;
  private readonly painter: LookPainter;

  constructor(legend: Legend) {
    this.hasRules = hasRules(legend);
    this.painter = new LookPainter(legend);
  }

  redrawEdits(rows: Rows, draft: Rows): Rows {
    const isEdited = (row: Surface, y: number): boolean => row !== rows[y];
    const first = draft.findIndex(isEdited);
    if (!this.hasRules || first < 0) return draft;
    // The cells within reach may change, and each of them looks as far again.
    const margin = 2 * this.painter.rowReach;
    const [top, bottom] = [Math.max(0, first - margin), draft.findLastIndex(isEdited) + margin + 1];
    const after = this.band(draft, top, bottom);
    redrawEdits(this.painter, this.band(rows, top, bottom), after);
    return withPart(draft, after, top);
  }

  plainRows(rows: Rows, area: Rect): Rows {
    if (!this.hasRules) return cropRows(rows, area);
    const top = Math.min(rows.length - 1, Math.max(0, area.y - this.painter.rowReach));
    const part = this.band(rows, top, Math.max(top + 1, area.y + area.rows + this.painter.rowReach));
    for (const { x, y } of rectCells(area)) this.undraw(part, x, y - top);
    return toRows(part.crop({ ...area, y: area.y - top }));
  }

  plainReader(rows: Rows): (at: Point) => StoredCell {
    if (!this.hasRules) return (at) => cellOf(rows, at);
    const level = this.band(rows);
    return ({ x, y }) => {
      this.undraw(level, x, y);
      return level.get(x, y);
    };
  }

  drawPlain(rows: Rows): Rows {
    if (!this.hasRules) return rows;
    const level = this.band(rows);
    redrawPlainCells(this.painter, level);
    return withPart(rows, level);
  }

  takeOver(rows: Rows, oldLegend: Legend): Rows {
    const before = new RowLooks(oldLegend);
    const level = before.band(rows);
    for (let index = 0; index < level.metas.length; index++) undrawCell(before.painter, level, index, this.painter);
    return withPart(rows, joinRows(this.drawPlain(toRows(level))));
  }

  drawAnew(rows: Rows, area: Rect): Rows {
    const level = this.band(rows);
    for (const at of rectCells({ x: 0, y: 0, cols: level.cols, rows: level.rows })) {
      if (!contains(area, at)) continue;
      const index = level.indexOf(at.x, at.y);
      const { glyph, fg, bg } = this.painter.lookAt(level, at.x, at.y);
      if (glyph || bg)
        level.put(index, glyph, fg, bg || (this.painter.isSolid(level.metas[index]) ? 0 : level.bgs[index]));
    }
    return withPart(rows, level);
  }

  private undraw(level: Surface, x: number, y: number): void {
    const index = level.indexOf(x, y);
    if (index >= 0) undrawCell(this.painter, level, index);
  }

  /** Some rows as one surface, on which the painter's patterns lie as they do on the whole level. */
  private band(rows: Rows, top = 0, bottom = rows.length): Surface {
    this.painter.origin = { x: 0, y: -top };
    return joinRows(rows.slice(top, bottom));
  }
}
