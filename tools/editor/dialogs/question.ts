import { type KeyEvent, type Size, Text } from 'nuru-engine';
import type { Editor } from '../editor.ts';
import type { Theme } from '../view/theme.ts';
import { type Ui, windowCols } from '../view/ui.ts';
import { close, type Dialog, keyName } from './dialog.ts';

export interface Answer {
  /** Its first letter chooses it. */
  label: string;
  /** Another key that does. */
  alias?: string;
  action?(): void;
}

const COLS = 52;

/** A text with a row of buttons. */
export class Question implements Dialog {
  private chosen = 0;
  private body: Text | undefined;

  constructor(
    private readonly title: string,
    private readonly text: string,
    private readonly answers: readonly Answer[],
    private readonly onEscape?: () => void,
  ) {}

  widget({ panel }: Theme, screen: Size): Text {
    const cols = windowCols(screen, COLS);
    if (this.body?.bounds.cols !== cols) this.body = new Text(this.text, { ...panel, cols });
    return this.body;
  }

  paint(ui: Ui, editor: Editor): void {
    const body = this.widget(ui.theme, ui.screen);
    const { x, y, cols, rows } = ui.window(this.title, COLS, body.bounds.rows + 4);
    Object.assign(body, { x, y: y + 1 });
    let col = x + cols - this.answers.reduce((sum, { label }) => sum + label.length + 6, -2);
    for (const [index, answer] of this.answers.entries()) {
      const pen = index === this.chosen ? ui.theme.active : ui.theme.bar;
      const behaviour = { letter: answer.label[0].toLowerCase(), click: () => this.answer(answer, editor) };
      col = ui.button(col, y + rows - 2, `  ${answer.label}  `, pen, behaviour) + 2;
    }
  }

  key(event: KeyEvent, editor: Editor): void {
    const [key, { phase }] = [keyName(event), event];
    const { answers } = this;
    const named = answers.find(({ label, alias }) => [label[0].toLowerCase(), alias].includes(key));
    if (key === 'left') this.chosen = (this.chosen + answers.length - 1) % answers.length;
    else if (key === 'right' || key === 'tab') this.chosen = (this.chosen + 1) % answers.length;
    else if (phase !== 'press') return;
    else if (key === 'escape') this.answer({ label: '', action: this.onEscape }, editor);
    else if (key === 'enter' || key === 'space') this.answer(answers[this.chosen], editor);
    else if (named) this.answer(named, editor);
  }

  private answer({ action }: Answer, editor: Editor): void {
    close(editor);
    action?.();
  }
}
