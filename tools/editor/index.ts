import { defineGame, type Game, type Task } from 'nuru-engine';
import type { Art } from './art.ts';
import { Editor } from './editor.ts';
import type { EditedFile } from './files.ts';
import { takeKey, takePaste } from './keyboard.ts';
import { MouseControl } from './mouse.ts';
import { PLAY_ACTIONS, type PlayChoices, type PlayContext, PlayTest } from './play-test.ts';
import { Recovery } from './saving.ts';
import { FullPreview } from './sprite/full-preview.ts';
import { View } from './view/view.ts';

const PAUSE_BEFORE_RECOVERY = 2;
const EDGE_SCROLL_SECONDS = 0.06;
const LEAST_WAIT_MS = 10;

export interface EditorOptions {
  /** What to say at the start, if the file has nothing to say. */
  notice?: string;
  /** What the play key does in place of the editor's own test. It may throw a `NuruError`. */
  play?(art: Art): void;
}

export interface EditorGame {
  game: Game<Record<never, never>, keyof typeof PLAY_ACTIONS>;
  /** To be called now and then, by a clock of the caller's, since the editor takes no steps while it waits. */
  checkLegend(): void;
  /** Shows a line at the bottom until the next key. */
  warn(text: string): void;
  /** To be called on every way out. Returns where unsaved work was kept, if there was any. */
  finish(): string | undefined;
}

/** Returns a function that changes the editor from outside a step, and shows any new message. */
function edit(
  { scene, scenes, quit }: PlayContext,
  editor: Editor,
  recovery: Recovery,
  { play }: EditorOptions,
): (change: () => void) => void {
  const view = scene.hud.add(new View(editor));
  const mouse = new MouseControl(editor, view);
  const choices: PlayChoices = { hero: 0 };
  let untilRecovery: Task | undefined;
  let edgeScroll: Task | undefined;
  let untilNextFrame: Task | undefined;
  const keepRecovery = (): void => {
    recovery.update();
    view.isStale = true;
  };
  const scrollAtEdge = (): void => {
    if (mouse.scrollAtEdge()) onChange();
    else edgeScroll?.cancel();
  };
  const runPreview = (): void => {
    const { preview, viewport, dialog } = editor;
    view.isStale = true;
    preview.timeMs = 1000 * scene.time;
    untilNextFrame?.cancel();
    const isMoving = (viewport.preview || dialog instanceof FullPreview) && preview.clip.frames.length > 1;
    if (isMoving) untilNextFrame = scene.after(Math.max(LEAST_WAIT_MS, preview.showing.msLeft) / 1000, runPreview);
  };
  const onChange = (): void => {
    view.followDialog();
    runPreview();
    untilRecovery?.cancel();
    if (recovery.isBehind) untilRecovery = scene.after(PAUSE_BEFORE_RECOVERY, keepRecovery);
  };
  const handle =
    <Event>(handler: (event: Event) => void) =>
    (event: Event): void => {
      if (editor.request) return;
      editor.preview.timeMs = 1000 * scene.time;
      handler(event);
      onChange();
    };
  const fitWindow = (): void => {
    editor.viewport.screen = { ...scene.size };
    editor.goTo(editor.cursor);
  };
  fitWindow();
  view.followDialog();
  runPreview();
  editor.viewport.centerOn(editor.cursor);
  scene.on('resize', handle(fitWindow));
  scene.on(
    'mouse',
    handle((event) => {
      mouse.take(event);
      if (event.button && (edgeScroll?.done ?? true)) edgeScroll = scene.every(EDGE_SCROLL_SECONDS, scrollAtEdge);
    }),
  );
  scene.on(
    'focus',
    handle(() => mouse.release()),
  );
  scene.on(
    'paste',
    handle(({ text }) => takePaste(editor, text)),
  );
  scene.on(
    'key',
    handle((event) => {
      view.mouse = undefined;
      takeKey(editor, event);
    }),
  );
  scene.on('resume', () => {
    view.visible = view.isStale = true;
  });
  scene.onUpdate(() => {
    if (editor.request === 'quit') quit();
    if (editor.request !== 'play') return;
    editor.request = undefined;
    editor.tools.cancel();
    mouse.release();
    recovery.update();
    if (play) editor.attempt(() => play(editor.drawing.art));
    else if (editor.kinds.areHitBoxes) editor.dialog = new FullPreview();
    else {
      view.visible = false;
      scenes.push((context) => context.scene.hud.add(new PlayTest(context, editor, choices)));
    }
    onChange();
  });
  return (change) => {
    const { message } = editor;
    if (view.visible) change();
    if (editor.message === message) return;
    onChange();
    scene.requestStep();
  };
}

/** The editor of one level or sprite. It is a game like any other, and reaches the disk only through `file`. */
export function createEditor(file: EditedFile, options: EditorOptions = {}): EditorGame {
  const editor = new Editor(file);
  const recovery = new Recovery(editor);
  const greeting = file.notice ?? options.notice;
  if (greeting) editor.say(greeting);
  recovery.offer();
  let fromOutside: ReturnType<typeof edit> | undefined;
  const game = defineGame({
    title: `${file.name} - nuru edit`,
    size: { cols: 48, rows: 14 },
    maxSize: { cols: Number.POSITIVE_INFINITY, rows: Number.POSITIVE_INFINITY },
    mouse: true,
    onDemand: true,
    quitKeys: [],
    actions: PLAY_ACTIONS,
    start(context) {
      fromOutside = edit(context, editor, recovery, options);
    },
  });
  return {
    game,
    checkLegend: () => fromOutside?.(() => editor.refreshLegend()),
    warn: (text) => fromOutside?.(() => editor.warn(text)),
    finish: () => recovery.finish(),
  };
}
