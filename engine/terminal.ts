import { diskFiles } from './hosts/disk/files.ts';
import { gameFolder } from './hosts/disk/game-folder.ts';
import { diskSaves } from './hosts/disk/saves.ts';
import { connectSpeaker } from './hosts/speaker/speaker.ts';
import { requireTerminal, runInTerminal, type TerminalOptions } from './hosts/terminal/run.ts';
import type { AssetList } from './runtime/assets.ts';
import { type Game, gameId } from './runtime/game.ts';
import { openGame } from './runtime/game-run.ts';
import { withPlayerName } from './runtime/players/player-name.ts';
import type { SaveStore } from './runtime/program.ts';
import { memoryStore } from './runtime/saves.ts';

export type { SaveStore };

/** Where a game finds its assets, and which terminal it runs in. */
export interface RunGameOptions extends Omit<TerminalOptions, 'onOutput' | 'onUncaught'> {
  /** The folder that asset paths start from; by default that of the file that defined the game. */
  root?: string;
  /** Makes the game's random numbers the same in every run. */
  seed?: number | string;
  /** Holds the saved games and high scores, in place of the user's own folder. Give each player their own. */
  saves?: SaveStore | Map<string, string>;
  /** What `playerName` gives. */
  player?: string;
  /** Plays no sound. By default a game is heard only in the process's own terminal, and not over other streams. */
  mute?: boolean;
}

/**
 * Plays a game in a terminal, for programs that start one themselves instead of through `nuru run`. It resolves when
 * the game quits and rejects with the game's error, in both cases once the terminal is as it was. In the process's own
 * terminal, Ctrl-C and signals end the process; over other streams, Ctrl-C ends only the game.
 */
export async function runGame<List extends AssetList, Action extends string>(
  game: Game<List, Action>,
  { root = gameFolder(game), seed, saves = diskSaves(gameId(game)), player, mute, ...terminal }: RunGameOptions = {},
): Promise<void> {
  requireTerminal(terminal);
  const store = withPlayerName(saves instanceof Map ? memoryStore(saves) : saves, player);
  const program = await openGame(game, { files: diskFiles(root), saves: store, seed });
  connectSpeaker(program, { mute: mute ?? (terminal.stdout ?? process.stdout) !== process.stdout });
  await runInTerminal(program, terminal);
}
