import type { Input } from '../format.ts';
import { mapPicture } from '../map/map-picture.ts';
import type { PixelSource } from '../source.ts';
import { readLdtkMap } from './ldtk-map.ts';

export function read(input: Input): Promise<PixelSource> {
  return mapPicture(readLdtkMap(input), input.limits);
}
