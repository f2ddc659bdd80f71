import { dirname } from 'node:path';
import type { Command } from 'commander';
import { diskFiles } from '../../../engine/hosts/disk/files.ts';
import { diskSaves } from '../../../engine/hosts/disk/saves.ts';
import { requireTerminal, runInTerminal } from '../../../engine/hosts/terminal/run.ts';
import { gameId } from '../../../engine/runtime/game.ts';
import { openGame } from '../../../engine/runtime/game-run.ts';
import { loadGameModule } from '../../game/load.ts';
import { addTerminalFlags, type TerminalFlags, terminalOptions } from '../terminal-options.ts';

export function define(command: Command): void {
  addTerminalFlags(command.argument('<game>', 'the file whose default export is the game')).action(
    async (file: string, flags: TerminalFlags) => {
      const game = await loadGameModule(file);
      requireTerminal();
      const run = await openGame(game, { files: diskFiles(dirname(file)), saves: diskSaves(gameId(game)) });
      await runInTerminal(run, terminalOptions(flags));
    },
  );
}
