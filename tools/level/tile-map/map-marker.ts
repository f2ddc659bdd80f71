import type { MapData, MapObject, Point, Size, Surface } from 'nuru-engine';
import { NuruError } from '../../../engine/errors/index.ts';
import {
  type Limits,
  MapPoint,
  type Meaning,
  mapShape,
  overLimit,
  type PlacedObject,
  type Shape,
  type TileMap,
} from '../../../engine/formats/index.ts';
import type { Legend } from '../../../engine/world/index.ts';
import { askedChannel, channelsOf, isChannel } from './channels.ts';
import { findKind, ownName } from './find-kind.ts';
import { Omissions } from './omissions.ts';
import { isTerrain, roleOf } from './roles.ts';
import { areaOf, cellAt, footOf, isSmall, type Span, spansOf } from './shape-cells.ts';

type Kind = Legend[string];
type TileGroup = MapData['tiles'][number] & { areas?: number[][] };

/** Shapes lie over each other. In all, they may mark the limit on cells this many times. */
const MOST_COATS = 8;
/** A cell keeps a mark of a higher rank, so that a layer of flowers or a zone takes away no wall and no ladder. */
const [SCENERY, IN_PLAY, SOLID] = [0, 1, 2];

/** Marks a level with a map's tiles and objects, and gathers their properties. */
export class MapMarker {
  readonly omissions = new Omissions();
  /** The cells of objects that the map's art does not show. */
  readonly withoutArt = new Set<number>();
  private readonly names = new Map<Meaning, string | undefined>();
  /** By a kind's value. */
  private readonly ranks = new Uint8Array(256);
  private readonly tileChannels = new Set<number>();
  private work = 0;

  /** A tile of the map becomes `tile` cells of `level`. */
  constructor(
    private readonly map: TileMap,
    private readonly legend: Legend,
    private readonly level: Surface,
    private readonly tile: Size,
    private readonly limits: Limits,
  ) {
    for (const [name, { value, solid, oneWay, ladder, spawn }] of Object.entries(legend))
      this.ranks[value] = solid ? SOLID : oneWay || ladder || spawn || roleOf(name) ? IN_PLAY : SCENERY;
  }

  mark(): MapData {
    const { properties, background } = this.map;
    const tiles = this.markTiles();
    return { properties: this.inCells(properties), background, objects: this.markObjects(), tiles };
  }

  kindOf(meaning: Meaning): Kind | undefined {
    const name = this.nameOf(meaning);
    return name === undefined ? undefined : this.legend[name];
  }

  private nameOf(meaning: Meaning): string | undefined {
    if (this.names.has(meaning)) return this.names.get(meaning);
    this.spend(meaning.names.length * Object.keys(this.legend).length);
    const [name, wanted] = [findKind(meaning, this.legend), ownName(meaning)];
    if (name === undefined && wanted !== undefined)
      this.omissions.add('what the legend has no kind for:', `'${wanted.slice(0, 40)}'`);
    this.names.set(meaning, name);
    return name;
  }

  private markTiles(): TileGroup[] {
    const groups = new Map<string, TileGroup>();
    const groupOf = new Map<Meaning, TileGroup>();
    const values = new Set<number>();
    for (const { meaning, shape: inPixels } of this.map.marks()) {
      this.spend(inPixels.outline?.length ?? 1);
      const kind = this.kindOf(meaning);
      if (!kind) continue;
      const { value } = kind;
      const shape = mapShape(inPixels, this.toCells);
      const asked = askedChannel(meaning.properties);
      const channel = isChannel(asked) ? asked : 0;
      this.tileChannels.add(channel);
      for (const cell of this.cellsOf(shape, kind, kind.spawn ?? false))
        this.set(cell, kind, channel, kind.ladder ?? false);
      if (!groupOf.has(meaning)) {
        const key = JSON.stringify([value, meaning.properties]);
        // A kind's first properties are those of all its cells that no other group lists.
        const areas = values.size === values.add(value).size ? [] : undefined;
        const group = groups.get(key) ?? { value, properties: meaning.properties, areas };
        groups.set(key, group);
        groupOf.set(meaning, group);
      }
      groupOf.get(meaning)?.areas?.push(Object.values(areaOf(shape)));
    }
    return [...groups.values()].filter(({ properties, areas }) => areas || Object.keys(properties).length > 0);
  }

  private markObjects(): MapObject[] {
    const { map, level, omissions } = this;
    const channels = channelsOf(map.objects, this.tileChannels, omissions);
    const placed = new Map<PlacedObject, number[]>();
    const sizeOf = ({ shape }: PlacedObject): number => shape.width * shape.height;
    // Terrain goes first, and large things before small ones, so that a zone does not hide what stands in it.
    const turn = (object: PlacedObject): number => Number(!isTerrain(this.nameOf(object.meaning) ?? ''));
    for (const object of map.objects.toSorted((one, other) => turn(one) - turn(other) || sizeOf(other) - sizeOf(one))) {
      const kind = this.kindOf(object.meaning);
      if (kind) placed.set(object, this.markObject(object, kind, channels.get(object) ?? 0));
      else if (!object.hasArt && ownName(object.meaning) === undefined)
        omissions.addObject('marks for objects that have no class:', object);
    }
    return map.objects.map((object) => {
      const { id, name, meaning } = object;
      const [kind, channel] = [this.kindOf(meaning), channels.get(object) ?? 0];
      const shape = mapShape(object.shape, this.toCells);
      const cells = placed.get(object) ?? [];
      const first = cells.find((cell) => (level.metas[cell] & 255) === kind?.value);
      if (kind && first === undefined && (cells.length === 0 || turn(object) > 0))
        omissions.addObject('a mark, since it lies outside the map or under another, for', object);
      const at = first === undefined ? footOf(shape) : { x: first % level.cols, y: Math.floor(first / level.cols) };
      const points = shape.isRound ? undefined : shape.outline?.map(cellAt);
      const properties = this.inCells(meaning.properties);
      return {
        id,
        name,
        kind: this.nameOf(meaning),
        value: kind?.value ?? 0,
        channel,
        ...at,
        area: areaOf(shape),
        points,
        properties,
      };
    });
  }

  private markObject({ shape, hasArt, meaning }: PlacedObject, kind: Kind, channel: number): number[] {
    const { tile } = this.map;
    const isOutline = isTerrain(this.nameOf(meaning) ?? '');
    const isWide = shape.width > 2 * tile.width && shape.width > shape.height && !shape.isLine;
    const isThing = !(hasArt || isOutline || kind.solid || kind.oneWay || kind.ladder) && isSmall(shape, tile);
    const isOneCell = kind.spawn ? !isWide : isThing;
    const cells = [...this.cellsOf(mapShape(shape, this.toCells), kind, isOneCell)];
    for (const cell of cells) {
      const isSet = this.set(cell, kind, channel, isOneCell || isOutline);
      if (isSet && !(hasArt || isOutline || kind.spawn)) this.withoutArt.add(cell);
      else if (isSet) this.withoutArt.delete(cell);
    }
    return cells;
  }

  private *cellsOf(shape: Shape, kind: Kind, isOneCell: boolean): Generator<number> {
    const { level } = this;
    if (isOneCell) {
      const { x, y } = footOf(shape);
      const [foot, above] = [level.indexOf(x, y), level.indexOf(x, y - 1)];
      // A point that is snapped to the floor's top edge stands on the floor.
      const isSunk = (foot < 0 || this.isSolid(foot)) && above >= 0 && !this.isSolid(above);
      if (isSunk || foot >= 0) yield isSunk ? above : foot;
      return;
    }
    // A ledge is one row thick, so that nothing stands inside it.
    const spans: Iterable<Span> = spansOf(
      kind.oneWay && !shape.outline ? { ...shape, height: Math.min(1, shape.height) } : shape,
      level,
      this.spend,
    );
    for (const [y, left, right] of spans) for (let x = left; x < right; x++) yield y * level.cols + x;
  }

  private isSolid(cell: number): boolean {
    return this.ranks[this.level.metas[cell] & 255] === SOLID;
  }

  private set(cell: number, { value }: Kind, channel: number, replacesAny: boolean): boolean {
    if (!replacesAny && this.ranks[value] < this.ranks[this.level.metas[cell] & 255]) return false;
    this.level.metas[cell] = (channel << 8) | value;
    return true;
  }

  private readonly toCells = ({ x, y }: Point): Point => ({
    x: (x * this.tile.cols) / this.map.tile.width,
    y: (y * this.tile.rows) / this.map.tile.height,
  });

  private inCells(properties: Meaning['properties']): Meaning['properties'] {
    const convert = (value: unknown): unknown =>
      value instanceof MapPoint ? cellAt(this.toCells(value)) : Array.isArray(value) ? value.map(convert) : value;
    return Object.fromEntries(Object.entries(properties).map(([name, value]) => [name, convert(value)]));
  }

  private readonly spend = (work: number): void => {
    this.work += work;
    if (this.work > MOST_COATS * this.limits.cells)
      throw new NuruError(`${overLimit('cells', this.limits.cells)} in its layers`);
  };
}
