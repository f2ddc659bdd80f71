import type { Point } from '../../cells/geometry.ts';
import { colorIn, isGiven, itemsIn, numberIn, textIn } from '../map/map-fields.ts';
import { MapPoint, type ObjectId, type PlacedObject, type Properties, traitsOf } from '../map/tile-map.ts';
import type { JsonValue } from '../syntax/json.ts';

/** A layer's grid, which the fields that are points count in. */
export interface Grid extends Point {
  size: number;
}

export interface Entity extends PlacedObject {
  /** The part of a tileset that it shows. */
  tile: JsonValue;
}

/** The fields of an entity or a level, by name. The entities that they point to are added to `links`. */
export function fieldsOf(holder: JsonValue, grid: Grid, links: ObjectId[] = []): Properties {
  const readValue = (field: JsonValue, type: string): unknown => {
    if (!isGiven(field)) return null;
    if (type.startsWith('Array<')) return field.items().map((item) => readValue(item, type.slice(6, -1)));
    if (type === 'Point')
      return new MapPoint(
        grid.x + (numberIn(field, 'cx') + 0.5) * grid.size,
        grid.y + (numberIn(field, 'cy') + 0.5) * grid.size,
      );
    if (type !== 'EntityRef') return field.value;
    links.push(field.get('entityIid').string());
    return links.at(-1);
  };
  return Object.fromEntries(
    itemsIn(holder, 'fieldInstances').map((field) => [
      field.get('__identifier').string(),
      readValue(field.get('__value'), textIn(field, '__type')),
    ]),
  );
}

export function readEntity(fields: JsonValue, grid: Grid): Entity {
  const links: ObjectId[] = [];
  const properties = fieldsOf(fields, grid, links);
  const [width, height] = ['width', 'height'].map((side) => Math.abs(numberIn(fields, side, grid.size)));
  const [pivot, at, tile] = ['__pivot', 'px', '__tile'].map((name) => fields.get(name));
  const tags = Object.fromEntries(itemsIn(fields, '__tags').map((tag) => [tag.string(), true]));
  return {
    id: textIn(fields, 'iid') || fields.path.join(),
    name: '',
    meaning: {
      names: [{ name: fields.get('__identifier').string() }],
      traits: { ...traitsOf(tags), ...traitsOf(properties) },
      properties,
      color: colorIn(fields, '__smartColor'),
    },
    shape: {
      x: grid.x + numberIn(at, 0) - numberIn(pivot, 0) * width,
      y: grid.y + numberIn(at, 1) - numberIn(pivot, 1) * height,
      width,
      height,
    },
    links,
    hasArt: isGiven(tile),
    tile,
  };
}
