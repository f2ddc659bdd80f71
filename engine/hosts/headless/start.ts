import { fileURLToPath } from 'node:url';
import type { Size } from '../../cells/geometry.ts';
import type { ColorDepth } from '../../render/color-depth.ts';
import type { AssetList } from '../../runtime/assets.ts';
import type { Game } from '../../runtime/game.ts';
import { openGame } from '../../runtime/game-run.ts';
import { withPlayerName } from '../../runtime/players/player-name.ts';
import type { ReplayLimits } from '../../runtime/replay/replay-limits.ts';
import { checkReplayOf, Replayer, readReplay } from '../../runtime/replay/replayer.ts';
import { memoryStore } from '../../runtime/saves.ts';
import { diskFiles } from '../disk/files.ts';
import { gameFolder } from '../disk/game-folder.ts';
import { HeadlessGame } from './headless-game.ts';
import { settlePromises } from './settle.ts';

/** The terminal to imitate, and what the game starts from. */
export interface HeadlessOptions {
  /** The window; by default the game's own size, or 80×24. */
  size?: Size;
  /** A number or a text; 1 by default, so that every run is the same. */
  seed?: number | string;
  /** False imitates a terminal such as xterm, which sends only presses and repeats. */
  keyReleases?: boolean;
  /** What the game is told of the terminal's colours. */
  colors?: ColorDepth;
  /** Makes `lendTerminal` call what it is given, as in a terminal. By default it resolves to false. */
  lendsTerminal?: boolean;
  /** Where asset paths start; by default the folder of the game's file. */
  root?: string;
  /** Holds the saved games, which never touch the disk. Pass one map to two runs to test continuing. */
  saves?: Map<string, string>;
  /** What `playerName` gives. */
  player?: string;
}

/** Loads a game and sets up its first scene, for a test to play. */
export async function startGame<List extends AssetList, Action extends string>(
  game: Game<List, Action>,
  {
    size,
    seed = 1,
    keyReleases = true,
    colors,
    lendsTerminal,
    root = gameFolder(game),
    saves,
    player,
  }: HeadlessOptions = {},
): Promise<HeadlessGame> {
  const run = await openGame(game, { files: diskFiles(root), saves: withPlayerName(memoryStore(saves), player), seed });
  run.sound?.keepPlayed();
  if (size) run.send({ type: 'resize', ...size });
  run.send({ type: 'capabilities', keyReleases, colors, lendsTerminal });
  run.step();
  return new HeadlessGame(run, keyReleases);
}

/**
 * Plays a file made by `--record` to its end, and gives the game as it is there, so that a bug report can be a test.
 * It rejects with whatever the game throws on the way. A relative path starts from the working directory.
 * `limits` lets it read a longer replay.
 */
export async function replayGame<List extends AssetList, Action extends string>(
  game: Game<List, Action>,
  file: string | URL,
  {
    root = gameFolder(game),
    saves,
    limits,
  }: Pick<HeadlessOptions, 'root' | 'saves'> & { limits?: Partial<ReplayLimits> } = {},
): Promise<HeadlessGame> {
  const path = typeof file === 'string' ? file : fileURLToPath(file);
  const replay = readReplay(path, diskFiles(), limits);
  checkReplayOf(game, replay, path);
  const replayer = await Replayer.open(game as unknown as Game, diskFiles(root), replay, saves);
  replayer.run.sound?.keepPlayed();
  while (!replayer.finished) {
    replayer.step();
    await settlePromises();
  }
  // The recorded run may have ended in a crash while drawing.
  replayer.draw();
  return new HeadlessGame(replayer.run, replayer.run.stage.input.keyReleases);
}
