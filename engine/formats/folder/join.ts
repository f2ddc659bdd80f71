import type { Size } from '../../cells/geometry.ts';
import type { Animation } from '../animation.ts';
import type { Clip } from '../asset.ts';
import { checkExtent, type Limits } from '../limits.ts';
import { folderOf, nameOf, withoutExtension } from '../paths.ts';
import type { Medium } from '../shaping/cut.ts';
import { compareNames, freeName, groupBy, someOf, splitNumber, withoutSeparators } from '../shaping/names.ts';

export interface Part<Image> {
  path: string;
  animation: Animation<Image>;
}

const stemOf = (path: string): string => withoutExtension(nameOf(path.replace(/[/\\]$/, '')));

/** Files whose names differ only in their numbers stand together, in the order of those. The others keep theirs. */
function inOrder<Image>(parts: readonly Part<Image>[]): Part<Image>[] {
  const patternOf = ({ path }: Part<Image>): string => folderOf(path) + stemOf(path).replace(/\d+/g, '0');
  return [...groupBy(parts, patternOf).values()].flatMap((group) =>
    group.sort((one, other) => compareNames(one.path, other.path)),
  );
}

/** Says where a series skips or repeats a number, since a lost file would otherwise go unseen. */
function noteOnNumbers(name: string, numbers: readonly number[]): string[] {
  const step = Math.min(...numbers.slice(1, 100).map((number, index) => number - numbers[index])) || 1;
  const jumps = numbers.flatMap((number, index) =>
    index > 0 && number !== numbers[index - 1] + step ? `${numbers[index - 1]} to ${number}` : [],
  );
  return jumps.length > 0 ? [`the numbers of '${name}' go from ${someOf(jumps)}`] : [];
}

/**
 * One picture of several, which share their top left. Each file is a clip, and stills such as run1, run2 are one.
 * Stills whose names are only numbers are named after their folder if there are several, and else `unnamed`.
 */
export function join<Image extends Size>(
  given: readonly Part<Image>[],
  medium: Medium<Image>,
  limits: Limits,
  unnamed = 'all',
): Animation<Image> {
  const parts = inOrder(given);
  const [cols, rows] = (['cols', 'rows'] as const).map((side) =>
    parts.reduce((most, { animation }) => Math.max(most, animation.frames[0].surface[side]), 0),
  );
  const count = parts.reduce((sum, { animation }) => sum + animation.frames.length, 0);
  checkExtent(limits, medium.unit, cols, rows, count);
  const hasFolders = parts.some(({ path }) => folderOf(path) !== folderOf(parts[0].path));
  const frames: Animation<Image>['frames'][number][] = [];
  const clips = new Map<string, Clip>();
  const add = (name: string, clip: Clip): void =>
    void clips.set(
      freeName(name, (other) => clips.has(other)),
      clip,
    );
  const allSeries = new Map<string, { name: string; frames: number[]; numbers: number[] }>();

  for (const { path, animation } of parts) {
    const first = frames.length;
    const own = animation.frames.map(
      ({ surface, durationMs }) =>
        frames.push({ surface: medium.crop(surface, { x: 0, y: 0, cols, rows }), durationMs }) - 1,
    );
    const { stem, number } = splitNumber(stemOf(path));
    if (number === undefined || own.length > 1) add(stemOf(path), { frames: own, mode: 'loop' });
    else {
      const folder = hasFolders ? nameOf(withoutSeparators(folderOf(path).slice(0, -1))) : '';
      const key = folderOf(path) + stem;
      const series = allSeries.get(key) ?? { name: stem || folder || unnamed, frames: [], numbers: [] };
      if (!allSeries.has(key)) add(series.name, { frames: series.frames, mode: 'loop' });
      allSeries.set(key, series);
      series.frames.push(first);
      series.numbers.push(number);
    }
    for (const [name, clip] of animation.clips ?? []) {
      add(name, { ...clip, frames: clip.frames.map((frame) => first + frame) });
    }
  }
  return {
    frames,
    clips,
    anchor: parts[0].animation.anchor,
    blend: parts.some(({ animation }) => animation.blend),
    notes: [...allSeries.values()].flatMap(({ name, numbers }) => noteOnNumbers(name, numbers)),
  };
}
