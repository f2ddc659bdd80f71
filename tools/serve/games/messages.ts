// What the server's thread and its workers say to each other.
import type { Size } from '../../../engine/cells/index.ts';
import type { Limits } from '../limits.ts';
import type { Texts } from '../storage/storage.ts';

/** How often a worker shows that its event loop still turns. */
export const HEARTBEAT_MS = 250;

export interface WorkerSetup {
  /** The game's file, or none for the demo. */
  file?: string;
  limits: Limits;
  /** A counter in shared memory. */
  heartbeat: Int32Array;
}

export interface GameInfo {
  id: string;
  title?: string;
}

/** What a game starts from. */
export interface PlayerSetup {
  name: string;
  env: Record<string, string>;
  /** As the client gave it, which may be past the limits. */
  size: Size;
  saves: Texts;
  /** In shared memory: the bytes of output that have not left the server yet. While there are any, frames are dropped. */
  backlog: Int32Array;
}

export type ToGame =
  | { type: 'input'; bytes: Uint8Array }
  | { type: 'resize'; size: Size }
  | { type: 'notice'; text: string }
  /** End the game, and restore the terminal. */
  | { type: 'stop' }
  /** End the game, whose terminal is gone. */
  | { type: 'hangUp' };

export type Outcome = { cause: 'quit' | 'idle' } | { cause: 'error'; report: string };

export type FromGame =
  | { type: 'output'; bytes: Uint8Array }
  | { type: 'save'; name: string; text?: string }
  | { type: 'score'; name: string; copy: string }
  /** The game will save no more, and the next output restores the terminal. */
  | { type: 'stopped' }
  | { type: 'ended'; outcome: Outcome };

export type ToWorker =
  | { type: 'join'; player: number; setup: PlayerSetup }
  | { type: 'scores'; tables: Texts }
  | (ToGame & { player: number });

export type FromWorker =
  { type: 'ready'; game: GameInfo } | { type: 'failed'; report: string } | (FromGame & { player: number });
