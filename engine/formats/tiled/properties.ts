import { isGiven, itemsIn, textIn } from '../map/map-fields.ts';
import type { ObjectId, Properties } from '../map/tile-map.ts';
import { isRecord, type JsonValue } from '../syntax/json.ts';

/** Tiled 1.9 alone wrote a tile's or an object's class as `class`. */
export function classOf(holder: JsonValue): string {
  return textIn(holder, 'type') || textIn(holder, 'class');
}

function readValue(property: JsonValue, links: ObjectId[]): unknown {
  const [type, field] = [textIn(property, 'type'), property.get('value')];
  if (type === 'list') return itemsIn(property, 'value').map((item) => readValue(item, links));
  if (type === 'class' && Array.isArray(field.value)) return readList(field, links);
  if (type !== 'object') return field.value ?? null;
  const id = isGiven(field) && field.value !== '' ? field.integer(0) : 0;
  if (id > 0) links.push(id);
  return id || null;
}

function readList(list: JsonValue, links: ObjectId[]): Properties {
  return Object.fromEntries(list.items().map((item) => [item.get('name').string(), readValue(item, links)]));
}

/** The properties of anything, by name. The objects that they point to are added to `links`. */
export function propertiesOf(holder: JsonValue, links: ObjectId[] = []): Properties {
  const field = holder.get('properties');
  // Before Tiled 1.2, JSON had plain names and values.
  if (isRecord(field.value)) return field.value;
  return isGiven(field) ? readList(field, links) : {};
}
