import { mergeScores } from '../../../engine/runtime/index.ts';
import { log } from '../log.ts';
import type { Storage, Texts } from './storage.ts';

const POLL_MS = 1000;

/** The high-score tables that all players share. */
export class ScoreBoard {
  /** Is given the tables that have changed. */
  onChange: (changed: Texts) => void = () => {};
  /** One change or read at a time, so that an old text never replaces a newer one. */
  private queue: Promise<unknown> = Promise.resolve();
  private timer?: NodeJS.Timeout;

  private constructor(
    private readonly storage: Storage,
    readonly tables: Texts,
  ) {}

  static async open(storage: Storage): Promise<ScoreBoard> {
    const board = new ScoreBoard(storage, (await storage.readScores()) ?? new Map());
    board.pollLater();
    return board;
  }

  /** Enters the latest row of a player's copy of a table, and resolves once it is stored. */
  add(name: string, copy: string): Promise<void> {
    return this.inTurn(async () => {
      for (let shared = this.tables.get(name); ; ) {
        const { text, wasDamaged } = mergeScores(shared, copy);
        if (wasDamaged && shared !== undefined) await this.setAside(name, shared);
        const result = await this.storage.swapScores(name, shared, text);
        if (result.isSwapped) return this.publish(new Map([[name, text]]));
        shared = result.text;
      }
    });
  }

  close(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private async setAside(name: string, text: string): Promise<void> {
    const aside = `${name}.damaged-${Date.now()}`;
    await this.storage.swapScores(aside, undefined, text);
    log(`the table '${name}' is damaged, and was kept as '${aside}'`);
  }

  /** Other servers may add scores too. The storage itself reports when it is out of reach. */
  private pollLater(): void {
    this.timer = setTimeout(async () => {
      await this.inTurn(async () => {
        const tables = (await this.storage.readScores()) ?? [];
        this.publish(new Map([...tables].filter(([name, text]) => this.tables.get(name) !== text)));
      }).catch(() => {});
      if (this.timer) this.pollLater();
    }, POLL_MS);
  }

  private publish(changed: Texts): void {
    for (const [name, text] of changed) this.tables.set(name, text);
    if (changed.size > 0) this.onChange(changed);
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => {});
    return done;
  }
}
