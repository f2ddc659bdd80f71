import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { diskFiles } from '../../../engine/hosts/disk/files.ts';
import { diskSaves } from '../../../engine/hosts/disk/saves.ts';
import { runInTerminal } from '../../../engine/hosts/terminal/run.ts';
import { gameId } from '../../../engine/runtime/game.ts';
import { openGame } from '../../../engine/runtime/game-run.ts';
import lantern from '../../../game/index.ts';
import { addTerminalFlags, type TerminalFlags, terminalOptions } from '../terminal-options.ts';

export function define(command: Command): void {
  addTerminalFlags(command).action(async (flags: TerminalFlags) => {
    const files = diskFiles(fileURLToPath(new URL('../game', import.meta.url)));
    await runInTerminal(await openGame(lantern, { files, saves: diskSaves(gameId(lantern)) }), terminalOptions(flags));
  });
}
