// What themes draw: for each material, its plain look and its rules, in a theme's colours.
import type { Color } from '../../cells/color.ts';
import type { Look, LookRule, Neighbors } from './look-rule.ts';

/** What a theme can draw a kind as. */
export type Material =
  'ground' | 'floor' | 'plank' | 'ladder' | 'water' | 'lava' | 'spikes' | 'door' | 'lever' | 'torch' | 'coin';

/** The colours of a theme, by what they are for. */
export type ThemeColors = Record<
  | `rock${'Light' | '' | 'Dark' | 'Deep'}`
  | `top${'Light' | ''}`
  | `${'wood' | 'accent' | 'floor'}${'' | 'Dark'}`
  | `water${'' | 'Deep'}`
  | 'foam'
  | 'metal'
  | 'hazard'
  | 'gold'
  | 'flame',
  Color
>;

export interface Drawing {
  look: Look;
  lookRules: LookRule[];
}

/** `hazards` names the kinds beneath which nothing grows. */
export type Recipe = (colors: ThemeColors, hazards: readonly string[]) => Drawing;

const RIPPLE = [...'~~≈~  ~≈≈~ '];

function rock(texture: LookRule['texture'], colors: ThemeColors, ...more: LookRule[]): Drawing {
  const shades = [colors.rockLight, colors.rock, colors.rockDark, colors.rockDeep];
  return { look: { glyph: '▓', fg: colors.rock, bg: colors.rockDark }, lookRules: [{ texture, shades }, ...more] };
}

function safeTop(hazards: readonly string[]): { unless?: Neighbors } {
  return hazards.length > 0 ? { unless: { above: hazards, '0,-2': hazards } } : {};
}

/** A bright top, which shows where it is safe to stand. */
function turf({ top, topLight }: ThemeColors, hazards: readonly string[], fringe: number): LookRule[] {
  return [
    { when: { above: 'same', '0,-2': 'other' }, ...safeTop(hazards), chance: fringe, bg: top },
    { when: { above: 'other' }, ...safeTop(hazards), fg: top, bg: topLight },
  ];
}

function plants({ top, accent, accentDark }: ThemeColors, blades: string, blossom: string): LookRule[] {
  const bare: LookRule = { on: 'above', when: { above: 'empty' } };
  return [
    { ...bare, chance: 0.2, variants: [...blades], fg: top },
    { ...bare, chance: 0.025, glyph: blossom, variants: [{ fg: accent }, { fg: accentDark }] },
  ];
}

/** Carries a background on behind a thing that lies between two cells of it, such as a coin on the floor. */
function behindThings(bg: Color): LookRule[] {
  return (['left', 'right', 'above', 'below'] as const).map((on, index) => {
    const beyond = ['-2,0', '2,0', '0,-2', '0,2'][index];
    return { on, unless: { [on]: 'same', [beyond]: 'empty' }, bg };
  });
}

/** Carries a liquid's colour on behind a thing that lies in it. */
function behindSunkenThings(bg: Color): LookRule {
  return { on: 'below', when: { below: 'other', belowLeft: 'same', belowRight: 'same' }, bg };
}

function liquid(foam: Color, surface: Color, deep: Color, durationMs: number): Drawing {
  return {
    look: { glyph: '~', fg: foam, bg: surface },
    lookRules: [
      { glyph: null, fg: surface, bg: deep },
      { chance: 0.12, glyph: '~' },
      {
        when: { above: 'other' },
        unless: { '0,-2': 'same' },
        fg: foam,
        bg: surface,
        frames: RIPPLE,
        durationMs,
        phase: 'x',
      },
      behindSunkenThings(deep),
    ],
  };
}

/** A liquid seen from above: all of it is surface, so it ripples everywhere and is lighter along every bank. */
function pool(foam: Color, shallow: Color, deep: Color, durationMs: number): Drawing {
  const banks = ['above', 'below', 'left', 'right'].map(
    (side): LookRule => ({ when: { [side]: 'other' }, bg: shallow }),
  );
  return {
    look: { glyph: '~', fg: foam, bg: shallow },
    lookRules: [
      { glyph: null, bg: deep },
      ...banks,
      { chance: 0.3, frames: RIPPLE, durationMs, phase: 'random' },
      behindSunkenThings(deep),
    ],
  };
}

export const waterFromAbove: Recipe = ({ foam, water, waterDeep }) => pool(foam, water, waterDeep, 250);

export const lavaFromAbove: Recipe = ({ gold, flame, hazard }) => pool(gold, flame, hazard, 450);

export const plank: Recipe = ({ wood }) => ({
  look: { glyph: '▀', fg: wood },
  lookRules: [
    { when: { left: 'other' }, glyph: '█' },
    { when: { right: 'other' }, glyph: '█' },
  ],
});

export const plankOnPosts: Recipe = (colors, hazards) => {
  const { look, lookRules } = plank(colors, hazards);
  const posts = ['-2,0', '2,0'].map((end): LookRule => {
    const when = { left: 'same', right: 'same', [end]: 'other' };
    return { on: 'below', length: 14, when, glyph: '│', fg: colors.woodDark };
  });
  return { look, lookRules: [...lookRules, ...posts] };
};

export const grassyEarth: Recipe = (colors, hazards) =>
  rock('earth', colors, ...turf(colors, hazards, 0.55), ...plants(colors, ',.„╻', '*'), {
    on: 'below',
    when: { below: 'empty' },
    chance: 0.15,
    variants: [...'╵╵│╹'],
    fg: colors.rockDark,
  });

export const grassyStones: Recipe = (colors, hazards) =>
  rock('stones', colors, ...turf(colors, hazards, 0.45), ...plants(colors, ',.„╻', '*'));

export const mossyStones: Recipe = (colors, hazards) =>
  rock('stones', colors, ...turf(colors, hazards, 0.45), ...plants(colors, ',.', '•'), {
    on: 'below',
    when: { below: 'empty' },
    chance: 0.2,
    glyph: '▀',
    fg: colors.rockDark,
  });

export const snowyStones: Recipe = (colors, hazards) =>
  rock(
    'stones',
    colors,
    ...turf(colors, hazards, 0.7),
    {
      on: 'above',
      when: { above: 'empty' },
      chance: 0.4,
      patch: { cols: 3, rows: 1 },
      variants: [...'▁▂'],
      fg: colors.topLight,
    },
    { on: 'below', when: { below: 'empty' }, chance: 0.3, variants: [...'▼╹╵╿'], fg: colors.accent },
  );

export const masonry: Recipe = (colors, hazards) => rock('bricks', colors, turf(colors, hazards, 0)[1]);

/** Seen from above and a little from the south: a wall shows its top, and its face where the floor is below it. */
export const wallsFromAbove: Recipe = ({ rockLight, rock: middle, rockDark, rockDeep }) => ({
  look: { glyph: '█', fg: middle, bg: middle },
  lookRules: [
    { chance: 0.15, glyph: '▓', bg: rockDark },
    {
      when: {
        left: 'same',
        right: 'same',
        above: 'same',
        below: 'same',
        aboveLeft: 'same',
        aboveRight: 'same',
        belowLeft: 'same',
        belowRight: 'same',
        '-2,0': 'same',
        '2,0': 'same',
      },
      unless: { left: 'outside', right: 'outside', '-2,0': 'outside', '2,0': 'outside' },
      glyph: '░',
      fg: rockDark,
      bg: rockDeep,
    },
    {
      when: { below: ['other', 'outside'] },
      glyph: '▄',
      bg: rockLight,
      patch: { cols: 2, rows: 1 },
      variants: [{ fg: rockDark }, { fg: rockDark }, { fg: rockDeep }],
    },
  ],
});

export const wallsOfLines: Recipe = ({ rockLight }) => ({
  look: { glyph: '#', fg: rockLight },
  lookRules: [{ lines: 'double' }],
});

export const dottedFloor: Recipe = ({ floor }) => ({ look: { glyph: '·', fg: floor }, lookRules: [] });

/** What every theme starts from. */
export const RECIPES: Record<Material, Recipe> = {
  ground: grassyEarth,
  floor: ({ floor, floorDark, rock: grit }) => ({
    look: { glyph: null, fg: grit, bg: floor },
    lookRules: [
      { chance: 0.35, patch: { cols: 2, rows: 1 }, bg: floorDark },
      { chance: 0.1, variants: [..."·.,·'"] },
      ...behindThings(floor),
    ],
  }),
  plank,
  ladder: ({ wood }) => ({
    look: { glyph: '╫', fg: wood },
    lookRules: [
      { when: { right: 'same' }, glyph: '╠' },
      { when: { left: 'same' }, glyph: '╣' },
      { when: { left: 'same', right: 'same' }, glyph: '═' },
    ],
  }),
  water: ({ foam, water, waterDeep }) => liquid(foam, water, waterDeep, 250),
  lava: ({ gold, flame, hazard }) => liquid(gold, flame, hazard, 450),
  spikes: ({ hazard }) => ({ look: { glyph: '▲', fg: hazard }, lookRules: [] }),
  door: ({ metal, rockDeep }) => ({ look: { glyph: '╫', fg: metal, bg: rockDeep }, lookRules: [] }),
  lever: ({ metal }) => ({ look: { glyph: '╱', fg: metal }, lookRules: [] }),
  torch: ({ gold, flame, woodDark }) => ({
    look: { glyph: '▄', fg: gold, bg: flame },
    lookRules: [
      { frames: ['▄', '▆', '▄', '▃', '▅'], durationMs: 130, phase: 'random' },
      { on: 'below', glyph: '┃', fg: woodDark },
    ],
  }),
  coin: ({ gold }) => ({ look: { glyph: '♦', fg: gold }, lookRules: [] }),
};
