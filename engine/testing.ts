export type { HeadlessGame } from './hosts/headless/headless-game.ts';
export { type HeadlessOptions, startGame } from './hosts/headless/start.ts';
