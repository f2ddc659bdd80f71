import { clamp, NuruError, type Point, type Rect, type Size } from 'nuru-engine';
import { type Art, mapRows } from './art.ts';
import type { Dialog } from './dialogs/dialog.ts';
import { Drawing, type Rows } from './drawing.ts';
import type { EditedFile } from './files.ts';
import { type KindEntry, Kinds } from './kinds.ts';
import { Preview } from './sprite/preview.ts';
import { Swatches } from './swatches.ts';
import { Toolbox } from './toolbox.ts';
import { Viewport } from './viewport.ts';

const SPRITE_INK = 231;

/** Every different metadata value in a level but 0, with its first cell. */
export function marksIn(rows: Rows): Map<number, Point> {
  const marks = new Map<number, Point>();
  for (const [y, row] of rows.entries()) {
    for (let x = 0; x < row.cols; x++) {
      const { meta } = row.get(x, 0);
      if (meta !== 0 && !marks.has(meta)) marks.set(meta, { x, y });
    }
  }
  return marks;
}

/** Where the player would start: the top left of a large level is often empty sky. */
function startOf(marks: Map<number, Point>, kinds: Kinds): Point {
  const spawns = [...marks]
    .map(([meta, at]) => ({ name: kinds.of(meta).name, at }))
    .filter(({ name }) => kinds.legend[name]?.spawn);
  return (spawns.find(({ name }) => /start|player|hero/i.test(name)) ?? spawns[0])?.at ?? { x: 0, y: 0 };
}

/** Everything that the editor knows. Commands and the mouse change it, and the view shows it. */
export class Editor {
  readonly drawing: Drawing;
  readonly tools: Toolbox;
  readonly viewport: Viewport;
  readonly swatches: Swatches;
  readonly preview: Preview;
  /** Where the keys are, in the level. */
  cursor: Point;
  /** Where the mouse is, while it is over the level and was moved after the last key. */
  hover: Point | undefined;
  showsMarks = false;
  showsOnionSkin = false;
  /** The first frame that the timeline shows. */
  readonly strip = { first: 0 };
  /** How far the list of kinds is scrolled, and the choice that it last brought into view. */
  readonly list = { first: 0, shownChoice: -1 };
  /** Set while the text tool writes one line, which is one step to undo. */
  typing: { left: number } | undefined;
  dialog: Dialog | undefined;
  message: { text: string; isWarning: boolean } | undefined;
  /** What the scene is to do at the end of the step. */
  request: 'play' | 'quit' | undefined;
  isOnDisk: boolean;

  constructor(readonly file: EditedFile) {
    const allRows = file.art.frames.flatMap(({ rows }) => rows);
    const marks = marksIn(allRows);
    const legend = file.legend();
    const kinds = new Kinds(legend, file.looksOf(legend), marks.keys(), file.hasHitBoxes);
    this.cursor = startOf(marks, kinds);
    this.drawing = new Drawing(file.art);
    this.tools = new Toolbox(this.drawing, kinds);
    this.viewport = new Viewport(this.drawing, file.isSprite);
    this.swatches = new Swatches(allRows, kinds);
    this.preview = new Preview(this.drawing);
    this.isOnDisk = !file.isNew;
    const { brush } = this.tools;
    if (kinds.areHitBoxes) {
      // One marked cell would become the whole of the hit box, so drawing leaves the marks alone.
      brush.tick(true, false);
      brush.fg = SPRITE_INK;
      brush.paintsPixels = true;
    } else if (kinds.entries.length > 0) brush.takeKind(kinds.entries[0]);
  }

  get kinds(): Kinds {
    return this.tools.kinds;
  }

  get pointer(): Point {
    return this.hover ?? this.cursor;
  }

  /** Whether the brush itself is the mouse's cursor. Under the overlay it would hide the mark that it points at. */
  get showsBrush(): boolean {
    return this.hover !== undefined && !this.showsMarks && this.tools.tool === this.tools.lastPainter;
  }

  /** The selection, or else the cell at the cursor. */
  get target(): Rect {
    return this.tools.selection ?? { ...this.cursor, cols: 1, rows: 1 };
  }

  say(text: string): void {
    this.message = { text, isWarning: false };
  }

  warn(text: string): void {
    this.message = { text, isWarning: true };
  }

  /** Runs something that touches files, and says whether it went well. A fault is shown, and ends nothing. */
  attempt(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      if (!(error instanceof NuruError)) throw error;
      this.warn(error.message);
      return false;
    }
  }

  /** Moves the cursor, with the gesture that is under way, and keeps it in view. */
  goTo({ x, y }: Point): void {
    const { cols, rows } = this.drawing.size;
    this.cursor = { x: clamp(x, 0, cols - 1), y: clamp(y, 0, rows - 1) };
    this.hover = undefined;
    this.viewport.reveal(this.cursor);
    this.tools.move(this.cursor);
  }

  /** `undefined` is no mark. */
  chooseKind(kind: KindEntry | undefined): void {
    const { tools } = this;
    if (kind) tools.brush.takeKind(kind);
    else tools.brush.value = 0;
    if (tools.tool === 'eraser' || tools.tool === 'pick') tools.choose(tools.lastPainter);
    if (this.kinds.areHitBoxes) {
      this.showsMarks = kind !== undefined;
      tools.brush.tick(!kind, this.showsMarks);
    }
    this.say(kind ? `${kind.name}: ${kind.summary}` : this.kinds.withoutKind);
    if (kind && !tools.brush.parts.meta) this.warn(`The brush has the look of ${kind.name}, but paints no marks (M).`);
  }

  showFrame(frame: number): void {
    this.tools.cancel();
    this.typing = undefined;
    this.drawing.frame = frame;
  }

  /** Takes a new version of the frames, clips or anchor as one step, and shows `frame`. */
  revise(art: Art, label: string, frame?: number): void {
    this.tools.cancel();
    this.drawing.revise(art, label, frame);
  }

  travel(direction: 'undo' | 'redo'): void {
    this.tools.cancel();
    this.tools.selection = this.typing = undefined;
    const step = this.drawing[direction]();
    const isInView = (at: Point): boolean => {
      const { x, y } = this.viewport.nearestInView(at);
      return x === at.x && y === at.y;
    };
    if (step?.at && !isInView(step.at)) this.goTo(step.at);
    else this.cursor = this.viewport.nearestInView(this.cursor);
    this.say(step ? `${direction === 'undo' ? 'Undid' : 'Redid'} ${step.label}.` : `Nothing to ${direction}.`);
  }

  /** `anchor` is the side that stays in place, from 0 (left, top) to 1 on each axis. */
  resize({ cols, rows }: Size, anchor: Point): void {
    const { size } = this.drawing;
    if (cols === size.cols && rows === size.rows) return;
    const [x, y] = [Math.trunc((size.cols - cols) * anchor.x), Math.trunc((size.rows - rows) * anchor.y)];
    this.tools.cancel();
    this.tools.selection = undefined;
    const { looks } = this.kinds;
    const art = mapRows(this.drawing.art, (frame) => looks.drawPlain(looks.plainRows(frame, { x, y, cols, rows })));
    const moved = { x: art.anchor.x - x, y: art.anchor.y - y };
    this.drawing.revise(this.file.isSprite ? { ...art, anchor: moved } : art, 'resize');
    this.goTo({ x: this.cursor.x - x, y: this.cursor.y - y });
    this.say(`Resized to ${cols}×${rows}.`);
  }

  /** Draws the marked cells of the selection, or of the whole level, as the legend says, painted or not. */
  redrawLooks(): void {
    const { drawing, tools } = this;
    tools.cancel();
    const rows = this.kinds.looks.drawAnew(drawing.rows, tools.selection ?? drawing.area);
    if (rows !== drawing.rows) drawing.replace(rows, 'redraw', tools.selection);
    this.say(`${tools.selection ? 'The selection' : 'The level'} looks as the legend says.`);
  }

  /** Takes up the legend anew if its file was saved. */
  refreshLegend(): void {
    this.attempt(() => {
      const legend = this.file.legend();
      if (legend === this.kinds.legend) return;
      const before = this.kinds;
      this.tools.kinds = new Kinds(legend, this.file.looksOf(legend), marksIn(this.drawing.rows).keys());
      this.followLooks(before);
      this.say('The legend has changed, and was read again.');
    });
  }

  /** Gives the looks of a new legend to the brush and the cells that had those of the old one. */
  private followLooks(before: Kinds): void {
    const { drawing, kinds, tools } = this;
    if (!before.looks.hasRules && !kinds.looks.hasRules) return;
    if (tools.brush.value > 0) tools.brush.takeKind(kinds.of(tools.brush.value));
    const rows = kinds.looks.takeOver(drawing.rows, before.legend);
    if (rows !== drawing.rows) drawing.replace(rows, "the legend's new looks");
  }
}
