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
  /** In the images' own units. */
  readonly anchor?: Point;
  /** Whether `crop` and `grid` have been applied already, as they are to each file of a folder. */
  readonly isCut?: boolean;
  readonly blend?: boolean;
  /** What the file says about itself, such as its title and artist. The text is not yet safe to print. */
  readonly details?: Readonly<Record<string, string | number>>;
  /** What the reader had to leave out, in words. */
  readonly losses?: readonly string[];
  /** What the reader could not tell for sure, or what else its user should know, as sentences. */
  readonly notes?: readonly string[];
}

export function still<Image>(surface: Image): Animation<Image> {
  return { frames: [{ surface, durationMs: DEFAULT_DURATION_MS }] };
}

/** All that is to be said about the reading of a file. */
export function notesOf({ losses = [], notes = [] }: Animation<unknown>): string[] {
  return [...losses.map((loss) => `left out ${loss}`), ...notes];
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

export function mapFrames<From, To>(animation: Animation<From>, change: (image: From) => To): Animation<To> {
  return {
    ...animation,
    frames: animation.frames.map(({ surface, durationMs }) => ({ surface: change(surface), durationMs })),
  };
}
