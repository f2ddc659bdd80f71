import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { NuruError } from '../../../engine/cells/errors.ts';
import { diskFiles } from '../../../engine/hosts/disk/files.ts';
import { diskSaves } from '../../../engine/hosts/disk/saves.ts';
import { requireTerminal, runInTerminal } from '../../../engine/hosts/terminal/run.ts';
import { type Game, gameId } from '../../../engine/runtime/game.ts';
import { openGame } from '../../../engine/runtime/game-run.ts';
import { addTerminalFlags, type TerminalFlags, terminalOptions } from '../terminal-options.ts';

export function define(command: Command): void {
  addTerminalFlags(command.argument('<game>', 'the file whose default export is the game')).action(
    async (file: string, flags: TerminalFlags) => {
      if (!diskFiles().read(file)) throw new NuruError('no such file', { file });
      requireTerminal();
      const { register } = await import('tsx/esm/api');
      register();
      const game: Game | undefined = (await import(pathToFileURL(resolve(file)).href)).default;
      if (typeof game?.start !== 'function') throw new NuruError('its default export is not a game', { file });
      const run = await openGame(game, { files: diskFiles(dirname(file)), saves: diskSaves(gameId(game)) });
      await runInTerminal(run, terminalOptions(flags));
    },
  );
}
