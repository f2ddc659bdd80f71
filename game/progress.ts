import type { Context } from './context.ts';

export interface Progress {
  /** The chapter that Continue opens, from 0. */
  chapter: number;
  /** The furthest chapter that was reached. */
  furthest: number;
  /** By level, the places of what was collected, as `'x,y'`. */
  found: Record<string, string[]>;
  seconds: number;
  falls: number;
}

export function newProgress(): Progress {
  return { chapter: 0, furthest: 0, found: {}, seconds: 0, falls: 0 };
}

function isProgress(data: unknown): boolean {
  const { chapter, furthest, found, seconds, falls } = Object(data) as Progress;
  const areCounts = [chapter, furthest, falls].every((count) => Number.isInteger(count) && count >= 0);
  return (
    areCounts &&
    seconds >= 0 &&
    found !== null &&
    typeof found === 'object' &&
    Object.values(found).every(Array.isArray)
  );
}

export function loadProgress({ saves }: Context): Progress | undefined {
  return saves.load<Progress>('progress', isProgress);
}

export function saveProgress({ saves }: Context, progress: Progress): void {
  saves.save('progress', progress);
}
