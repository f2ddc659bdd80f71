import type { Color } from '../../cells/color.ts';
import type { Size } from '../../cells/geometry.ts';
import type { Cell, Surface } from '../../cells/surface.ts';
import type { Picture } from '../../formats/asset.ts';
import type { LoadOptions } from '../../formats/options.ts';

/** How a cell is drawn. */
export type Look = Pick<Cell, 'glyph' | 'fg' | 'bg'>;

export const DIRECTIONS = {
  above: [0, -1],
  below: [0, 1],
  left: [-1, 0],
  right: [1, 0],
  aboveLeft: [-1, -1],
  aboveRight: [1, -1],
  belowLeft: [-1, 1],
  belowRight: [1, 1],
} as const;

/** A direction, or an offset in columns and rows such as `'0,-2'`. */
export type Neighbor = keyof typeof DIRECTIONS | `${number},${number}`;

/** What each neighbour is: `'same'`, `'other'`, `'empty'`, `'outside'`, a kind's name, or any one of a list. */
export type Neighbors = { readonly [Place in Neighbor]?: string | readonly string[] };

/** The file of a tile, and how to load it. */
export type TileFile = { readonly file: string } & Pick<LoadOptions, 'grid' | 'frames' | 'pixels' | 'width'>;

/** One of a kind's `lookRules`. Where its conditions hold, it changes the parts of the cell that it names. */
export interface LookRule extends Look {
  /** All of these neighbours must be so: `'same'`, `'other'`, `'empty'`, `'outside'`, a kind's name, or one of a list. */
  when?: Neighbors;
  /** None of these neighbours may be so. */
  unless?: Neighbors;
  /** The share of cells, from 0 to 1, that the rule applies to. A place always gets the same answer. */
  chance?: number;
  /** Another number gives another pattern to `chance`, `variants` and `texture`. */
  seed?: number;
  /** Blocks of this size share one answer to `chance` and `variants`. */
  patch?: Size;
  /** Draws on this neighbour instead, behind its own look, unless it is solid: a tuft of grass `'above'`. */
  on?: Neighbor;
  /** With `on`, goes on through empty cells for up to this many steps: a post or a vine. */
  length?: number;
  /** Each cell gets one of these. A string is a glyph. */
  variants?: readonly (Look | string)[];
  /** Shows these in turn. A string is a glyph. */
  frames?: readonly (Look | string)[];
  /** How long each of `frames`, or of a tile's frames, shows; by default 200, or as the tile says. */
  durationMs?: number;
  /** Starts each cell at another frame: at random, or one further for each column or row. */
  phase?: 'random' | 'x' | 'y';
  /** Joins cells of the kind with box-drawing lines. */
  lines?: 'single' | 'round' | 'double' | 'heavy';
  /** Fills the cells with a pattern of pixels that darkens away from the edges. */
  texture?: 'stones' | 'bricks' | 'earth';
  /** The four colours of `texture`, from light to dark. */
  shades?: readonly Color[];
  /** A picture that repeats across the level: rows of glyphs, a loaded picture, or in a legend's file a path. */
  tile?: readonly string[] | Picture | Surface | string | TileFile;
}

/** The offset in columns and rows that a neighbour's name stands for, if it is one. */
export function offsetOf(name: string): readonly [number, number] | undefined {
  if (Object.hasOwn(DIRECTIONS, name)) return DIRECTIONS[name as keyof typeof DIRECTIONS];
  const [, x, y] = /^(-?\d), ?(-?\d)$/.exec(name) ?? [];
  return x === undefined ? undefined : [Number(x), Number(y)];
}

/** The file that a rule's tile names, if it is not loaded yet. */
export function tileFileOf({ tile }: LookRule): TileFile | undefined {
  return typeof tile === 'string' ? { file: tile } : tile && 'file' in tile ? tile : undefined;
}
