import { newProgress } from '../../../game/progress.ts';

/** The text of a saved game of the demo, in which Continue opens `chapter`. */
export function progressSave(chapter: number): string {
  return JSON.stringify({ version: 1, data: { ...newProgress(), chapter, furthest: chapter } });
}
