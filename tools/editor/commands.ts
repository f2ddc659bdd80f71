import { clamp } from 'nuru-engine';
import type { Part } from './brush.ts';
import { askChannel, askKind, askPlace, askSize } from './dialogs/asks.ts';
import { chooseColor, chooseGlyph } from './dialogs/choosers.ts';
import { Help } from './dialogs/help.ts';
import type { Editor } from './editor.ts';
import { quit, save } from './saving.ts';
import type { Tool } from './toolbox.ts';

/** Something that a key or a button does. A capital letter among its keys needs Shift. */
export interface Command {
  keys: readonly string[];
  run(editor: Editor): void;
}

const command = (keys: string, run: Command['run']): Command => ({ keys: keys.split(' '), run });

const FORMS = {
  fillsRectangles: ['Rectangles are outlines.', 'Rectangles are filled.'],
  fillsByParts: ['A fill stops at any difference.', 'A fill stops only where a ticked part differs.'],
};

/** Choosing a tool again switches to its other form. */
function tool(keys: string, name: Tool, form?: keyof typeof FORMS): Command {
  return command(keys, (editor) => {
    const { tools } = editor;
    if (form && tools.tool === name) {
      tools[form] = !tools[form];
      editor.say(FORMS[form][Number(tools[form])]);
    } else tools.choose(name);
  });
}

function move(keys: string, dx: number, dy: number): Command {
  return command(keys, (editor) => editor.goTo({ x: editor.cursor.x + dx, y: editor.cursor.y + dy }));
}

function page(keys: string, dx: number, dy: number): Command {
  return command(keys, (editor) => {
    const { cols, rows } = editor.viewport.canvas;
    editor.viewport.scrollBy(dx * cols, dy * rows);
    editor.goTo({ x: editor.cursor.x + dx * cols, y: editor.cursor.y + dy * rows });
  });
}

function togglePart(keys: string, part: Part): Command {
  return command(keys, (editor) => {
    const { brush } = editor.tools;
    brush.parts[part] = !brush.parts[part];
    if (brush.parts.meta && !brush.paintsLooks) editor.showsMarks = true;
  });
}

function cycleParts(editor: Editor): void {
  const { brush } = editor.tools;
  const meta = !brush.parts.meta || brush.paintsLooks;
  const looks = !brush.parts.meta || !brush.paintsLooks;
  brush.tick(looks, meta);
  editor.showsMarks = !looks;
  editor.say(`The tools paint ${looks && meta ? 'looks and marks' : meta ? 'marks only' : 'looks only'}.`);
}

function stepKind(keys: string, step: number): Command {
  return command(keys, (editor) => {
    const choices = [undefined, ...editor.kinds.entries];
    const index = choices.findIndex((kind) => (kind?.value ?? 0) === editor.tools.brush.value);
    editor.chooseKind(choices.at((index + step) % choices.length));
  });
}

function stepChannel(keys: string, step: number): Command {
  return command(keys, (editor) => {
    const { brush } = editor.tools;
    if (brush.value === 0) editor.warn('A channel needs a kind: choose one first.');
    else brush.channel = clamp(brush.channel + step, 0, 255);
  });
}

/** A key stands for both a press and its release, so shapes take two. */
function useTool(editor: Editor, keepsPenDown: boolean): void {
  const { tools } = editor;
  if (tools.gesture) tools.release();
  else {
    tools.press(editor.cursor);
    if (tools.isFreehand && !keepsPenDown) tools.release();
  }
}

function copy(editor: Editor, cuts: boolean): void {
  const { tools, target } = editor;
  tools.release();
  tools.copy(target);
  if (cuts) tools.cover(target, true, 'cut');
  editor.say(`${cuts ? 'Cut' : 'Copied'} ${target.cols}×${target.rows}. v pastes.`);
}

function paste(editor: Editor): void {
  const { tools } = editor;
  if (!tools.clipboard) editor.warn('Nothing to paste: select with s, then copy with c.');
  else if (tools.tool === 'paste') tools.pastesSeeThrough = !tools.pastesSeeThrough;
  else tools.choose('paste');
}

function cover(editor: Editor, erases: boolean): void {
  editor.tools.release();
  editor.tools.cover(editor.target, erases, erases ? 'delete' : 'fill');
}

function selectAll({ tools, drawing }: Editor): void {
  tools.choose('select');
  tools.selection = drawing.area;
}

function back({ tools }: Editor): void {
  if (tools.gesture) tools.cancel();
  else if (tools.selection) tools.selection = undefined;
  else tools.choose(tools.lastPainter);
}

export const COMMANDS = {
  left: move('left', -1, 0),
  right: move('right', 1, 0),
  up: move('up', 0, -1),
  down: move('down', 0, 1),
  farLeft: move('shift+left ctrl+left', -8, 0),
  farRight: move('shift+right ctrl+right', 8, 0),
  farUp: move('shift+up ctrl+up', 0, -4),
  farDown: move('shift+down ctrl+down', 0, 4),
  pageLeft: page('home', -1, 0),
  pageRight: page('end', 1, 0),
  pageUp: page('pageup', 0, -1),
  pageDown: page('pagedown', 0, 1),
  jump: command('j', askPlace),

  use: command('space', (editor) => useTool(editor, false)),
  useAndHold: command('enter', (editor) => useTool(editor, true)),
  back: command('escape', back),
  pencil: tool('p', 'pencil'),
  line: tool('l', 'line'),
  rectangle: tool('r', 'rectangle', 'fillsRectangles'),
  fill: tool('f', 'fill', 'fillsByParts'),
  eraser: tool('e', 'eraser'),
  text: tool('t', 'text'),
  pick: tool('k', 'pick'),
  select: tool('s', 'select'),

  glyph: command('g', chooseGlyph),
  fg: command('i', (editor) => chooseColor(editor, 'fg')),
  bg: command('b', (editor) => chooseColor(editor, 'bg')),
  meta: command('m', askKind),
  toggleGlyph: togglePart('G', 'glyph'),
  toggleFg: togglePart('I', 'fg'),
  toggleBg: togglePart('B', 'bg'),
  toggleMeta: togglePart('M', 'meta'),
  cycleParts: command('a', cycleParts),
  previousKind: stepKind('[', -1),
  nextKind: stepKind(']', 1),
  channel: command('n', askChannel),
  lowerChannel: stepChannel('-', -1),
  higherChannel: stepChannel('+ =', 1),

  selectAll: command('ctrl+a', selectAll),
  copy: command('c', (editor) => copy(editor, false)),
  cut: command('x ctrl+x', (editor) => copy(editor, true)),
  paste: command('v ctrl+v', paste),
  delete: command('delete backspace', (editor) => cover(editor, true)),
  fillSelection: command('F', (editor) => cover(editor, false)),
  flipX: command('h', ({ tools }) => tools.tool === 'paste' && tools.flip('x')),
  flipY: command('H', ({ tools }) => tools.tool === 'paste' && tools.flip('y')),
  undo: command('u', (editor) => editor.travel('undo')),
  redo: command('U y ctrl+y ctrl+r', (editor) => editor.travel('redo')),
  redrawLooks: command('L', (editor) => editor.redrawLooks()),
  resize: command('z', askSize),

  marks: command('o', (editor) => {
    editor.showsMarks = !editor.showsMarks;
  }),
  sidebar: command('tab', (editor) => {
    editor.viewport.wantsSidebar = !editor.viewport.wantsSidebar;
    editor.viewport.reveal(editor.cursor);
  }),
  play: command('f5 P', (editor) => {
    editor.request = 'play';
  }),
  help: command('? f1', (editor) => {
    editor.dialog = new Help();
  }),
  save: command('ctrl+s w', (editor) => save(editor)),
  quit: command('q ctrl+q', quit),
} satisfies Record<string, Command>;
