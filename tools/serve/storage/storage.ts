/** Texts by name. */
export type Texts = Map<string, string>;
/** New texts by name; `undefined` deletes one. */
export type Changes = Map<string, string | undefined>;

/** The sole right to one player's saves. */
export interface Lease {
  /** As they were when the lease began. */
  readonly saves: Texts;
  /** Resolves once the changes would survive a kill. */
  write(changes: Changes): Promise<void>;
  release(): Promise<void>;
}

/** Where a server keeps one game's saves and high scores. */
export interface Storage {
  /** For the operator. It holds no password. */
  readonly description: string;
  /**
   * Takes a player's lease. If another game has it, this gives `undefined`, and that game's `onWanted` is called soon.
   * `player` is safe as a file's name.
   */
  claim(player: string, onWanted: () => void): Promise<Lease | undefined>;
  /** All high-score tables, or `undefined` if nobody else has changed them since the last call. */
  readScores(): Promise<Texts | undefined>;
  /** Replaces a table if its text is still `expected`, and gives the text that it has afterwards. */
  swapScores(name: string, expected: string | undefined, text: string): Promise<{ isSwapped: boolean; text?: string }>;
  close(): Promise<void>;
}
