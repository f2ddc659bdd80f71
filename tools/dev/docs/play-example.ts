// Plays an example without a terminal, up to a moment that shows what it is about: for its picture, and for its test.
import { type HeadlessGame, startGame } from 'nuru-engine/testing';

function holdFor(game: HeadlessGame, key: string, seconds: number): void {
  game.hold(key);
  game.advance(seconds);
  game.release(key);
}

/** What the player does. An example that is not here is watched for two seconds. */
const PLAYS: Record<string, (game: HeadlessGame) => void> = {
  animation(game) {
    game.hold('right');
    game.advance(0.3);
  },
  asteroids(game) {
    holdFor(game, 'up', 0.5);
    game.press('space');
    game.advance(0.25);
  },
  autotile(game) {
    for (const y of [10, 11, 12, 13]) game.click(y + 2, y);
    for (const x of [38, 43]) for (const y of [2, 3]) game.click(x, y, 'right');
  },
  breakout: (game) => game.advance(1.15),
  dialogue: (game) => game.advanceUntil('Enter.)'),
  particles: (game) => game.advance(2.25),
  physics(game) {
    holdFor(game, 'right', 0.7);
    game.advance(0.2);
  },
  platformer(game) {
    game.hold('right');
    game.advance(0.7);
    game.press('space');
    game.advance(0.3);
  },
  puzzle: (game) => game.press('right', 'right'),
  roguelike: (game) => game.press(...Array(7).fill('right'), ...Array(2).fill('up')),
  scores(game) {
    for (const [name, taps] of [
      ['Ada', 31],
      ['Bo', 38],
    ] as const) {
      game.press(...Array(taps).fill('space'));
      game.advanceUntil('Your name');
      game.press('ctrl+u');
      game.type(`${name}\n`);
      game.advanceUntil('Taps: 0');
    }
    game.press(...Array(14).fill('space'));
    game.advance(2);
  },
  sound(game) {
    for (const key of 'adgk') {
      game.press(key);
      game.advance(0.25);
    }
  },
  triggers(game) {
    holdFor(game, 'right', 0.25);
    game.press('space');
    holdFor(game, 'right', 0.8);
  },
  tweens: (game) => game.advance(0.5),
  widgets: (game) => game.press('s', 'f'),
};

/** Starts docs/examples/NAME.ts with the seed 1. */
export async function startExample(name: string): Promise<HeadlessGame> {
  const { default: game } = await import(new URL(`../../../docs/examples/${name}.ts`, import.meta.url).href);
  return startGame(game);
}

/** Starts an example and plays it for a moment. `screen()` of the result is the same each time. */
export async function playExample(name: string): Promise<HeadlessGame> {
  const game = await startExample(name);
  if (Object.hasOwn(PLAYS, name)) PLAYS[name](game);
  else game.advance(2);
  return game;
}
