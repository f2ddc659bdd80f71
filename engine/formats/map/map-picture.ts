import { still } from '../animation.ts';
import type { Limits } from '../limits.ts';
import type { PixelSource } from '../source.ts';
import { counted } from '../syntax/text.ts';
import { MapCanvas } from './map-canvas.ts';
import type { TileMap } from './tile-map.ts';

/** A map's visible tile layers, pixel for pixel. */
export async function mapPicture(map: TileMap, limits: Limits): Promise<PixelSource> {
  const canvas = new MapCanvas({ cols: map.width, rows: map.height }, limits);
  await map.paint(canvas);
  const { width, height } = map.tile;
  const tiles = `${Math.ceil(map.width / width)}×${Math.ceil(map.height / height)} of ${width}×${height} pixels`;
  const losses = [...map.losses];
  if (map.objects.length > 0) losses.push(`${counted(map.objects.length, 'object')}, which nuru level build keeps`);
  const animation = { ...still(canvas.bitmap), details: { ...map.details, tiles }, losses };
  return { type: 'pixels', format: map.format, animation };
}
