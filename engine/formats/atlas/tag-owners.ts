// Which sprite a tag belongs to, where no frame is named after it. Tags are listed sprite by sprite, and within a sprite
// by their first frame. Of all the ways to deal them out in that order, the least surprising is taken.
import type { Tag } from '../aseprite/tags.ts';
import type { Timeline } from './timelines.ts';

const SURPRISE = { untaggedFrames: 1, overlap: 3, otherName: 5, outOfOrder: 10, pastTheEnd: 20, noFrames: 100 };

function costOfOwning({ name, last }: Timeline, tag: Tag): number {
  const fit = tag.from > last ? SURPRISE.noFrames : tag.to > last ? SURPRISE.pastTheEnd : 0;
  const isNamesake = tag.name.startsWith(name) && !/\p{Ll}/u.test(tag.name[name.length] ?? '');
  return fit + (isNamesake ? 0 : SURPRISE.otherName);
}

function costOfFollowing(before: Tag, tag: Tag): number {
  if (tag.from < before.from) return SURPRISE.outOfOrder;
  return tag.from <= before.to ? SURPRISE.overlap : tag.from > before.to + 1 ? SURPRISE.untaggedFrames : 0;
}

/** For each tag, the index of its sprite. */
export function guessOwners(timelines: readonly Timeline[], tags: readonly Tag[]): number[] {
  /** The least cost of the tags so far, if the latest is in each sprite. */
  let costs: number[] = [];
  const ownersBefore = tags.map((tag, index) => {
    const before = tags[index - 1];
    const costOfStarting = tag.from > 0 ? SURPRISE.untaggedFrames : 0;
    const owners = new Int32Array(timelines.length);
    let earlier = { owner: 0, cost: before ? Number.POSITIVE_INFINITY : 0 };
    costs = timelines.map((timeline, owner) => {
      const staying = before ? costs[owner] + costOfFollowing(before, tag) : Number.POSITIVE_INFINITY;
      const moving = earlier.cost + costOfStarting;
      owners[owner] = staying <= moving ? owner : earlier.owner;
      const leaving = before ? costs[owner] + (before.to < timeline.last ? SURPRISE.untaggedFrames : 0) : 0;
      if (leaving < earlier.cost) earlier = { owner, cost: leaving };
      return Math.min(staying, moving) + costOfOwning(timeline, tag);
    });
    return owners;
  });
  const endings = costs.map(
    (cost, owner) => cost + (tags[tags.length - 1].to < timelines[owner].last ? SURPRISE.untaggedFrames : 0),
  );
  const owners = [endings.reduce((best, cost, owner) => (cost < endings[best] ? owner : best), 0)];
  for (let index = tags.length - 1; index > 0; index--) owners.push(ownersBefore[index][owners[owners.length - 1]]);
  return owners.reverse();
}

/** Gives each tag that no frame is named after to the sprite of its neighbours, which have one. */
export function followNeighbours(timelines: readonly Timeline[], tags: readonly Tag[]): void {
  const owners = new Map(timelines.flatMap((timeline) => timeline.tags.map((tag) => [tag, timeline] as const)));
  for (const timeline of timelines) timeline.tags = [];
  let before: Timeline | undefined;
  let waiting: Tag[] = [];
  for (const tag of tags) {
    const owner = owners.get(tag);
    waiting.push(tag);
    if (!owner) continue;
    // A tag comes before those that it encloses.
    for (const other of waiting) (other.from <= tag.from ? owner : (before ?? owner)).tags.push(other);
    [before, waiting] = [owner, []];
  }
  for (const tag of waiting) before?.tags.push(tag);
}
