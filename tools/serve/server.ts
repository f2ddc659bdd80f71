import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { counted } from '../../engine/formats/index.ts';
import type { GameInfo } from './games/messages.ts';
import { type PoolOptions, WorkerPool } from './games/worker-pool.ts';
import { log } from './log.ts';
import { PlayerSession, type Services } from './player-session.ts';
import type { AddressList } from './ssh/addresses.ts';
import type { Identity } from './ssh/authenticate.ts';
import { AuthorizedKeys } from './ssh/authorized-keys.ts';
import { loadHostKey } from './ssh/host-key.ts';
import { Listener } from './ssh/listener.ts';
import type { RemoteTerminal } from './ssh/remote-terminal.ts';
import { FolderStorage } from './storage/folder-storage.ts';
import { ScoreBoard } from './storage/score-board.ts';
import type { Storage } from './storage/storage.ts';
import { within } from './timeout.ts';

const SHUTDOWN = 'The server is shutting down. Come back soon.';
/** How long games have to end by themselves, and then how long the last saves and messages may take. */
const GAMES_END_MS = 8000;
const CLEAN_UP_MS = 5000;

export interface ServerOptions extends PoolOptions {
  host: string;
  port: number;
  /** The folder of the host key and, without Redis, of saves and scores. */
  data: string;
  /** By default the file of that name in `data`, if there is one. */
  authorizedKeys?: string;
  proxies?: AddressList;
  redis?: URL;
}

/** A server that is listening. */
export interface RunningServer {
  game: GameInfo;
  address: AddressInfo;
  hostKeyFingerprint: string;
  authorizedKeys: AuthorizedKeys;
  storage: string;
  /** Lets the games save, tells the players, and resolves when they have gone. */
  stop(): Promise<void>;
}

/** The players that are here, up to the limit. */
class Sessions {
  private readonly running = new Map<PlayerSession, Promise<void>>();

  constructor(private readonly services: Services) {}

  admit(terminal: RemoteTerminal, identity: Identity, address: string): void {
    const { players } = this.services.limits;
    const session = new PlayerSession(terminal, identity, address, this.services);
    // A key counts once, so a player whose link has dropped gets back into a full server.
    const present = new Set([...this.running.keys(), session].map((one) => one.identity.fingerprint ?? one));
    if (present.size > players) {
      const refusal = `This server is full, with ${counted(players, 'player')}. Try again later.`;
      log(`${address} was refused: ${refusal}`);
      void terminal.end(1, refusal);
      return;
    }
    this.running.set(
      session,
      session.run().finally(() => this.running.delete(session)),
    );
  }

  stopAll(reason: string): Promise<unknown> {
    for (const session of this.running.keys()) session.stop(reason);
    return Promise.all(this.running.values());
  }
}

async function openStorage({ redis, data }: ServerOptions, gameId: string): Promise<Storage> {
  if (!redis) return FolderStorage.open(join(data, 'games', gameId));
  return (await import('./storage/redis-storage.ts')).RedisStorage.open(redis, gameId);
}

/** Loads the game and listens. A fault in the game, the keys or the storage is thrown before anyone can connect. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { data, limits, proxies } = options;
  const keysFile = options.authorizedKeys ?? join(data, 'authorized_keys');
  const authorizedKeys = new AuthorizedKeys(keysFile, options.authorizedKeys !== undefined);
  const pool = new WorkerPool(options);
  const game = await pool.start();
  const hostKey = loadHostKey(data);
  const storage = await openStorage(options, game.id);
  const scores = await ScoreBoard.open(storage);
  scores.onChange = (changed) => pool.shareScores(changed);
  pool.shareScores(scores.tables);
  const sessions = new Sessions({ pool, storage, scores, limits });
  const listener = new Listener({ hostKey, authorizedKeys, limits, proxies, onPlayer: sessions.admit.bind(sessions) });
  return {
    game,
    address: await listener.listen(options.host, options.port),
    hostKeyFingerprint: hostKey.fingerprint,
    authorizedKeys,
    storage: storage.description,
    async stop(): Promise<void> {
      const closed = listener.close(SHUTDOWN);
      const ended = sessions.stopAll(SHUTDOWN);
      await within(GAMES_END_MS, ended);
      pool.stop();
      await within(CLEAN_UP_MS, Promise.all([ended, closed]));
      scores.close();
      await storage.close();
    },
  };
}
