import type { Point } from '../cells/geometry.ts';
import type { Clip } from './asset.ts';

/** How long a frame shows where its file does not say. */
export const DEFAULT_DURATION_MS = 100;
/** A time in a file that is longer than this, about 24 days, is taken as absent. */
export const MAX_DURATION_MS = 2 ** 31 - 1;

/** Frames of one size, as a reader gives them, before the caller's options are applied. */
export interface Animation<Image> {
  readonly frames: readonly { readonly surface: Image; readonly durationMs: number }[];
  readonly clips?: ReadonlyMap<string, Clip>;
  readonly anchor?: Point;
  readonly blend?: boolean;
  /** What the file says about itself, such as its title and artist. The text is not yet safe to print. */
  readonly details?: Readonly<Record<string, string | number>>;
  /** What the reader had to leave out, in words. */
  readonly losses?: readonly string[];
}

export function still<Image>(surface: Image): Animation<Image> {
  return { frames: [{ surface, durationMs: DEFAULT_DURATION_MS }] };
}

/** Those of `details` that are texts with something in them. */
export function textDetails(details: Record<string, unknown>): Record<string, string> {
  const texts = Object.entries(details).filter(([, value]) => typeof value === 'string' && value.trim() !== '');
  return Object.fromEntries(texts) as Record<string, string>;
}

/** Without the noise that multiplying leaves: 0.07 s is 70 ms. */
export function secondsToMs(seconds: number): number {
  return Number((seconds * 1000).toPrecision(14));
}
