import { setTimeout as sleep } from 'node:timers/promises';
import { counted } from '../../engine/formats/index.ts';
import type { FromGame, Outcome, ToGame } from './games/messages.ts';
import type { WorkerPool } from './games/worker-pool.ts';
import type { Limits } from './limits.ts';
import { log, messageOf } from './log.ts';
import { Relay } from './relay.ts';
import type { Identity } from './ssh/authenticate.ts';
import type { RemoteTerminal } from './ssh/remote-terminal.ts';
import { SaveQueue } from './storage/save-queue.ts';
import type { ScoreBoard } from './storage/score-board.ts';
import type { Lease, Storage } from './storage/storage.ts';

const CLAIM_EVERY_MS = 100;
const CLAIM_ATTEMPTS = 250;
const QUIET_CLAIM_ATTEMPTS = 10;
/** Each new size costs a whole frame, so a window that is being dragged is followed only this often. */
const RESIZE_MS = 50;
/** How long a game that the server has ended waits for its terminal, which may be flooding or gone. */
const LAST_ANSWER_MS = 2000;
const CTRL_C = 3;

/** What all the sessions of a server share. */
export interface Services {
  pool: WorkerPool;
  storage: Storage;
  scores: ScoreBoard;
  limits: Limits;
}

/** One player's visit: their saves, their game in a worker, and what they are told when it ends. */
export class PlayerSession {
  private readonly relay: Relay;
  /** Who this is, in the log. */
  private readonly label: string;
  private sendToGame?: (message: ToGame) => void;
  private readonly typedAhead: Uint8Array[] = [];
  private resizeTimer?: NodeJS.Timeout;
  /** Why the server has ended the game; empty if the player has. */
  private reason?: string;

  constructor(
    private readonly terminal: RemoteTerminal,
    readonly identity: Identity,
    address: string,
    private readonly services: Services,
  ) {
    this.relay = new Relay(terminal);
    this.label = `${address} ${identity.fingerprint ?? 'guest'} ${JSON.stringify(identity.name)}`;
    terminal.on('input', (bytes) => this.onInput(bytes));
    terminal.on('resize', () => this.onResize());
    terminal.on('flood', () => {
      this.stop(`Your terminal sent more than this server's limit of ${services.limits.inputBytes} bytes a second.`);
    });
    terminal.on('close', () => {
      this.reason ??= '';
      this.sendToGame?.({ type: 'hangUp' });
    });
  }

  /** Resolves when the player has been told, and their saves are stored. */
  async run(): Promise<void> {
    log(`${this.label} joined`);
    const lease = await this.claimSaves();
    const saves = new SaveQueue(lease, this.services.scores, (error) => {
      log(`${this.label} cannot be saved: ${messageOf(error)}`);
      this.sendToGame?.({ type: 'notice', text: 'The server cannot store your game just now, and will keep trying.' });
    });
    const outcome = this.reason === undefined ? await this.play(lease, saves) : undefined;
    const closing = saves.close();
    await saves.attempted;
    await this.relay.finish();
    if (outcome?.cause === 'error') log(`${this.label} met an error: ${outcome.report}`);
    const unsaved = saves.isFailing ? 'Your latest progress may not have been saved.' : '';
    const message = [this.reason || this.describe(outcome), unsaved].filter(Boolean).join(' ');
    log(`${this.label} left${message && `: ${message}`}`);
    await this.terminal.end(message ? 1 : 0, message);
    if (!(await closing)) log(`${this.label} has lost their latest saves`);
  }

  /** Lets the game save and end, and then tells the player why. */
  stop(reason: string): void {
    if (this.reason !== undefined) return;
    this.reason = reason;
    this.sendToGame?.({ type: 'stop' });
  }

  /** A key has one game at a time. The newer login wins, since the older one has often only lost its link. */
  private async claimSaves(): Promise<Lease | undefined> {
    const { fingerprint } = this.identity;
    if (fingerprint === undefined) return undefined;
    const player = Buffer.from(fingerprint.replace('SHA256:', ''), 'base64').toString('base64url');
    const onWanted = (): void => this.stop('Your key has started this game somewhere else, so it has ended here.');
    try {
      for (let attempt = 0; attempt < CLAIM_ATTEMPTS && this.reason === undefined; attempt++) {
        const lease = await this.services.storage.claim(player, onWanted);
        if (lease) return lease;
        if (attempt === QUIET_CLAIM_ATTEMPTS) void this.terminal.write('Waiting for your other game to end...\r\n');
        await sleep(CLAIM_EVERY_MS);
      }
      this.stop('Your other game has not ended. Try again in a moment.');
    } catch (error) {
      log(`${this.label} cannot be loaded: ${messageOf(error)}`);
      this.stop('The server cannot read your saved games just now. Try again later.');
    }
    return undefined;
  }

  private play(lease: Lease | undefined, saves: SaveQueue): Promise<Outcome> {
    const { relay } = this;
    const { env, size = { cols: 0, rows: 0 } } = this.terminal.description;
    const setup = { name: this.identity.name, env, size, saves: lease?.saves ?? new Map(), backlog: relay.backlog };
    return new Promise((resolve) => {
      this.sendToGame = this.services.pool.join(setup, (message: FromGame) => {
        // A frame waits for the saves before it, so whatever a player has seen survives a kill.
        if (message.type === 'output') relay.send(message.bytes, saves.isFailing ? undefined : saves.attempted);
        else if (message.type === 'save') saves.save(message.name, message.text);
        else if (message.type === 'score') saves.addScore(message.name, message.copy);
        else if (message.type === 'ended') resolve(message.outcome);
        else {
          relay.onGameStopped();
          // A dead link takes long to restore, and the player's next login need not wait for that.
          void saves.close();
          if (this.reason) setTimeout(() => this.sendToGame?.({ type: 'hangUp' }), LAST_ANSWER_MS);
        }
      });
      for (const bytes of this.typedAhead.splice(0)) this.sendToGame({ type: 'input', bytes });
    });
  }

  private describe(outcome: Outcome | undefined): string {
    if (outcome?.cause === 'error') return 'The game has ended because of an error on the server.';
    const idleTime = counted(this.services.limits.idleSeconds, 'second');
    return outcome?.cause === 'idle' ? `The game has ended, because no key was pressed for ${idleTime}.` : '';
  }

  private onInput(chunk: Buffer): void {
    // A copy, or all of the packet's buffer would be cloned.
    const bytes = new Uint8Array(chunk);
    if (this.sendToGame) this.sendToGame({ type: 'input', bytes });
    else if (bytes.includes(CTRL_C)) this.stop('');
    else this.typedAhead.push(bytes);
  }

  private onResize(): void {
    this.resizeTimer ??= setTimeout(() => {
      this.resizeTimer = undefined;
      const { size } = this.terminal.description;
      if (size) this.sendToGame?.({ type: 'resize', size });
    }, RESIZE_MS);
  }
}
