import type { FileSource } from '../../formats/asset.ts';
import type { Limits } from '../../formats/limits.ts';
import { parsing } from '../../formats/read-file.ts';
import { withLoadedTiles } from '../looks/load-tiles.ts';
import type { Legend } from './legend.ts';
import { parseLegend } from './legend-file.ts';

export function read(bytes: Uint8Array, path: string, files: FileSource, limits?: Partial<Limits>): Promise<Legend> {
  const legend = parsing(path, () => parseLegend(bytes, limits));
  return withLoadedTiles(legend, path, files, limits);
}
