import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Size } from '../../engine/cells/index.ts';
import type { FileSource } from '../../engine/formats/index.ts';
import { diskSaves } from '../../engine/hosts/disk/index.ts';
import { connectSpeaker } from '../../engine/hosts/speaker/index.ts';
import { runInTerminal } from '../../engine/hosts/terminal/index.ts';
import {
  type AssetList,
  type Game,
  gameId,
  LARGEST_SEED,
  LARGEST_WINDOW,
  openGame,
  REPLAY_LIMITS,
  type Replay,
  type ReplayLimits,
} from '../../engine/runtime/index.ts';
import { limitFlag } from '../common/limit-flag.ts';
import { fileIdentity } from '../common/same-file.ts';
import { addTerminalFlags, type TerminalFlags, terminalOptions } from '../common/terminal-options.ts';

/** What `addLaunchFlags` leaves among a command's options. */
export interface LaunchFlags extends TerminalFlags {
  seed?: number;
  record?: string;
  replay?: string;
  limit?: Partial<ReplayLimits>;
  headless?: boolean;
  size?: Size;
  seconds?: number;
  screenshot?: string;
  cast?: string;
  audio?: string;
  mute?: boolean;
}

export interface GameSources {
  /** The game's assets. */
  files: FileSource;
  /** What `--replay` names, if it has been read already. */
  replay?: Replay;
}

function parseSeed(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= LARGEST_SEED) return Number(text);
  throw new InvalidArgumentError(`It is a whole number from 0 to ${LARGEST_SEED}.`);
}

function parseSeconds(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It is a number, such as 2.5.');
}

function parseSize(text: string): Size {
  const [cols, rows] = (/^(\d+)[x×](\d+)$/i.exec(text) ?? []).slice(1).map(Number);
  if (Math.min(cols, rows) >= 1 && Math.max(cols, rows) <= LARGEST_WINDOW) return { cols, rows };
  throw new InvalidArgumentError(`It is columns and rows from 1 to ${LARGEST_WINDOW}, such as 80x24.`);
}

function parseSvgName(text: string): string {
  if (/\.svg$/i.test(text)) return text;
  throw new InvalidArgumentError('A screenshot is an SVG, so its name ends in .svg.');
}

function parseWavName(text: string): string {
  if (/\.wav$/i.test(text)) return text;
  throw new InvalidArgumentError('The sound is saved as a WAV file, so its name ends in .wav.');
}

/** Gives a command the flags of all that run a game. */
export function addLaunchFlags(command: Command): Command {
  const replay = new Option('--replay <file>', 'play a recorded run again');
  return addTerminalFlags(command)
    .option('--mute', 'play no sound (or set NURU_MUTE=1)')
    .option('--seed <number>', 'the seed for random numbers, to get the same ones each time', parseSeed)
    .option('--record <file>', 'record your input to a file, for --replay')
    .addOption(replay.conflicts(['seed', 'record', 'size']))
    .addOption(limitFlag(REPLAY_LIMITS, "one of a replay's limits"))
    .option('--headless', 'run at full speed without a terminal, and print the last screen')
    .option('--size <COLSxROWS>', "the window size for --headless; by default the game's own", parseSize)
    .option(
      '--seconds <number>',
      'stop after this much game time; with --headless, 1 by default or the whole replay',
      parseSeconds,
    )
    .option('--screenshot <file.svg>', 'save the last screen as a picture', parseSvgName)
    .option('--cast <file>', 'save the run as an asciinema recording')
    .option('--audio <file.wav>', 'save the sound of a headless run', parseWavName)
    .hook('preAction', () => {
      const { size, headless, record, replay, limit, cast, screenshot, audio } = command.opts<LaunchFlags>();
      const outputs = [record, cast, screenshot].flatMap((file) => (file === undefined ? [] : fileIdentity(file)));
      if (new Set(outputs).size < outputs.length)
        command.error('--record, --cast and --screenshot each need their own file');
      if (audio !== undefined && outputs.includes(fileIdentity(audio))) command.error('--audio needs its own file');
      if (audio !== undefined && !headless)
        command.error('--audio needs --headless; to save what you play, --record it first');
      if (limit && replay === undefined) command.error("--limit needs --replay; an asset's limits are set in the game");
      if (size && !headless) command.error('--size needs --headless; a terminal has a size of its own');
    });
}

/** Runs a game as the flags say, and settles when it is over. */
export async function launch<List extends AssetList, Action extends string>(
  game: Game<List, Action>,
  sources: GameSources,
  flags: LaunchFlags,
): Promise<void> {
  const { record, replay, headless, seconds, screenshot, cast, seed } = flags;
  if ([record, replay, headless, seconds, screenshot, cast].some((flag) => flag !== undefined)) {
    // Loaded only here, to keep the first frame of a plain run early.
    const { runObserved } = await import('./observed-run.ts');
    return runObserved(game as unknown as Game, sources, flags);
  }
  const run = await openGame(game, { files: sources.files, saves: diskSaves(gameId(game)), seed });
  connectSpeaker(run, flags);
  return runInTerminal(run, terminalOptions(flags));
}
