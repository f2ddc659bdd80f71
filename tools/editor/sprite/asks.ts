// The questions about a sprite that are answered by typing.
import { type Clip, NuruError, type Point } from 'nuru-engine';
import { Choice } from '../dialogs/choice.ts';
import { Prompt } from '../dialogs/prompt.ts';
import type { Editor } from '../editor.ts';
import { withDuration } from './frames.ts';

const CLIP_MODES: readonly Clip['mode'][] = ['loop', 'once', 'ping-pong'];
const MAX_DURATION_MS = 3_600_000;
/** A name, which may hold spaces and digits, and then a range. */
const NAME_AND_RANGE = /^(.+?)\s*[\s=]\s*(\d[\d.-]*(?:\s*,\s*\d[\d.-]*)*)$/;

export function askDuration(editor: Editor): void {
  const { art, frame } = editor.drawing;
  const { name, clip } = editor.preview;
  const scopes = new Map<string, readonly number[]>([['this frame', [frame]]]);
  if (name !== undefined) scopes.set('this clip', clip.frames);
  scopes.set('all frames', [...art.frames.keys()]);
  const scope = new Choice([...scopes.keys()]);
  editor.dialog = new Prompt({
    title: `Duration of frame ${frame}`,
    label: 'Milliseconds',
    initial: String(art.frames[frame].durationMs),
    advice: (text) => (Number(text) > 0 ? `${Number((1000 / Number(text)).toFixed(1))} frames a second.` : ''),
    accept(text) {
      const ms = Number(/^(\d+(?:\.\d+)?)\s*(?:ms)?$/i.exec(text)?.[1]);
      if (!(ms >= 1 && ms <= MAX_DURATION_MS)) return `Type a number from 1 to ${MAX_DURATION_MS}.`;
      editor.revise(withDuration(art, scopes.get(scope.chosen) ?? [], ms), 'the duration');
      return undefined;
    },
    extra: scope,
  });
}

export function askAnchor(editor: Editor): void {
  const { art, size } = editor.drawing;
  const parse = (text: string): Point | undefined => {
    const [, x, y] = /^(-?\d{1,9})\s*[,\s]\s*(-?\d{1,9})$/.exec(text) ?? [];
    if (x !== undefined) return { x: Number(x), y: Number(y) };
    if (text === 'center' || text === 'centre') return { x: size.cols >> 1, y: size.rows >> 1 };
    return text === 'bottom' ? { x: size.cols >> 1, y: size.rows - 1 } : undefined;
  };
  editor.dialog = new Prompt({
    title: "Anchor: the cell at the sprite's position",
    label: 'x, y',
    initial: `${editor.cursor.x}, ${editor.cursor.y}`,
    advice: () => `Or center, or bottom. It is at ${art.anchor.x}, ${art.anchor.y} now.`,
    accept(text) {
      const anchor = parse(text.toLowerCase());
      if (!anchor) return 'Type two numbers, center or bottom.';
      editor.revise({ ...art, anchor }, 'the anchor');
      editor.say(`The anchor is at ${anchor.x}, ${anchor.y}.`);
      return undefined;
    },
  });
}

/** A clip's name and frames, or what is wrong with the text. Without a range it has every frame. */
function parseClip(text: string, { file, drawing }: Editor): { name: string; frames: number[] } | string {
  const [, name = text, range = '0-'] = NAME_AND_RANGE.exec(text) ?? [];
  if (/^[\d\s,.-]*$/.test(text)) return 'Type a name and frames, such as walk 0-3.';
  try {
    return { name, frames: file.ranges.expand(range, drawing.art.frames.length) };
  } catch (error) {
    if (!(error instanceof NuruError)) throw error;
    return error.reason;
  }
}

/** Makes a clip, or changes the one that is named. */
export function askClip(editor: Editor, oldName?: string): void {
  const { art } = editor.drawing;
  const old = oldName === undefined ? undefined : art.clips.get(oldName);
  const mode = new Choice(CLIP_MODES, old?.mode);
  const store = (entry?: [string, Clip]): void => {
    const entries = [...art.clips];
    const place = old ? entries.findIndex(([name]) => name === oldName) : entries.length;
    const clips = new Map(entries.toSpliced(place, 1, ...(entry ? [entry] : [])));
    editor.revise({ ...art, clips }, 'the clip', entry?.[1].frames[0]);
    editor.preview.play(entry?.[0]);
  };
  editor.dialog = new Prompt({
    title: old ? `Clip ${oldName}` : 'New clip',
    label: 'Name and frames',
    initial: old && `${oldName} ${editor.file.ranges.format(old.frames)}`,
    advice: () => (old ? 'An empty line (Ctrl-U) deletes the clip.' : 'Such as: walk 0-3, or blink 0,0,1.'),
    accept(text) {
      const clip = old && text === '' ? undefined : parseClip(text, editor);
      if (typeof clip === 'string') return clip;
      if (clip && clip.name !== oldName && art.clips.has(clip.name)) return `There is a clip ${clip.name} already.`;
      store(clip && [clip.name, { frames: clip.frames, mode: mode.chosen }]);
      return undefined;
    },
    extra: mode,
  });
}
