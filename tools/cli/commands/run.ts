import { dirname } from 'node:path';
import type { Command } from 'commander';
import { diskFiles } from '../../../engine/hosts/disk/files.ts';
import { addLaunchFlags, type LaunchFlags, launch } from '../../game/launch.ts';
import { loadGameModule } from '../../game/load.ts';

const EXAMPLES = `
Examples:
  nuru run game.ts
  nuru run game.ts --record bug.replay
  nuru run game.ts --replay bug.replay --headless --screenshot bug.svg
  nuru run game.js --headless --seconds 5 --cast intro.cast`;

export function define(command: Command): void {
  command.argument('<game>', 'the .ts or .js file whose default export is the game');
  addLaunchFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: LaunchFlags) => {
      await launch(await loadGameModule(file), { files: diskFiles(dirname(file)) }, flags);
    });
}
