import type { FileSource } from '../../engine/formats/index.ts';
import { diskFiles, diskSaves } from '../../engine/hosts/disk/index.ts';
import { connectSpeaker } from '../../engine/hosts/speaker/index.ts';
import { requireTerminal, runInTerminal } from '../../engine/hosts/terminal/index.ts';
import {
  checkReplayOf,
  type Game,
  type GameRun,
  gameId,
  memoryStore,
  notingStore,
  openGame,
  type Program,
  Recorder,
  type Replay,
  Replayer,
  readReplay,
  startsAsReplay,
} from '../../engine/runtime/index.ts';
import { printNotice } from '../common/output.ts';
import { terminalOptions } from '../common/terminal-options.ts';
import { Capture, checkCaptureFiles } from './capture.ts';
import { checkReplaceable, GrowingFile } from './growing-file.ts';
import { runHeadless } from './headless-run.ts';
import type { GameSources, LaunchFlags } from './launch.ts';
import { checkMixFile, MixFile } from './mix-file.ts';
import { ReplayViewer } from './replay-viewer.ts';

const DIVERGED =
  'the replay ended differently from the recorded run: the game or its assets have changed, or it depends on Math.random or the clock';

class FileRecorder extends Recorder {
  constructor(
    run: GameRun,
    private readonly file: GrowingFile,
  ) {
    super(run, file.write);
  }

  override stop(error?: unknown): void {
    super.stop(error);
    this.file.close();
  }
}

/** Sends a run's sound where the flags say. `program` is the run, or stands in front of it. */
function withSound(program: Program, run: GameRun, flags: LaunchFlags): Program {
  if (!flags.headless) connectSpeaker(run, flags);
  return flags.audio === undefined ? program : new MixFile(program, run, flags.audio);
}

export function replayIn(file: string, { limit }: LaunchFlags): Replay {
  return readReplay(file, diskFiles(), limit);
}

async function runReplay(game: Game, sources: GameSources, file: string, flags: LaunchFlags): Promise<void> {
  const { files, replay = replayIn(file, flags) } = sources;
  checkReplayOf(game, replay, file);
  if (!flags.headless) requireTerminal();
  const replayer = await Replayer.open(game, files, replay);
  if (!replay.end) printNotice(`nuru: ${file}: the recording was cut short, so the replay ends at its last input`);
  const capture = new Capture(withSound(replayer, replayer.run, flags), flags);
  if (flags.headless) await runHeadless(capture, (step) => step === Math.min(replay.steps, capture.mostSteps), flags);
  else await runInTerminal(new ReplayViewer(capture, replayer), terminalOptions(flags));
  if (replayer.hasDiverged) printNotice(`nuru: ${file}: ${DIVERGED}`);
}

async function openLive(game: Game, files: FileSource, flags: LaunchFlags): Promise<Program> {
  const { headless, seed, record } = flags;
  // A headless run is the same every time, and is not the player's: it has a fixed seed, and saves of its own.
  const saves = headless ? memoryStore() : diskSaves(gameId(game));
  const options = { files, saves, seed: seed ?? (headless ? 1 : undefined) };
  if (record === undefined) {
    const run = await openGame(game, options);
    return withSound(run, run, flags);
  }
  checkReplaceable(record, { name: 'a replay', matches: startsAsReplay });
  const run = await openGame(game, { ...options, saves: notingStore(saves, (happening) => recorder.note(happening)) });
  const recorder: Recorder = new FileRecorder(run, new GrowingFile(record));
  return withSound(recorder, run, flags);
}

/** A run that is recorded, replayed, captured or headless. */
export async function runObserved(game: Game, sources: GameSources, flags: LaunchFlags): Promise<void> {
  const { files } = sources;
  checkCaptureFiles(flags);
  if (flags.audio !== undefined) checkMixFile(flags.audio, game);
  if (flags.replay !== undefined) return runReplay(game, sources, flags.replay, flags);
  if (!flags.headless) {
    requireTerminal();
    return runInTerminal(new Capture(await openLive(game, files, flags), flags), terminalOptions(flags));
  }
  const capture = new Capture(await openLive(game, files, flags), { ...flags, seconds: flags.seconds ?? 1 });
  if (flags.size) capture.send({ type: 'resize', ...flags.size });
  capture.send({ type: 'capabilities', keyReleases: true, colors: flags.colors });
  // Nothing tells which step will be the last, so the screen before each is kept.
  await runHeadless(capture, () => true, flags);
}
