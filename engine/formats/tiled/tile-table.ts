import { inFile, NuruError } from '../../errors/errors.ts';
import { isGiven } from '../map/map-fields.ts';
import type { MapFiles, Reference } from '../map/map-files.ts';
import type { JsonValue } from '../syntax/json.ts';
import { parseTiledFile } from './tiled-file.ts';
import { type Tile, Tileset } from './tileset.ts';

const ID_BITS = 0x0fffffff;

/** The flips in a tile's number, as the canvas takes them. */
export function flipsOf(gid: number): number {
  return gid >>> 29;
}

/** Reads a file that a map names, and refuses one that lacks the member which all of its kind have. */
export async function readPart<Part>(
  what: 'tileset' | 'template',
  reference: Reference,
  files: MapFiles,
  make: (fields: JsonValue, path: string) => Part,
): Promise<Part> {
  const { path, bytes } = files.read(what, reference);
  try {
    const fields = await parseTiledFile(bytes, files.limits);
    const isRight =
      (fields.get('type').value ?? what) === what && fields.get(what === 'tileset' ? 'tilewidth' : 'object').exists;
    if (!isRight) throw new NuruError(`is not a Tiled ${what}`);
    return make(fields, path);
  } catch (error) {
    throw inFile(error, path);
  }
}

/** The tiles that the numbers in a map or a template stand for. A tileset's file is read when it is first needed. */
export class TileTable {
  private readonly sets: { first: number; fields: JsonValue; tileset?: Tileset }[];
  private readonly tiles = new Map<number, Tile | undefined>();

  constructor(
    tilesets: readonly JsonValue[],
    private readonly path: string,
    private readonly files: MapFiles,
  ) {
    this.sets = tilesets.map((fields) => ({ first: fields.get('firstgid').integer(1), fields }));
    this.sets.sort((one, other) => one.first - other.first);
  }

  has(gid: number): boolean {
    return this.tiles.has(gid & ID_BITS);
  }

  /** A tile that has been loaded. */
  get(gid: number): Tile | undefined {
    return this.tiles.get(gid & ID_BITS);
  }

  async load(gid: number): Promise<Tile | undefined> {
    if (this.has(gid)) return this.get(gid);
    const { files, path } = this;
    const number = gid & ID_BITS;
    files.spend('values', 1 + (this.sets.length >> 6));
    const set = this.sets.findLast(({ first }) => first <= number);
    if (set && !set.tileset) {
      const field = set.fields.get('source');
      const make = (fields: JsonValue, holder: string): Tileset => new Tileset(fields, holder, files);
      set.tileset = isGiven(field)
        ? await readPart('tileset', { field, holder: path }, files, make)
        : make(set.fields, path);
    }
    this.tiles.set(number, set?.tileset?.tile(number - set.first));
    return this.get(gid);
  }
}
