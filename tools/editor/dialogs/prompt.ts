import { type KeyEvent, type Rect, type Size, TextField, textWidth } from 'nuru-engine';
import type { Editor } from '../editor.ts';
import type { Theme } from '../view/theme.ts';
import { fit, type Ui, windowCols } from '../view/ui.ts';
import { close, type Dialog } from './dialog.ts';

export interface PromptOptions {
  title: string;
  label: string;
  /** The first key typed replaces it. */
  initial?: string;
  /** A line under the field, for what has been typed so far. */
  advice(text: string): string;
  /** Acts on the text, or returns what is wrong with it. */
  accept(text: string): string | undefined;
  /** More rows, which say of each key whether they had a use for it. */
  extra?: { rows: number; paint(ui: Ui, area: Rect): void; key(event: KeyEvent): boolean };
}

const COLS = 52;

/** A line to type, in the engine's text field. */
export class Prompt implements Dialog {
  readonly clickOutside = close;
  private field: TextField;
  /** What the field was made for. It is made anew when that differs. */
  private made: { theme: Theme; cols: number } | undefined;
  private isUntouched = true;
  private fault: string | undefined;

  constructor(private readonly options: PromptOptions) {
    this.field = new TextField({ value: options.initial, maxLength: Number.POSITIVE_INFINITY });
  }

  widget(theme: Theme, screen: Size): TextField {
    const cols = windowCols(screen, COLS) - textWidth(this.options.label) - 2;
    if (this.made?.theme === theme && this.made.cols === cols) return this.field;
    const [{ fg, underline }, { value }] = [theme.field, this.field];
    this.made = { theme, cols };
    this.field = new TextField({
      at: { x: 0, y: 0 },
      cols,
      fg,
      underline,
      value,
      maxLength: Math.max(200, value.length),
    });
    return this.field;
  }

  paint(ui: Ui, editor: Editor): void {
    const { title, label, advice, extra } = this.options;
    const { theme } = ui;
    const extraRows = extra ? extra.rows + 1 : 0;
    const { x, y, cols, rows } = ui.window(title, COLS, 5 + extraRows);
    const start = ui.text(x, y + 1, `${label}  `, theme.panel);
    const line = { x: start, y: y + 1, cols: x + cols - start, rows: 1 };
    const click = (): void => {
      this.isUntouched = false;
    };
    ui.clear(line, theme.field);
    if (this.isUntouched)
      ui.clear({ ...line, cols: Math.min(line.cols, textWidth(this.field.value)) }, theme.selection);
    ui.hotspot(line, { click });
    Object.assign(this.field, { x: line.x, y: line.y });
    ui.text(x, y + 2, fit(this.fault ?? advice(this.field.value), cols), this.fault ? theme.warning : theme.faint);
    extra?.paint(ui, { x, y: y + 4, cols, rows: extra.rows });
    const next = ui.button(x + cols - 18, y + rows - 1, '  OK  ', theme.active, { click: () => this.submit(editor) });
    ui.button(next + 2, y + rows - 1, '  Cancel  ', theme.bar, { click: () => close(editor) });
  }

  key(event: KeyEvent, editor: Editor): void {
    this.fault = undefined;
    if (event.key === 'escape') close(editor);
    else if (event.key === 'enter') this.submit(editor);
    // A field that is made anew misses the key, which the old one would hear next.
    else if (this.options.extra?.key(event)) this.made = undefined;
    else if (event.text) this.paste();
    else this.isUntouched = false;
  }

  /** The field takes the text itself. */
  paste(): void {
    if (this.isUntouched) this.field.value = '';
    this.isUntouched = false;
    this.fault = undefined;
  }

  private submit(editor: Editor): void {
    this.fault = this.options.accept(this.field.value.trim());
    if (this.fault === undefined) close(editor);
  }
}
