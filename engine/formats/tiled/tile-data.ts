import type { Rect } from '../../cells/geometry.ts';
import { type Inflate, inflate } from '../inflate.ts';
import { FARTHEST, isGiven, sizeIn, textIn } from '../map/map-fields.ts';
import type { MapFiles } from '../map/map-files.ts';
import type { JsonValue } from '../syntax/json.ts';

/** A rectangle of tile numbers, placed in tiles. A finite layer is one chunk. */
export interface Chunk extends Rect {
  gids: Uint32Array;
}

const LARGEST_GID = 2 ** 32 - 1;

/** The size that a Zstandard frame says it unpacks to, if it says. */
function zstdSize(bytes: Uint8Array): number | undefined {
  const [sizeFlag, isOneSegment, dictionaryFlag] = [bytes[4] >> 6, (bytes[4] >> 5) & 1, bytes[4] & 3];
  const start = 6 - isOneSegment + [0, 1, 2, 4][dictionaryFlag];
  const digits = bytes.subarray(start, start + (sizeFlag ? 1 << sizeFlag : isOneSegment));
  return digits.length > 0
    ? digits.reduceRight((size, byte) => 256 * size + byte, 0) + (sizeFlag === 1 ? 256 : 0)
    : undefined;
}

async function unzstd(bytes: Uint8Array, size: number, field: JsonValue): Promise<Uint8Array | undefined> {
  if ((zstdSize(bytes) ?? size) !== size) return undefined;
  const { decompress } = await import('fzstd');
  try {
    // Given its room, the library takes no more, whatever the data asks for.
    return decompress(bytes, new Uint8Array(size));
  } catch {
    return field.fail("is damaged: a layer's compressed data is not valid");
  }
}

function fromBase64(field: JsonValue): Uint8Array {
  const text = field.string();
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return field.fail("is damaged: a layer's data is not base64");
  }
}

async function readGids(
  layer: JsonValue,
  data: JsonValue,
  count: number,
  files: MapFiles,
  unpack: Inflate,
): Promise<Uint32Array> {
  const wrongCount = (): never => data.fail(`is damaged: a layer's data does not hold its ${count} tiles`);
  if (Array.isArray(data.value)) {
    if (data.value.length !== count) wrongCount();
    return Uint32Array.from(data.value, (gid, at) =>
      typeof gid === 'number' && gid >>> 0 === gid ? gid : data.get(at).integer(0, LARGEST_GID),
    );
  }
  const gids = new Uint32Array(count);
  if (layer.get('encoding').choice('encoding', ['csv', 'base64']) === 'csv') {
    let found = 0;
    for (const [word] of data.string().matchAll(/[^\s,]+/g)) {
      if (!/^\d+$/.test(word) || Number(word) > LARGEST_GID) data.fail(`'${word.slice(0, 20)}' is not a tile number`);
      gids[found++] = Number(word);
    }
    return found === count ? gids : wrongCount();
  }
  const method =
    textIn(layer, 'compression') && layer.get('compression').choice('compression', ['zlib', 'gzip', 'zstd']);
  const [packed, size] = [fromBase64(data), 4 * count];
  if (method) files.spend('unpackedBytes', size);
  const bytes = await (method === 'zstd' ? unzstd(packed, size, data) : method ? unpack(packed, size) : packed);
  if (bytes?.length !== size) return wrongCount();
  const view = new DataView(bytes.buffer, bytes.byteOffset, size);
  return gids.map((_, at) => view.getUint32(4 * at, true));
}

export async function readChunks(
  layer: JsonValue,
  isInfinite: boolean,
  files: MapFiles,
  unpack: Inflate = inflate,
): Promise<Chunk[]> {
  const hasChunks = isGiven(layer.get('chunks'));
  // An empty layer of an infinite map has no chunks to show that it is one.
  if (isInfinite && !hasChunks) return [];
  const chunks: Chunk[] = [];
  for (const part of hasChunks ? layer.get('chunks').items() : [layer]) {
    const [x, y] = ['x', 'y'].map((axis) => (hasChunks ? part.get(axis).integer(-FARTHEST, FARTHEST) : 0));
    const [cols, rows] = [sizeIn(part, 'width'), sizeIn(part, 'height')];
    files.spend('cells', cols * rows);
    chunks.push({ x, y, cols, rows, gids: await readGids(layer, part.get('data'), cols * rows, files, unpack) });
  }
  return chunks;
}

/** Each tile that is not empty, by rows from the top left unless `order` says otherwise. */
export function* tilesIn(
  chunks: readonly Chunk[],
  order = 'right-down',
): Generator<{ x: number; y: number; gid: number }> {
  const [isLeftward, isUpward] = [order.startsWith('left'), order.endsWith('up')];
  for (const { x, y, cols, rows, gids } of chunks) {
    for (let step = 0; step < gids.length; step++) {
      const col = isLeftward ? cols - 1 - (step % cols) : step % cols;
      const row = isUpward ? rows - 1 - Math.floor(step / cols) : Math.floor(step / cols);
      const gid = gids[row * cols + col];
      if (gid !== 0) yield { x: x + col, y: y + row, gid };
    }
  }
}
