import { type Cell, clamp, type Point, type Rect, type Size, Surface, textWidth } from 'nuru-engine';
import { type Art, sizeOf } from './art.ts';

/** A level as one surface for each row. A row is never changed once committed, so versions share most of theirs. */
export type Rows = readonly Surface[];

/** What to make of a cell. A part that is left out stays as it is; `null` is "none". */
export type Change = Pick<Cell, 'glyph' | 'fg' | 'bg' | 'meta'>;

export type StoredCell = Required<Change>;

interface Step {
  art: Art;
  /** The frame that showed with it. */
  frame: number;
  /** The frame that showed on the other side of the step. */
  otherFrame: number;
  label: string;
  /** Where it happened, to be shown when it is undone. */
  at?: Point;
}

const NOTHING: StoredCell = { glyph: null, fg: null, bg: null, meta: 0 };

export function toRows(surface: Surface): Rows {
  return Array.from({ length: surface.rows }, (_, y) => surface.crop({ x: 0, y, cols: surface.cols, rows: 1 }));
}

export function cellOf(rows: Rows, { x, y }: Point): StoredCell {
  return rows[y]?.get(x, 0) ?? NOTHING;
}

/** A part of some rows, which may reach past their edges. */
export function cropRows(source: Rows, { x, y, cols, rows }: Rect): Rows {
  const empty = new Surface(cols, 1);
  return Array.from({ length: rows }, (_, row) => source[y + row]?.crop({ x, y: 0, cols, rows: 1 }) ?? empty);
}

/** What is being edited: the committed art, a draft over one frame that previews a tool, and every earlier version. */
export class Drawing {
  private draft: Surface[] | undefined;
  private readonly past: Step[] = [];
  private readonly future: Step[] = [];
  private saved: Art;
  private index = 0;
  private openStroke: object | undefined;

  constructor(public art: Art) {
    this.saved = art;
  }

  /** The frame that the tools paint, from 0. */
  get frame(): number {
    return this.index;
  }

  set frame(frame: number) {
    this.index = clamp(frame, 0, this.art.frames.length - 1);
    this.draft = this.openStroke = undefined;
  }

  get rows(): Rows {
    return this.art.frames[this.index].rows;
  }

  get size(): Size {
    return sizeOf(this.art);
  }

  get area(): Rect {
    return { x: 0, y: 0, ...this.size };
  }

  /** With the draft. */
  get shown(): Rows {
    return this.draft ?? this.rows;
  }

  get isModified(): boolean {
    return this.art !== this.saved;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  markSaved(): void {
    this.saved = this.art;
    this.openStroke = undefined;
  }

  /** Changes a cell of the draft. */
  paint({ x, y }: Point, { meta, ...look }: Change): void {
    const row = this.shown[y];
    if (!row || x < 0 || x >= row.cols) return;
    const here = row.get(x, 0);
    if (meta !== undefined && meta !== here.meta) this.writable(y).fill({ meta }, { x, y: 0, cols: 1, rows: 1 });
    // A wide glyph is recoloured as a whole, and is not cut in two by its own neighbours in a stroke.
    const isWide = typeof look.glyph === 'string' && textWidth(look.glyph) === 2;
    if (isWide && row.get(x + 1, 0).glyph === look.glyph) return;
    const keepsGlyph = look.glyph === undefined || (isWide && row.get(x - 1, 0).glyph === look.glyph);
    const col = here.glyph === '' && keepsGlyph ? x - 1 : x;
    const old = col === x ? here : row.get(col, 0);
    const { glyph = old.glyph, fg = old.fg, bg = old.bg } = look;
    if (glyph === old.glyph && fg === old.fg && bg === old.bg) return;
    this.writable(y).set(col, 0, { glyph, fg, bg, meta: col === x ? (meta ?? old.meta) : old.meta });
  }

  /** Replaces the draft, if there is one, by a version of the same size. */
  reviseDraft(revise: (draft: Rows) => Rows): void {
    this.draft &&= [...revise(this.draft)];
  }

  discardDraft(): void {
    this.draft = undefined;
  }

  /** Makes the draft a step that can be undone. Commits in a row that name the same `stroke` are one step. */
  commit(label: string, at?: Point, stroke?: object): void {
    if (!this.draft) return;
    if (stroke && stroke === this.openStroke) this.art = this.withRows(this.draft);
    else this.replace(this.draft, label, at);
    this.draft = undefined;
    this.openStroke = stroke;
  }

  /** Takes a new version of the frame, as one step. */
  replace(rows: Rows, label: string, at?: Point): void {
    this.revise(this.withRows(rows), label, this.index, at);
  }

  /** Takes a whole new version, as one step, and shows one of its frames. */
  revise(art: Art, label: string, frame = this.index, at?: Point): void {
    this.past.push({ art: this.art, frame: this.index, otherFrame: frame, label, at });
    this.future.length = 0;
    this.art = art;
    this.frame = frame;
  }

  undo(): Pick<Step, 'label' | 'at'> | undefined {
    return this.travel(this.past, this.future);
  }

  redo(): Pick<Step, 'label' | 'at'> | undefined {
    return this.travel(this.future, this.past);
  }

  private travel(from: Step[], to: Step[]): Step | undefined {
    const step = from.pop();
    if (!step) return undefined;
    to.push({ ...step, art: this.art, frame: step.otherFrame, otherFrame: step.frame });
    this.art = step.art;
    this.frame = step.frame;
    return step;
  }

  private withRows(rows: Rows): Art {
    const { frames } = this.art;
    return { ...this.art, frames: frames.with(this.index, { ...frames[this.index], rows }) };
  }

  private writable(y: number): Surface {
    this.draft ??= [...this.rows];
    if (this.draft[y] === this.rows[y]) this.draft[y] = this.rows[y].crop();
    return this.draft[y];
  }
}
