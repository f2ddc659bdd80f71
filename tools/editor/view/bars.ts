import { textWidth } from 'nuru-engine';
import { COMMANDS } from '../commands.ts';
import { cellOf } from '../drawing.ts';
import type { Editor } from '../editor.ts';
import { between } from '../geometry.ts';
import type { Tool } from '../toolbox.ts';
import { fit, type Ui } from './ui.ts';

const TOOLS: [Exclude<Tool, 'paste'>, label: string, tip: string][] = [
  ['pencil', 'Pencil', 'Pencil (p). The right button erases, with any tool.'],
  ['line', 'Line', 'Line (l).'],
  ['rectangle', 'Rect', 'Rectangle (r). Choose it again for a filled one.'],
  ['fill', 'Fill', 'Fill (f) the touching cells that are alike.'],
  ['eraser', 'Erase', 'Eraser (e). It clears the parts that are ticked in the brush.'],
  ['text', 'Text', "Type text (t) in the brush's colours."],
  ['pick', 'Pick', 'Pick (k) a cell as the brush. Alt and a click does so with any tool.'],
  ['select', 'Select', 'Select (s), to copy, cut or move.'],
];

const ACTIONS = [
  ['undo', 'Undo', 'Undo (u).'],
  ['redo', 'Redo', 'Redo (U or y).'],
  ['save', 'Save', 'Save (Ctrl-S or w).'],
  ['play', 'Play', 'Play it as it stands (F5 or P).'],
  ['help', '?', 'All the keys (?).'],
] as const;

export function paintToolbar(ui: Ui, editor: Editor): void {
  const { theme, screen } = ui;
  const { tools, drawing } = editor;
  const pad = (label: string): string => (screen.cols >= 80 ? ` ${label} ` : ` ${label}`);
  ui.clear({ x: 0, y: 0, cols: screen.cols, rows: 1 }, theme.bar);
  let x = 0;
  for (const [tool, label, tip] of TOOLS) {
    const { keys, run } = COMMANDS[tool];
    const pen = (tools.tool === 'paste' ? 'select' : tools.tool) === tool ? theme.active : theme.bar;
    const isFilled = tool === 'rectangle' && tools.fillsRectangles;
    x = ui.button(x, 0, isFilled ? `${pad(label).trimEnd()}■` : pad(label), pen, {
      tip,
      letter: keys[0],
      click: () => run(editor),
    });
  }
  let right = screen.cols;
  for (const [name, label, tip] of ACTIONS.toReversed()) {
    right -= pad(label).length;
    if (right < x) return;
    const isIdle = (name === 'undo' && !drawing.canUndo) || (name === 'redo' && !drawing.canRedo);
    const pen = isIdle
      ? { ...theme.bar, fg: theme.bar.fg === 0 ? 8 : theme.faint.fg, dim: !theme.hasColor }
      : theme.bar;
    ui.button(right, 0, pad(label), pen, { tip, click: () => COMMANDS[name].run(editor) });
  }
}

/** What is at the pointer, or the size of what is being drawn. */
function describePointer({ tools, pointer, drawing, kinds }: Editor): string {
  const { gesture, selection } = tools;
  const area = selection ?? (gesture && !tools.isFreehand ? between(gesture.from, gesture.to) : undefined);
  const { meta } = cellOf(drawing.rows, pointer);
  const detail = area ? `${area.cols}×${area.rows}${selection ? ' selected' : ''}` : meta ? kinds.describe(meta) : '';
  return `x ${pointer.x}, y ${pointer.y}  ${detail}`;
}

export function paintStatus(ui: Ui, editor: Editor): void {
  const { theme, screen } = ui;
  const { drawing, file, viewport, tools } = editor;
  const y = screen.rows - 2;
  const pen = theme.hasColor ? theme.bar : theme.active;
  const state = drawing.isModified ? ' (modified)' : editor.isOnDisk ? '' : ' (new)';
  const name = ` ${fit(file.name, screen.cols >> 2)}${state} `;
  const size = ` ${drawing.size.cols}×${drawing.size.rows} `;
  const marks = ` [${editor.showsMarks ? 'x' : ' '}] Overlay `;
  ui.clear({ x: 0, y, cols: screen.cols, rows: 1 }, pen);
  const right = screen.cols - textWidth(name + size) - (screen.cols >= 72 ? marks.length : 0);
  const paintsPicture = editor.kinds.areHitBoxes && !tools.brush.parts.meta;
  const brush = viewport.sidebar || paintsPicture ? '' : `  brush: ${editor.kinds.describe(tools.brush.meta)}`;
  ui.text(1, y, fit(describePointer(editor).trimEnd() + brush, right - 1), pen);
  let x = right;
  if (screen.cols >= 72) {
    const tip = 'Show the marks and their channels over the picture (o).';
    x = ui.button(x, y, marks, pen, { tip, letter: 'o', click: () => COMMANDS.marks.run(editor) });
  }
  x = ui.button(x, y, size, pen, { tip: 'Resize (z).', click: () => COMMANDS.resize.run(editor) });
  // Some terminals show bold black as grey.
  ui.text(x, y, name, { ...pen, bold: theme.canMix });
}

function toolHints({ tools, kinds }: Editor): string {
  const { tool, gesture, selection } = tools;
  if (gesture && tools.isFreehand) return 'The pen is down:  {Arrows} draw  {Enter} lift it';
  if (gesture) return `{Arrows} ${gesture.lifted ? 'move' : 'stretch'}  {Space} finish  {Esc} cancel`;
  if (selection) return '{c} copy  {x} cut  {Del} clear  {F} fill  {Space} move  {Esc} deselect';
  const choice = kinds.areHitBoxes ? '{, .} frame' : '{1-9} kind';
  const hints: Record<Tool, string> = {
    pencil: kinds.areHitBoxes ? `{Space} paint  {/} pixel  ${choice}` : `{Space} paint  {Enter} pen down  ${choice}`,
    eraser: '{Space} erase  {Enter} pen down',
    line: `{Space} start a line  ${choice}`,
    rectangle: `{Space} first corner  {r} ${tools.fillsRectangles ? 'to outline' : 'to filled'}`,
    fill: `{Space} fill  {f} ${tools.fillsByParts ? 'match whole cells' : 'match ticked parts'}`,
    pick: '{Space} take this cell as the brush',
    select: '{Space} first corner  {^A} all  {v} paste',
    text: 'Type.  {Enter} next line  {Esc} done',
    paste: `{Space} place  {h H} flip  {v} ${tools.pastesSeeThrough ? 'make opaque' : 'make see-through'}  {Esc} done`,
  };
  return hints[tool];
}

export function paintHints(ui: Ui, editor: Editor, tip: string | undefined): void {
  const { theme, screen } = ui;
  const { message, dialog, tools } = editor;
  const y = screen.rows - 1;
  ui.clear({ x: 0, y, cols: screen.cols, rows: 1 }, theme.panel);
  if (dialog) return;
  if (message) ui.text(1, y, fit(message.text, screen.cols - 2), message.isWarning ? theme.warning : theme.good);
  else if (tip) ui.text(1, y, fit(tip, screen.cols - 2), theme.panel);
  else {
    const isBusy = tools.gesture || tools.selection || tools.tool === 'text' || tools.tool === 'paste';
    const general = isBusy ? '' : '{^S} save  {F5} play  {q} quit  {?} help';
    const right = screen.cols - general.replace(/[{}]/g, '').length - 1;
    ui.hints(1, y, toolHints(editor), right - 1);
    ui.hints(right, y, general);
  }
}
