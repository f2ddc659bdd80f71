import { checkChoice, checkOptions } from '../../errors/checks.ts';
import type { Kind, Legend } from '../level/legend.ts';
import * as materials from './materials.ts';
import { type Material, RECIPES, type Recipe, type ThemeColors } from './materials.ts';

/** A ready set of looks. `dungeon` and `roguelike` are seen from above, and the others from the side. */
export type ThemeName = 'meadow' | 'shore' | 'cave' | 'castle' | 'snow' | 'dungeon' | 'roguelike';

interface Theme {
  colors: Partial<ThemeColors>;
  recipes: Partial<Record<Material, Recipe>>;
}

// Each colour is chosen to keep its hue in 256 colours, and to stay apart from its neighbours in 16.
const COLORS: ThemeColors = {
  rockLight: '#d7a060',
  rock: '#a06a30',
  rockDark: '#7c5020',
  rockDeep: '#3c2c24',
  topLight: '#8cd75f',
  top: '#3c9838',
  wood: '#d8a860',
  woodDark: '#875f30',
  accent: '#fff8e0',
  accentDark: '#ff90b8',
  floor: '#26242c',
  floorDark: '#1e1c24',
  water: '#2c78d0',
  waterDeep: '#1c4498',
  foam: '#c8f0ff',
  metal: '#b8c8dc',
  hazard: '#e83838',
  gold: '#ffd040',
  flame: '#ff8020',
};

const POOLS = { water: materials.waterFromAbove, lava: materials.lavaFromAbove };

const THEMES: Record<ThemeName, Theme> = {
  meadow: { colors: {}, recipes: { plank: materials.plankOnPosts } },
  shore: {
    colors: { rockLight: '#bca890', rock: '#847870', rockDark: '#585054', rockDeep: '#302c34' },
    recipes: { ground: materials.grassyStones, plank: materials.plankOnPosts },
  },
  cave: {
    colors: {
      rockLight: '#a0a0d0',
      rock: '#686898',
      rockDark: '#464658',
      rockDeep: '#262632',
      topLight: '#98f8d8',
      top: '#28a898',
      accent: '#90f0ff',
      accentDark: '#4890f0',
    },
    recipes: { ground: materials.mossyStones },
  },
  castle: {
    colors: {
      rockLight: '#c86050',
      rock: '#a04438',
      rockDark: '#504440',
      rockDeep: '#2c2624',
      topLight: '#e0d8c8',
      top: '#a09888',
    },
    recipes: { ground: materials.masonry },
  },
  snow: {
    colors: {
      rockLight: '#90b0e0',
      rock: '#6080c0',
      rockDark: '#3c5494',
      rockDeep: '#20283c',
      topLight: '#ffffff',
      top: '#c8e0f8',
      accent: '#a8e8ff',
    },
    recipes: { ground: materials.snowyStones },
  },
  dungeon: {
    colors: { rockLight: '#b4b0ac', rock: '#84807c', rockDark: '#565250', rockDeep: '#34302e' },
    recipes: { ...POOLS, ground: materials.wallsFromAbove },
  },
  roguelike: {
    colors: { rockLight: '#87afd7', floor: '#6c6c6c' },
    recipes: { ...POOLS, ground: materials.wallsOfLines, floor: materials.dottedFloor },
  },
};

/** The kinds that a theme knows by name. It draws the terrain even where a kind has a look of its own. */
const TERRAIN_NAMES: Partial<Record<Material, readonly string[]>> = {
  ground: ['wall', 'ground', 'rock', 'solid'],
  floor: ['floor'],
  plank: ['ledge', 'plank'],
  ladder: ['ladder'],
  water: ['water'],
  lava: ['lava'],
};
const THING_NAMES: Partial<Record<Material, readonly string[]>> = {
  spikes: ['spike'],
  door: ['door', 'gate'],
  lever: ['lever', 'switch'],
  torch: ['torch'],
  coin: ['coin', 'gem'],
};

export function themeNames(): ThemeName[] {
  return Object.keys(THEMES) as ThemeName[];
}

export function materialNames(): (Material | 'none')[] {
  return [...(Object.keys(RECIPES) as Material[]), 'none'];
}

function materialOf(name: string, { themeAs, look, spawn, solid, oneWay, ladder }: Kind): Material | undefined {
  checkChoice('material', themeAs, materialNames());
  if (themeAs) return themeAs === 'none' ? undefined : themeAs;
  if (spawn) return undefined;
  const singular = name.toLowerCase().replace(/(?<=ch)es$|s$/, '');
  const named = (names: typeof TERRAIN_NAMES): Material | undefined =>
    (Object.keys(names) as Material[]).find((material) => names[material]?.includes(singular));
  if (look) return named(TERRAIN_NAMES);
  return (
    named({ ...TERRAIN_NAMES, ...THING_NAMES }) ?? (ladder ? 'ladder' : oneWay ? 'plank' : solid ? 'ground' : undefined)
  );
}

/** The legend with a theme's looks for the kinds that the theme knows. `colors` replaces some of the theme's own. */
export function withTheme<const Kinds extends Legend>(
  theme: ThemeName,
  legend: Kinds,
  colors: Partial<ThemeColors> = {},
): { readonly [Name in keyof Kinds]: Omit<Kinds[Name], 'look' | 'lookRules' | 'joinsWith'> & Kind } {
  checkChoice('theme', String(theme), themeNames());
  checkOptions(colors, COLORS, 'colour');
  const palette = { ...COLORS, ...THEMES[theme].colors, ...colors };
  const recipes = { ...RECIPES, ...THEMES[theme].recipes };
  const kinds = Object.entries(legend).map(([name, kind]) => ({ name, kind, material: materialOf(name, kind) }));
  const namesOf = (...wanted: Material[]): string[] =>
    kinds.filter(({ material }) => material && wanted.includes(material)).map(({ name }) => name);
  const themed = kinds.map(({ name, kind, material }) => {
    if (!material || (kind.lookRules && !kind.themeAs)) return [name, kind];
    const { look, lookRules } = recipes[material](palette, namesOf('spikes', 'water', 'lava'));
    const joinsWith = [...new Set([...namesOf(material), ...(kind.joinsWith ?? [])])];
    return [name, { ...kind, look, lookRules: [...lookRules, ...(kind.lookRules ?? [])], joinsWith }];
  });
  return Object.fromEntries(themed);
}
