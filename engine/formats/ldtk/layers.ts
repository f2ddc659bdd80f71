import type { Point } from '../../cells/geometry.ts';
import { countIn, itemsIn, numberIn, sizeIn, textIn } from '../map/map-fields.ts';
import type { Meaning } from '../map/tile-map.ts';
import type { JsonValue } from '../syntax/json.ts';
import type { Definitions } from './definitions.ts';
import { type Entity, type Grid, readEntity } from './entities.ts';

interface PlacedTile extends Point {
  id: number;
  /** Its top left in the tileset's picture. */
  source: Point;
  flips: number;
  alpha: number;
}

export interface Layer {
  name: string;
  grid: Grid;
  cols: number;
  isVisible: boolean;
  opacity: number;
  tileset: JsonValue | undefined;
  tiles: PlacedTile[];
  /** An IntGrid's numbers, row by row. */
  values: number[];
  entities: Entity[];
  meaningOfValue(value: number): Meaning;
  meaningOfTile(id: number): Meaning | undefined;
}

function shareIn(holder: JsonValue, name: string): number {
  return Math.min(1, Math.max(0, numberIn(holder, name, 1)));
}

function readTile(tile: JsonValue): PlacedTile {
  const [at, source] = ['px', 'src'].map((name) => ({
    x: Math.round(numberIn(tile.get(name), 0)),
    y: Math.round(numberIn(tile.get(name), 1)),
  }));
  return { ...at, id: countIn(tile, 't'), source, flips: countIn(tile, 'f'), alpha: shareIn(tile, 'a') };
}

export function readLayer(fields: JsonValue, { tilesets, tileTags, gridValues }: Definitions): Layer {
  const name = textIn(fields.object(), '__identifier');
  const grid = {
    x: numberIn(fields, '__pxTotalOffsetX'),
    y: numberIn(fields, '__pxTotalOffsetY'),
    size: sizeIn(fields, '__gridSize'),
  };
  const tilesetUid = fields.get('__tilesetDefUid').value;
  const defined = gridValues.get(fields.get('layerDefUid').value);
  const values = itemsIn(fields, 'intGridCsv').map((value) => value.integer(0));
  const meanings = new Map<string | number, Meaning>();
  const shared = (key: string | number, meaning: Omit<Meaning, 'traits' | 'properties'>): Meaning => {
    if (!meanings.has(key)) meanings.set(key, { ...meaning, traits: {}, properties: {} });
    return meanings.get(key) as Meaning;
  };
  return {
    name,
    grid,
    cols: values.length > 0 ? sizeIn(fields, '__cWid') : 0,
    isVisible: fields.get('visible').value !== false,
    opacity: shareIn(fields, '__opacity'),
    tileset: tilesets.get(tilesetUid),
    tiles: [...itemsIn(fields, 'autoLayerTiles'), ...itemsIn(fields, 'gridTiles')].map(readTile),
    values,
    entities: itemsIn(fields, 'entityInstances').map((entity) => readEntity(entity, grid)),
    meaningOfValue(value) {
      const { name: own = '', color } = defined?.get(value) ?? {};
      const fallback = (defined?.size ?? 0) > 1 ? `${name}_${value}` : name;
      // An IntGrid is most often where the walls are, unless its name says that it is about something else.
      const isCollider = /colli|solid|wall|terrain|ground|^IntGrid/i.test(name) && !/back/i.test(name);
      return shared(value, { names: [{ name: own || fallback }], color, isCollider });
    },
    meaningOfTile(id) {
      const tag = tileTags.get(tilesetUid)?.get(id) ?? '';
      const names = [...(tag ? [{ name: tag }] : []), ...(values.length > 0 ? [] : [{ name, isLabel: true }])];
      return names.length > 0 ? shared(tag, { names }) : undefined;
    },
  };
}
