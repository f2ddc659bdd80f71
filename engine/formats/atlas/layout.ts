// From an atlas's names and tags to its frames in order, its sprites and its clips.
import { ClipList, clipOf, type Tag } from '../aseprite/tags.ts';
import type { Clip } from '../asset.ts';
import { checkLimit, type Limits } from '../limits.ts';
import { compareNames, someOf } from '../shaping/names.ts';
import type { AtlasFile } from './atlas-json.ts';
import { type Part, type Series, seriesOf } from './series.ts';
import { followNeighbours, guessOwners } from './tag-owners.ts';
import { type Timeline, timelinesOf } from './timelines.ts';

export interface AtlasFrame {
  sprite: string;
  /** Its number within its sprite. */
  position: number;
  /** None for an empty frame that was not exported. */
  parts: Part[];
}

export interface Layout {
  frames: AtlasFrame[];
  clips: Map<string, Clip>;
  losses: string[];
  notes: string[];
}

const UNNAMED = 'sprite';

/** Without tags, each series is a clip, and a folder in the names holds one sprite. */
function layOutByNames(file: AtlasFile, all: Series[], limits: Limits): Layout {
  const frames: AtlasFrame[] = [];
  const list = new ClipList(limits);
  const ordered = file.isList ? all : all.toSorted((one, other) => compareNames(one.stem, other.stem));
  const indexes = ordered.map(({ stem, frames: own }) =>
    [...own].map(([position, parts]) => frames.push({ sprite: stem.split('/')[0] || UNNAMED, position, parts }) - 1),
  );
  const byName = new Map(frames.flatMap(({ parts }, index) => parts.map(({ name }) => [name, index] as const)));
  const losses: string[] = [];
  const used = new Set<number>();
  for (const [name, names] of file.animations) {
    const found = names.flatMap((frame) => byName.get(frame) ?? []);
    if (found.length < names.length) losses.push(`the frames of '${name}' that are not in this sheet`);
    if (found.length > 0) list.add(name, { frames: found, mode: 'loop' });
    for (const index of found) used.add(index);
  }
  // Aseprite names a lone sprite's frames after its file, which says nothing.
  for (const [index, { stem }] of file.isAseprite && all.length === 1 ? [] : ordered.entries()) {
    if (stem && !indexes[index].some((frame) => used.has(frame)))
      list.add(stem, { frames: indexes[index], mode: 'loop' });
  }
  return { frames, clips: list.clips, losses, notes: [] };
}

/** Whether the tags make sense only if they count all the frames of the file, one after another. */
function countWholeFile(all: readonly Series[], timelines: readonly Timeline[], tags: readonly Tag[]): boolean {
  const total = all.reduce((sum, { frames }) => sum + frames.size, 0);
  if (tags.some(({ to }) => to >= total)) return false;
  if (all.length === 1 && all[0].hasUsualNames) return false;
  // Frames that are named one by one, or numbered in steps, are in no numbered series.
  if (all.length === 1) return timelines[0].last >= 2 * total;
  const longest = timelines.reduce((most, { last }) => Math.max(most, last), 0);
  const startsAgain = tags.some((tag, index) => index > 0 && tag.from <= tags[index - 1].to);
  const hasNumbers = all.some(({ isNumbered }) => isNumbered);
  return tags.some(({ to }) => to > longest) && !(startsAgain && hasNumbers);
}

function findSprites({ tags }: AtlasFile, all: Series[], limits: Limits, notes: string[]): Timeline[] {
  const timelines = timelinesOf(all, tags);
  if (timelines.some((timeline) => timeline.tags.length > 0)) {
    followNeighbours(timelines, tags);
    return timelines;
  }
  if (countWholeFile(all, timelines, tags)) {
    if (all.length > 1 && all.some(({ isNumbered }) => isNumbered)) {
      notes.push('its tags fit no single sprite, so they were taken to count all the frames in the order of the file');
    }
    const frames = new Map(all.flatMap((series) => [...series.frames.values()]).entries());
    return [{ name: timelines[0].name, frames, last: frames.size - 1, tags }];
  }
  checkLimit(limits, 'pixels', tags.length * timelines.length);
  for (const [index, owner] of guessOwners(timelines, tags).entries()) timelines[owner].tags.push(tags[index]);
  const shortest = tags.reduce((least, { to }) => Math.min(least, to), Number.POSITIVE_INFINITY);
  const couldHaveTags = timelines.some((timeline) => timeline.tags.length === 0 && timeline.last >= shortest);
  const overlaps = ({ tags: own }: Timeline): boolean => own.some((tag, index) => tag.from <= own[index - 1]?.to);
  if (timelines.length > 1 && (couldHaveTags || timelines.some(overlaps))) {
    const guesses = timelines.flatMap(({ name, tags: own }) => own.map((tag) => `${tag.name} is ${name}'s`));
    const advice = "export with --tagname-format '{title}-{tag}' to be sure";
    notes.push(`it cannot be told which sprite each tag belongs to; the guess: ${someOf(guesses)}; ${advice}`);
  }
  return timelines;
}

function positionsOf({ from, to }: Tag): number[] {
  return Array.from({ length: to - from + 1 }, (_, step) => from + step);
}

function layOutByTags(file: AtlasFile, all: Series[], limits: Limits): Layout {
  const list = new ClipList(limits);
  const layout: Layout = { frames: [], clips: list.clips, losses: [], notes: [] };
  const timelines = findSprites(file, all, limits, layout.notes);
  const [absent, gapped, sprites] = [[] as string[], [] as string[], new Set<string>()];
  let tagged = 0;
  for (const [order, { name, frames, tags }] of timelines.entries()) {
    const sprite = sprites.has(name) || !name ? `${name || UNNAMED}-${order + 1}` : name;
    sprites.add(sprite);
    const places = new Map(frames);
    const kept: Tag[] = [];
    for (const tag of tags) {
      tagged += tag.to - tag.from + 1;
      checkLimit(limits, 'values', tagged);
      const missing = positionsOf(tag).filter((at) => !frames.has(at));
      if (missing.length > tag.to - tag.from) {
        absent.push(tag.name);
        continue;
      }
      kept.push(tag);
      if (missing.length > 0) gapped.push(tag.name);
      for (const at of missing) places.set(at, []);
    }
    const indexes = new Map<number, number>();
    for (const [position, parts] of [...places].sort(([one], [other]) => one - other)) {
      indexes.set(position, layout.frames.push({ sprite, position, parts }) - 1);
    }
    checkLimit(limits, 'frames', layout.frames.length);
    for (const tag of kept) {
      const own = positionsOf(tag).flatMap((at) => indexes.get(at) ?? []);
      list.add(tag.name, clipOf(tag, own, limits), timelines.length > 1 ? `${sprite}-${tag.name}` : tag.name);
    }
    if (tags.length === 0) list.add(sprite, { frames: [...indexes.values()], mode: 'loop' });
  }
  if (absent.length > 0) layout.losses.push(`the tags whose frames were not exported: ${someOf(absent)}`);
  if (gapped.length > 0) layout.notes.push(`frames that were not exported are blank, in ${someOf(gapped)}`);
  return layout;
}

export function layOut(file: AtlasFile, limits: Limits): Layout {
  const all = seriesOf(file);
  return file.tags.length > 0 ? layOutByTags(file, all, limits) : layOutByNames(file, all, limits);
}
