import { lineBetween, type Point, type Rect, Surface, textWidth } from 'nuru-engine';
import { Brush, PARTS, type Part } from './brush.ts';
import { cellOf, cropRows, type Drawing, type Rows, type StoredCell } from './drawing.ts';
import { between, contains, floodCells, rectCells } from './geometry.ts';
import type { Kinds } from './kinds.ts';

export type Tool = 'pencil' | 'line' | 'rectangle' | 'fill' | 'eraser' | 'text' | 'pick' | 'select' | 'paste';

/** From a press to its release. */
interface Gesture {
  from: Point;
  to: Point;
  erases: boolean;
  /** The selection that is being dragged. */
  lifted?: Rect;
}

function isBlank({ glyph }: StoredCell): boolean {
  return glyph === null || glyph === ' ';
}

/** A blank's foreground cannot be seen, so it does not stop a fill. */
function isAlike(one: StoredCell, other: StoredCell, part: Part): boolean {
  return one[part] === other[part] || ((part === 'glyph' || part === 'fg') && isBlank(one) && isBlank(other));
}

/** The tools. Keys and the mouse both drive them by press, move and release, in the level's cells. */
export class Toolbox {
  readonly brush = new Brush();
  tool: Tool = 'pencil';
  /** What picking, typing and pasting go back to. */
  lastPainter: Tool = 'pencil';
  gesture: Gesture | undefined;
  selection: Rect | undefined;
  clipboard: Rows | undefined;
  fillsRectangles = false;
  /** Whether a fill looks only at the parts that the brush paints. */
  fillsByParts = false;
  /** Whether empty cells of the clipboard leave what is beneath. */
  pastesSeeThrough = false;

  constructor(
    private readonly drawing: Drawing,
    public kinds: Kinds,
  ) {}

  /** Whether a press is painted at once, and moving goes on painting. */
  get isFreehand(): boolean {
    return this.tool === 'pencil' || this.tool === 'eraser';
  }

  choose(tool: Tool): void {
    this.gesture = undefined;
    if (tool !== 'select') this.selection = undefined;
    if (['pencil', 'line', 'rectangle', 'fill'].includes(tool)) this.lastPainter = tool;
    this.tool = tool;
  }

  press(at: Point, erases = false): void {
    const { drawing, tool, selection } = this;
    const gesture: Gesture = { from: at, to: at, erases: erases || tool === 'eraser' };
    drawing.discardDraft();
    if (tool === 'fill') this.fill(at, erases);
    else if (tool === 'pick') this.pick(at);
    else if (tool === 'paste' && this.clipboard) {
      this.stamp(this.clipboard, at, this.pastesSeeThrough);
      this.applyRules();
      drawing.commit('paste', at);
    } else if (tool !== 'text') {
      if (selection && contains(selection, at)) gesture.lifted = selection;
      this.gesture = gesture;
      this.move(at);
    }
  }

  move(to: Point): void {
    const { gesture, drawing } = this;
    if (!gesture) return;
    const { from, lifted } = gesture;
    if (this.isFreehand) {
      drawing.discardDraft();
      this.paint(lineBetween(gesture.to, to), gesture.erases);
      this.applyRules();
      drawing.commit(gesture.erases ? 'eraser' : 'pencil', from, gesture);
    } else if (lifted) this.selection = { ...lifted, x: lifted.x + to.x - from.x, y: lifted.y + to.y - from.y };
    else if (this.tool === 'select') this.selection = between(from, to);
    gesture.to = to;
  }

  release(): void {
    const { gesture } = this;
    if (!gesture) return;
    this.preview(undefined);
    const hasMoved = gesture.from.x !== gesture.to.x || gesture.from.y !== gesture.to.y;
    if (hasMoved || !gesture.lifted) this.drawing.commit(gesture.lifted ? 'move' : this.tool, gesture.from);
    this.gesture = undefined;
  }

  /** Ends a gesture without its effect. A freehand stroke has had its effect already. */
  cancel(): void {
    if (this.gesture && this.tool === 'select') this.selection = this.gesture.lifted;
    this.gesture = undefined;
  }

  /** Makes the drawing's draft show what a release, or a press at `pointer`, would do. */
  preview(pointer: Point | undefined, showsBrush = false): void {
    const { gesture, tool, drawing } = this;
    drawing.discardDraft();
    if (gesture?.lifted && this.selection) {
      this.paint(rectCells(gesture.lifted), true);
      this.stamp(this.lift(gesture.lifted), this.selection, true);
    } else if (gesture && tool === 'line') this.paint(lineBetween(gesture.from, gesture.to), gesture.erases);
    else if (gesture && tool === 'rectangle') {
      this.paint(rectCells(between(gesture.from, gesture.to), this.fillsRectangles), gesture.erases);
    } else if (pointer && tool === 'paste' && this.clipboard) {
      this.stamp(this.clipboard, pointer, this.pastesSeeThrough);
    } else if (pointer && showsBrush && !gesture) this.paint([pointer], false);
    this.applyRules();
  }

  pick(at: Point): void {
    const { rows } = this.drawing;
    const shown = cellOf(rows, at);
    const cell = shown.meta === 0 ? shown : this.cellReader()(at);
    this.brush.takeCell(cell.glyph === '' ? { ...cell, glyph: cellOf(rows, { ...at, x: at.x - 1 }).glyph } : cell);
    if (this.tool === 'pick') this.choose(this.lastPainter);
  }

  copy(area: Rect): void {
    this.clipboard = this.lift(area);
  }

  /** Paints or erases all of an area, as one step. */
  cover(area: Rect, erases: boolean, label: string): void {
    this.drawing.discardDraft();
    this.paint(rectCells(area), erases);
    this.applyRules();
    this.drawing.commit(label, area);
  }

  /** Writes a character in the brush's colours, or erases one, as part of `stroke`. Returns its width. */
  type(at: Point, character: string | null, stroke: object): number {
    const { drawing, brush } = this;
    const width = character === null ? 1 : textWidth(character);
    drawing.discardDraft();
    // Lettering is not a wall, whatever kind the brush holds.
    const change = { glyph: character === ' ' ? null : character, fg: brush.fg, bg: brush.bg };
    if (width > 0)
      drawing.paint(at, character === null ? { glyph: null } : { ...brush.limit(change), glyph: change.glyph });
    drawing.commit('text', at, stroke);
    return width;
  }

  /** Mirrors the clipboard, its glyphs too. */
  flip(axis: 'x' | 'y'): void {
    const flipped = this.clipboard?.map((row) => {
      const mirror = new Surface(row.cols, 1);
      mirror.draw(row, 0, 0, { flipX: axis === 'x', flipY: axis === 'y' });
      for (let x = 0; x < row.cols; x++) {
        mirror.fill({ meta: row.get(axis === 'x' ? row.cols - 1 - x : x, 0).meta }, { x, y: 0, cols: 1, rows: 1 });
      }
      return mirror;
    });
    this.clipboard = axis === 'y' ? flipped?.reverse() : flipped;
  }

  /** To be called once, when a tool has made its draft. */
  private applyRules(): void {
    const { drawing, brush, kinds } = this;
    if (brush.paintsWholeLooks) drawing.reviseDraft((draft) => kinds.looks.redrawEdits(drawing.rows, draft));
  }

  /** An area to be put down elsewhere, where the rules will draw it to fit. */
  private lift(area: Rect): Rows {
    const { rows } = this.drawing;
    return this.brush.paintsWholeLooks ? this.kinds.looks.plainRows(rows, area) : cropRows(rows, area);
  }

  /** Reads cells without what the rules drew, so that all of a textured wall is alike. */
  private cellReader(): (at: Point) => StoredCell {
    const { rows } = this.drawing;
    return this.brush.paintsWholeLooks ? this.kinds.looks.plainReader(rows) : (at) => cellOf(rows, at);
  }

  private paint(cells: Iterable<Point>, erases: boolean): void {
    const { drawing, brush, kinds } = this;
    const erasure = brush.erase();
    for (const cell of cells) drawing.paint(cell, erases ? erasure : brush.paint(cellOf(drawing.rows, cell), kinds));
  }

  private fill(at: Point, erases: boolean): void {
    const { area } = this.drawing;
    const read = this.cellReader();
    const start = read(at);
    const parts = PARTS.filter((part) => !this.fillsByParts || this.brush.parts[part]);
    const belongs = (place: Point): boolean => {
      const cell = read(place);
      return parts.every((part) => isAlike(cell, start, part));
    };
    this.paint(floodCells(at, area, belongs), erases);
    this.applyRules();
    this.drawing.commit('fill', at);
  }

  private stamp(source: Rows, at: Point, seeThrough: boolean): void {
    for (const from of rectCells({ x: 0, y: 0, cols: source[0].cols, rows: source.length })) {
      const cell = cellOf(source, from);
      if (seeThrough && cell.glyph === null && cell.bg === null && cell.meta === 0) continue;
      const change =
        cell.glyph === '' ? { meta: cell.meta } : { ...cell, bg: cell.bg ?? (seeThrough ? undefined : null) };
      this.drawing.paint({ x: at.x + from.x, y: at.y + from.y }, this.brush.limit(change));
    }
  }
}
