import type { KeyEvent } from 'nuru-engine';
import { close, type Dialog } from '../dialogs/dialog.ts';
import type { Editor } from '../editor.ts';
import { paintPreview } from '../view/preview.ts';
import type { Ui } from '../view/ui.ts';

/** The preview on the whole screen, for a sprite that is too large to play beside the canvas. */
export class FullPreview implements Dialog {
  readonly clickOutside = close;

  paint(ui: Ui, editor: Editor): void {
    const { cols, rows } = ui.screen;
    paintPreview(ui, editor, { x: 0, y: 0, cols, rows: rows - 1 });
    ui.clear({ x: 0, y: rows - 1, cols, rows: 1 }, ui.theme.panel);
    ui.hints(1, rows - 1, '{Esc} edit  {Arrows} another clip');
  }

  key({ key, phase }: KeyEvent, editor: Editor): void {
    const step = ['left', 'up', '{'].includes(key) ? -1 : Number(['right', 'down', '}'].includes(key));
    if (step !== 0) editor.preview.play(editor.preview.nameAfter(step));
    else if (phase === 'press') close(editor);
  }
}
