// What the keys and buttons for a sprite's frames do.
import { Surface } from 'nuru-engine';
import type { Command } from '../commands.ts';
import { type Rows, toRows } from '../drawing.ts';
import type { Editor } from '../editor.ts';
import { askAnchor, askClip, askDuration } from './asks.ts';
import { insertFrame, removeFrame, swapFrames } from './frames.ts';
import { FullPreview } from './full-preview.ts';
import { markDrawnCells, markedCells, shareHitBoxes } from './hit-boxes.ts';

const command = (keys: string, run: Command['run']): Command => ({ keys: keys.split(' '), run });

function stepFrame(keys: string, step: number): Command {
  return command(keys, (editor) => {
    const { frame, art } = editor.drawing;
    editor.showFrame((frame + step + art.frames.length) % art.frames.length);
  });
}

function addFrame(editor: Editor, rows: Rows, label: string): void {
  const { art, frame, size } = editor.drawing;
  const fault = editor.file.refusal(size, art.frames.length + 1);
  if (fault) editor.warn(`No more frames: ${fault}.`);
  else editor.revise(insertFrame(art, frame, { ...art.frames[frame], rows }, editor.preview.name), label, frame + 1);
}

function deleteFrame(editor: Editor): void {
  const { art, frame } = editor.drawing;
  if (art.frames.length === 1) {
    editor.warn('A sprite needs at least one frame.');
    return;
  }
  const rest = removeFrame(art, frame);
  const emptied = [...art.clips.keys()].filter((name) => !rest.clips.has(name));
  editor.revise(rest, 'deleting a frame');
  if (emptied.length > 0) editor.warn(`Deleted frame ${frame}, and with it the clip ${emptied.join(', ')}. u undoes.`);
  else editor.say(`Deleted frame ${frame}.`);
}

/** Moves the frame that is shown to another place, one neighbour at a time. */
export function moveFrame(editor: Editor, to: number): void {
  let { art, frame } = editor.drawing;
  if (to === frame || !art.frames[to]) return;
  for (const step = Math.sign(to - frame); frame !== to; frame += step) art = swapFrames(art, frame, frame + step);
  editor.revise(art, 'moving a frame', to);
}

export function chooseClip(editor: Editor, name: string | undefined): void {
  const { preview, drawing } = editor;
  preview.play(name);
  if (!preview.clip.frames.includes(drawing.frame)) editor.showFrame(preview.clip.frames[0]);
}

function stepClip(keys: string, step: number): Command {
  return command(keys, (editor) => chooseClip(editor, editor.preview.nameAfter(step)));
}

function boxCommand(keys: string, run: Command['run']): Command {
  return command(keys, (editor) => {
    if (!editor.kinds.areHitBoxes) editor.warn("This sprite has a legend, so its marks are the legend's kinds.");
    else {
      editor.showsMarks = true;
      run(editor);
    }
  });
}

function nextPixel(editor: Editor): void {
  const { brush } = editor.tools;
  brush.glyph = brush.glyph === '▀' ? '▄' : '▀';
  brush.bg = undefined;
  editor.say(`The ink paints the ${brush.glyph === '▀' ? 'upper' : 'lower'} pixel of a cell. / switches.`);
}

export const SPRITE_COMMANDS = {
  pixel: command('/', nextPixel),
  previousFrame: stepFrame(',', -1),
  nextFrame: stepFrame('.', 1),
  newFrame: command('N', (editor) => {
    const { cols, rows } = editor.drawing.size;
    addFrame(editor, toRows(new Surface(cols, rows)), 'adding a frame');
  }),
  copyFrame: command('D', (editor) => addFrame(editor, editor.drawing.rows, 'copying a frame')),
  deleteFrame: command('X', deleteFrame),
  moveEarlier: command('<', (editor) => moveFrame(editor, editor.drawing.frame - 1)),
  moveLater: command('>', (editor) => moveFrame(editor, editor.drawing.frame + 1)),
  duration: command('d', askDuration),
  anchor: command('A', askAnchor),

  newClip: command('C', (editor) => askClip(editor)),
  editClip: command('E', (editor) => askClip(editor, editor.preview.name)),
  previousClip: stepClip('{', -1),
  nextClip: stepClip('}', 1),
  onionSkin: command('O', (editor) => {
    editor.showsOnionSkin = !editor.showsOnionSkin;
  }),
  watch: command('V', (editor) => {
    editor.dialog = new FullPreview();
  }),

  markDrawn: boxCommand('K', (editor) => {
    const box = editor.tools.brush.meta || 1;
    editor.revise(markDrawnCells(editor.drawing.art, box), 'marking what is drawn');
    editor.say(`In every frame, the drawn cells that had no hit box are in box ${box}.`);
  }),
  shareBoxes: boxCommand('S', (editor) => {
    const { art, frame, rows } = editor.drawing;
    editor.revise(shareHitBoxes(art, frame), 'sharing hit boxes');
    editor.say(markedCells(rows) > 0 ? `Every frame has the hit boxes of frame ${frame}.` : 'No frame has hit boxes.');
  }),
} satisfies Record<string, Command>;
