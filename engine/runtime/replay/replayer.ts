import { NuruError } from '../../errors/errors.ts';
import type { FileSource } from '../../formats/asset.ts';
import { resolveLimits } from '../../formats/limits.ts';
import { parsing, readFile } from '../../formats/read-file.ts';
import { type Game, gameId } from '../game.ts';
import { type GameRun, openGame } from '../game-run.ts';
import type { SaveStore } from '../program.ts';
import { ProgramWrapper } from '../program-wrapper.ts';
import { memoryStore } from '../saves.ts';
import { screenChecksum } from './recorder.ts';
import { parseReplay, type Replay, type ReplayEvent, type StoreCall } from './replay-file.ts';
import type { ReplayLimits } from './replay-limits.ts';

/** The saves as the recorded run found them, in memory. */
class RecordedSaves {
  readonly store: SaveStore;
  faults: Extract<ReplayEvent, { type: 'fault' }>[] = [];

  constructor(readonly texts: Map<string, string>) {
    const memory = memoryStore(texts);
    const failing = (call: StoreCall, name: string): SaveStore => {
      const index = this.faults.findIndex((fault) => fault.call === call && fault.name === name);
      if (index < 0) return memory;
      throw new NuruError(this.faults.splice(index, 1)[0].reason, { file: memory.describe(name) });
    };
    this.store = {
      read: (name) => failing('read', name).read(name),
      write: (name, text) => failing('write', name).write(name, text),
      remove: (name) => failing('remove', name).remove(name),
      setAside: (name) => failing('setAside', name).setAside(name),
      describe: memory.describe,
    };
  }
}

/** Runs a game on recorded input. It hears nothing from its host, and its window has the recorded size. */
export class Replayer extends ProgramWrapper<GameRun> {
  stepsDone = 0;
  /** Whether the run has ended in another way than the recorded one. */
  hasDiverged = false;
  private next = 0;
  private isOver = false;

  private constructor(
    readonly run: GameRun,
    readonly replay: Replay,
    private readonly saves: RecordedSaves,
  ) {
    super(run);
  }

  /** `saves` is emptied, and receives what the game saves. */
  static async open(
    game: Game,
    files: FileSource,
    replay: Replay,
    saves = new Map<string, string>(),
  ): Promise<Replayer> {
    saves.clear();
    const recorded = new RecordedSaves(saves);
    const run = await openGame(game, { files, saves: recorded.store, seed: replay.seed, inputRules: replay.input });
    return new Replayer(run, replay, recorded);
  }

  override get finished(): boolean {
    return this.isOver;
  }

  override send(): void {}

  override takeLoan(): undefined {}

  override step(): void {
    const { replay, run } = this;
    if (this.isOver) return;
    // The game's own timers run by another clock now.
    if (run.demand) run.demand.isAskedFromOutside = false;
    this.deliver();
    if (this.stepsDone < replay.steps) {
      run.step();
      for (let loan = run.takeLoan(); loan; loan = run.takeLoan()) loan.skip();
      this.stepsDone++;
      this.saves.faults = [];
    }
    if (this.stepsDone < replay.steps && !run.finished) return;
    // Events may follow the last step, such as the key that quit.
    this.deliver();
    this.isOver = true;
    if (replay.end?.screen === undefined) return;
    const { screen, clusters, steadied } = screenChecksum(run);
    // A recording from before clusters were kept, or movement was steadied, has the checksum of a screen that is no longer drawn.
    const isComparable = (!clusters || replay.end.clusters) && (!steadied || replay.end.steadied);
    this.hasDiverged = this.stepsDone < replay.steps || (isComparable === true && screen !== replay.end.screen);
  }

  private deliver(): void {
    const { entries } = this.replay;
    while (entries[this.next]?.step === this.stepsDone) {
      const { step: _, ...happening } = entries[this.next++];
      if (happening.type === 'fault') this.saves.faults.push(happening);
      else if (happening.type === 'wake') this.run.demand?.request();
      else if (happening.type === 'save') {
        if (happening.text === undefined) this.saves.texts.delete(happening.name);
        else this.saves.texts.set(happening.name, happening.text);
      } else if (happening.type !== 'end') this.run.send(happening);
    }
  }
}

export function readReplay(file: string, files: FileSource, limits?: Partial<ReplayLimits>): Replay {
  return parsing(file, () => parseReplay(readFile(file, files, resolveLimits(limits)), limits));
}

/** Refuses a replay of another game. */
export function checkReplayOf(game: Pick<Game, 'id' | 'title'>, replay: Replay, file: string): void {
  if (replay.game === gameId(game)) return;
  throw new NuruError(`is a replay of the game '${replay.game.slice(0, 60)}', not of '${gameId(game)}'`, { file });
}
