import type { GameContext, Input, Point } from 'nuru-engine';

const repeat = { delay: 0.2, rate: 12 };
export const actions = {
  west: { keys: ['left', 'h', '4'], repeat },
  east: { keys: ['right', 'l', '6'], repeat },
  north: { keys: ['up', 'k', '8'], repeat },
  south: { keys: ['down', 'j', '2'], repeat },
  northWest: { keys: ['y', '7'], repeat },
  northEast: { keys: ['u', '9'], repeat },
  southWest: { keys: ['b', '1'], repeat },
  southEast: { keys: ['n', '3'], repeat },
  wait: ['.', '5', 'space'],
  pack: ['i'],
  nextTarget: ['tab'],
  confirm: ['enter', 'mouseleft'],
  cancel: ['escape'],
};
export type Context = GameContext<Record<never, never>, keyof typeof actions>;

const DIRECTIONS = [
  ['northWest', 'north', 'northEast'],
  ['west', 'wait', 'east'],
  ['southWest', 'south', 'southEast'],
] as const;

/** The step that the player asks for now, if any. Waiting is a step of 0, 0. */
export function stepAsked(input: Input<keyof typeof actions>): Point | undefined {
  for (const [row, names] of DIRECTIONS.entries()) {
    const col = names.findIndex((name) => input.repeated(name));
    if (col >= 0) return { x: col - 1, y: row - 1 };
  }
  return undefined;
}
