// A table is a save with a name of its own kind, so it is atomic, is kept aside when damaged, and is part of a replay.
import { check, checkChoice, checkOptions, type Names } from '../../errors/checks.ts';
import type { GameContext } from '../game.ts';
import type { SaveStore } from '../program.ts';
import { memoryStore, parseSave, Saves } from '../saves.ts';
import { cleanName, playerName } from './player-name.ts';

/** What the name of a table starts with in a store. A game's own saves have no dot in their names. */
export const SCORES_PREFIX = 'scores.';
const LARGEST_TABLE = 1000;

/** One row of a high-score table. */
export interface HighScore {
  readonly name: string;
  readonly score: number;
}

/** Which table to open, and how it ranks. */
export interface HighScoreOptions {
  /** For a game with several tables, such as one for each level; `'main'` by default. */
  table?: string;
  /** How many rows are kept, up to 1,000; 10 by default. */
  size?: number;
  /** Which scores are best; `'highest'` by default. `'lowest'` suits times. */
  best?: 'highest' | 'lowest';
}

/** A high-score table. Of two equal scores, the earlier ranks first. */
export interface HighScores {
  /** The rows, best first. On a server they change as others play. */
  list(): HighScore[];
  /** The place, from 1, that a score would take, or `undefined` if it is not good enough. */
  rank(score: number): number | undefined;
  /** Enters a score, by default under the player's name. Gives its place, or `undefined` if it was not entered. */
  add(score: number, name?: string): number | undefined;
}

type Rules = Required<Omit<HighScoreOptions, 'table'>>;

interface StoredTable extends Rules {
  rows: HighScore[];
  /** The row that was added last, which is all that a server takes from a player's copy. */
  latest: HighScore;
}

const OPTIONS: Names<HighScoreOptions> = { table: true, size: true, best: true };
const opened = new WeakMap<Saves, Saves>();

function isTable(data: unknown): boolean {
  return (data as StoredTable).rows.every(({ name, score }) => typeof name === 'string' && Number.isFinite(score));
}

function ranked(rows: readonly HighScore[], { size, best }: Rules): HighScore[] {
  const sign = best === 'lowest' ? 1 : -1;
  return [...rows].sort((one, other) => sign * (one.score - other.score)).slice(0, size);
}

function tablesIn(store: SaveStore, report: (message: string) => void): Saves {
  const prefixed: SaveStore = {
    read: (table) => store.read(SCORES_PREFIX + table),
    write: (table, text) => store.write(SCORES_PREFIX + table, text),
    remove: (table) => store.remove(SCORES_PREFIX + table),
    describe: (table) => store.describe(SCORES_PREFIX + table),
    setAside: (table) => store.setAside(SCORES_PREFIX + table),
  };
  return new Saves(prefixed, report);
}

function openTable(tables: Saves, table: string, rules: Rules, defaultName: () => string): HighScores {
  const list = (): HighScore[] => {
    const rows = tables.load<StoredTable>(table, isTable)?.rows ?? [];
    return ranked(rows, rules).map(({ name, score }) => ({ name: cleanName(name), score }));
  };
  const enter = (row: HighScore): { rows: HighScore[]; place?: number } => {
    check(Number.isFinite(row.score), 'a score', 'a finite number', row.score);
    const rows = ranked([...list(), row], rules);
    return { rows, place: rows.indexOf(row) + 1 || undefined };
  };
  return {
    list,
    rank: (score) => enter({ name: '', score }).place,
    add(score: number, name = defaultName()): number | undefined {
      check(typeof name === 'string', "a score's name", 'a text', name);
      const latest = { name: cleanName(name), score };
      const { rows, place } = enter(latest);
      return place && tables.save(table, { ...rules, rows, latest } satisfies StoredTable) ? place : undefined;
    },
  };
}

/**
 * Opens a high-score table. Under `nuru serve` all players share it. Elsewhere it is kept with the saved games, on the
 * disk or in the browser.
 */
export function highScores(context: Pick<GameContext, 'saves'>, options: HighScoreOptions = {}): HighScores {
  check(context?.saves instanceof Saves, 'the first argument of highScores', "the game's context", context);
  check(typeof options === 'object', 'the options of highScores', "such as { table: 'main' }", options);
  checkOptions(options, OPTIONS);
  const { table = 'main', size = 10, best = 'highest' } = options;
  check(Number.isInteger(size) && size >= 1 && size <= LARGEST_TABLE, "a table's size", `1 to ${LARGEST_TABLE}`, size);
  checkChoice('kind of best score', best, ['highest', 'lowest']);
  const { saves } = context;
  const tables = opened.get(saves) ?? tablesIn(saves.store, saves.report);
  opened.set(saves, tables);
  return openTable(tables, table, { size, best }, () => playerName(context));
}

/**
 * Adds the latest row of a player's copy of a table to the text that all players share, which others may have changed
 * since. A shared text that is damaged is started anew, and one from a newer version stays as it is.
 */
export function mergeScores(shared: string | undefined, copy: string): { text: string; wasDamaged: boolean } {
  const { size, best, latest } = parseSave(copy).data as StoredTable;
  const texts = new Map(shared === undefined ? [] : [['table', shared]]);
  const tables = new Saves(memoryStore(texts), () => {});
  openTable(tables, 'table', { size, best }, () => latest.name).add(latest.score);
  return { text: texts.get('table') ?? copy, wasDamaged: texts.size > 1 };
}
