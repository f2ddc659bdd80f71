import { graphemes, type KeyEvent, type Node, type Size } from 'nuru-engine';
import type { Editor } from '../editor.ts';
import type { Theme } from '../view/theme.ts';
import type { Ui } from '../view/ui.ts';

/** A window over the editor, which has the keys and the mouse until it clears `editor.dialog`. */
export interface Dialog {
  /** One of the engine's widgets, shown over the window where `paint` puts it. It is asked for after every event. */
  widget?(theme: Theme, screen: Size): Node;
  paint(ui: Ui, editor: Editor): void;
  key(event: KeyEvent, editor: Editor): void;
  paste?(text: string, editor: Editor): void;
  clickOutside?(editor: Editor): void;
}

export function close(editor: Editor): void {
  editor.dialog = undefined;
}

/** What a key makes of a line that is being typed, where the arrows have another use. */
export function typed(line: string, { key, text = '' }: KeyEvent): string {
  return key === 'backspace'
    ? graphemes(line).slice(0, -1).join('')
    : graphemes(line + text)
        .slice(0, 60)
        .join('');
}

/** The key's place counts on a layout without Latin letters. */
export function keyName({ key, base }: KeyEvent): string {
  return key.charCodeAt(0) < 0x80 ? key : (base ?? key);
}
