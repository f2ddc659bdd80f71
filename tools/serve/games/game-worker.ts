import { createInterface } from 'node:readline';
import { Worker } from 'node:worker_threads';
import { NuruError } from '../../../engine/errors/index.ts';
import { counted } from '../../../engine/formats/index.ts';
import { inPackage } from '../../common/own-package.ts';
import { log, messageOf } from '../log.ts';
import type { Texts } from '../storage/storage.ts';
import {
  type FromGame,
  type FromWorker,
  type GameInfo,
  HEARTBEAT_MS,
  type PlayerSetup,
  type ToGame,
  type ToWorker,
  type WorkerSetup,
} from './messages.ts';

const LOAD_SECONDS = 60;
/** V8 would take 48 for new objects, which is more than several games hold. */
const YOUNG_MEGABYTES = 24;
/** After this many missed heartbeats, new players go elsewhere. */
const DOUBTFUL_BEATS = 3;

export type GameListener = (message: FromGame) => void;

/** The server's side of one worker thread. Each of its games ends with an `ended` message, even if the thread dies. */
export class GameWorker {
  /** Rejects if the game cannot be loaded. */
  readonly ready: Promise<GameInfo>;
  isAlive = true;
  private readonly thread: Worker;
  private readonly listeners = new Map<number, GameListener>();
  private readonly heartbeat = new Int32Array(new SharedArrayBuffer(4));
  private readonly watchdog = setInterval(() => this.checkHeartbeat(), HEARTBEAT_MS);
  private isReady = false;
  private lastBeat = 0;
  private missedBeats = 0;
  private joins = 0;
  /** Why the thread is being stopped. */
  private fault?: string;

  constructor(private readonly setup: Omit<WorkerSetup, 'heartbeat'>) {
    this.thread = new Worker(inPackage('dist/serve-worker.js'), {
      workerData: { ...setup, heartbeat: this.heartbeat } satisfies WorkerSetup,
      resourceLimits: {
        maxYoungGenerationSizeMb: YOUNG_MEGABYTES,
        maxOldGenerationSizeMb: setup.limits.workerMegabytes,
      },
      stdout: true,
      stderr: true,
    });
    for (const input of [this.thread.stdout, this.thread.stderr]) {
      createInterface({ input }).on('line', (line) => log(`game: ${line}`));
    }
    this.thread.on('error', (error) => this.stop(messageOf(error)));
    this.ready = new Promise((resolve, reject) => {
      this.thread.on('message', (messages: FromWorker[]) => {
        for (const message of messages) {
          if (message.type === 'failed') this.stop(message.report);
          else if (message.type !== 'ready') this.deliver(message.player, message);
          else {
            this.isReady = true;
            this.missedBeats = 0;
            resolve(message.game);
          }
        }
      });
      // Node delivers all that the thread has posted before this, so no save is lost.
      this.thread.on('exit', () => {
        const report = this.fault ?? "the game's worker ended";
        this.stop(report);
        reject(new NuruError(report.split('\n')[0]));
        for (const player of this.listeners.keys())
          this.deliver(player, { type: 'ended', outcome: { cause: 'error', report } });
      });
    });
    // Only the first workers are waited for. The players of a later one are told through `ended`.
    this.ready.catch(() => {});
  }

  get players(): number {
    return this.listeners.size;
  }

  get isResponsive(): boolean {
    return this.isReady && this.missedBeats < DOUBTFUL_BEATS;
  }

  /** Starts a game, and gives the function that sends messages to it. */
  join(setup: PlayerSetup, listener: GameListener): (message: ToGame) => void {
    const player = ++this.joins;
    this.listeners.set(player, listener);
    this.post({ type: 'join', player, setup });
    return (message) => this.post({ ...message, player });
  }

  shareScores(tables: Texts): void {
    this.post({ type: 'scores', tables });
  }

  /** Ends the thread at once, whatever it is doing. */
  stop(fault: string): void {
    this.fault ??= fault;
    this.isAlive = false;
    clearInterval(this.watchdog);
    void this.thread.terminate();
  }

  private post(message: ToWorker): void {
    this.thread.postMessage(message);
  }

  private deliver(player: number, message: FromGame): void {
    const listener = this.listeners.get(player);
    if (message.type === 'ended') this.listeners.delete(player);
    listener?.(message);
  }

  /** It counts checks and not time, so a machine that was suspended has no stalled workers. */
  private checkHeartbeat(): void {
    const beat = Atomics.load(this.heartbeat, 0);
    this.missedBeats = beat === this.lastBeat ? this.missedBeats + 1 : 0;
    this.lastBeat = beat;
    const seconds = this.isReady ? this.setup.limits.stallSeconds : LOAD_SECONDS;
    if (this.missedBeats * HEARTBEAT_MS <= 1000 * seconds) return;
    this.stop(`a game's code did not return for ${counted(seconds, 'second')}, so its worker was stopped`);
  }
}
