// What Tiled's and LDtk's maps have in common. All places are in the map's pixels, from its top left.
import type { Point } from '../../cells/geometry.ts';
import type { Extent } from '../options.ts';
import type { MapCanvas } from './map-canvas.ts';

export type Box = Point & Extent;

export interface Shape extends Box {
  /** The corners of anything but an upright rectangle or a point. The box is then the least one round them. */
  outline?: readonly Point[];
  /** The outline is not closed or filled. */
  isLine?: boolean;
  /** The outline stands for an ellipse. */
  isRound?: boolean;
}

export type Properties = Readonly<Record<string, unknown>>;
export type Traits = Partial<Record<'solid' | 'oneWay' | 'ladder', boolean>>;

/** What a map says that a tile or an object is. Tiles that are alike share one. */
export interface Meaning {
  /** What its kind may be called, the likeliest first. A label, such as a layer's name, need not mean a kind at all. */
  names: readonly { name: string; isLabel?: boolean }[];
  traits: Traits;
  /** It has collision shapes, or is one, and so is solid unless its name says otherwise. */
  isCollider?: boolean;
  properties: Properties;
  /** As `#rrggbb`. */
  color?: string;
}

export interface Mark {
  meaning: Meaning;
  shape: Shape;
}

export type ObjectId = string | number;

export interface PlacedObject extends Mark {
  id: ObjectId;
  name: string;
  /** The objects that its properties point to. */
  links: readonly ObjectId[];
  /** Whether it shows a tile. */
  hasArt: boolean;
}

/** A place in a property, which a level turns into its own cells. */
export class MapPoint implements Point {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}
}

export interface TileMap extends Extent {
  readonly format: string;
  readonly tile: Extent;
  readonly properties: Properties;
  readonly background?: string;
  /** Whether any visible layer has tiles or a picture. */
  readonly hasArt: boolean;
  /** For `nuru inspect`. */
  readonly details: Readonly<Record<string, string | number>>;
  /** What neither a picture nor a level keeps, in words. Painting adds to it. */
  readonly losses: Set<string>;
  readonly objects: readonly PlacedObject[];
  /** The tiles that mean something, from the bottom layer up. Hidden layers count. */
  marks(): Iterable<Mark>;
  /** Paints the visible tile layers. With `shows`, also image layers and objects, but nothing that it refuses. */
  paint(canvas: MapCanvas, shows?: (meaning: Meaning) => boolean): Promise<void>;
}

const TRAIT_NAMES: Record<keyof Traits, RegExp> = {
  solid: /^(is)?(solid|collides?|collision|collidable|blocked)$/,
  oneWay: /^(is)?oneway$/,
  ladder: /^(is)?(ladder|climbable)$/,
};

/** A name without its letter case, spaces and punctuation. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_.-]/g, '');
}

export function traitsOf(properties: Properties): Traits {
  const traits: Traits = {};
  for (const [name, value] of Object.entries(properties)) {
    const trait = Object.entries(TRAIT_NAMES).find(([, pattern]) => pattern.test(looseName(name)))?.[0];
    if (trait) traits[trait as keyof Traits] = [true, 1, 'true', '1'].includes(value as string);
  }
  return traits;
}

export function shapeOf(outline: readonly Point[]): Shape {
  const span = (axis: keyof Point): [number, number] => {
    const least = outline.reduce((found, corner) => Math.min(found, corner[axis]), outline[0][axis]);
    return [least, outline.reduce((found, corner) => Math.max(found, corner[axis] - least), 0)];
  };
  const [[x, width], [y, height]] = [span('x'), span('y')];
  return { x, y, width, height, outline };
}

/** Moves each of a shape's points, by a function that keeps upright lines upright. */
export function mapShape(shape: Shape, move: (point: Point) => Point): Shape {
  if (shape.outline) return { ...shape, ...shapeOf(shape.outline.map(move)) };
  const { x, y, width, height } = shapeOf([move(shape), move({ x: shape.x + shape.width, y: shape.y + shape.height })]);
  return { x, y, width, height };
}
