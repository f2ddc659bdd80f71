import type { KeyEvent, Rect } from 'nuru-engine';
import type { Ui } from '../view/ui.ts';

/** A row of words under a prompt's field, of which one is chosen. */
export class Choice<Word extends string> {
  readonly rows = 1;

  constructor(
    private readonly words: readonly Word[],
    public chosen: Word = words[0],
  ) {}

  paint(ui: Ui, { x, y, cols }: Rect): void {
    let col = x;
    for (const word of this.words) {
      const click = (): void => {
        this.chosen = word;
      };
      col = ui.button(col, y, ` ${word} `, word === this.chosen ? ui.theme.active : ui.theme.bar, { click }) + 1;
    }
    ui.hints(col + 1, y, '{Tab} next', x + cols);
  }

  key({ key, shift }: KeyEvent): boolean {
    const step = key === 'up' || (key === 'tab' && shift) ? -1 : Number(key === 'down' || key === 'tab');
    this.chosen = this.words[(this.words.indexOf(this.chosen) + step + this.words.length) % this.words.length];
    return step !== 0;
  }
}
