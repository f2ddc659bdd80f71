import type { Point, Rect } from '../../cells/geometry.ts';
import { inFile, NuruError } from '../../errors/errors.ts';
import type { TileArt } from '../map/map-canvas.ts';
import { colorIn, countIn, isGiven, itemsIn, numberIn, quoted, sizeIn, textIn } from '../map/map-fields.ts';
import type { MapFiles } from '../map/map-files.ts';
import type { Properties, Shape } from '../map/tile-map.ts';
import type { Extent } from '../options.ts';
import { parsing } from '../read-file.ts';
import type { Bitmap } from '../shaping/bitmap.ts';
import { isRecord, type JsonValue } from '../syntax/json.ts';
import { classOf, propertiesOf } from './properties.ts';
import { objectShape } from './shapes.ts';

export interface Tile extends Extent {
  readonly className: string;
  readonly properties: Properties;
  /** Its collision shapes, from its own top left. */
  readonly colliders: readonly Shape[];
  readonly isAnimated: boolean;
  readonly offset: Point;
  /** The point of a tile object that its x and y give, from 0 to 1 on each axis. */
  readonly alignment: Point;
  /** Its picture is opened only here. */
  art(): Promise<TileArt | undefined>;
}

function alignmentOf(name: string): Point {
  if (name === '' || name === 'unspecified') return { x: 0, y: 1 };
  const share = (start: string, end: string): number => (name.includes(start) ? 0 : name.includes(end) ? 1 : 0.5);
  return { x: share('left', 'right'), y: share('top', 'bottom') };
}

export class Tileset {
  private readonly entries = new Map<number, JsonValue>();

  /** `path` is that of the file which holds it. */
  constructor(
    private readonly fields: JsonValue,
    private readonly path: string,
    private readonly files: MapFiles,
  ) {
    const tiles = fields.get('tiles');
    if (isRecord(tiles.value)) for (const [id, tile] of tiles.entries()) this.entries.set(Number(id), tile);
    else for (const tile of itemsIn(fields, 'tiles')) this.entries.set(tile.get('id').integer(0), tile);
  }

  tile(id: number): Tile {
    return parsing(this.path, () => this.read(id));
  }

  private read(id: number): Tile {
    const { fields } = this;
    const entry = this.entries.get(id) ?? fields.get('tiles').get('none');
    const [firstFrame] = itemsIn(entry, 'animation');
    const oldProperties = fields.get('tileproperties').get(id).value;
    const offset = fields.get('tileoffset');
    let art: Promise<TileArt | undefined> | undefined;
    return {
      width: countIn(entry, 'width') || countIn(entry, 'imagewidth') || sizeIn(fields, 'tilewidth'),
      height: countIn(entry, 'height') || countIn(entry, 'imageheight') || sizeIn(fields, 'tileheight'),
      className: classOf(entry),
      properties: isRecord(oldProperties) ? oldProperties : propertiesOf(entry),
      colliders: itemsIn(entry.get('objectgroup'), 'objects')
        .map((object) => objectShape(object))
        .filter(({ width, height }) => width > 0 || height > 0),
      isAnimated: firstFrame !== undefined,
      offset: { x: numberIn(offset, 'x'), y: numberIn(offset, 'y') },
      alignment: alignmentOf(textIn(fields, 'objectalignment')),
      art: () => {
        art ??= this.loadArt(firstFrame ?? id).catch((error) => Promise.reject(inFile(error, this.path)));
        return art;
      },
    };
  }

  /** `undefined` for a tile that the tileset does not have, which Tiled too leaves empty. */
  private async loadArt(frame: JsonValue | number): Promise<TileArt | undefined> {
    const id = typeof frame === 'number' ? frame : frame.get('tileid').integer(0);
    const isSheet = isGiven(this.fields.get('image'));
    const owner = isSheet ? this.fields : this.entries.get(id);
    if (!owner || !isGiven(owner.get('image'))) return undefined;
    if (textIn(owner, 'image') === '')
      throw new NuruError(
        `the tileset ${quoted(textIn(this.fields, 'name'))} has its picture inside it; save that as a file`,
        owner.place(),
      );
    const picture = await this.files.picture({ field: owner.get('image'), holder: this.path });
    const area = isSheet
      ? this.areaInSheet(id, picture)
      : {
          x: countIn(owner, 'x'),
          y: countIn(owner, 'y'),
          cols: countIn(owner, 'width') || picture.cols,
          rows: countIn(owner, 'height') || picture.rows,
        };
    return area && { picture, area, key: colorIn(owner, 'transparentcolor') };
  }

  private areaInSheet(id: number, sheet: Bitmap): Rect | undefined {
    const { fields } = this;
    const [cols, rows] = [sizeIn(fields, 'tilewidth'), sizeIn(fields, 'tileheight')];
    const [margin, spacing] = [countIn(fields, 'margin'), countIn(fields, 'spacing')];
    const columns = countIn(fields, 'columns') || Math.floor((sheet.cols - margin + spacing) / (cols + spacing));
    const [x, y] = [margin + (id % columns) * (cols + spacing), margin + Math.floor(id / columns) * (rows + spacing)];
    return columns > 0 && x + cols <= sheet.cols && y + rows <= sheet.rows ? { x, y, cols, rows } : undefined;
  }
}
