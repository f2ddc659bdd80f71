import type { Point, Rect } from '../../cells/geometry.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Input } from '../format.ts';
import { FLIP_X, FLIP_Y, type MapCanvas, SWAP, type TileArt } from '../map/map-canvas.ts';
import { colorIn, itemsIn, quoted, sizeIn, textIn } from '../map/map-fields.ts';
import { MapFiles } from '../map/map-files.ts';
import {
  type Box,
  type Mark,
  type Meaning,
  mapShape,
  type PlacedObject,
  type Properties,
  type TileMap,
  traitsOf,
} from '../map/tile-map.ts';
import type { Extent } from '../options.ts';
import type { JsonValue } from '../syntax/json.ts';
import { type Layer, layersOf } from './layers.ts';
import { ObjectReader, type TiledObject } from './objects.ts';
import { propertiesOf } from './properties.ts';
import { type Chunk, readChunks, tilesIn } from './tile-data.ts';
import { flipsOf, TileTable } from './tile-table.ts';
import { parseTiledFile } from './tiled-file.ts';
import type { Tile } from './tileset.ts';

/** An infinite map is as large as the blocks of this many tiles that hold anything. */
const BLOCK = 16;

interface FilledLayer extends Layer {
  chunks: Chunk[];
  objects: TiledObject[];
}

function usedBlocks(layers: readonly FilledLayer[]): Rect {
  const [least, most] = [Infinity, -Infinity].map((far) => ({ x: far, y: far }));
  for (const tile of tilesIn(layers.flatMap(({ chunks }) => chunks))) {
    for (const axis of ['x', 'y'] as const) {
      const start = BLOCK * Math.floor(tile[axis] / BLOCK);
      least[axis] = Math.min(least[axis], start);
      most[axis] = Math.max(most[axis], start + BLOCK);
    }
  }
  return least.x > most.x
    ? { x: 0, y: 0, cols: BLOCK, rows: BLOCK }
    : { ...least, cols: most.x - least.x, rows: most.y - least.y };
}

function meaningOf({ className, properties, colliders }: Tile, layer: Layer): Meaning {
  return {
    names: [...(className ? [{ name: className }] : []), ...layer.names],
    traits: { ...layer.traits, ...traitsOf(properties) },
    isCollider: colliders.length > 0,
    properties,
  };
}

class TiledMap implements TileMap {
  readonly format = 'tiled';
  readonly losses = new Set<string>();
  readonly tile: Extent;
  readonly width: number;
  readonly height: number;
  readonly origin: Point;
  readonly properties: Properties;
  readonly background: string | undefined;
  readonly details: TileMap['details'];
  objects: TiledObject[] = [];
  private readonly order: string;

  constructor(
    fields: JsonValue,
    private readonly layers: readonly FilledLayer[],
    private readonly tiles: TileTable,
    private readonly files: MapFiles,
    private readonly path: string,
  ) {
    this.tile = { width: sizeIn(fields, 'tilewidth'), height: sizeIn(fields, 'tileheight') };
    const { width, height } = this.tile;
    const area = fields.get('infinite').value
      ? usedBlocks(layers)
      : { x: 0, y: 0, cols: sizeIn(fields, 'width'), rows: sizeIn(fields, 'height') };
    this.origin = { x: area.x * width, y: area.y * height };
    this.width = area.cols * width;
    this.height = area.rows * height;
    this.properties = propertiesOf(fields);
    this.background = colorIn(fields, 'backgroundcolor');
    this.order = textIn(fields, 'renderorder');
    this.details = { layers: layers.map(({ name }) => name).join(', ') };
  }

  get hasArt(): boolean {
    const isFilled = ({ chunks, fields }: FilledLayer): boolean =>
      !tilesIn(chunks).next().done || textIn(fields, 'image') !== '';
    return this.layers.some((layer) => layer.isVisible && isFilled(layer));
  }

  *marks(): Generator<Mark> {
    for (const layer of this.layers) {
      const meanings = new Map<Tile, Meaning>();
      for (const { x, y, gid } of tilesIn(layer.chunks)) {
        const tile = this.tiles.get(gid);
        if (!tile) continue;
        const meaning = meanings.get(tile) ?? meaningOf(tile, layer);
        meanings.set(tile, meaning);
        if (tile.colliders.length === 0) yield { meaning, shape: this.cellBox(layer, x, y) };
        const flips = flipsOf(gid);
        const box = this.tileBox(layer, x, y, tile, tile, flips);
        const place = (point: Point): Point => {
          const [across, down] = flips & SWAP ? [point.y, point.x] : [point.x, point.y];
          return {
            x: box.x + (flips & FLIP_X ? box.width - across : across),
            y: box.y + (flips & FLIP_Y ? box.height - down : down),
          };
        };
        for (const collider of tile.colliders) yield { meaning, shape: mapShape(collider, place) };
      }
    }
  }

  async paint(canvas: MapCanvas, shows?: (meaning: Meaning) => boolean): Promise<void> {
    for (const layer of this.layers.filter(({ isVisible, opacity }) => isVisible && opacity > 0)) {
      await this.paintTiles(canvas, layer, shows);
      if (layer.type === 'imagelayer') {
        if (shows) await this.paintImage(canvas, layer);
        else this.losses.add(`the image layer ${quoted(layer.name)}`);
      }
      if (!shows) continue;
      if (layer.hasParallax) this.losses.add(`the parallax of the layer ${quoted(layer.name)}`);
      for (const object of layer.objects.toSorted((one, other) => footOf(one) - footOf(other))) {
        const art = object.tile && object.isVisible && shows(object.meaning) && (await this.artOf(object.tile));
        if (!art) continue;
        if (object.shape.outline) this.losses.add('the rotation of tile objects, which are drawn upright');
        canvas.stamp(art, object.shape, { ...layer, flips: object.flips });
      }
    }
  }

  private async paintTiles(
    canvas: MapCanvas,
    layer: FilledLayer,
    shows?: (meaning: Meaning) => boolean,
  ): Promise<void> {
    const { opacity, tints } = layer;
    const arts = new Map<Tile | undefined, TileArt | undefined>();
    for (const { x, y, gid } of tilesIn(layer.chunks, this.order)) {
      const tile = this.tiles.get(gid);
      if (!arts.has(tile))
        arts.set(tile, tile && shows?.(meaningOf(tile, layer)) === false ? undefined : await this.artOf(tile));
      const [art, flips] = [arts.get(tile), flipsOf(gid)];
      if (!tile || !art) continue;
      const size = { width: art.area.cols, height: art.area.rows };
      canvas.stamp(art, this.tileBox(layer, x, y, tile, size, flips), { flips, opacity, tints });
    }
  }

  private async artOf(tile: Tile | undefined): Promise<TileArt | undefined> {
    const art = await tile?.art();
    if (!art) this.losses.add('tiles that no tileset has');
    if (tile?.isAnimated) this.losses.add('the animation of tiles, which show their first frame');
    return art;
  }

  /** A backdrop that cannot be read does not stop a level from being built. */
  private async paintImage(canvas: MapCanvas, layer: Layer): Promise<void> {
    const { fields, name, offset } = layer;
    if (textIn(fields, 'image') === '') return;
    try {
      const picture = await this.files.picture({ field: fields.get('image'), holder: this.path });
      const { cols, rows } = picture;
      const art = { picture, area: { x: 0, y: 0, cols, rows }, key: colorIn(fields, 'transparentcolor') };
      canvas.stamp(art, { x: offset.x - this.origin.x, y: offset.y - this.origin.y, width: cols, height: rows }, layer);
      if (fields.get('repeatx').value || fields.get('repeaty').value)
        this.losses.add(`the repeats of the image layer ${quoted(name)}`);
    } catch (error) {
      if (!(error instanceof NuruError)) throw error;
      this.losses.add(`the image layer ${quoted(name)} (${error.reason})`);
    }
  }

  private cellBox({ offset }: Layer, x: number, y: number): Box {
    const { width, height } = this.tile;
    return { x: x * width + offset.x - this.origin.x, y: y * height + offset.y - this.origin.y, width, height };
  }

  /** A tile stands on the bottom left corner of its cell. */
  private tileBox(layer: Layer, x: number, y: number, { offset }: Tile, size: Extent, flips: number): Box {
    const cell = this.cellBox(layer, x, y);
    const [width, height] = flips & SWAP ? [size.height, size.width] : [size.width, size.height];
    return { x: cell.x + offset.x, y: cell.y + cell.height - height + offset.y, width, height };
  }
}

function footOf({ shape }: PlacedObject): number {
  return shape.y + shape.height;
}

function checkIsMap(fields: JsonValue): void {
  const type = fields.get('type').value ?? 'map';
  if (type === 'tileset' || type === 'template') throw new NuruError(`is a Tiled ${type}; name a map that uses it`);
  if (type !== 'map' || !fields.get('tilewidth').exists) throw new NuruError('is not a Tiled map');
  const orientation = textIn(fields, 'orientation') || 'orthogonal';
  if (orientation !== 'orthogonal')
    fields.get('orientation').fail(`is ${quoted(orientation)}; only orthogonal maps can be read`);
}

export async function readTiledMap(input: Input): Promise<TileMap> {
  const { bytes, path, limits } = input;
  const fields = await parseTiledFile(bytes, limits);
  checkIsMap(fields);
  const files = new MapFiles(input);
  const tiles = new TileTable(itemsIn(fields, 'tilesets'), path, files);
  const layers = layersOf(fields).map((layer): FilledLayer => ({ ...layer, chunks: [], objects: [] }));
  for (const layer of layers.filter(({ type }) => type === 'tilelayer')) {
    layer.chunks = await readChunks(layer.fields, Boolean(fields.get('infinite').value), files, input.files.inflate);
    for (const { gids } of layer.chunks) for (const gid of gids) if (gid && !tiles.has(gid)) await tiles.load(gid);
  }
  const map = new TiledMap(fields, layers, tiles, files, path);
  const reader = new ObjectReader(path, files, tiles, map.origin);
  for (const layer of layers) {
    for (const object of itemsIn(layer.fields, 'objects')) layer.objects.push(await reader.read(object, layer));
  }
  map.objects = layers.flatMap(({ objects }) => objects);
  return map;
}
