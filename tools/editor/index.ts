import { defineGame, type Game, type Task } from 'nuru-engine';
import { Editor } from './editor.ts';
import type { LevelFile } from './files.ts';
import { takeKey, takePaste } from './keyboard.ts';
import { MouseControl } from './mouse.ts';
import { PLAY_ACTIONS, type PlayChoices, type PlayContext, PlayTest } from './play-test.ts';
import { Recovery } from './saving.ts';
import { View } from './view/view.ts';

const PAUSE_BEFORE_RECOVERY = 2;
const EDGE_SCROLL_SECONDS = 0.06;

export interface EditorGame {
  game: Game<Record<never, never>, keyof typeof PLAY_ACTIONS>;
  /** To be called now and then, by a clock of the caller's, since the editor takes no steps while it waits. */
  checkLegend(): void;
  /** To be called on every way out. Returns where unsaved work was kept, if there was any. */
  finish(): string | undefined;
}

/** Returns the function that checks the legend. */
function edit({ scene, scenes, quit }: PlayContext, editor: Editor, recovery: Recovery): () => void {
  const view = scene.hud.add(new View(editor));
  const mouse = new MouseControl(editor, view);
  const choices: PlayChoices = { hero: 0 };
  let untilRecovery: Task | undefined;
  let edgeScroll: Task | undefined;
  const keepRecovery = (): void => {
    recovery.update();
    view.isStale = true;
  };
  const scrollAtEdge = (): void => {
    if (mouse.scrollAtEdge()) onChange();
    else edgeScroll?.cancel();
  };
  const onChange = (): void => {
    view.isStale = true;
    untilRecovery?.cancel();
    if (recovery.isBehind) untilRecovery = scene.after(PAUSE_BEFORE_RECOVERY, keepRecovery);
  };
  const handle =
    <Event>(handler: (event: Event) => void) =>
    (event: Event): void => {
      if (editor.request) return;
      handler(event);
      onChange();
    };
  const fitWindow = (): void => {
    editor.viewport.screen = { ...scene.size };
    editor.goTo(editor.cursor);
  };
  fitWindow();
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
    view.visible = false;
    recovery.update();
    scenes.push((context) => context.scene.hud.add(new PlayTest(context, editor, choices)));
  });
  return () => {
    const { message } = editor;
    if (view.visible) editor.refreshLegend();
    if (editor.message === message) return;
    onChange();
    scene.requestStep();
  };
}

/** The editor of one level. It is a game like any other, and reaches the disk only through `file`. */
export function createEditor(file: LevelFile, notice?: string): EditorGame {
  const editor = new Editor(file);
  const recovery = new Recovery(editor);
  const greeting = file.notice ?? notice;
  if (greeting) editor.say(greeting);
  recovery.offer();
  let checkLegend = (): void => {};
  const game = defineGame({
    title: `${file.name} - nuru edit`,
    size: { cols: 48, rows: 14 },
    maxSize: { cols: Number.POSITIVE_INFINITY, rows: Number.POSITIVE_INFINITY },
    mouse: true,
    onDemand: true,
    quitKeys: [],
    actions: PLAY_ACTIONS,
    start(context) {
      checkLegend = edit(context, editor, recovery);
    },
  });
  return { game, checkLegend: () => checkLegend(), finish: () => recovery.finish() };
}
