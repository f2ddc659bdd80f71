import type { Point } from '../../cells/geometry.ts';
import type { Limits } from '../../formats/limits.ts';
import { checkVersion, type JsonValue, parseJson } from '../../formats/syntax/json.ts';
import { MAP_DATA_VERSION, type MapData, type MapObject, type MapProperties } from './map-data.ts';

function optional<Value>(field: JsonValue, readValue: (field: JsonValue) => Value): Value | undefined {
  return field.exists ? readValue(field) : undefined;
}

const pointIn = (holder: JsonValue): Point => ({ x: holder.get('x').integer(), y: holder.get('y').integer() });
const propertiesIn = (holder: JsonValue): MapProperties => holder.get('properties').object().value as MapProperties;

function readObject(fields: JsonValue): MapObject {
  const [id, area] = [fields.get('id'), fields.get('area')];
  return {
    id: typeof id.value === 'string' ? id.value : id.integer(),
    name: fields.get('name').string(),
    kind: optional(fields.get('kind'), (kind) => kind.string()),
    value: fields.get('value').integer(0, 255),
    channel: fields.get('channel').integer(0, 255),
    ...pointIn(fields),
    area: { ...pointIn(area), cols: area.get('cols').integer(0), rows: area.get('rows').integer(0) },
    points: optional(fields.get('points'), (points) => points.items().map(pointIn)),
    properties: propertiesIn(fields),
  };
}

function readTiles(fields: JsonValue): MapData['tiles'][number] {
  const readArea = (area: JsonValue): number[] => [0, 1, 2, 3].map((side) => area.get(side).integer());
  return {
    value: fields.get('value').integer(1, 255),
    properties: propertiesIn(fields),
    areas: optional(fields.get('areas'), (areas) => areas.items().map(readArea)),
  };
}

export function read(bytes: Uint8Array, limits?: Partial<Limits>): MapData {
  const file = parseJson(bytes, limits);
  checkVersion(file, 'file of objects', MAP_DATA_VERSION);
  return {
    properties: propertiesIn(file),
    background: optional(file.get('background'), (color) => color.string()),
    objects: file.get('objects').items().map(readObject),
    tiles: file.get('tiles').items().map(readTiles),
  };
}
