/** What a server allows. `--limit NAME=N` changes each. */
export const DEFAULT_LIMITS = {
  players: 100,
  /** Connections from one IPv4 address, or one IPv6 /64. */
  perAddress: 10,
  /** Connections that have not yet asked for a game. */
  logins: 100,
  loginSeconds: 30,
  idleSeconds: 900,
  cols: 400,
  rows: 120,
  /** Bytes a second from a player's terminal. */
  inputBytes: 16_384,
  /** All the saves of one player. */
  saveBytes: 4_194_304,
  /** How long a game's code may run without returning. */
  stallSeconds: 5,
  /** The JavaScript heap of one worker. */
  workerMegabytes: 1024,
};

export type Limits = typeof DEFAULT_LIMITS;

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A limit as a timer's delay. Node would fire one that is too long at once. */
export function delayOf(seconds: number): number {
  return Math.min(1000 * seconds, LONGEST_TIMER_MS);
}
