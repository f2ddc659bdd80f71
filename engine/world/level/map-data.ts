// What a level from Tiled or LDtk has beyond its cells. `nuru level build` writes it to NAME.objects.json.
import type { Point, Rect } from '../../cells/geometry.ts';
import type { FileSource } from '../../formats/asset.ts';
import type { Limits } from '../../formats/limits.ts';
import { withoutExtension } from '../../formats/paths.ts';
import { parsing } from '../../formats/read-file.ts';
import { byteString } from '../../formats/syntax/text.ts';

/** The custom properties of something in Tiled, or its fields in LDtk, by name. */
export type MapProperties = Readonly<Record<string, unknown>>;

/** An object from Tiled, or an entity from LDtk. Its `x` and `y` are the first cell that it marks. */
export interface MapObject extends Point {
  /** As in the map. A property that points to an object holds its id. */
  readonly id: string | number;
  readonly name: string;
  /** The name of its kind, if the legend has one for it. */
  readonly kind?: string;
  /** That kind's value, or 0. */
  readonly value: number;
  readonly channel: number;
  /** The cells that it covers. */
  readonly area: Rect;
  /** The corners of a polygon or a line. */
  readonly points?: readonly Point[];
  readonly properties: MapProperties;
}

/** The objects and properties of the map that a level was built from. */
export interface MapData {
  /** Those of the map itself. */
  readonly properties: MapProperties;
  /** The map's background colour, which the level leaves see-through. */
  readonly background?: string;
  readonly objects: readonly MapObject[];
  /** The properties of tiles, by their kind's value: in these areas, each `[x, y, cols, rows]`, or else in all others. */
  readonly tiles: readonly { value: number; properties: MapProperties; areas?: readonly (readonly number[])[] }[];
}

export const MAP_DATA_TYPE = 'nuru-objects';
export const MAP_DATA_VERSION = 1;

export function mapDataPathFor(levelPath: string): string {
  return `${withoutExtension(levelPath)}.objects.json`;
}

/** A file of that name may be a game's own. */
export function isMapData(bytes: Uint8Array): boolean {
  return byteString(bytes.subarray(0, 400)).replaceAll('\0', '').includes(`"${MAP_DATA_TYPE}"`);
}

export async function loadMapData(
  levelPath: string,
  files: FileSource,
  limits?: Partial<Limits>,
): Promise<MapData | undefined> {
  const path = mapDataPathFor(levelPath);
  const bytes = files.read(path, limits?.fileBytes);
  if (!bytes || !isMapData(bytes)) return undefined;
  // As with a format's reader, the build of a game that has no such file leaves it out.
  files.onFormat?.('objects');
  const { read } = await import('./objects-reader.ts');
  return parsing(path, () => read(bytes, limits));
}

function covers(at: Point, x: number, y: number, cols: number, rows: number): boolean {
  return at.x >= x && at.y >= y && at.x < x + cols && at.y < y + rows;
}

/** The object that gave a cell its metadata: the one that starts there, or else the smallest round it. */
export function objectAt({ objects }: MapData, at: Point, meta: number): MapObject | undefined {
  const alike = objects.filter(({ value, channel }) => value > 0 && ((channel << 8) | value) === meta);
  const size = ({ area }: MapObject): number => area.cols * area.rows;
  return (
    alike.findLast(({ x, y }) => x === at.x && y === at.y) ??
    alike
      .filter(({ area }) => covers(at, area.x, area.y, area.cols, area.rows))
      .sort((one, other) => size(one) - size(other))[0]
  );
}

export function tilePropertiesAt({ tiles }: MapData, at: Point, meta: number): MapProperties | undefined {
  const holds = ([x, y, cols, rows]: readonly number[]): boolean => covers(at, x, y, cols, rows);
  return tiles.findLast(({ value, areas }) => value === (meta & 255) && (areas?.some(holds) ?? true))?.properties;
}
