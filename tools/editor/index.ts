import { defineGame, type Game } from 'nuru-engine';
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
  /** To be called on every way out. Returns where unsaved work was kept, if there was any. */
  finish(): string | undefined;
}

function edit({ scene, scenes, quit }: PlayContext, editor: Editor, recovery: Recovery): void {
  const view = scene.hud.add(new View(editor));
  const mouse = new MouseControl(editor, view);
  const choices: PlayChoices = { hero: 0 };
  let lastEvent = 0;
  const handle =
    <Event>(handler: (event: Event) => void) =>
    (event: Event): void => {
      if (editor.request) return;
      handler(event);
      view.isStale = true;
      lastEvent = scene.time;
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
    handle((event) => mouse.take(event)),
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
  scene.every(EDGE_SCROLL_SECONDS, () => {
    if (mouse.scrollAtEdge()) view.isStale = true;
  });
  scene.every(1, () => {
    const { message } = editor;
    editor.refreshLegend();
    if (scene.time - lastEvent >= PAUSE_BEFORE_RECOVERY) recovery.update();
    view.isStale ||= editor.message !== message;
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
}

/** The editor of one level. It is a game like any other, and reaches the disk only through `file`. */
export function createEditor(file: LevelFile, notice?: string): EditorGame {
  const editor = new Editor(file);
  const recovery = new Recovery(editor);
  const greeting = file.notice ?? notice;
  if (greeting) editor.say(greeting);
  recovery.offer();
  const game = defineGame({
    title: `${file.name} - nuru edit`,
    size: { cols: 48, rows: 14 },
    maxSize: { cols: Number.POSITIVE_INFINITY, rows: Number.POSITIVE_INFINITY },
    mouse: true,
    quitKeys: [],
    actions: PLAY_ACTIONS,
    start: (context) => edit(context, editor, recovery),
  });
  return { game, finish: () => recovery.finish() };
}
