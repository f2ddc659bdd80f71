// The name reaches a game as a read of its store, so a recording holds it like any save, and other games pay nothing.
import { check } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import type { GameContext } from '../game.ts';
import type { SaveStore } from '../program.ts';

/** A game's own saves have no dot in their names. */
const NAME_KEY = 'player.name';
const DEFAULT_NAME = 'Player';
const LONGEST_NAME = 24;
/** Control characters, line ends, and marks that change the direction of the text around them. */
const NOT_TEXT = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** A name that is one short line, and never empty. */
export function cleanName(name: string): string {
  const characters = [...name.replace(NOT_TEXT, '').trim()];
  return characters.slice(0, LONGEST_NAME).join('').trimEnd() || DEFAULT_NAME;
}

/** A store that also tells the game who is playing. */
export function withPlayerName(store: SaveStore, player: string | undefined): SaveStore {
  if (player === undefined) return store;
  check(typeof player === 'string', "a player's name", 'a text', player);
  return {
    read: (name) => (name === NAME_KEY ? player : store.read(name)),
    write: (name, text) => store.write(name, text),
    remove: (name) => store.remove(name),
    describe: (name) => store.describe(name),
    setAside: (name) => store.setAside(name),
  };
}

/**
 * The player's name: under `nuru serve` their SSH user name, and otherwise `'Player'`. It is one line of up to 24
 * characters. Players choose their names, so two may have the same.
 */
export function playerName({ saves }: Pick<GameContext, 'saves'>): string {
  try {
    return cleanName(saves.store.read(NAME_KEY) ?? '');
  } catch (error) {
    if (!(error instanceof NuruError)) throw error;
    // A folder of saves that cannot be read is reported when the game loads one.
    return DEFAULT_NAME;
  }
}
