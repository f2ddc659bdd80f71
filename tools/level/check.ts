import type { Surface } from '../../engine/cells/index.ts';
import { counted } from '../../engine/formats/index.ts';
import { groupsWithChannels, type Legend, namesByValue } from '../../engine/world/index.ts';

/** One region on a channel. */
interface End {
  name: string;
  cell: number;
}

function placeOf({ cols }: Surface, cell: number): string {
  return `x ${cell % cols}, y ${Math.floor(cell / cols)}`;
}

function strayValues(level: Surface, names: (string | undefined)[]): string[] {
  const strays = new Map<number, { first: number; count: number }>();
  level.metas.forEach((meta, cell) => {
    if (meta === 0 || names[meta & 255] !== undefined) return;
    const stray = strays.get(meta & 255) ?? { first: cell, count: 0 };
    stray.count++;
    strays.set(meta & 255, stray);
  });
  return [...strays].map(([value, { first, count }]) => {
    const where = `${count > 1 ? `${counted(count, 'cell')}, the first ` : ''}at ${placeOf(level, first)}`;
    return value === 0 ? `a channel is set with no kind (${where})` : `the legend lacks the value ${value} (${where})`;
  });
}

function looseChannels(level: Surface, legend: Legend, names: (string | undefined)[]): string[] {
  const channels = new Map<number, End[]>();
  for (const [cell] of groupsWithChannels(level, 0xffff)) {
    const [name, channel] = [names[level.metas[cell] & 255], level.metas[cell] >> 8];
    if (name === undefined || Reflect.get(legend[name], 'numbered')) continue;
    const ends = channels.get(channel) ?? [];
    ends.push({ name, cell });
    channels.set(channel, ends);
  }
  // Two portals are the two ends of their channel, but two doors are not, where other doors have levers.
  const isMixed = (ends: End[]): boolean => ends.some(({ name }) => name !== ends[0].name);
  const tiedToOthers = new Set([...channels.values()].filter(isMixed).flatMap((ends) => ends.map(({ name }) => name)));
  return [...channels]
    .filter(([, ends]) => ends.length === 1 || (!isMixed(ends) && tiedToOthers.has(ends[0].name)))
    .sort(([one], [other]) => one - other)
    .map(([channel, [{ name, cell }, ...more]]) => {
      const others = more.length > 0 ? ` and ${more.length} more` : '';
      return `channel ${channel} has only one end: '${name}' at ${placeOf(level, cell)}${others}`;
    });
}

/** What is wrong with a level's marks, a sentence each: values that the legend lacks, and channels with one end. */
export function checkLevel(level: Surface, legend: Legend): string[] {
  const names = namesByValue(legend);
  return [...strayValues(level, names), ...looseChannels(level, legend, names)];
}
