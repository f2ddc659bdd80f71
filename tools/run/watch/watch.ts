import { requireTerminal, runInTerminal } from '../../../engine/hosts/terminal/index.ts';
import { LARGEST_SEED } from '../../../engine/runtime/index.ts';
import { terminalOptions } from '../../common/terminal-options.ts';
import { checkGameFile } from '../../loader/load.ts';
import { Capture, checkCaptureFiles } from '../capture.ts';
import type { LaunchFlags } from '../launch.ts';
import { WatchedGame } from './watched-game.ts';

/** Runs a game that follows its files. An error that is still on the screen when the player quits is thrown. */
export async function watchGame(file: string, flags: LaunchFlags): Promise<void> {
  checkGameFile(file);
  checkCaptureFiles(flags);
  requireTerminal();
  const game = new WatchedGame(file, flags.seed ?? Math.floor(Math.random() * LARGEST_SEED), flags.mute);
  await runInTerminal(new Capture(game, flags), { ...terminalOptions(flags), onUncaught: game.fail });
  if (game.panel) throw game.panel.error;
}
