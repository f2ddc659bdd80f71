import { setTimeout as sleep } from 'node:timers/promises';
import type { ScoreBoard } from './score-board.ts';
import type { Changes, Lease } from './storage.ts';

const RETRY_MS = 1000;
/** How often a failing write is still tried after its game has ended. */
const LAST_RETRIES = 15;
/** A game that adds scores faster than they can be stored loses the oldest. */
const MOST_WAITING_SCORES = 1000;

/** Writes one player's saves and scores behind the game, in order, and tries again if that fails. */
export class SaveQueue {
  /** Whether the last attempt failed. */
  isFailing = false;
  private readonly changes: Changes = new Map();
  private readonly scores: { name: string; copy: string }[] = [];
  private writing: Promise<void> = Promise.resolve();
  private isScheduled = false;
  private retry?: NodeJS.Timeout;
  private closing?: Promise<boolean>;

  /** A guest has no lease, and only their scores are kept. `onFailure` is called when writes begin to fail. */
  constructor(
    private readonly lease: Lease | undefined,
    private readonly board: ScoreBoard,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Resolves once all that was queued so far has been written, or has failed to be. */
  get attempted(): Promise<void> {
    return this.writing;
  }

  save(name: string, text: string | undefined): void {
    if (!this.lease || this.closing) return;
    this.changes.set(name, text);
    this.schedule();
  }

  addScore(name: string, copy: string): void {
    if (this.closing) return;
    if (this.scores.push({ name, copy }) > MOST_WAITING_SCORES) this.scores.shift();
    this.schedule();
  }

  /** Writes what is left and gives up the lease. Says whether everything was written. */
  close(): Promise<boolean> {
    this.closing ??= this.finish();
    return this.closing;
  }

  private async finish(): Promise<boolean> {
    await this.writing;
    for (let retries = 0; this.isFailing && retries < LAST_RETRIES; retries++) {
      await sleep(RETRY_MS);
      await this.writing;
    }
    clearTimeout(this.retry);
    await this.lease?.release();
    return !this.isFailing;
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    clearTimeout(this.retry);
    this.writing = this.writing.then(() => this.write());
  }

  private async write(): Promise<void> {
    this.isScheduled = false;
    const changes = new Map(this.changes);
    const scores = this.scores.splice(0);
    try {
      if (changes.size > 0) await this.lease?.write(changes);
      for (const [name, text] of changes) if (this.changes.get(name) === text) this.changes.delete(name);
      for (; scores.length > 0; scores.shift()) await this.board.add(scores[0].name, scores[0].copy);
      this.isFailing = false;
    } catch (error) {
      this.scores.unshift(...scores);
      if (!this.isFailing) this.onFailure(error);
      this.isFailing = true;
      if (!this.isScheduled) this.retry = setTimeout(() => this.schedule(), RETRY_MS);
    }
  }
}
