import { type Color, clamp, type Pen, type Rect } from 'nuru-engine';
import type { Part } from '../brush.ts';
import { COMMANDS } from '../commands.ts';
import type { Editor } from '../editor.ts';
import type { KindEntry } from '../kinds.ts';
import { markPen } from './theme.ts';
import { fit, readableOn, type Ui } from './ui.ts';

const PART_ROWS = [
  { part: 'glyph', label: 'Glyph', what: 'glyph', toggle: COMMANDS.toggleGlyph },
  { part: 'fg', label: 'Ink', what: "glyph's colour", toggle: COMMANDS.toggleFg },
  { part: 'bg', label: 'Back', what: 'background', toggle: COMMANDS.toggleBg },
  { part: 'meta', label: 'Mark', what: 'kind', toggle: COMMANDS.toggleMeta },
] as const;
const BRUSH_ROWS = 6;
const PER_ROW = 10;
const VALUE_COLUMN = 10;

/** The brush, the legend's kinds, and swatches of glyphs and colours. */
class Sidebar {
  private readonly x: number;
  private readonly cols: number;
  private y: number;

  constructor(
    private readonly ui: Ui,
    private readonly editor: Editor,
    private readonly area: Rect,
  ) {
    this.x = area.x + 1;
    this.cols = area.cols - 2;
    this.y = area.y;
  }

  paint(): void {
    const { ui, area, editor } = this;
    ui.clear(area, ui.theme.panel);
    if (!ui.theme.canMix) ui.screen.fill({ ...ui.theme.faint, glyph: '│' }, { ...area, cols: 1 });
    const kinds = editor.kinds.entries.length + 1;
    const sections = ui.theme.hasColor ? 2 : 1;
    // The kinds come first; swatches have two rows each where that leaves six kinds, and more where all fit.
    const room = area.rows - BRUSH_ROWS - (editor.kinds.areHitBoxes ? 0 : 1);
    const spare = (kindRows: number): number => Math.floor((room - kindRows) / sections) - 1;
    const swatchRows = Math.max(clamp(spare(Math.min(kinds, 6)), 0, 2), Math.min(4, spare(kinds + 3)));
    const kindRows = Math.min(kinds, room - (swatchRows > 0 ? sections * (swatchRows + 1) : 0));
    const gap = Number(room - kindRows - sections * (swatchRows + 1) >= 3);
    this.paintBrush();
    this.y += gap;
    this.paintKinds(kindRows);
    if (swatchRows === 0) return;
    this.y += gap;
    this.paintGlyphs(swatchRows);
    this.y += gap;
    if (ui.theme.hasColor) this.paintColors(swatchRows);
  }

  private heading(title: string, note = ''): void {
    const { ui, x, cols } = this;
    const after = ui.text(x, this.y, `${title} `, { ...ui.theme.panel, bold: true });
    ui.text(after, this.y++, note.padStart(x + cols - after, '─'), ui.theme.faint);
  }

  /** The pen in which a look shows as it would on the canvas. */
  private sample(look: { fg?: Color; bg?: Color }): Pen {
    const { canvas } = this.ui.theme;
    return { fg: look.fg ?? canvas.fg, bg: look.bg ?? canvas.bg };
  }

  private partValue(part: Part): { swatch: string; pen: Pen; name: string } {
    const { brush } = this.editor.tools;
    const { theme } = this.ui;
    const none = { swatch: '·', pen: theme.faint, name: 'none' };
    if (part === 'glyph') {
      const code = `U+${brush.glyph?.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
      return brush.glyph === null ? none : { swatch: brush.glyph, pen: this.sample(brush), name: code };
    }
    if (part === 'meta') {
      const { kinds } = this.editor;
      const { symbol, name: kindName } = kinds.of(brush.value);
      const name = kinds.areHitBoxes ? `box ${brush.meta}` : kindName;
      return brush.value === 0 ? none : { swatch: symbol, pen: markPen(theme, brush.value), name };
    }
    const color = brush[part];
    if (color === undefined) return { ...none, name: 'as it is' };
    return color === null ? none : { swatch: ' ', pen: { bg: color }, name: String(color) };
  }

  private paintBrush(): void {
    const { ui, editor, x, cols } = this;
    const { theme } = ui;
    const { brush } = editor.tools;
    this.heading('Brush');
    for (const { part, label, what, toggle } of PART_ROWS) {
      const [y, isOn, { keys, run }] = [this.y++, brush.parts[part], COMMANDS[part]];
      const pen = isOn ? theme.panel : theme.faint;
      const tip = `Whether the tools touch the ${what} (${toggle.keys[0]}). a goes round all, marks only, looks only.`;
      ui.button(x, y, isOn ? '[x]' : '[ ]', isOn ? theme.key : pen, { tip, click: () => toggle.run(editor) });
      const { swatch, pen: swatchPen, name } = this.partValue(part);
      const text = `${label.padEnd(VALUE_COLUMN - 2)}${fit(name, cols - VALUE_COLUMN - 2)}`.padEnd(cols - 4);
      ui.button(x + 4, y, text, pen, {
        tip: `Choose the ${what} (${keys[0]}).`,
        letter: keys[0],
        click: () => run(editor),
      });
      ui.text(x + VALUE_COLUMN, y, swatch, swatchPen);
    }
    if (editor.kinds.areHitBoxes) return;
    const y = this.y++;
    const tip = 'A channel ties cells together: lever 3 opens door 3. Type one (n), or step with - and +.';
    const pen = brush.parts.meta && brush.value > 0 ? theme.panel : theme.faint;
    const press = (command: keyof typeof COMMANDS) => ({ tip, click: (): void => COMMANDS[command].run(editor) });
    let col = ui.button(x + 1, y, 'Channel', pen, { ...press('channel'), letter: 'n' }) + 1;
    col = ui.button(col, y, ' - ', theme.key, press('lowerChannel'));
    const channel = String(brush.channel || 'none');
    col = ui.button(col, y, channel.padStart(2 + (channel.length >> 1)).padEnd(4), pen, press('channel'));
    ui.button(col, y, ' + ', theme.key, press('higherChannel'));
  }

  private paintKinds(rows: number): void {
    const { editor } = this;
    const all: (KindEntry | undefined)[] = [undefined, ...editor.kinds.entries];
    const { list } = editor;
    const { areHitBoxes } = editor.kinds;
    const { value, parts } = editor.tools.brush;
    const chosen = areHitBoxes && !parts.meta ? 0 : all.findIndex((kind) => (kind?.value ?? 0) === value);
    // The list follows a new choice, and otherwise stays where the wheel left it.
    if (chosen !== list.shownChoice) list.first = clamp(list.first, chosen - rows + 1, chosen);
    list.shownChoice = chosen;
    list.first = clamp(list.first, 0, all.length - rows);
    const turn = (by: number): void => {
      list.first += by;
    };
    const y = this.y;
    this.heading(areHitBoxes ? 'Paint' : 'Kinds', rows < all.length ? ' '.repeat(6) : '');
    if (rows < all.length) {
      const { theme } = this.ui;
      const [x, tip] = [this.x + this.cols - 6, 'More kinds. The wheel scrolls them; [ and ] step through them.'];
      this.ui.button(x, y, ' ▲ ', list.first > 0 ? theme.key : theme.faint, { tip, click: () => turn(1 - rows) });
      const hasMore = list.first + rows < all.length;
      this.ui.button(x + 3, y, ' ▼ ', hasMore ? theme.key : theme.faint, { tip, click: () => turn(rows - 1) });
    }
    for (let index = list.first; index < list.first + rows; index++)
      this.paintKind(all[index], index, index === chosen, turn);
  }

  private paintKind(kind: KindEntry | undefined, index: number, isChosen: boolean, wheel: (by: number) => void): void {
    const { ui, editor, x, cols } = this;
    const { theme } = ui;
    const y = this.y++;
    const tip = kind ? `${kind.name}: ${kind.summary}` : editor.kinds.withoutKind;
    const row = { x, y, cols, rows: 1 };
    const pen = isChosen ? theme.active : ui.isHovered(row) ? theme.hovered : kind ? theme.panel : theme.faint;
    ui.clear(row, pen);
    ui.hotspot(row, { tip, wheel, click: () => editor.chooseKind(kind) });
    const { areHitBoxes } = editor.kinds;
    const digit = areHitBoxes ? (kind?.value ?? 0) : index;
    if (digit < 10) ui.text(x, y, String(digit), pen === theme.panel || pen === theme.faint ? theme.key : pen);
    ui.text(x + 6, y, fit(kind?.name ?? (areHitBoxes ? 'the picture' : 'no mark'), cols - 8), pen);
    if (!kind) return;
    const sample = areHitBoxes ? markPen(theme, kind.value) : this.sample(kind.look);
    ui.text(x + 2, y, '   ', sample);
    ui.text(x + 3, y, kind.look.glyph ?? ' ', sample);
    if (areHitBoxes) return;
    ui.text(
      x + cols - 1,
      y,
      kind.symbol,
      editor.showsMarks ? markPen(theme, kind.value) : isChosen ? pen : { ...pen, fg: theme.faint.fg },
    );
  }

  private paintGlyphs(rows: number): void {
    const { ui, editor } = this;
    const { brush } = editor.tools;
    this.heading('Glyphs');
    for (const [index, glyph] of editor.swatches.glyphs.slice(0, rows * PER_ROW).entries()) {
      const [x, y] = [this.x + 2 * (index % PER_ROW), this.y + Math.floor(index / PER_ROW)];
      const click = (): void => {
        brush.glyph = glyph;
      };
      const pen = glyph === brush.glyph ? { ...ui.theme.key, underline: !ui.theme.hasColor } : ui.theme.panel;
      ui.hotspot({ x, y, cols: 2, rows: 1 }, { tip: `Paint with ${glyph}. g has more, or any that you type.`, click });
      ui.text(x, y, glyph, pen);
    }
    this.y += rows;
  }

  private paintColors(rows: number): void {
    const { ui, editor } = this;
    const { brush } = editor.tools;
    const colors = ui.theme.canMix ? editor.swatches.colors : [null, ...Array(16).keys()];
    this.heading('Colours');
    for (const [index, color] of colors.slice(0, rows * PER_ROW).entries()) {
      const [x, y] = [this.x + 2 * (index % PER_ROW), this.y + Math.floor(index / PER_ROW)];
      const click = (isRightButton: boolean): void => {
        brush[isRightButton ? 'bg' : 'fg'] = color;
      };
      const tip = `${color ?? 'None'}: the left button makes it the ink, the right the background. i and b have more.`;
      ui.hotspot({ x, y, cols: 2, rows: 1 }, { tip, click });
      const idle = color === null ? '·' : ' ';
      const label = `${color === brush.fg ? 'i' : idle}${color === brush.bg ? 'b' : idle}`;
      ui.text(x, y, label, color === null ? ui.theme.faint : { fg: readableOn(color), bg: color });
    }
  }
}

export function paintSidebar(ui: Ui, editor: Editor): void {
  const area = editor.viewport.sidebar;
  if (area) new Sidebar(ui, editor, area).paint();
}
