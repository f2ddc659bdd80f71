// A level from Tiled or LDtk has its own names for things, and gives a whole tile to what the game draws as one sprite.
import {
  type Cell,
  type Kind,
  type Legend,
  Level,
  type LevelCell,
  type LevelPicture,
  type LookRule,
  type Surface,
} from 'nuru-engine';
import { legend as ours } from './legend.ts';

/** The marks that stand for one thing each, and the cells that such a thing is taken to fill. */
const THINGS = ['ember', 'lever', 'sign', 'gull', 'brazier', 'spring', 'crab', 'moth', 'gloom', 'lamp'] as const;
const THING = { cols: 4, rows: 2 };

function renamedIn(kind: Kind, rename: (name: string) => string): Kind {
  const renameTests = (tests: LookRule['when']): LookRule['when'] =>
    tests &&
    Object.fromEntries(Object.entries(tests).map(([place, names = []]) => [place, [names].flat().map(rename)]));
  const { joinsWith, lookRules } = kind;
  return {
    ...kind,
    joinsWith: joinsWith?.map(rename),
    lookRules: lookRules?.map((rule) => ({ ...rule, when: renameTests(rule.when), unless: renameTests(rule.unless) })),
  };
}

function withOurNames(own: Legend, usualName: (name: string) => string | undefined): Legend {
  const names = new Map<string, string>();
  for (const name of Object.keys(own)) {
    const usual = usualName(name)?.replace('coin', 'ember');
    const plain = name.toLowerCase().replace(/[^a-z]/g, '');
    const our =
      Object.keys(ours).find((other) => [plain, plain.replace(/s$/, '')].includes(other.toLowerCase())) ?? usual;
    if (our && !Object.hasOwn(own, our) && ![...names.values()].includes(our)) names.set(name, our);
  }
  const rename = (name: string): string => names.get(name) ?? name;
  return Object.fromEntries(Object.entries(own).map(([name, kind]) => [rename(name), renamedIn(kind, rename)]));
}

/** Takes the map's art off a region, and leaves a mark at the foot of each thing in it. */
function markFeet(region: readonly LevelCell[], given: Surface, surface: Surface, look?: Cell): void {
  const [first, last] = [region[0], region[region.length - 1]];
  const middle = Math.min(THING.cols >> 1, Math.abs(last.x - first.x) >> 1);
  const feet = new Set(
    region.filter(({ x, y }) => (last.y - y) % THING.rows === 0 && Math.abs(x - first.x) % THING.cols === middle),
  );
  for (const cell of region) {
    const above = given.get(cell.x, first.y - 1);
    const bg = above.meta === 0 ? above.bg : null;
    const isFoot = feet.size > 0 ? feet.has(cell) : cell === last;
    surface.set(cell.x, cell.y, isFoot ? { ...look, bg, meta: given.get(cell.x, cell.y).meta } : { bg });
  }
}

/** The level in the game's terms. `usualName` gives the usual word for a kind, such as `start` for `Player`. */
export function fromMap(
  picture: LevelPicture,
  usualName: (name: string) => string | undefined = () => undefined,
): LevelPicture {
  const named = withOurNames(picture.legend ?? {}, usualName);
  const given = picture.frames[0].surface;
  const surface = given.crop();
  const level = new Level(given, named);
  for (const name of THINGS.filter((thing) => Object.hasOwn(named, thing))) {
    const look = name === 'ember' ? ours.ember.look : undefined;
    level.spawn(name, (cell) => void markFeet(cell.region(), given, surface, look), { per: 'region' });
  }
  const legend = { ...named, ...(named.ember && { ember: { ...ours.ember, value: named.ember.value } }) };
  return { ...picture, frames: [{ surface, durationMs: 0 }], legend };
}
