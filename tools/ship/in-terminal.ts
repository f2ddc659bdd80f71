// The start of a file made by `nuru build`.
import { basename, resolve } from 'node:path';
import { Command, CommanderError } from 'commander';
import { printable } from '../../engine/errors/index.ts';
import { diskSaves } from '../../engine/hosts/disk/index.ts';
import { describeError, requireTerminal, runInTerminal } from '../../engine/hosts/terminal/index.ts';
import { gameId, openGame } from '../../engine/runtime/index.ts';
import { addTerminalFlags, type TerminalFlags, terminalOptions } from '../common/terminal-options.ts';
import { type Payload, unpackFiles } from './payload.ts';
import { placeFinder, type SourceMap } from './source-map.ts';

/** Makes stacks read as if the game's files lay in the working directory, which is how errors are then reported. */
function showGamePlaces(places: SourceMap): void {
  const placeAt = placeFinder(places);
  let build: string | null | undefined;
  Error.prepareStackTrace = (error, calls) => {
    build ??= calls[0].getFileName();
    const lines = calls.map((call) => {
      if (call.getFileName() !== build) return String(call);
      const place = placeAt(call.getLineNumber() ?? 0, call.getColumnNumber() ?? 0);
      return place ? resolve(place) : `${call.getFunctionName() ?? '<anonymous>'} (nuru-engine)`;
    });
    return [String(error), ...lines].join('\n    at ');
  };
  // The first stack tells which file this is.
  void new Error().stack;
}

export async function start({ importGame, files, places, connectSound }: Payload): Promise<void> {
  showGamePlaces(places);
  const command = addTerminalFlags(new Command(basename(process.argv[1])))
    .description('A game for the terminal, made with nuru-engine.')
    .option('--mute', 'play no sound (or set NURU_MUTE=1)')
    .exitOverride()
    .action(async (flags: TerminalFlags & { mute?: boolean }) => {
      requireTerminal();
      const game = (await importGame()).default;
      const run = await openGame(game, { files: await unpackFiles(files), saves: diskSaves(gameId(game)) });
      connectSound?.(run, flags);
      await runInTerminal(run, terminalOptions(flags));
    });
  try {
    await command.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : 2);
    process.stderr.write(`${printable(command.name())}: ${describeError(error)}\n`);
    process.exitCode = 1;
  }
  // The game's own timers must not keep the shell waiting.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}
