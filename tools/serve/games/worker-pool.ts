import type { Limits } from '../limits.ts';
import type { Texts } from '../storage/storage.ts';
import { type GameListener, GameWorker } from './game-worker.ts';
import type { GameInfo, PlayerSetup, ToGame } from './messages.ts';

export interface PoolOptions {
  /** The game's file, or none for the demo. */
  file?: string;
  /** How many workers the players share, or `'each'` for a new one for each player. */
  workers: number | 'each';
  limits: Limits;
}

/** The worker threads, and which of them takes the next player. */
export class WorkerPool {
  /** Those that take players. With a worker for each player, it is one that has the game loaded and waits. */
  private open: GameWorker[] = [];
  /** Those that have their one player. */
  private readonly taken = new Set<GameWorker>();
  private readonly tables: Texts = new Map();

  constructor(private readonly options: PoolOptions) {}

  /** Rejects if the game cannot be loaded. */
  async start(): Promise<GameInfo> {
    this.refill();
    return (await Promise.all(this.open.map((worker) => worker.ready)))[0];
  }

  /** Starts a game, and gives the function that sends messages to it. */
  join(setup: PlayerSetup, listener: GameListener): (message: ToGame) => void {
    this.refill();
    const [worker] = this.open.sort(
      (one, other) => Number(other.isResponsive) - Number(one.isResponsive) || one.players - other.players,
    );
    if (this.options.workers !== 'each') return worker.join(setup, listener);
    this.taken.add(worker);
    this.open = [];
    this.refill();
    return worker.join(setup, (message) => {
      listener(message);
      if (message.type !== 'ended') return;
      this.taken.delete(worker);
      worker.stop('its game has ended');
    });
  }

  shareScores(changed: Texts): void {
    for (const [name, text] of changed) this.tables.set(name, text);
    for (const worker of [...this.open, ...this.taken]) worker.shareScores(changed);
  }

  stop(): void {
    for (const worker of [...this.open, ...this.taken]) worker.stop('the game did not end in time for the shutdown');
  }

  /** A dead worker is replaced only when a player comes, so a game that cannot load starts no endless round of them. */
  private refill(): void {
    const { file, limits, workers } = this.options;
    this.open = this.open.filter((worker) => worker.isAlive);
    while (this.open.length < (workers === 'each' ? 1 : workers)) {
      const worker = new GameWorker({ file, limits });
      worker.shareScores(this.tables);
      this.open.push(worker);
    }
  }
}
