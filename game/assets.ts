import type { AssetEntry, LoadOptions } from 'nuru-engine';
import { PALETTE_SUFFIXES } from './places.ts';
import { effects } from './sound/effects.ts';
import { music } from './sound/music.ts';

type Suffix = (typeof PALETTE_SUFFIXES)[keyof typeof PALETTE_SUFFIXES];

/** A palette for each kind of terminal. */
function palettes<Name extends string>(folder: string, name: Name): Record<`${Name}${Suffix}`, `${string}.nup`> {
  const entries = Object.values(PALETTE_SUFFIXES).map((suffix) => [
    name + suffix,
    `../assets/${folder}/${name}${suffix}.nup`,
  ]);
  return Object.fromEntries(entries);
}

/** A character, which stands on the middle of its last row. */
function cast(name: string, clips: LoadOptions['clips']): AssetEntry {
  return { file: `../assets/cast/${name}.dur`, anchor: 'bottom', clips };
}

export const assets = {
  shingle: '../assets/scenery/shingle.nui',
  harbour: '../assets/scenery/harbour.nui',
  grotto: '../assets/scenery/grotto.nui',
  deep: '../assets/scenery/deep.nui',
  works: '../assets/scenery/works.nui',
  stair: '../assets/scenery/stair.nui',
  headland: '../assets/scenery/headland.nui',

  ...palettes('scenery', 'shore'),
  ...palettes('scenery', 'caves'),
  ...palettes('scenery', 'tower'),
  ...palettes('cast', 'cast'),

  sky: '../assets/scenery/sky.nui',
  isles: '../assets/scenery/isles.nui',
  stacks: '../assets/scenery/stacks.nui',
  cavernFar: '../assets/scenery/cavern-far.nui',
  cavernNear: '../assets/scenery/cavern-near.nui',
  lighthouse: { file: '../assets/scenery/lighthouse.nui', anchor: 'bottom' },

  logo: '../assets/cast/logo.dur',
  keeper: cast('keeper', { idle: '0-1', run: '2-5', jump: '6', fall: '7-8', climb: '9-10' }),
  lantern: cast('lantern', { idle: '0-1', hooded: '2' }),
  crab: cast('crab', { idle: '0-1' }),
  moth: cast('moth', { fly: '0-1', idle: '2' }),
  gloom: cast('gloom', { drift: '0-1', idle: '2' }),
  gull: cast('gull', { idle: '0-3' }),
  brazier: cast('brazier', { idle: '0', lit: '1-3' }),
  lever: cast('lever', { idle: '0', pulled: '1' }),
  sign: cast('sign', { idle: '0' }),
  spring: cast('spring', { idle: '0', bounce: { frames: [1, 2, 3, 0], mode: 'once' } }),
  pearl: cast('pearl', { idle: '0-2' }),
  lamp: cast('lamp', { idle: '0', lit: '1-2' }),
  boat: cast('boat', { idle: '0-1' }),

  ...music,
  ...effects,
} as const;

/** The levels, in the order of the journey. */
export const CHAPTERS = ['shingle', 'harbour', 'grotto', 'deep', 'works', 'stair'] as const;
