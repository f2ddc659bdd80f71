// Apart from the format, so that a command can check its flags without loading the reader.
import type { Limits } from '../../formats/limits.ts';

export const LARGEST_SEED = 2 ** 32 - 1;
/** The most columns, and the most rows, of a window. */
export const LARGEST_WINDOW = 2000;

/** How much a replay may ask for. Each of its lines counts as one of the `values`. */
export interface ReplayLimits extends Pick<Limits, 'fileBytes' | 'nesting' | 'values'> {
  /** Hours of game time. */
  hours: number;
}

export const REPLAY_LIMITS: readonly (keyof ReplayLimits)[] = ['fileBytes', 'nesting', 'values', 'hours'];
export const DEFAULT_HOURS = 100;
