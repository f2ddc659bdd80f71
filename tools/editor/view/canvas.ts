import { type Color, mixColors, type Pen, type Point, type Rect } from 'nuru-engine';
import { cellOf } from '../drawing.ts';
import type { Editor } from '../editor.ts';
import { contains, overlap, rectCells } from '../geometry.ts';
import { markPen } from './theme.ts';
import type { Ui } from './ui.ts';

const GRID = { x: 8, y: 4 };
/** What the onion skin fades into: a hue that the chequerboard lacks. */
const ONION = { color: 24, amount: 0.7 };
const HIT_BOX_TINT = 0.6;
/** These would hide a background that marks their cell. */
const BLOCK_GLYPH = /[\u2580-\u259f]/;

/** Paints the level, its marks, the selection and the cursor. */
class Canvas {
  private readonly area: Rect;
  /** Where the level's first cell would be on the screen. */
  private readonly origin: Point;
  /** In the level's cells. */
  private readonly visible: Rect;

  constructor(
    private readonly ui: Ui,
    private readonly editor: Editor,
  ) {
    const { viewport, drawing } = editor;
    this.area = viewport.canvas;
    this.origin = viewport.toScreen({ x: 0, y: 0 });
    this.visible = overlap({ ...this.area, ...viewport.scroll }, drawing.area);
  }

  paint(): void {
    this.paintLooks();
    if (this.editor.file.isSprite) this.paintAnchor();
    this.paintMarks();
    if (this.editor.showsMarks && !this.editor.kinds.areHitBoxes) this.paintChannels();
    this.paintSelection();
    this.paintCursor();
  }

  private paintLooks(): void {
    const { ui, editor, origin, visible } = this;
    const { screen, theme } = ui;
    const clip = { ...visible, x: visible.x + origin.x, y: visible.y + origin.y };
    ui.surround(clip, this.area);
    ui.clear(clip, theme.canvas);
    for (const { x, y } of rectCells(visible)) {
      const [col, row] = [x + origin.x, y + origin.y];
      if (editor.file.isSprite && theme.canMix)
        ui.text(col, row, ' ', ((x >> 1) + y) % 2 ? theme.chequer : theme.backdrop);
      else if (x % GRID.x === 0 && y % GRID.y === 0) ui.text(col, row, '·', theme.grid);
    }
    if (editor.showsOnionSkin) this.paintOnionSkin();
    const tint = editor.showsMarks && theme.canMix ? { tint: 16, tintAmount: 0.45 } : {};
    for (let y = visible.y; y < visible.y + visible.rows; y++) {
      screen.draw(editor.drawing.shown[y], origin.x, origin.y + y, { clip, ink: theme.canvas.fg, ...tint });
    }
  }

  /** The frame before, faintly, in the cells that this one leaves empty. */
  private paintOnionSkin(): void {
    const { ui, editor, origin } = this;
    const { theme } = ui;
    const before = editor.drawing.art.frames[editor.preview.frameBefore].rows;
    const faded = (color: Color): Color => mixColors(color, ONION.color, ONION.amount);
    for (const place of rectCells(this.visible)) {
      const [here, { glyph, fg, bg }] = [cellOf(editor.drawing.shown, place), cellOf(before, place)];
      if (here.glyph !== null || here.bg !== null || glyph === '' || (!glyph?.trim() && bg === null)) continue;
      const [x, y] = [place.x + origin.x, place.y + origin.y];
      if (theme.canMix) ui.text(x, y, glyph ?? ' ', { fg: faded(fg ?? 252), bg: bg === null ? null : faded(bg) });
      else ui.text(x, y, !glyph?.trim() || BLOCK_GLYPH.test(glyph) ? '░' : glyph, theme.grid);
    }
  }

  /** Two arrows on the border point at it, so that it hides no cell. */
  private paintAnchor(): void {
    const { ui, origin, area } = this;
    const { x, y } = this.editor.drawing.art.anchor;
    const point = (at: Point, arrow: string): void => {
      if (contains(area, at)) ui.text(at.x, at.y, arrow, { ...ui.theme.key, bg: ui.theme.outside.bg });
    };
    point({ x: origin.x + Math.round(x), y: origin.y - 1 }, '▼');
    point({ x: origin.x - 1, y: origin.y + Math.round(y) }, '►');
  }

  /** Without the overlay, only the marks that nothing else would show. */
  private paintMarks(): void {
    const { ui, editor, origin } = this;
    const channel = cellOf(editor.drawing.rows, editor.pointer).meta >> 8;
    for (const place of rectCells(this.visible)) {
      const { glyph, bg, meta } = cellOf(editor.drawing.shown, place);
      if (meta === 0) continue;
      const [x, y] = [place.x + origin.x, place.y + origin.y];
      const { symbol, value } = editor.kinds.of(meta);
      const pen = markPen(ui.theme, value);
      if (editor.showsMarks && editor.kinds.areHitBoxes && ui.theme.canMix) this.tintHitBox({ x, y }, symbol, pen);
      else if (editor.showsMarks) {
        const isTied = channel > 0 && meta >> 8 === channel;
        const tied = { bg: ui.theme.hasColor ? 231 : null, underline: !ui.theme.canMix };
        // Only the start of a run is spelt out in full, so that walls do not shout down the small marks.
        const isInside = cellOf(editor.drawing.shown, { ...place, x: place.x - 1 }).meta === meta;
        const quiet = isInside && ui.theme.canMix ? { fg: mixColors(pen.bg ?? null, 16, 0.35) } : {};
        ui.text(x, y, symbol, { ...pen, ...(isTied ? tied : quiet) });
      } else if (
        !editor.kinds.areHitBoxes &&
        (glyph === null || glyph === ' ') &&
        (bg === null || !ui.theme.hasColor)
      ) {
        ui.text(x, y, symbol, { fg: pen.bg, dim: true });
      }
    }
  }

  /** The picture shows through, so that a box can be fitted to it. */
  private tintHitBox({ x, y }: Point, symbol: string, { bg: color = null }: Pen): void {
    const { glyph, fg, bg } = this.ui.screen.get(x, y);
    const pen = { fg: mixColors(fg, color, HIT_BOX_TINT), bg: mixColors(bg, color, HIT_BOX_TINT) };
    if (glyph !== '') this.ui.text(x, y, glyph?.trim() || symbol, pen);
  }

  /** A channel's number stands beside the top row of its region, or else on it, and never on another mark. */
  private paintChannels(): void {
    const { ui, editor, origin, visible } = this;
    const metaAt = (x: number, y: number): number => cellOf(editor.drawing.shown, { x, y }).meta;
    const taken = new Set<string>();
    for (const { x, y } of rectCells(visible)) {
      const meta = metaAt(x, y);
      if (meta < 256 || metaAt(x + 1, y) === meta || (y > visible.y && metaAt(x, y - 1) === meta)) continue;
      const label = String(meta >> 8);
      const cells = (at: Point): Point[] => [...rectCells({ ...at, cols: label.length, rows: 1 })];
      const isFree = (cell: Point): boolean =>
        contains(visible, cell) && metaAt(cell.x, cell.y) === 0 && !taken.has(`${cell.x},${cell.y}`);
      const beside = [
        { x: x + 1, y },
        { x: x - label.length, y },
        { x, y: y - 1 },
        { x, y: y + 1 },
      ].find((at) => cells(at).every(isFree));
      const at = beside ?? { x: x + 1 - label.length, y };
      if (!beside && !cells(at).every((cell) => contains(visible, cell) && metaAt(cell.x, y) === meta)) continue;
      const pen = markPen(ui.theme, meta & 255);
      for (const cell of cells(at)) taken.add(`${cell.x},${cell.y}`);
      ui.text(at.x + origin.x, at.y + origin.y, label, beside ? { ...ui.theme.canvas, fg: pen.bg, bold: true } : pen);
    }
  }

  private paintSelection(): void {
    const { ui, origin, editor } = this;
    const { selection, tool, clipboard } = editor.tools;
    const floating = tool === 'paste' &&
      clipboard && { ...editor.pointer, cols: clipboard[0].cols, rows: clipboard.length };
    const area = floating || selection;
    if (!area) return;
    for (const place of rectCells(overlap(area, this.visible))) {
      const [x, y] = [place.x + origin.x, place.y + origin.y];
      const { glyph, fg } = ui.screen.get(x, y);
      // What is being pasted keeps its colours, so that it can be judged in its new place.
      if (glyph === '' || (floating && cellOf(editor.drawing.shown, place).glyph !== null)) continue;
      const shown = glyph === '█' ? '▒' : (glyph ?? ' ');
      ui.text(x, y, shown, { ...ui.theme.selection, fg: BLOCK_GLYPH.test(shown) ? fg : ui.theme.selection.fg });
    }
  }

  private paintCursor(): void {
    const { ui, editor, origin } = this;
    const { tools, pointer } = editor;
    if (editor.dialog || !contains(this.visible, pointer) || editor.showsBrush) return;
    const [x, y] = [pointer.x + origin.x, pointer.y + origin.y];
    const cell = cellOf(editor.drawing.shown, pointer);
    const glyph = editor.showsMarks && cell.meta > 0 ? editor.kinds.of(cell.meta).symbol : cell.glyph?.trim();
    const isInverted = !ui.theme.hasColor && ui.screen.get(x, y).inverse;
    const fallback = tools.tool === 'text' ? '_' : '+';
    const shown = glyph && !BLOCK_GLYPH.test(glyph) ? glyph : fallback;
    ui.text(x, y, shown, isInverted ? { bold: true } : ui.theme.cursor);
  }
}

function paintScrollBar(ui: Ui, { viewport, drawing }: Editor, axis: 'x' | 'y'): void {
  const { canvas, scroll } = viewport;
  const extent = axis === 'x' ? 'cols' : 'rows';
  const [room, length] = [canvas[extent], drawing.size[extent]];
  if (length <= room) return;
  const bar = axis === 'x' ? { ...canvas, y: canvas.y + canvas.rows, rows: 1 } : { ...canvas, x: canvas.cols, cols: 1 };
  const size = Math.max(1, Math.min(room - 1, Math.round((room * room) / length)));
  const start = Math.round((scroll[axis] / (length - room)) * (room - size));
  const thumb = { ...bar, [axis]: bar[axis] + start, [extent]: size };
  const { track, canMix } = ui.theme;
  ui.screen.fill({ ...track, glyph: canMix ? ' ' : '·' }, bar);
  // A background has no seams between rows, as some fonts' blocks do.
  const solid = ui.theme.hasColor ? { bg: track.fg, glyph: ' ' } : { glyph: '█' };
  ui.screen.fill(axis === 'x' ? { ...track, glyph: '▀' } : solid, thumb);
  let grip: number | undefined;
  ui.hotspot(bar, {
    tip: 'Drag to scroll. The wheel and a drag with the middle button scroll too.',
    drag(at) {
      grip ??= contains(thumb, at) ? at[axis] - thumb[axis] : size >> 1;
      const share = (at[axis] - grip - bar[axis]) / Math.max(1, room - size);
      viewport.scroll = { ...viewport.scroll, [axis]: Math.round(share * (length - room)) };
    },
  });
}

export function paintCanvas(ui: Ui, editor: Editor): void {
  new Canvas(ui, editor).paint();
  paintScrollBar(ui, editor, 'x');
  paintScrollBar(ui, editor, 'y');
}
