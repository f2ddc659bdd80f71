import { randomUUID } from 'node:crypto';
import { createClient } from '@redis/client';
import { NuruError } from '../../../engine/errors/index.ts';
import { log, messageOf } from '../log.ts';
import { within } from '../timeout.ts';
import type { Changes, Lease, Storage, Texts } from './storage.ts';

/** How long the players of a killed server wait before another lets them in. */
const LEASE_MS = 4000;
const RENEW_MS = 500;
const ANSWER_MS = 2000;
const CONNECT_MS = 10_000;
const OWNER_MS = 86_400_000;

// A player has three keys: saves, lease and owner. The lease runs out unless it is renewed. The owner outlasts it, so a
// server that was cut off for a while may go on writing, but only if no other has taken the player since.
const CLAIM = `
if redis.call('SET', KEYS[2], 'wanted', 'XX', 'KEEPTTL') then return false end
redis.call('SET', KEYS[2], 'held', 'PX', ${LEASE_MS})
redis.call('SET', KEYS[3], ARGV[1], 'PX', ${OWNER_MS})
return redis.call('HGETALL', KEYS[1])`;
const IF_OWNER = `if (redis.call('GET', KEYS[3]) or ARGV[1]) ~= ARGV[1] then return 'lost' end`;
const RENEW = `${IF_OWNER}
local state = redis.call('GET', KEYS[2]) or 'held'
redis.call('SET', KEYS[2], state, 'PX', ${LEASE_MS})
redis.call('SET', KEYS[3], ARGV[1], 'PX', ${OWNER_MS})
return state`;
const WRITE = `${IF_OWNER}
for i = 2, #ARGV, 3 do
  if ARGV[i] == 'set' then redis.call('HSET', KEYS[1], ARGV[i + 1], ARGV[i + 2])
  else redis.call('HDEL', KEYS[1], ARGV[i + 1]) end
end
return 'written'`;
const RELEASE = `${IF_OWNER}
return redis.call('DEL', KEYS[2])`;

// The keys are the tables, and a stamp that changes with any of them.
const READ_SCORES = `
local stamp = redis.call('GET', KEYS[2]) or 'none'
if stamp == ARGV[1] then return false end
return { stamp, redis.call('HGETALL', KEYS[1]) }`;
const SWAP_SCORES = `
local text = redis.call('HGET', KEYS[1], ARGV[1]) or ''
if text ~= ARGV[2] then return { 0, text } end
redis.call('HSET', KEYS[1], ARGV[1], ARGV[3])
redis.call('SET', KEYS[2], ARGV[4])
return { 1, ARGV[3] }`;

function textsOf(namesAndTexts: string[]): Texts {
  const texts: Texts = new Map();
  for (let at = 0; at < namesAndTexts.length; at += 2) texts.set(namesAndTexts[at], namesAndTexts[at + 1]);
  return texts;
}

/** Saves and scores that several servers share. */
export class RedisStorage implements Storage {
  readonly description: string;
  private readonly client;
  private readonly prefix: string;
  private state: 'starting' | 'up' | 'down' = 'starting';
  private scoresStamp = '';

  private constructor(url: URL, gameId: string) {
    this.description = `${url.protocol}//${url.host}${url.pathname}`;
    this.prefix = `nuru:${gameId}`;
    this.client = createClient({
      url: url.href,
      RESP: 2,
      disableOfflineQueue: true,
      socket: { reconnectStrategy: () => this.state !== 'starting' && RENEW_MS },
    });
    this.client.on('error', (error: unknown) => {
      if (this.state !== 'up') return;
      this.state = 'down';
      log(`${this.description} is out of reach: ${messageOf(error)}`);
    });
    this.client.on('ready', () => {
      if (this.state === 'down') log(`${this.description} is back`);
      this.state = 'up';
    });
  }

  static async open(url: URL, gameId: string): Promise<RedisStorage> {
    const storage = new RedisStorage(url, gameId);
    try {
      if (!(await within(CONNECT_MS, storage.client.connect()))) throw new Error('it does not answer');
    } catch (error) {
      throw new NuruError(`cannot be reached: ${messageOf(error)}`, { file: storage.description });
    }
    return storage;
  }

  async claim(player: string, onWanted: () => void): Promise<Lease | undefined> {
    const keys = ['saves', 'lease', 'owner'].map((kind) => `${this.prefix}:${kind}:${player}`);
    const token = randomUUID();
    const saves = await this.run<string[] | null>(CLAIM, keys, [token]);
    if (!saves) return undefined;
    const renewal = setInterval(async () => {
      // While Redis is out of reach the game goes on, and its writes wait.
      const state = await this.run<string>(RENEW, keys, [token]).catch(() => 'held');
      if (state !== 'held') onWanted();
    }, RENEW_MS);
    return {
      saves: textsOf(saves),
      write: async (changes: Changes): Promise<void> => {
        const steps = [...changes].flatMap(([name, text]) => [text === undefined ? 'delete' : 'set', name, text ?? '']);
        const result = await this.run<string>(WRITE, keys, [token, ...steps]);
        if (result === 'lost') throw new NuruError('another server has taken this player over');
      },
      release: async (): Promise<void> => {
        clearInterval(renewal);
        // If this fails, the lease runs out by itself.
        await this.run(RELEASE, keys, [token]).catch(() => {});
      },
    };
  }

  async readScores(): Promise<Texts | undefined> {
    const changed = await this.run<[string, string[]] | null>(READ_SCORES, this.scoreKeys, [this.scoresStamp]);
    if (!changed) return undefined;
    this.scoresStamp = changed[0];
    return textsOf(changed[1]);
  }

  async swapScores(name: string, expected: string | undefined, text: string): ReturnType<Storage['swapScores']> {
    const args = [name, expected ?? '', text, randomUUID()];
    const [swaps, current] = await this.run<[number, string]>(SWAP_SCORES, this.scoreKeys, args);
    return { isSwapped: swaps > 0, text: current || undefined };
  }

  async close(): Promise<void> {
    if (this.client.isOpen) this.client.destroy();
  }

  private get scoreKeys(): string[] {
    return [`${this.prefix}:scores`, `${this.prefix}:scores-stamp`];
  }

  private async run<Reply>(script: string, keys: string[], args: string[]): Promise<Reply> {
    try {
      const reply = await within(ANSWER_MS, this.client.eval(script, { keys, arguments: args }));
      if (reply === undefined) throw new Error('it does not answer');
      return reply as Reply;
    } catch (error) {
      throw new NuruError(messageOf(error), { file: this.description });
    }
  }
}
