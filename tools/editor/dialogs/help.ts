import { clamp, type KeyEvent } from 'nuru-engine';
import type { Editor } from '../editor.ts';
import type { Ui } from '../view/ui.ts';
import { close, type Dialog } from './dialog.ts';

/** A heading, or keys and what they do. */
type Line = [string, string?];

const COLUMNS: Line[][] = [
  [
    ['Move and paint'],
    ['Arrows', 'move; faster with Shift'],
    ['PgUp PgDn', 'a screen up, down'],
    ['Home End', 'a screen left, right'],
    ['Space', 'use the tool; Esc cancels'],
    ['Enter', 'pen down, pen up'],
    ['Tools'],
    ['p l e t', 'pencil, line, erase, text'],
    ['r', 'rectangle; again: filled'],
    ['f', 'fill; again: by parts'],
    ['k', 'pick a cell as the brush'],
    ['s ^A', 'select, select all'],
    ['c x v', 'copy, cut, paste'],
    ['Del F', 'clear, fill the selection'],
    ['h H', 'flip what is being pasted'],
    ['Mouse'],
    ['Left', 'use the tool; Alt picks'],
    ['Right', 'erase with the tool'],
    ['Middle', 'drag the view'],
    ['Wheel', 'scroll; sideways with Alt'],
  ],
  [
    ['Brush'],
    ['1-9 [ ]', 'a kind; 0 is no mark'],
    ['m', 'a kind by name or value'],
    ['n - +', 'its channel'],
    ['g i b', 'glyph, ink, background'],
    ['G I B M', 'tick or untick a part'],
    ['a', 'all, marks only, looks only'],
    ['View'],
    ['o', 'overlay of the marks'],
    ['j', 'jump to x, y'],
    ['Tab', 'hide or show the sidebar'],
    ['F5 P', 'play from the cursor'],
    ['Level'],
    ['u', 'undo'],
    ['U y', 'redo'],
    ['z', 'resize'],
    ['L', 'redraw by the legend'],
    ['^S w', 'save'],
    ['q', 'quit'],
    ['^C', 'quit; keeps a recovery file'],
    ['^Z', 'suspend'],
  ],
];
const SPRITE_COLUMNS: Line[][] = [
  [
    ['Frames'],
    [', .', 'the frame before, after'],
    ['N D X', 'new, duplicate, delete'],
    ['< >', 'move it earlier, later'],
    ['d A z', 'duration, anchor, resize'],
    ['O', 'onion skin'],
    ...COLUMNS[0].filter(([keys]) => !['PgUp PgDn', 'Home End', 'Middle', 'Wheel'].includes(keys)),
  ],
  [
    ['Clips'],
    ['C E', 'new clip, edit the clip'],
    ['{ }', 'choose the clip that plays'],
    ['V', 'watch on the whole screen'],
    ['Hit boxes'],
    ['1-9', 'paint one; 0: the picture'],
    ['K', 'put all that is drawn in one'],
    ['S', 'share them with all frames'],
    ['o', 'show or hide them'],
    ['Brush'],
    ['/', 'upper pixel, lower pixel'],
    ...COLUMNS[1].filter(([keys]) => ['g i b', 'G I B M'].includes(keys)),
    ['Sprite'],
    ['F5 P', 'play, or run the --game'],
    ...COLUMNS[1].filter(([keys]) => ['j', 'u', 'U y', '^S w', 'q', '^C', '^Z'].includes(keys)),
  ],
];
const COLUMN_COLS = 38;
const SCROLLS: Record<string, number> = { up: -1, down: 1, pageup: -10, pagedown: 10 };

/** All the keys, in two columns or, in a small window, in one that scrolls. */
export class Help implements Dialog {
  readonly clickOutside = close;
  private first = 0;

  paint(ui: Ui, editor: Editor): void {
    const { theme } = ui;
    const both = editor.file.isSprite ? SPRITE_COLUMNS : COLUMNS;
    const columns = ui.screen.cols >= 2 * COLUMN_COLS + 4 ? both : [both.flat()];
    const length = Math.max(...columns.map((lines) => lines.length));
    const wheel = (turn: number): void => {
      this.first += 3 * turn;
    };
    const room = ui.window('Keys', COLUMN_COLS * columns.length, length, {
      wheel,
      click: () => close(editor),
    });
    this.first = clamp(this.first, 0, length - room.rows);
    for (const [index, lines] of columns.entries()) {
      const x = room.x + index * (COLUMN_COLS + 1);
      for (const [row, [keys, meaning]] of lines.slice(this.first, this.first + room.rows).entries()) {
        ui.text(x, room.y + row, keys, meaning ? theme.key : { ...theme.panel, bold: true, underline: true });
        if (meaning) ui.text(x + (index === 1 ? 9 : 11), room.y + row, meaning, theme.panel);
      }
    }
    const note = room.rows < length ? ' Arrows scroll; any other key closes ' : ' Any key closes ';
    ui.text(room.x + room.cols - note.length, room.y + room.rows, note, theme.faint);
  }

  key({ key }: KeyEvent, editor: Editor): void {
    if (Object.hasOwn(SCROLLS, key)) this.first = Math.max(0, this.first + SCROLLS[key]);
    else close(editor);
  }
}
