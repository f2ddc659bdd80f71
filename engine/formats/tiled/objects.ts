import type { Point } from '../../cells/geometry.ts';
import { countIn, isGiven, numberIn, textIn } from '../map/map-fields.ts';
import type { MapFiles } from '../map/map-files.ts';
import { mapShape, type ObjectId, type PlacedObject, type Properties, traitsOf } from '../map/tile-map.ts';
import { JsonValue } from '../syntax/json.ts';
import type { Layer } from './layers.ts';
import { classOf, propertiesOf } from './properties.ts';
import { objectShape } from './shapes.ts';
import { flipsOf, readPart, TileTable } from './tile-table.ts';
import type { Tile } from './tileset.ts';

export interface TiledObject extends PlacedObject {
  tile?: Tile;
  flips: number;
  isVisible: boolean;
}

interface Template {
  object: JsonValue;
  properties: Properties;
  tiles: TileTable;
}

/** Reads a map's objects, each with what it takes from its template and its tile. */
export class ObjectReader {
  private readonly templates = new Map<string, Template>();
  private count = 0;

  /** `origin` is the picture's top left, in Tiled's own pixels. */
  constructor(
    private readonly path: string,
    private readonly files: MapFiles,
    private readonly tiles: TileTable,
    private readonly origin: Point,
  ) {}

  async read(own: JsonValue, layer: Layer): Promise<TiledObject> {
    const template = await this.templateOf(own.object());
    const members = { ...(template?.object.value as object), ...(own.value as object) };
    const fields = new JsonValue(members, () => own.place(), own.path);
    const gid = isGiven(fields.get('gid')) ? fields.get('gid').integer(0, 2 ** 32 - 1) : 0;
    const tile = await (template && !own.get('gid').exists ? template.tiles : this.tiles).load(gid);
    const links: ObjectId[] = [];
    const text = textIn(fields.get('text'), 'text');
    const properties = {
      ...(text && { text }),
      ...tile?.properties,
      ...template?.properties,
      ...propertiesOf(own, links),
    };
    const shape = objectShape(fields, tile && boxOf(fields, tile));
    this.files.spend(
      'values',
      Object.keys(members).length + Object.keys(properties).length + (shape.outline?.length ?? 0),
    );
    const name = textIn(fields, 'name');
    const className = classOf(fields) || (template && classOf(template.object)) || tile?.className || '';
    const names = [{ name: className }, { name, isLabel: true }, ...layer.names, { name }].filter(
      (entry) => entry.name,
    );
    const isBare = !className && !name && !tile && !text && (shape.width > 0 || shape.height > 0);
    const [left, top] = [layer.offset.x - this.origin.x, layer.offset.y - this.origin.y];
    return {
      // Before Tiled 0.11, objects had no ids.
      id: countIn(own, 'id') || -++this.count,
      name,
      meaning: { names, properties, traits: { ...layer.traits, ...traitsOf(properties) }, isCollider: isBare },
      shape: mapShape(shape, ({ x, y }) => ({ x: x + left, y: y + top })),
      links,
      hasArt: tile !== undefined,
      tile,
      flips: flipsOf(gid),
      isVisible: fields.get('visible').value !== false,
    };
  }

  private async templateOf(object: JsonValue): Promise<Template | undefined> {
    const field = object.get('template');
    if (!isGiven(field)) return undefined;
    const template =
      this.templates.get(field.string()) ??
      (await readPart('template', { field, holder: this.path }, this.files, (file, path) => ({
        object: file.get('object').object(),
        properties: propertiesOf(file.get('object')),
        tiles: new TileTable([file.get('tileset')].filter(isGiven), path, this.files),
      })));
    this.templates.set(field.string(), template);
    return template;
  }
}

function boxOf(
  object: JsonValue,
  { width: tileWidth, height: tileHeight, alignment, offset }: Tile,
): PlacedObject['shape'] {
  const [width, height] = [
    Math.abs(numberIn(object, 'width')) || tileWidth,
    Math.abs(numberIn(object, 'height')) || tileHeight,
  ];
  return { x: offset.x - alignment.x * width, y: offset.y - alignment.y * height, width, height };
}
