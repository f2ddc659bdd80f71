// What the tools may use of this folder.
export {
  type AssetEntry,
  type AssetList,
  fileOf,
  type LoadedAsset,
  loadAssets,
  loadEntry,
  replaceAsset,
} from './assets.ts';
export { type Game, gameId } from './game.ts';
export { GameRun, openGame } from './game-run.ts';
export { mergeScores, SCORES_PREFIX } from './players/high-scores.ts';
export { cleanName, withPlayerName } from './players/player-name.ts';
export { type Needs, type Program, type SaveStore, STEPS_PER_SECOND } from './program.ts';
export { ProgramWrapper } from './program-wrapper.ts';
export { notingStore, Recorder } from './replay/recorder.ts';
export { type Replay, startsAsReplay } from './replay/replay-file.ts';
export { LARGEST_SEED, LARGEST_WINDOW, REPLAY_LIMITS, type ReplayLimits } from './replay/replay-limits.ts';
export { checkReplayOf, Replayer, readReplay } from './replay/replayer.ts';
export { memoryStore } from './saves.ts';
export type { TerminalLoan } from './terminal-loan.ts';
