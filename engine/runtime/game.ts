import type { GameAudio } from '../audio/game-audio.ts';
import type { Size } from '../cells/geometry.ts';
import { checkOptions, type Names } from '../errors/checks.ts';
import { NuruError } from '../errors/errors.ts';
import type { Binding } from '../input/bindings.ts';
import type { Input } from '../input/input.ts';
import type { Random } from '../scene/random.ts';
import type { Scene } from '../scene/scene.ts';
import type { AssetList, Assets, SoundName } from './assets.ts';
import type { Saves } from './saves.ts';
import type { Transition } from './transition.ts';

/** What a function that sets up a scene is given. */
export interface GameContext<List extends AssetList = AssetList, Action extends string = string> {
  /** The new, empty scene to fill. */
  readonly scene: Scene;
  /** The loaded assets, by the names that the game gave them. */
  readonly assets: Assets<List>;
  /** The game's actions, and the mouse. */
  readonly input: Input<Action>;
  /** Plays the sounds among the assets. */
  readonly audio: GameAudio<SoundName<List>>;
  /** Seeded random numbers. Use these, and a run can be replayed. */
  readonly random: Random;
  /** The stack of scenes, to go to another. */
  readonly scenes: Scenes<List, Action>;
  /** Saved games and settings. */
  readonly saves: Saves;
  /**
   * After this step, gives the terminal to `work`, which may start a pager or an editor, and takes it back once that has
   * settled. It resolves to false, and calls nothing, where the game has no terminal of its own: on a page or over a stream.
   */
  lendTerminal(work: () => unknown): Promise<boolean>;
  /** Ends the game after this step. */
  quit(): void;
}

/** A function that fills a new scene. */
export type SceneSetup<List extends AssetList = AssetList, Action extends string = string> = (
  context: GameContext<List, Action>,
) => void;

/** The stack of scenes. Only the top one runs; changes take effect at the end of the step. */
export interface Scenes<List extends AssetList = AssetList, Action extends string = string> {
  /** Ends every scene and starts another. */
  go(setup: SceneSetup<List, Action>, transition?: Transition): void;
  /** Starts a scene over the present one, which waits: a pause menu, say. */
  push(setup: SceneSetup<List, Action>, transition?: Transition): void;
  /** Ends the top scene and resumes the one beneath. Without one, the game is over. */
  pop(transition?: Transition): void;
  /** Ends every scene and runs the game's `start` again. */
  restart(transition?: Transition): void;
}

/** A game. It knows nothing of where it runs: a terminal, a test or a browser. */
export interface Game<List extends AssetList = AssetList, Action extends string = string> {
  /** The window's title. */
  title?: string;
  /** Names the folder of its saved games; made from the title by default. */
  id?: string;
  /** The screen that it needs, centred in a larger window. Without one, it fills the window. */
  size?: Size;
  /** Lets the screen grow from `size` up to this, where the window has room. */
  maxSize?: Size;
  /** Loaded before `start`. Paths start from the folder of the game's file. */
  assets?: List;
  /** Names for keys. */
  actions?: { readonly [Name in Action]: Binding<NoInfer<Action>> };
  /** Makes `'g'` and `'G'` different keys, in `actions`, `quitKeys` and `debugKeys`. */
  caseSensitive?: boolean;
  /** Asks for mouse events. An action that has a mouse button does so too. */
  mouse?: boolean;
  /** Steps and draws only for input, for what moves or is timed, and after `scene.requestStep()`. Waiting costs nothing. */
  onDemand?: boolean;
  /** The keys that quit, unless an action has them; `['q']` by default. Ctrl-C always does. */
  quitKeys?: readonly string[];
  /** The keys that toggle the debug overlay; `['f3']` by default. */
  debugKeys?: readonly string[];
  /** Sets up the first scene. */
  start(context: GameContext<List, Action>): void;
  /** @internal The call stack of `defineGame`, from which a host can tell the game's file. */
  definedAt?: string;
}

const PARTS: Names<Game> = {
  title: true,
  id: true,
  size: true,
  maxSize: true,
  assets: true,
  actions: true,
  caseSensitive: true,
  mouse: true,
  onDemand: true,
  quitKeys: true,
  debugKeys: true,
  start: true,
  definedAt: true,
};

/** Makes a game, and turns the names of its assets and actions into types. It is the default export of a game's file. */
export function defineGame<const List extends AssetList = Record<never, never>, Action extends string = never>(
  game: Game<List, Action>,
): Game<List, Action> {
  checkOptions(game, PARTS, 'part of a game');
  if (typeof game?.start !== 'function') throw new NuruError('a game needs a start function');
  for (const [name, size] of Object.entries({ size: game.size, maxSize: game.maxSize })) {
    if (size !== undefined && !(size.cols >= 1 && size.rows >= 1)) {
      throw new NuruError(`a game's ${name} is { cols, rows }, each at least 1, not ${JSON.stringify(size)}`);
    }
  }
  return { ...game, definedAt: new Error().stack };
}

/** A name that is safe as a folder's. */
export function gameId({ id, title }: Pick<Game, 'id' | 'title'>): string {
  const words = (id ?? title ?? '').toLowerCase().match(/[\p{L}\p{N}]+/gu);
  return words ? [...words.join('-')].slice(0, 60).join('') : 'untitled';
}
