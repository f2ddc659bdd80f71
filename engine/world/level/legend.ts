import type { Color } from '../../cells/color.ts';
import type { Cell } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import type { LookRule } from '../looks/look-rule.ts';
import type { Material } from '../looks/materials.ts';

/** What one value of metadata means. */
export interface Kind {
  /** The low byte of the cells' metadata, from 1 to 255. */
  value: number;
  /** The character that stands for it in a text map. */
  char?: string;
  /** Stops bodies from every side. */
  solid?: boolean;
  /** Stops bodies only from above. */
  oneWay?: boolean;
  /** Can be climbed, and stood on at its top. */
  ladder?: boolean;
  /** Stops sight and light; by default as `solid`. */
  blocksSight?: boolean;
  /** Shines, where the level has a `Lighting`. The radius is in columns. */
  light?: { color?: Color; radius: number };
  /** What stepping here costs a path; 1 by default. */
  cost?: number;
  /** Marks where something starts: the level hides the cell's glyph. */
  spawn?: boolean;
  /** Its channel is a plain number, such as that of a sign's text, so `nuru level check` looks for no other end. */
  numbered?: boolean;
  /** How a cell looks when it is built from text, painted, or changed to this kind. */
  look?: Pick<Cell, 'glyph' | 'fg' | 'bg'>;
  /** Change the look by a cell's neighbours, by chance or with time. Each draws over those before it. */
  lookRules?: readonly LookRule[];
  /** The other kinds that its rules count as the same, such as a door in a wall. */
  joinsWith?: readonly string[];
  /** What a theme draws it as, where its name does not say; `'none'` keeps its own look. */
  themeAs?: Material | 'none';
  /** Anything of the game's own. */
  data?: unknown;
}

/** Kinds of cell by name. */
export type Legend = Readonly<Record<string, Kind>>;

/** Checks a legend, and keeps its names and data as types. */
export function defineLegend<const Kinds extends Legend>(legend: Kinds): Kinds {
  namesByValue(legend);
  return legend;
}

export function namesByValue(legend: Legend): (string | undefined)[] {
  const names = new Array<string | undefined>(256).fill(undefined);
  for (const [name, kind] of Object.entries(legend)) {
    if (kind?.value === undefined)
      throw new NuruError(`the legend's '${name}' has no value; a level's options come after its legend`);
    const { value } = kind;
    if (!Number.isInteger(value) || value < 1 || value > 255) {
      throw new NuruError(`the value of '${name}' must be a whole number from 1 to 255, not ${value}`);
    }
    if (names[value] !== undefined) throw new NuruError(`'${names[value]}' and '${name}' both have the value ${value}`);
    names[value] = name;
  }
  return names;
}

/** How a kind is drawn: as its look, with its character for a glyph unless the look is a plain block of colour. */
export function lookOf(kind: Kind): NonNullable<Kind['look']> {
  const { look = {}, char } = kind;
  if (look.glyph !== undefined) return look;
  const isBlock = (look.bg ?? null) !== null && (look.fg ?? null) === null;
  return { ...look, glyph: isBlock ? null : char };
}
