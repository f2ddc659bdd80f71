// LDtk stores the tiles that its rules chose, so the rules themselves are never run.
import { NuruError, unknownName } from '../../errors/errors.ts';
import type { Input } from '../format.ts';
import { FLIP_X, FLIP_Y, type MapCanvas, type TileArt } from '../map/map-canvas.ts';
import { colorIn, countIn, isGiven, itemsIn, quoted, sizeIn, textIn } from '../map/map-fields.ts';
import { MapFiles } from '../map/map-files.ts';
import type { Mark, Meaning, Properties, TileMap } from '../map/tile-map.ts';
import type { Extent } from '../options.ts';
import { parsing } from '../read-file.ts';
import { type JsonValue, parseJson } from '../syntax/json.ts';
import { type Definitions, readDefinitions } from './definitions.ts';
import { type Entity, fieldsOf } from './entities.ts';
import { type Layer, readLayer } from './layers.ts';

class LdtkMap implements TileMap {
  readonly format = 'ldtk';
  readonly losses = new Set<string>();
  readonly width: number;
  readonly height: number;
  readonly tile: Extent;
  readonly properties: Properties;
  readonly background: string | undefined;
  readonly details: Record<string, string>;
  readonly objects: Entity[];
  private readonly layers: Layer[];
  private readonly arts = new Map<string, TileArt | undefined>();

  /** `holder` is the file that the level is in. Paths start from `project` all the same. */
  constructor(
    level: JsonValue,
    private readonly holder: string,
    private readonly definitions: Definitions,
    private readonly project: string,
    private readonly files: MapFiles,
  ) {
    this.layers = itemsIn(level, 'layerInstances')
      .map((layer) => readLayer(layer, definitions))
      .reverse();
    const main =
      this.layers.find(({ values }) => values.length > 0) ?? this.layers.find(({ tiles }) => tiles.length > 0);
    const size = (main ?? this.layers[0])?.grid.size ?? 16;
    this.tile = { width: size, height: size };
    this.width = sizeIn(level, 'pxWid');
    this.height = sizeIn(level, 'pxHei');
    this.properties = fieldsOf(level, { x: 0, y: 0, size });
    this.background = colorIn(level, '__bgColor');
    this.objects = this.layers.flatMap(({ entities }) => entities);
    this.details = { level: textIn(level, 'identifier'), layers: this.layers.map(({ name }) => name).join(', ') };
    if (textIn(level, 'bgRelPath')) this.losses.add("the level's background picture");
  }

  get hasArt(): boolean {
    return this.layers.some(({ isVisible, tiles }) => isVisible && tiles.length > 0);
  }

  *marks(): Generator<Mark> {
    for (const { grid, cols, values, tiles, meaningOfValue, meaningOfTile } of this.layers) {
      const { x, y, size } = grid;
      const square = (left: number, top: number): Mark['shape'] => ({
        x: x + left,
        y: y + top,
        width: size,
        height: size,
      });
      for (const tile of tiles) {
        const meaning = meaningOfTile(tile.id);
        if (meaning) yield { meaning, shape: square(tile.x, tile.y) };
      }
      for (const [at, value] of values.entries()) {
        if (value > 0)
          yield { meaning: meaningOfValue(value), shape: square((at % cols) * size, Math.floor(at / cols) * size) };
      }
    }
  }

  async paint(canvas: MapCanvas, shows?: (meaning: Meaning) => boolean): Promise<void> {
    for (const { isVisible, opacity, grid, tileset, tiles, entities, meaningOfTile } of this.layers) {
      if (!isVisible || opacity === 0) continue;
      const size =
        tileset && tiles.length > 0 ? parsing(this.project, () => sizeIn(tileset, 'tileGridSize')) : grid.size;
      for (const { x, y, id, source, flips, alpha } of tiles) {
        const meaning = meaningOfTile(id);
        if (meaning && shows?.(meaning) === false) continue;
        const art = await this.artOf(tileset, { ...source, cols: size, rows: size });
        const box = { x: grid.x + x, y: grid.y + y, width: size, height: size };
        if (art)
          canvas.stamp(art, box, {
            flips: (flips & 1 ? FLIP_X : 0) | (flips & 2 ? FLIP_Y : 0),
            opacity: opacity * alpha,
          });
      }
      for (const { tile, shape } of entities.filter((entity) => entity.hasArt && shows?.(entity.meaning))) {
        const [x, y, cols, rows] = parsing(this.holder, () => ['x', 'y', 'w', 'h'].map((name) => countIn(tile, name)));
        const art = await this.artOf(this.definitions.tilesets.get(tile.get('tilesetUid').value), { x, y, cols, rows });
        if (art) canvas.stamp(art, shape, { opacity });
      }
    }
  }

  private async artOf(tileset: JsonValue | undefined, area: TileArt['area']): Promise<TileArt | undefined> {
    const field = tileset?.get('relPath');
    if (!field || !isGiven(field) || area.cols * area.rows === 0) {
      this.losses.add("tiles without a picture, such as LDtk's own icons");
      return undefined;
    }
    const key = `${field.path} ${Object.values(area)}`;
    if (!this.arts.has(key))
      this.arts.set(key, { picture: await this.files.picture({ field, holder: this.project }), area });
    return this.arts.get(key);
  }
}

function chooseLevel(levels: readonly JsonValue[], wanted: string | undefined): JsonValue {
  if (levels.length === 0) throw new NuruError('is an LDtk project without levels');
  if (wanted === undefined) return levels[0];
  const names = levels.map((level) => textIn(level, 'identifier'));
  const index = names.includes(wanted)
    ? names.indexOf(wanted)
    : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
  if (index < 0) throw new NuruError(unknownName('level', wanted, names));
  return levels[index];
}

/** The level of a project that is named, or its first. */
export function readLdtkMap(input: Input, wanted?: string): TileMap {
  const project = parseJson(input.bytes, input.limits).object();
  if (project.get('layerInstances').exists)
    throw new NuruError('is one level of an LDtk project; name the .ldtk instead');
  if (!project.get('defs').exists) throw new NuruError('is not an LDtk project');
  const levels = [project, ...itemsIn(project, 'worlds')].flatMap((world) => itemsIn(world, 'levels'));
  const files = new MapFiles(input);
  const definitions = readDefinitions(project.get('defs'));
  const listed = chooseLevel(levels, wanted);
  const isApart = !isGiven(listed.get('layerInstances'));
  const { path, bytes } = isApart
    ? files.read('level', { field: listed.get('externalRelPath'), holder: input.path })
    : input;
  const map = parsing(
    path,
    () => new LdtkMap(isApart ? parseJson(bytes, input.limits).object() : listed, path, definitions, input.path, files),
  );
  const others = levels.filter((level) => level !== listed).map((level) => quoted(textIn(level, 'identifier')));
  if (others.length > 0 && wanted === undefined)
    map.losses.add(
      `the other levels, which nuru level build takes with --level: ${others.slice(0, 12).join(', ')}${others.length > 12 ? ', …' : ''}`,
    );
  return map;
}
