export type { PlayedSound } from './audio/sound-system.ts';
export type { HeadlessGame } from './hosts/headless/headless-game.ts';
export { type HeadlessOptions, replayGame, startGame } from './hosts/headless/start.ts';
export type { ReplayLimits } from './runtime/replay/replay-limits.ts';
