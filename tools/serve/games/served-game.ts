import { PassThrough, Writable } from 'node:stream';
import type { Size } from '../../../engine/cells/index.ts';
import type { FileSource } from '../../../engine/formats/index.ts';
import { counted } from '../../../engine/formats/index.ts';
import { describeError, runInTerminal } from '../../../engine/hosts/terminal/index.ts';
import { type Game, GameRun, type LoadedAsset, loadAssets, withPlayerName } from '../../../engine/runtime/index.ts';
import { delayOf, type Limits } from '../limits.ts';
import type { Texts } from '../storage/storage.ts';
import { GameExit, GameScope } from './game-scope.ts';
import type { FromGame, Outcome, PlayerSetup, ToGame } from './messages.ts';
import { playerStore } from './player-store.ts';
import { ServedProgram } from './served-program.ts';

const IDLE_WARNING_SECONDS = 30;

/** What all the games in a worker share. */
export interface GameSource {
  game: Game;
  files: FileSource;
  /** By name. Nothing changes a sound, and a recorded one is large. */
  sounds: ReadonlyMap<string, LoadedAsset>;
  tables: Texts;
  limits: Limits;
}

/** One player's game, in a worker. Its terminal is a pair of streams that the server relays. */
export class ServedGame {
  private readonly input = new PassThrough();
  private readonly output: Writable;
  private readonly scope = new GameScope((error) => this.fail(error));
  private program?: ServedProgram;
  private outcome?: Outcome;
  private size: Size;
  private idleTimers: NodeJS.Timeout[] = [];

  constructor(
    private readonly source: GameSource,
    private readonly setup: PlayerSetup,
    private readonly post: (message: FromGame) => void,
  ) {
    const { backlog } = setup;
    this.size = setup.size;
    this.output = new Writable({
      write(chunk: Buffer, _encoding, done): void {
        Atomics.add(backlog, 0, chunk.length);
        // A copy, or all of the pool that the chunk is a part of would be cloned.
        post({ type: 'output', bytes: new Uint8Array(chunk) });
        done();
      },
    });
    // The host drops frames by this, and so follows the real link without a message back for each frame.
    Object.defineProperty(this.output, 'writableLength', { get: () => Atomics.load(backlog, 0) });
  }

  /** Resolves when the game is over, for whatever reason, and the terminal is restored. */
  async play(): Promise<Outcome> {
    const { game, files, sounds, tables, limits } = this.source;
    const { name, env, saves } = this.setup;
    try {
      const store = withPlayerName(playerStore(saves, tables, limits.saveBytes, this.post), name);
      const assets = await loadAssets(game.assets ?? {}, files, sounds);
      const run = new GameRun({ ...game, debugKeys: [] }, assets, { saves: store });
      if (this.outcome) return this.outcome;
      this.program = new ServedProgram(run, this.scope, {
        onActivity: () => {
          for (const timer of this.idleTimers) timer.refresh();
        },
        onStopped: () => this.post({ type: 'stopped' }),
      });
      this.resize(this.size);
      this.watchIdleness();
      await runInTerminal(this.program, { stdin: this.input, stdout: this.output, env });
    } catch (error) {
      this.fail(error);
    }
    for (const timer of this.idleTimers) clearTimeout(timer);
    this.scope.close();
    return this.outcome ?? { cause: 'quit' };
  }

  receive(message: ToGame): void {
    if (message.type === 'input') this.input.write(message.bytes);
    else if (message.type === 'resize') this.resize(message.size);
    else if (message.type === 'notice') this.notify(message.text);
    else this.end({ cause: 'quit' });
    if (message.type === 'hangUp') this.output.destroy();
  }

  fail(error: unknown): void {
    if (error instanceof GameExit) this.end({ cause: 'quit' });
    else this.end({ cause: 'error', report: describeError(error) });
  }

  /** The first error counts, also when it comes as the game stops. */
  private end(outcome: Outcome): void {
    if (!this.outcome || (outcome.cause === 'error' && this.outcome.cause !== 'error')) this.outcome = outcome;
    this.program?.finish();
  }

  private notify(text: string): void {
    this.program?.notify(text);
  }

  private resize(size: Size): void {
    const { cols, rows } = this.source.limits;
    this.size = size;
    const isCropped = size.cols > cols || size.rows > rows;
    if (isCropped) {
      this.notify(`This window is ${size.cols}x${size.rows}, and this server draws up to ${cols}x${rows}.`);
    }
    Object.assign(this.output, { columns: Math.min(size.cols, cols), rows: Math.min(size.rows, rows), isCropped });
    this.output.emit('resize');
  }

  private watchIdleness(): void {
    const { idleSeconds } = this.source.limits;
    this.idleTimers = [setTimeout(() => this.end({ cause: 'idle' }), delayOf(idleSeconds))];
    if (idleSeconds < 2 * IDLE_WARNING_SECONDS) return;
    const warning = `Press a key, or the game will end in ${counted(IDLE_WARNING_SECONDS, 'second')}.`;
    this.idleTimers.push(setTimeout(() => this.notify(warning), delayOf(idleSeconds - IDLE_WARNING_SECONDS)));
  }
}
