import { dirname } from 'node:path';
import { type Command, Option } from 'commander';
import { diskFiles, gameFolder } from '../../../engine/hosts/disk/index.ts';
import { loadGameModule } from '../../loader/load.ts';
import { addLaunchFlags, type LaunchFlags, launch } from '../../run/launch.ts';

const EXAMPLES = `
Examples:
  nuru run game.ts
  nuru run game.ts --watch
  nuru run game.ts --record bug.replay
  nuru run game.ts --replay bug.replay --headless --screenshot bug.svg
  nuru run game.js --headless --seconds 5 --cast intro.cast`;

export function define(command: Command): void {
  command.argument('<game>', 'the .ts or .js file whose default export is the game');
  const watch = new Option('-w, --watch', 'reload assets when they change, and restart when the code changes');
  addLaunchFlags(command.addOption(watch.conflicts(['record', 'replay', 'headless'])))
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: LaunchFlags & { watch?: boolean }) => {
      if (flags.watch) return (await import('../../run/watch/watch.ts')).watchGame(file, flags);
      // The replay comes first, so that a refusal does not wait for the game to be compiled.
      const replay =
        flags.replay === undefined
          ? undefined
          : (await import('../../run/observed-run.ts')).replayIn(flags.replay, flags);
      const game = await loadGameModule(file);
      await launch(game, { files: diskFiles(gameFolder(game, dirname(file))), replay }, flags);
    });
}
