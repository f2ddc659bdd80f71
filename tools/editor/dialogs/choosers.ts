// The grids of glyphs and of colours.
import { type Color, clamp, type KeyEvent, mixColors, type Point, type Rect, Surface } from 'nuru-engine';
import type { Editor } from '../editor.ts';
import { readableOn, type Ui } from '../view/ui.ts';
import { close, type Dialog, typed } from './dialog.ts';

const range = (first: number, count: number): number[] => Array.from({ length: count }, (_, index) => first + index);
const glyphs = (first: number, count: number): string[] =>
  range(first, count).map((code) => String.fromCodePoint(code));

const GLYPH_ROWS: (string | null)[][] = [
  glyphs(0x2580, 32),
  ...range(0, 4).map((row) => glyphs(0x2500 + 32 * row, 32)),
  [...'■□▪▫▲▼◄►◆◇○●◘◙☺☻♠♣♥♦♪♫☼⌂†‡¤§°•·≈'],
  [...'←↑→↓↔↕«»‹›¡¿±×÷≡∞∩√∙ΩΦΘΣπφ¬¯¦¥£¢'],
  [null, ...glyphs(33, 31)],
  glyphs(64, 32),
  glyphs(96, 31),
];

const COLOR_ROWS: Color[][] = [
  [null, ...range(0, 16)],
  ...range(0, 6).map((row) => range(16 + 36 * row, 36)),
  range(232, 24),
];

const LONGEST_COLOR = 'brightMagenta'.length;

/** Items in rows, chosen with the arrows and Enter or with a click. */
abstract class Chooser<Item> implements Dialog {
  readonly clickOutside = close;
  protected at: Point = { x: 0, y: 0 };

  constructor(
    protected readonly rows: readonly Item[][],
    protected readonly take: (item: Item) => void,
  ) {}

  abstract paint(ui: Ui, editor: Editor): void;

  protected get current(): Item {
    return this.rows[this.at.y][this.at.x];
  }

  key({ key }: KeyEvent, editor: Editor): void {
    const y = clamp(this.at.y + Number(key === 'down') - Number(key === 'up'), 0, this.rows.length - 1);
    const x = clamp(this.at.x + Number(key === 'right') - Number(key === 'left'), 0, this.rows[y].length - 1);
    this.at = { x, y };
    if (key === 'enter') this.choose(this.current, editor);
    else if (key === 'escape') close(editor);
  }

  protected choose(item: Item, editor: Editor): void {
    close(editor);
    this.take(item);
  }

  protected pointAt(item: Item | undefined): void {
    const y = this.rows.findIndex((row) => row.includes(item as Item));
    if (y >= 0) this.at = { x: this.rows[y].indexOf(item as Item), y };
  }

  /** Paints each item, two columns wide where there is room, and returns the one under the mouse or else the cursor. */
  protected paintItems(
    ui: Ui,
    editor: Editor,
    room: Rect,
    paint: (item: Item, area: Rect, isCurrent: boolean) => void,
  ): Item {
    const cols = this.rows.every((row) => 2 * row.length <= room.cols) ? 2 : 1;
    let shown = this.current;
    for (const [y, row] of this.rows.entries()) {
      for (const [x, item] of row.entries()) {
        const area = { x: room.x + cols * x, y: room.y + y, cols, rows: 1 };
        if (ui.isHovered(area)) shown = item;
        paint(item, area, item === this.current || ui.isHovered(area));
        ui.hotspot(area, { click: () => this.choose(item, editor) });
      }
    }
    return shown;
  }
}

class GlyphChooser extends Chooser<string | null> {
  constructor(initial: string | null, take: (glyph: string | null) => void) {
    super(GLYPH_ROWS, take);
    this.pointAt(initial);
  }

  paint(ui: Ui, editor: Editor): void {
    const room = ui.window('Glyph', 64, GLYPH_ROWS.length + 2);
    const shown = this.paintItems(ui, editor, room, (glyph, area, isCurrent) => {
      const pen = isCurrent ? ui.theme.selection : ui.theme.panel;
      ui.clear(area, pen);
      ui.text(area.x, area.y, glyph ?? ' ', pen);
    });
    const y = room.y + room.rows - 1;
    ui.text(room.x, y, shown ?? 'none', ui.theme.panel);
    ui.hints(room.x + 6, y, 'Type any character  {Space} none  {Arrows} move  {Enter} take', room.x + room.cols);
  }

  override key(event: KeyEvent, editor: Editor): void {
    if (event.text) this.paste(event.text, editor);
    else super.key(event, editor);
  }

  paste(text: string, editor: Editor): void {
    const [glyph = null] = text.trim().normalize();
    this.choose(glyph, editor);
  }
}

function parseColor(text: string): Color | undefined {
  if (/^\d{1,3}$/.test(text)) return Number(text) <= 255 ? Number(text) : undefined;
  if (/^#[\da-f]{3}$/i.test(text)) return parseColor(text.replace(/\w/g, '$&$&'));
  if (/^#[\da-f]{6}$/i.test(text)) return text.toLowerCase();
  return text !== '' && 'none'.startsWith(text) ? null : namedColor(text);
}

function namedColor(name: string): Color | undefined {
  try {
    return Surface.fromText('x', { fg: name }).get(0, 0).fg;
  } catch {
    return undefined;
  }
}

class ColorChooser extends Chooser<Color> {
  private text = '';

  constructor(
    private readonly title: string,
    initial: Color | undefined,
    take: (color: Color) => void,
  ) {
    super(COLOR_ROWS, take);
    this.pointAt(initial);
  }

  paint(ui: Ui, editor: Editor): void {
    const { theme } = ui;
    const room = ui.window(this.title, 72, COLOR_ROWS.length + 2);
    const pointed = this.paintItems(ui, editor, room, (color, { x, y, cols }, isCurrent) => {
      const idle = color === null || !theme.hasColor ? '··' : '  ';
      const pen = color === null ? theme.panel : { fg: readableOn(color), bg: color };
      ui.text(x, y, (isCurrent ? '[]' : idle).slice(0, cols), pen);
    });
    const y = room.y + room.rows - 1;
    const shown = this.text ? parseColor(this.text) : pointed;
    ui.text(room.x, y, '    ', { bg: shown ?? theme.panel.bg });
    // Where the terminal cannot show the colour, its value has to do.
    if (!theme.canMix && typeof shown === 'number')
      ui.text(room.x + 5, y - 1, String(mixColors(shown, shown, 0)), theme.faint);
    const pen = shown === undefined ? theme.warning : theme.field;
    ui.text(room.x + 5, y, (this.text || String(shown ?? 'none')).padEnd(LONGEST_COLOR), pen);
    ui.hints(
      room.x + 7 + LONGEST_COLOR,
      y,
      'Type {0-255}, {#rrggbb}, a name or {none}  {Enter} take',
      room.x + room.cols,
    );
  }

  override key(event: KeyEvent, editor: Editor): void {
    if (event.text || event.key === 'backspace') this.paste(typed(this.text, event));
    else if (event.key === 'enter' && this.text) {
      const color = parseColor(this.text);
      if (color !== undefined) this.choose(color, editor);
    } else {
      this.text = '';
      super.key(event, editor);
    }
  }

  paste(text: string): void {
    this.text = text.trim().slice(0, LONGEST_COLOR);
    this.pointAt(parseColor(this.text));
  }
}

export function chooseGlyph(editor: Editor): void {
  const { brush } = editor.tools;
  editor.dialog = new GlyphChooser(brush.glyph, (glyph) => {
    brush.glyph = glyph;
    editor.swatches.rememberGlyph(glyph);
  });
}

export function chooseColor(editor: Editor, part: 'fg' | 'bg'): void {
  const { brush } = editor.tools;
  editor.dialog = new ColorChooser(part === 'fg' ? 'Ink' : 'Background', brush[part], (color) => {
    brush[part] = color;
    editor.swatches.rememberColor(color);
  });
}
