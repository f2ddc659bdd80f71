import type { Meaning, TileMap } from '../../../engine/formats/index.ts';
import type { Legend } from '../../../engine/world/index.ts';
import { STARTER_LEGEND } from '../starter-legend.ts';
import { ownName } from './find-kind.ts';
import { roleOf, stemOf } from './roles.ts';
import { isSmall } from './shape-cells.ts';

type Kind = Legend[string];

const MOST_KINDS = 255;
/** These stand beside the kinds in a legend's file. */
const RESERVED = ['version', 'theme', '$schema', '__proto__'];
const SPARE_CHARS = [...Array(94).keys()].map((at) => 33 + at).concat([...Array(200).keys()].map((at) => 0x100 + at));
const USUAL: Record<string, Partial<Kind> | undefined> = {
  ...STARTER_LEGEND,
  water: { char: '~', look: { fg: 153, bg: 25 } },
  lava: { char: '%', look: { glyph: '~', fg: 220, bg: 160 } },
  exit: { char: '>', look: { fg: 229 } },
};

interface Use {
  name: string;
  meanings: Set<Meaning>;
  isTile: boolean;
  /** Whether all of it is objects that are about as large as a character in a game. */
  isFigure: boolean;
}

function usesIn(map: TileMap): Use[] {
  const uses = new Map<string, Use>();
  const add = (meaning: Meaning, isTile: boolean, isFigure: boolean): void => {
    const name = ownName(meaning);
    if (name === undefined) return;
    const use = uses.get(stemOf(name)) ?? { name, meanings: new Set(), isTile, isFigure };
    uses.set(stemOf(name), {
      name: use.name,
      meanings: use.meanings.add(meaning),
      isTile: use.isTile || isTile,
      isFigure: use.isFigure && isFigure,
    });
  };
  const seen = new Set<Meaning>();
  for (const { meaning } of map.marks()) if (seen.size < seen.add(meaning).size) add(meaning, true, false);
  for (const { meaning, shape } of map.objects) add(meaning, false, isSmall(shape, map.tile, 2));
  return [...uses.values()];
}

function kindOf({ name, meanings, isTile, isFigure }: Use, hasTheme: boolean): Partial<Kind> {
  const all = [...meanings];
  const role = roleOf(name);
  const usual = (role && USUAL[role]) || undefined;
  const has = (trait: keyof Meaning['traits']): boolean | undefined =>
    all.some(({ traits }) => traits[trait]) ||
    (all.some(({ traits }) => traits[trait] === false) ? false : usual?.[trait]);
  const [ladder, oneWay] = [has('ladder'), has('oneWay')];
  const solid =
    role !== 'start' && !ladder && !oneWay && (has('solid') ?? (!usual && all.some(({ isCollider }) => isCollider)));
  const spawn = role === 'start' || (!usual && isFigure && !solid && !ladder && !oneWay);
  const traits = Object.fromEntries(Object.entries({ solid, oneWay, ladder, spawn }).filter(([, isOn]) => isOn));
  const color = all.find((meaning) => meaning.color)?.color;
  if (hasTheme && role && role !== 'start' && role !== 'exit') {
    const themeAs = role === 'wall' ? 'ground' : role === 'ledge' ? 'plank' : role;
    return { char: usual?.char, ...traits, themeAs };
  }
  if (usual) return { char: usual.char, ...traits, look: usual.look };
  if (spawn) return { ...traits, look: color ? { fg: color } : undefined };
  if (solid || ladder || oneWay) return { ...traits, look: hasTheme ? undefined : { glyph: '▒', fg: color ?? 245 } };
  // What is left is scenery, or a zone that a game listens to.
  return { look: isTile && color ? { bg: color } : { glyph: null } };
}

/** A kind for everything that a map names. With `hasTheme`, the looks of the usual things are left to a theme. */
export function newLegend(map: TileMap, hasTheme: boolean): Legend {
  const uses = usesIn(map).slice(0, MOST_KINDS);
  const kinds = uses.map((use) => kindOf(use, hasTheme));
  const usualChars = kinds.map(({ char }) => char);
  const taken = new Set<string | undefined>(['/']);
  const entries = uses.map(({ name }, index) => {
    const { char: usual, ...kind } = kinds[index];
    const letters = [
      ...name.slice(0, 40).replace(/[^a-z]/gi, ''),
      ...SPARE_CHARS.map((code) => String.fromCodePoint(code)),
    ];
    const char =
      usual && !taken.has(usual) ? usual : letters.find((letter) => !taken.has(letter) && !usualChars.includes(letter));
    taken.add(char);
    return [RESERVED.includes(name) ? `${name}_` : name, { value: index + 1, char, ...kind }];
  });
  return Object.fromEntries(entries);
}
