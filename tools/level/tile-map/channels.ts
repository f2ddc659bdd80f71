import type { ObjectId, PlacedObject } from '../../../engine/formats/index.ts';
import type { Omissions } from './omissions.ts';

const LAST_CHANNEL = 255;

/** The sets of objects that links join, whichever way they point. */
function linkedGroups(objects: readonly PlacedObject[], omissions: Omissions): PlacedObject[][] {
  const byId = new Map<ObjectId, PlacedObject>(objects.map((object) => [object.id, object]));
  const neighbors = new Map(objects.map((object): [PlacedObject, PlacedObject[]] => [object, []]));
  for (const object of objects) {
    for (const target of object.links.map((id) => byId.get(id))) {
      if (!target) omissions.addObject('links to objects that are not in the level, from', object);
      if (!target || target === object) continue;
      neighbors.get(object)?.push(target);
      neighbors.get(target)?.push(object);
    }
  }
  const seen = new Set<PlacedObject>();
  return objects.flatMap((first) => {
    if (seen.has(first)) return [];
    const group = new Set([first]);
    for (const member of group) for (const next of neighbors.get(member) ?? []) group.add(next);
    for (const member of group) seen.add(member);
    return [[...group]];
  });
}

/** The channel that a property of that name asks for. */
export function askedChannel(properties: PlacedObject['meaning']['properties']): number | undefined {
  const value = properties.channel ?? properties.Channel ?? '';
  return value === '' || value === 0 ? undefined : Number(value);
}

export function isChannel(value: number | undefined): value is number {
  return value !== undefined && Number.isInteger(value) && value >= 0 && value <= LAST_CHANNEL;
}

/** A channel for each object that asks for one or is linked. Those in `reserved` are not handed out. */
export function channelsOf(
  objects: readonly PlacedObject[],
  reserved: Iterable<number>,
  omissions: Omissions,
): Map<PlacedObject, number> {
  const askedBy = ({ meaning }: PlacedObject): number | undefined => askedChannel(meaning.properties);
  const taken = new Set([...reserved, ...objects.map(askedBy)]);
  const free = Array.from({ length: LAST_CHANNEL }, (_, index) => index + 1).filter((channel) => !taken.has(channel));
  const channels = new Map<PlacedObject, number>();
  for (const group of linkedGroups(objects, omissions)) {
    const channel = group.map(askedBy).find(isChannel) ?? (group.length > 1 ? free.shift() : 0);
    if (channel === undefined) omissions.addObject(`links past the last channel, ${LAST_CHANNEL}, of`, group[0]);
    const sources = group.filter(({ links }) => links.length > 0);
    // Two levers that share one of their doors would each open the other's too.
    const ends = group.length - sources.length;
    if (sources.length > 1 && sources.some(({ links }) => links.length < ends))
      omissions.addObject('separate channels for links that share an object, at', sources[0]);
    for (const object of group) {
      const asked = askedBy(object);
      if (asked !== undefined && asked !== channel)
        omissions.addObject('a channel that is not from 1 to 255, or differs from that of a linked object, on', object);
      channels.set(object, channel ?? 0);
    }
  }
  return channels;
}
