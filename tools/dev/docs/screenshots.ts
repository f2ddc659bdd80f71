// How each picture of the manual is played.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineGame, type Game, Level, type Size, Sprite, Text, Viewport, withTheme } from 'nuru-engine';
import { loadPicture } from 'nuru-engine/formats';
import { type HeadlessGame, startGame } from 'nuru-engine/testing';
import { createEditor } from '../../editor/index.ts';
import { openLevel } from '../../level/level-on-disk.ts';
import { ROOT } from '../build/root.ts';
import { playExample } from './play-example.ts';

/** Lets that many seconds pass, and adds them to the picture's animation. */
type Film = (seconds: number) => void;

export interface Screenshot {
  /** Starts something other than the sample above the picture. `folder` has the files that the page has made so far. */
  start?(folder: string): Promise<HeadlessGame>;
  /** The window, for a sample that has no size. */
  size?: Size;
  /** If it films nothing, the picture is the last screen. */
  play?(game: HeadlessGame, film: Film): void;
}

export async function importGame(file: string): Promise<Game> {
  return (await import(pathToFileURL(file).href)).default;
}

const gameIn = (file: string) => async (): Promise<HeadlessGame> => startGame(await importGame(join(ROOT, file)));
const template = (name: string): Screenshot['start'] => gameIn(`tools/templates/${name}/game.ts`);

const editorOn = (file: string) => async (): Promise<HeadlessGame> =>
  startGame(createEditor(await openLevel(join(ROOT, file))).game, { size: { cols: 80, rows: 24 } });

const pictureIn =
  (file: string) =>
  async (folder: string): Promise<HeadlessGame> => {
    const picture = await loadPicture(join(folder, file));
    const size = { cols: picture.cols, rows: picture.rows + 1 };
    return startGame(
      defineGame({ size, start: ({ scene }) => scene.add(new Sprite(picture, { at: { x: 0, y: 1 } })) }),
    );
  };

async function foxFrames(folder: string): Promise<HeadlessGame> {
  const fox = await loadPicture(join(folder, 'assets/fox.nui'));
  const game = defineGame({
    size: { cols: 72, rows: 6 },
    start({ scene }) {
      scene.background = '#8ecdf0';
      for (const [index, frame] of (fox.clips.get('run')?.frames ?? []).entries()) {
        scene.add(new Sprite(fox, { at: { x: 2 + 13 * index, y: 1 } })).frame = frame;
      }
      scene.add(new Text('→', { at: { x: 55, y: 3 }, fg: 16 }));
      scene.add(new Sprite(fox, { at: { x: 59, y: 1 }, clip: 'run' }));
    },
  });
  return startGame(game);
}

function everyTheme(): Promise<HeadlessGame> {
  const map = [
    '',
    '               ======',
    '   #####',
    '###########~~~~~~#######',
    '############~~~~########',
    '#'.repeat(24),
  ];
  const kinds = {
    wall: { value: 1, char: '#', solid: true },
    ledge: { value: 2, char: '=', oneWay: true },
    water: { value: 3, char: '~' },
  };
  const game = defineGame({
    size: { cols: 78, rows: 16 },
    start({ scene }) {
      for (const [index, theme] of (['meadow', 'shore', 'cave', 'castle', 'snow', 'dungeon'] as const).entries()) {
        const at = { x: 26 * (index % 3), y: 8 * Math.floor(index / 3) };
        const view = scene.hud.add(new Viewport({ at, cols: 26, rows: 8, box: true, title: theme }));
        view.add(Level.fromText(map, withTheme(theme, kinds)));
      }
    },
  });
  return startGame(game);
}

/** Holds a key while time passes. */
function hold(game: HeadlessGame, key: string, pass: () => void): void {
  game.hold(key);
  pass();
  game.release(key);
}

/** Runs to the right, with a jump between each stretch of seconds and the next. */
function runAndJump(game: HeadlessGame, film: Film, stretches: number[]): void {
  hold(game, 'right', () => {
    for (const [index, seconds] of stretches.entries()) {
      if (index > 0) game.press('space');
      film(seconds);
    }
  });
}

function tapSlowly(game: HeadlessGame, film: Film, keys: string[]): void {
  for (const key of keys) {
    game.press(key);
    film(0.15);
  }
  film(1);
}

const times = (count: number, key: string): string[] => Array(count).fill(key);
const watch = (seconds: number): Screenshot => ({ play: (_, film) => film(seconds) });

const EXAMPLES = readdirSync(join(ROOT, 'docs/examples'))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -3));

export const SCREENSHOTS: Record<string, Screenshot> = {
  ...Object.fromEntries(EXAMPLES.map((name) => [`example-${name}`, { start: () => playExample(name) }])),

  'readme-game': {
    play(game, film) {
      game.advance(1);
      runAndJump(game, film, [0.8, 1.3, 1.2]);
    },
  },
  'readme-import': { start: foxFrames, ...watch(0.4) },
  'readme-lantern': {
    start: gameIn('game/index.ts'),
    play(game) {
      game.press('enter');
      game.advance(6);
      hold(game, 'right', () => game.advance(1));
    },
  },

  'tutorial-hero': watch(0.48),
  'tutorial-level': { play: (game, film) => runAndJump(game, film, [1, 1.2]) },
  'tutorial-game': {
    play(game, film) {
      hold(game, 'right', () => film(0.8));
      film(1.4);
      game.press('enter');
      runAndJump(game, film, [0.3, 1.3, 1]);
    },
  },

  platformer: {
    start: template('platformer'),
    play(game) {
      game.hold('right');
      game.advance(1);
      game.hold('space');
      game.advance(0.25);
    },
  },
  minimal: { start: template('minimal'), play: (game) => hold(game, 'right', () => game.advance(0.5)) },
  topdown: { start: template('topdown'), play: (game) => game.press(...times(11, 'right')) },
  shooter: { start: template('shooter'), play: (game) => game.advance(4.5) },
  roguelike: {
    start: template('roguelike'),
    play: (game) => game.press(...'llljjjhhhhhhkkknnnlllluuunjjjllllllllllllllll'),
  },
  puzzle: { start: template('puzzle'), play: (game) => game.press('right') },

  art: watch(0.8),
  'art-in-code': {},
  lever: {
    size: { cols: 48, rows: 9 },
    play(game, film) {
      film(0.5);
      hold(game, 'right', () => film(0.4));
      film(0.6);
      game.press('space');
      film(0.6);
      hold(game, 'right', () => film(1.2));
      film(1.2);
    },
  },
  light: { play: (game) => game.advance(1.8) },
  theme: { start: pictureIn('hill.nui') },
  themes: { start: everyTheme },
  rules: { start: pictureIn('ruled.nui') },
  cave: {
    size: { cols: 60, rows: 18 },
    play: (game, film) =>
      tapSlowly(
        game,
        film,
        ['left', 'up', 'right', 'down'].flatMap((key) => times(5, key)),
      ),
  },

  pond: watch(4),
  script: {
    play(game, film) {
      film(2.5);
      game.press('enter');
      film(1.5);
      game.press('enter');
      film(1.5);
    },
  },
  particles: {
    play(game, film) {
      game.advance(1.1);
      film(2.4);
    },
  },
  bodies: { size: { cols: 40, rows: 11 }, play: (game, film) => hold(game, 'right', () => film(1.2)) },
  panels: { size: { cols: 56, rows: 12 }, play: (game) => game.press(...times(4, 'left')) },
  'drag-and-drop': {
    play(game, film) {
      film(0.5);
      game.send({ type: 'mouse', phase: 'press', button: 'left', x: 8, y: 4 });
      for (let x = 8; x <= 32; x += 2) {
        film(0.05);
        game.send({ type: 'mouse', phase: 'move', button: 'left', x, y: 3 });
      }
      film(0.3);
      game.send({ type: 'mouse', phase: 'release', button: 'left', x: 32, y: 3 });
      film(1);
    },
  },
  'text-field': { size: { cols: 40, rows: 5 }, play: (game) => game.type('Ada') },
  pixels: watch(4),
  editor: { start: editorOn('assets/scenery/harbour.nui') },
  'sprite-editor': { start: editorOn('tools/templates/platformer/assets/hero.nui') },
};
