// A level from Tiled or LDtk has its own names for things, and gives a whole tile to what the game draws as one sprite.
import { type Kind, type Legend, Level, type LevelPicture, type LookRule } from 'nuru-engine';
import { completeLegend, legend as ours } from './legend.ts';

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

/** The level in the game's terms. `usualName` gives the usual word for a kind, such as `start` for `Player`. */
export function fromMap(
  picture: LevelPicture,
  usualName: (name: string) => string | undefined = () => undefined,
): LevelPicture {
  const named = withOurNames(picture.legend ?? {}, usualName);
  const given = picture.frames[0].surface;
  const surface = given.crop();
  const level = new Level(given, completeLegend(named));
  // The game draws these itself, and takes embers away.
  const things = THINGS.filter((name) => named[name]);
  for (const name of things) {
    const seen = new Set<string>();
    for (const first of level.findAll(name)) {
      if (seen.has(`${first.x},${first.y}`)) continue;
      const region = first.region();
      const last = region.at(-1) ?? first;
      for (const { x, y } of region) {
        seen.add(`${x},${y}`);
        const isKept = name === 'ember' || (y === last.y && x - first.x < THING.cols);
        const isFoot =
          (last.y - y) % THING.rows === 0 &&
          Math.abs(x - first.x) % THING.cols === Math.min(2, Math.abs(last.x - first.x) >> 1);
        const behind = given.get(x, first.y - 1);
        const { meta } = given.get(x, y);
        const bg = behind.meta === 0 ? behind.bg : null;
        surface.set(x, y, isKept && isFoot ? { ...(name === 'ember' && ours.ember.look), bg, meta } : { bg });
      }
    }
  }
  const legend = { ...named, ...(named.ember && { ember: { ...ours.ember, value: named.ember.value } }) };
  return { ...picture, frames: [{ surface, durationMs: 0 }], legend };
}
