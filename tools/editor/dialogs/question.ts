import { type KeyEvent, textWidth } from 'nuru-engine';
import type { Editor } from '../editor.ts';
import { fit, type Ui } from '../view/ui.ts';
import { close, type Dialog, keyName } from './dialog.ts';

export interface Answer {
  /** Its first letter chooses it. */
  label: string;
  /** Another key that does. */
  alias?: string;
  action?(): void;
}

const COLS = 52;

function wrap(text: string, cols: number): string[] {
  const lines = [''];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`.trimStart();
    if (textWidth(longer) <= cols || lines.at(-1) === '') lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A text with a row of buttons. */
export class Question implements Dialog {
  private chosen = 0;

  constructor(
    private readonly title: string,
    private readonly text: string,
    private readonly answers: readonly Answer[],
    private readonly onEscape?: () => void,
  ) {}

  paint(ui: Ui, editor: Editor): void {
    const lines = wrap(this.text, Math.min(COLS, ui.screen.cols - 4));
    const { x, y, cols, rows } = ui.window(this.title, COLS, lines.length + 4);
    for (const [row, line] of lines.entries()) ui.text(x, y + 1 + row, fit(line, cols), ui.theme.panel);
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
