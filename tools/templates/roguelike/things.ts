import { type Color, defineLegend } from 'nuru-engine';

export const LAST_DEPTH = 5;
const GROUND = '#1e1a22';

/** Items lie in the level as kinds of cell, so the fog remembers them and the level's state saves them. */
export const legend = defineLegend({
  wall: {
    value: 1,
    char: '#',
    solid: true,
    look: { glyph: '▒', fg: '#9a8c84', bg: '#54484c' },
    lookRules: [{ chance: 0.3, fg: '#7c726e' }],
  },
  floor: { value: 2, char: '.', look: { glyph: '·', fg: '#7a6e78', bg: GROUND } },
  door: { value: 3, char: '+', blocksSight: true, look: { fg: '#ffcf8a', bg: '#7a4a22' } },
  stairs: { value: 4, char: '>', look: { fg: '#ffffff', bg: '#34507a' } },
  amulet: { value: 5, char: '"', look: { fg: '#fff27a', bg: '#6a3a8a' } },
  gold: { value: 6, char: '$', look: { fg: '#ffd23f', bg: GROUND } },
  potion: { value: 7, char: '!', look: { fg: '#ff6ab0', bg: GROUND } },
  dart: { value: 8, char: '/', look: { fg: '#8ad8ff', bg: GROUND } },
  scroll: { value: 9, char: '?', look: { fg: '#ff9a3c', bg: GROUND } },
});

export interface Item {
  name: string;
  heals?: number;
  /** An item that does damage is aimed, and hits all within `blast` tiles of the place. */
  damage?: number;
  blast?: number;
}

export type ItemKind = 'potion' | 'dart' | 'scroll';
export const ITEMS: Record<ItemKind, Item> = {
  potion: { name: 'healing potion', heals: 15 },
  dart: { name: 'throwing dart', damage: 7 },
  scroll: { name: 'scroll of fire', damage: 10, blast: 1.5 },
};

export interface Species {
  glyph: string;
  color: Color;
  health: number;
  /** The most that a blow takes. */
  damage: number;
  speed: number;
  /** Its weight among the monsters of a floor. */
  odds(depth: number): number;
}

export const SPECIES = {
  hero: { glyph: '@', color: '#ffffff', health: 30, damage: 5, speed: 1, odds: () => 0 },
  rat: { glyph: 'r', color: '#e0b080', health: 4, damage: 2, speed: 1, odds: (depth) => Math.max(0, 6 - depth) },
  bat: { glyph: 'b', color: '#c89aff', health: 3, damage: 1, speed: 2, odds: () => 2 },
  goblin: { glyph: 'g', color: '#7aea6a', health: 7, damage: 3, speed: 1, odds: (depth) => depth },
  ogre: { glyph: 'O', color: '#ff6a5a', health: 14, damage: 7, speed: 0.5, odds: (depth) => Math.floor(depth / 2) },
} satisfies Record<string, Species>;
export type SpeciesName = keyof typeof SPECIES;
