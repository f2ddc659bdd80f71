import type { Input } from '../format.ts';
import { mapPicture } from '../map/map-picture.ts';
import type { PixelSource } from '../source.ts';
import { readTiledMap } from './tiled-map.ts';

export async function read(input: Input): Promise<PixelSource> {
  return mapPicture(await readTiledMap(input), input.limits);
}
