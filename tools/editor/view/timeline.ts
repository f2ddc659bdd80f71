import { clamp, type Rect, textWidth } from 'nuru-engine';
import type { Editor } from '../editor.ts';
import { chooseClip, moveFrame, SPRITE_COMMANDS } from '../sprite/commands.ts';
import { hasHitBoxes, markedCells } from '../sprite/hit-boxes.ts';
import { paintFrame, paintPreview } from './preview.ts';
import { fit, type Ui } from './ui.ts';

const BUTTONS = [
  ['newFrame', 'New', 'Add an empty frame after this one (N).'],
  ['copyFrame', 'Dup', 'Add a copy of this frame (D).'],
  ['deleteFrame', 'Del', 'Delete this frame (X).'],
  ['moveEarlier', '<', 'Move this frame earlier (<).'],
  ['moveLater', '>', 'Move this frame later (>).'],
  ['duration', 'Time', 'How long this frame, its clip or all frames show (d).'],
  ['anchor', 'Anchor', "The cell at the sprite's position (A). The arrows on the border point at it."],
  ['newClip', 'Clip', 'Name some frames as a clip (C).'],
  ['onionSkin', 'Onion', 'Show the frame before, faintly, behind this one (O).'],
] as const;
/** For a label such as `12: 100ms`. */
const LEAST_FRAME_COLS = 9;
const LONGEST_CLIP_NAME = 12;

function paintButtons(ui: Ui, editor: Editor, area: Rect): void {
  ui.clear(area, ui.theme.bar);
  let { x } = area;
  for (const [name, word, tip] of BUTTONS) {
    const text = name === 'onionSkin' ? `[${editor.showsOnionSkin ? 'x' : ' '}] ${word}` : word;
    const label = area.cols >= 54 ? ` ${text} ` : ` ${text}`;
    if (x + label.length > area.x + area.cols) return;
    x = ui.button(x, area.y, label, ui.theme.bar, { tip, click: () => SPRITE_COMMANDS[name].run(editor) });
  }
}

/** A picture of each frame, where there is room, over its number and duration. */
function paintFrames(ui: Ui, editor: Editor, area: Rect): void {
  const { theme } = ui;
  const { drawing, preview, strip } = editor;
  const { frames } = drawing.art;
  const cols = Math.max(LEAST_FRAME_COLS, area.rows > 1 ? drawing.size.cols : 0);
  const count = clamp(Math.floor((area.cols - 1) / (cols + 1)), 1, frames.length);
  strip.first = clamp(clamp(strip.first, drawing.frame - count + 1, drawing.frame), 0, frames.length - count);
  const { first } = strip;
  const y = area.y + area.rows - 1;
  const inClip = new Set(preview.clip.frames);
  const wheel = (turn: number): void => editor.showFrame(clamp(drawing.frame + turn, 0, frames.length - 1));
  ui.hotspot(area, { wheel });
  for (let index = first; index < first + count; index++) {
    const x = area.x + 1 + (index - first) * (cols + 1);
    const isShown = index === drawing.frame;
    paintFrame(ui, isShown ? drawing.shown : frames[index].rows, { x, y: area.y, cols, rows: area.rows - 1 });
    const label = fit(`${index}: ${Math.round(frames[index].durationMs)}ms`, cols).padEnd(cols);
    ui.text(x, y, label, isShown ? theme.active : inClip.has(index) ? theme.bar : theme.faint);
    ui.hotspot(
      { x, y: area.y, cols, rows: area.rows },
      {
        tip: `Frame ${index}. The keys , and . step through the frames; dragging moves one.`,
        click: () => editor.showFrame(index),
        drag: (at) => moveFrame(editor, first + clamp(Math.floor((at.x - area.x - 1) / (cols + 1)), 0, count - 1)),
        wheel,
      },
    );
  }
  if (first > 0) ui.button(area.x, y, '◄', theme.key, { click: () => editor.showFrame(first - 1) });
  if (first + count < frames.length) {
    ui.button(area.x + area.cols - 1, y, '►', theme.key, { click: () => editor.showFrame(first + count) });
  }
}

/** Returns the column at which it starts. */
function paintHitBoxSize(ui: Ui, { drawing, kinds }: Editor, { x, y, cols }: Rect): number {
  if (!kinds.areHitBoxes) return x + cols;
  const count = markedCells(drawing.rows);
  const isBare = count === 0 && hasHitBoxes(drawing.art);
  const text = isBare
    ? ' no hit box '
    : ` hit: ${count > 0 ? `${count} ${count === 1 ? 'cell' : 'cells'}` : 'all drawn'} `;
  const tip = '1-9 paint a hit box; K marks all that is drawn; S shares them with all frames.';
  ui.button(x + cols - text.length, y, text, isBare ? ui.theme.warning : ui.theme.faint, { tip });
  return x + cols - text.length;
}

function paintClips(ui: Ui, editor: Editor, area: Rect): void {
  const { clips } = editor.drawing.art;
  const right = paintHitBoxSize(ui, editor, area);
  const names = [undefined, ...clips.keys()];
  const labels = names.map((name) => ` ${fit(name ?? 'all', LONGEST_CLIP_NAME)} `);
  const chosen = names.indexOf(editor.preview.name);
  let x = ui.text(area.x + 1, area.y, 'Clips ', ui.theme.faint);
  let first = chosen;
  while (first > 0 && x + textWidth(labels.slice(first - 1, chosen + 2).join('')) < right) first--;
  for (let index = first; index < names.length; index++) {
    const name = names[index];
    if (x + textWidth(labels[index]) >= right) {
      ui.button(x, area.y, '►', ui.theme.key, { click: () => chooseClip(editor, name) });
      return;
    }
    const clip = name === undefined ? undefined : clips.get(name);
    const tip = clip
      ? `${name}: ${editor.file.ranges.format(clip.frames)}, ${clip.mode}. { and } choose a clip; E or a second click edits it.`
      : 'Play all the frames. C makes a clip.';
    const click = (): void => (index === chosen ? SPRITE_COMMANDS.editClip.run(editor) : chooseClip(editor, name));
    x = ui.button(x, area.y, labels[index], index === chosen ? ui.theme.active : ui.theme.panel, { tip, click });
  }
}

/** A sprite's buttons, frames and clips under the canvas, and its preview beside that. */
export function paintTimeline(ui: Ui, editor: Editor): void {
  const { timeline, preview } = editor.viewport;
  if (!timeline) return;
  paintButtons(ui, editor, { ...timeline, rows: 1 });
  paintFrames(ui, editor, { ...timeline, y: timeline.y + 1, rows: timeline.rows - 2 });
  paintClips(ui, editor, { ...timeline, y: timeline.y + timeline.rows - 1, rows: 1 });
  if (!preview) return;
  paintPreview(ui, editor, preview);
  ui.hotspot(preview, { tip: 'Watch it on the whole screen (V).', click: () => SPRITE_COMMANDS.watch.run(editor) });
}
