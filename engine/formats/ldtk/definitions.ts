import { colorIn, itemsIn, textIn } from '../map/map-fields.ts';
import type { JsonValue } from '../syntax/json.ts';

/** What a project's levels share. Each table goes by the `uid` of a tileset or a layer. */
export interface Definitions {
  tilesets: ReadonlyMap<unknown, JsonValue>;
  /** The enum value that each tile is tagged with, by the tile's id. */
  tileTags: ReadonlyMap<unknown, ReadonlyMap<unknown, string>>;
  gridValues: ReadonlyMap<unknown, ReadonlyMap<unknown, { name: string; color?: string }>>;
}

export function readDefinitions(defs: JsonValue): Definitions {
  const byUid = <Value>(list: string, read: (item: JsonValue) => Value): Map<unknown, Value> =>
    new Map(itemsIn(defs, list).map((item) => [item.get('uid').value, read(item)]));
  const tagsOf = (tag: JsonValue): [unknown, string][] =>
    itemsIn(tag, 'tileIds').map((id) => [id.value, textIn(tag, 'enumValueId')]);
  const gridValueOf = (entry: JsonValue): [unknown, { name: string; color?: string }] => [
    entry.get('value').value,
    { name: textIn(entry, 'identifier'), color: colorIn(entry, 'color') },
  ];
  return {
    tilesets: byUid('tilesets', (tileset) => tileset),
    tileTags: byUid('tilesets', (tileset) => new Map(itemsIn(tileset, 'enumTags').flatMap(tagsOf))),
    gridValues: byUid('layers', (layer) => new Map(itemsIn(layer, 'intGridValues').map(gridValueOf))),
  };
}
