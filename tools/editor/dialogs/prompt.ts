import type { KeyEvent, Rect } from 'nuru-engine';
import type { Editor } from '../editor.ts';
import { fit, type Ui } from '../view/ui.ts';
import { close, type Dialog, typed } from './dialog.ts';

export interface PromptOptions {
  title: string;
  label: string;
  /** The first key typed replaces it. */
  initial?: string;
  /** A line under the field, for what has been typed so far. */
  advice(text: string): string;
  /** Acts on the text, or returns what is wrong with it. */
  accept(text: string): string | undefined;
  /** More rows, with the keys that the field has no use for. */
  extra?: { rows: number; paint(ui: Ui, area: Rect): void; key(event: KeyEvent): void };
}

/** A line to type. */
export class Prompt implements Dialog {
  readonly clickOutside = close;
  private text: string;
  private isUntouched = true;
  private fault: string | undefined;

  constructor(private readonly options: PromptOptions) {
    this.text = options.initial ?? '';
  }

  paint(ui: Ui, editor: Editor): void {
    const { title, label, advice, extra } = this.options;
    const { theme } = ui;
    const extraRows = extra ? extra.rows + 1 : 0;
    const { x, y, cols, rows } = ui.window(title, 52, 5 + extraRows);
    const start = ui.text(x, y + 1, `${label}  `, theme.panel);
    ui.clear({ x: start, y: y + 1, cols: x + cols - start, rows: 1 }, theme.field);
    const end = ui.text(
      start,
      y + 1,
      fit(this.text, x + cols - start - 1),
      this.isUntouched ? theme.selection : theme.field,
    );
    ui.text(end, y + 1, ' ', theme.cursor);
    ui.text(x, y + 2, fit(this.fault ?? advice(this.text), cols), this.fault ? theme.warning : theme.faint);
    extra?.paint(ui, { x, y: y + 4, cols, rows: extra.rows });
    const next = ui.button(x + cols - 18, y + rows - 1, '  OK  ', theme.active, { click: () => this.submit(editor) });
    ui.button(next + 2, y + rows - 1, '  Cancel  ', theme.bar, { click: () => close(editor) });
  }

  key(event: KeyEvent, editor: Editor): void {
    this.fault = undefined;
    if (event.key === 'escape') close(editor);
    else if (event.key === 'enter') this.submit(editor);
    else if (event.text || event.key === 'backspace') {
      this.text = typed(this.isUntouched && event.text ? '' : this.text, event);
      this.isUntouched = false;
    } else this.options.extra?.key(event);
  }

  paste(text: string, editor: Editor): void {
    this.key({ type: 'key', phase: 'press', key: '', text: text.trim() }, editor);
  }

  private submit(editor: Editor): void {
    this.fault = this.options.accept(this.text.trim());
    if (this.fault === undefined) close(editor);
  }
}
