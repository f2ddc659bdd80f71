import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { CANCEL, MARK, Modes } from '../../engine/hosts/terminal/index.ts';
import type { RemoteTerminal } from './ssh/remote-terminal.ts';
import { within } from './timeout.ts';

/** How long a terminal has to answer, and a client to read the last output. */
const PATIENCE_MS = 1500;
/** For key and mouse reports that were on their way. */
const STRAGGLERS_MS = 100;

/** Carries a game's output to its terminal in order, and restores the terminal if the game could not. */
export class Relay {
  /** The bytes that have not left yet, in memory that the worker shares. */
  readonly backlog = new Int32Array(new SharedArrayBuffer(4));
  private sending: Promise<void> = Promise.resolve();
  private state: 'untouched' | 'taken' | 'restored' = 'untouched';

  constructor(private readonly terminal: RemoteTerminal) {}

  /** Sends output, but not before `after` has resolved. */
  send(bytes: Uint8Array, after?: Promise<void>): void {
    if (this.state === 'untouched') this.state = 'taken';
    this.sending = this.sending.then(async () => {
      await after;
      await this.terminal.write(bytes);
      Atomics.sub(this.backlog, 0, bytes.length);
    });
  }

  /** The game restores the terminal itself. */
  onGameStopped(): void {
    this.state = 'restored';
  }

  /** Resolves when the terminal is as it was, or the client has had its time. */
  async finish(): Promise<void> {
    const mustRestore = this.state === 'taken' && !this.terminal.isClosed;
    if (mustRestore) this.send(Buffer.from(CANCEL + new Modes(this.terminal.description.env).leave() + MARK));
    await within(PATIENCE_MS, this.sending);
    if (!mustRestore) return;
    // What the terminal sends until it has answered the mark would otherwise land in the player's shell.
    await within(PATIENCE_MS, this.answer());
    await sleep(STRAGGLERS_MS);
  }

  private async answer(): Promise<void> {
    for (let recent = ''; !/\[\?[\d;]*c/.test(recent); ) {
      recent = recent.slice(-64) + (await once(this.terminal, 'input')).join('');
    }
  }
}
