// Aseprite counts a tag's frames within its own sprite, and does not say which sprite that is. This finds the sprites
// again, each with its frames at the numbers that they had in the editor.
import type { Tag } from '../aseprite/tags.ts';
import { groupBy, withoutSeparators } from '../shaping/names.ts';
import type { Part, Series } from './series.ts';

export interface Timeline {
  name: string;
  /** By their number in the editor, from 0. Those that were not exported are missing. */
  frames: Map<number, Part[]>;
  last: number;
  tags: Tag[];
}

const numbersOf = (series: Series): number[] => [...series.frames.keys()];
const sizeOf = (frames: Timeline['frames']): string => JSON.stringify(frames.values().next().value?.[0].size);

/** The tag names that a series may be named after, the longest first: `hero_walk_left` may be `walk_left` or `left`. */
function labelsOf({ stem, title, tag, hasUsualNames }: Series): string[] {
  if (tag !== undefined) return [tag, ...['_', '-', '--', ' '].map((mark) => title + mark + tag)];
  if (hasUsualNames) return [];
  return [stem, ...[...stem.matchAll(/[-_ .:/]+/g)].map((mark) => stem.slice(mark.index + mark[0].length))];
}

/** What to add to a series' numbers to reach the tag's frames, or `undefined` if they cannot be the tag's. */
function shiftOnto(series: Series, { from, to }: Tag, firstNumber: number): number | undefined {
  const numbers = numbersOf(series);
  const [least, most] = [numbers[0] - firstNumber, numbers[numbers.length - 1] - firstNumber];
  // The numbers count within the sprite, or else within the tag.
  if (least >= from && most <= to) return -firstNumber;
  return most <= to - from ? from - firstNumber : undefined;
}

/** The start that names share, up to a mark between words. */
function commonName(names: readonly string[]): string {
  const [first] = names;
  const isWhole = (name: string, length: number): boolean => !/[\p{L}\d]/u.test(name[length] ?? '');
  for (let length = first.length; length > 0; length--) {
    const start = first.slice(0, length);
    if (names.every((name) => name.startsWith(start) && isWhole(name, length))) return withoutSeparators(start);
  }
  return first;
}

/** The number of a sprite's first frame: 0, unless the names count from another and the tags agree. */
export function firstNumberOf(all: readonly Series[], tags: readonly Tag[]): number {
  const numbers = all.filter(({ isNumbered }) => isNumbered).flatMap(numbersOf);
  const least = numbers.reduce((one, other) => Math.min(one, other), numbers[0] ?? 0);
  const span = numbers.reduce((one, other) => Math.max(one, other), 0) - least;
  const lastTagged = tags.reduce((most, { to }) => Math.max(most, to), 0);
  if (all.some(({ tag }) => tag !== undefined)) return all.every((series) => numbersOf(series)[0] === 1) ? 1 : 0;
  if (all.every(({ hasUsualNames }) => hasUsualNames)) return least === 1 && lastTagged === span ? 1 : 0;
  const countsAgain = all.length > 1 && all.every((series) => numbersOf(series)[0] === least);
  return countsAgain || lastTagged <= span ? least : 0;
}

/** The sprites, with those tags that their frames are named after. */
export function timelinesOf(all: readonly Series[], tags: readonly Tag[]): Timeline[] {
  const waiting = groupBy(tags, ({ name }) => name);
  const firstNumber = firstNumberOf(all, tags);
  const titles = new Map<Timeline, string[]>();
  const byTitle = new Map<string, Timeline>();
  let latest: Timeline | undefined;
  for (const series of all) {
    const first = series.isNumbered ? firstNumber : 0;
    const candidates = labelsOf(series).map((label) => waiting.get(label)?.[0]);
    const tag = candidates.find((candidate) => candidate && shiftOnto(series, candidate, first) !== undefined);
    if (tag) waiting.get(tag.name)?.shift();
    const shift = (tag && shiftOnto(series, tag, first)) ?? -first;
    const frames = new Map([...series.frames].map(([number, parts]) => [number + shift, parts]));
    const isFreeIn = (timeline: Timeline): boolean => [...frames.keys()].every((at) => !timeline.frames.has(at));

    // Tags that overlap are exported with the same frames twice, so only an untagged series must find its places free.
    let timeline = byTitle.get(series.title);
    if (timeline && series.tag === undefined && !isFreeIn(timeline)) timeline = undefined;
    const mayGoOn = !series.hasUsualNames && series.tag === undefined && (tag || latest?.tags.length);
    if (latest && mayGoOn && isFreeIn(latest) && sizeOf(frames) === sizeOf(latest.frames)) timeline ??= latest;
    timeline ??= { name: '', frames: new Map(), last: 0, tags: [] };

    for (const [at, parts] of frames) {
      if (!timeline.frames.has(at)) timeline.frames.set(at, parts);
      timeline.last = Math.max(timeline.last, at);
    }
    if (tag) timeline.tags.push(tag);
    if (!titles.has(timeline)) titles.set(timeline, []);
    titles.get(timeline)?.push(series.title);
    byTitle.set(series.title, timeline);
    latest = timeline;
  }
  return [...titles].map(([timeline, names]) => Object.assign(timeline, { name: commonName(names) }));
}
