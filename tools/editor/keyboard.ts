import { graphemes, type KeyEvent, Surface } from 'nuru-engine';
import { COMMANDS, type Command } from './commands.ts';
import { keyName } from './dialogs/dialog.ts';
import { toRows } from './drawing.ts';
import type { Editor } from './editor.ts';
import { SPRITE_COMMANDS } from './sprite/commands.ts';

function byKey(commands: Record<string, Command>): Map<string, Command> {
  return new Map(Object.values(commands).flatMap((command) => command.keys.map((key) => [key, command] as const)));
}

const LEVEL_KEYS = byKey(COMMANDS);
const SPRITE_KEYS = byKey({ ...COMMANDS, ...SPRITE_COMMANDS });

/** Shift is ignored where it means nothing, so that most keys work under Caps Lock. */
function commandFor(event: KeyEvent, { file }: Editor): Command | undefined {
  const commands = file.isSprite ? SPRITE_KEYS : LEVEL_KEYS;
  const key = keyName(event);
  if (event.ctrl) return commands.get(`ctrl+${key}`);
  const shifted = key.length === 1 ? key.toUpperCase() : `shift+${key}`;
  return (event.shift && commands.get(shifted)) || commands.get(key);
}

function type(editor: Editor, text: string): void {
  for (const character of graphemes(text.normalize().replaceAll('\r\n', '\n'))) {
    editor.typing ??= { left: editor.cursor.x };
    const { x, y } = editor.cursor;
    const { left } = editor.typing;
    if (character === '\n') editor.typing = { left };
    const next =
      character === '\n' ? { x: left, y: y + 1 } : { x: x + editor.tools.type({ x, y }, character, editor.typing), y };
    editor.goTo(next);
  }
}

/** Says whether the text tool had a use for the key. */
function takeTyping(editor: Editor, { key, text }: KeyEvent): boolean {
  if (key === 'backspace') {
    editor.typing ??= { left: editor.cursor.x };
    editor.goTo({ ...editor.cursor, x: editor.cursor.x - 1 });
    editor.tools.type(editor.cursor, null, editor.typing);
  } else if (key === 'enter' || text) type(editor, text ?? '\n');
  else return false;
  return true;
}

export function takeKey(editor: Editor, event: KeyEvent): void {
  if (event.phase === 'release' || ['shift', 'ctrl', 'alt'].includes(event.key)) return;
  const { dialog, tools } = editor;
  if (event.alt) {
    // A terminal sends Escape and a quick next key just as it sends Alt and that key.
    takeKey(editor, { type: 'key', phase: 'press', key: 'escape' });
    if (!dialog) takeKey(editor, { ...event, alt: false });
    return;
  }
  editor.message = undefined;
  if (dialog) {
    if (!event.ctrl) dialog.key(event, editor);
    return;
  }
  editor.cursor = editor.pointer;
  editor.hover = undefined;
  if (tools.tool === 'text' && !event.ctrl && takeTyping(editor, event)) return;
  editor.typing = undefined;
  const digit = event.ctrl ? -1 : '0123456789'.indexOf(event.key.length === 1 ? event.key : 'x');
  if (digit < 0) commandFor(event, editor)?.run(editor);
  else if (digit > 0 && editor.kinds.areHitBoxes) {
    editor.kinds.include(digit);
    editor.chooseKind(editor.kinds.of(digit));
  } else if (digit <= editor.kinds.entries.length) editor.chooseKind(editor.kinds.entries[digit - 1]);
}

/** Text that is pasted into the terminal goes to the clipboard, to be placed; it never counts as keys. */
export function takePaste(editor: Editor, text: string): void {
  const { dialog, tools, drawing } = editor;
  if (dialog) {
    dialog.paste?.(text, editor);
    return;
  }
  const { cols, rows } = drawing.size;
  const lines = text.trimEnd().split('\n', rows);
  const { fg, bg } = tools.brush;
  const surface = Surface.fromText(
    lines.map((line) => line.replaceAll('\t', '    ').slice(0, 2 * cols)),
    { fg, bg },
  );
  if (surface.cols === 0) return;
  tools.clipboard = toRows(surface);
  tools.choose('paste');
}
