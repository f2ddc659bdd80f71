import { inFile, NuruError } from '../../errors/errors.ts';
import type { FileSource } from '../asset.ts';
import { detectFormat } from '../detect.ts';
import { type Limits, resolveLimits } from '../limits.ts';
import { readFile } from '../read-file.ts';
import type { TileMap } from './tile-map.ts';

function formatOf(bytes: Uint8Array, path: string): string | undefined {
  try {
    return detectFormat(bytes, path).name;
  } catch (error) {
    if (error instanceof NuruError) return undefined;
    throw error;
  }
}

export function isTileMap(bytes: Uint8Array, path: string): boolean {
  return ['tiled', 'ldtk'].includes(formatOf(bytes, path) ?? '');
}

/** A map from Tiled, or a level of an LDtk project: the one that is named, or the first. */
export async function readTileMap(
  path: string,
  files: FileSource,
  { level, limits: given }: { level?: string; limits?: Partial<Limits> } = {},
): Promise<TileMap> {
  const limits = resolveLimits(given);
  try {
    const input = { bytes: readFile(path, files, limits), path, files, options: {}, limits };
    if (input.bytes.length === 0) throw new NuruError('is empty');
    const format = formatOf(input.bytes, path);
    if (format === 'ldtk') return (await import('../ldtk/ldtk-map.ts')).readLdtkMap(input, level);
    if (format !== 'tiled') throw new NuruError('is not a map from Tiled or LDtk');
    if (level !== undefined) throw new NuruError('is one level; only an LDtk project has levels to choose from');
    return await (await import('../tiled/tiled-map.ts')).readTiledMap(input);
  } catch (error) {
    throw inFile(error, path);
  }
}
