import type { LoadOptions, MapData, Size } from 'nuru-engine';
import { Surface } from '../../../engine/cells/index.ts';
import { NuruError } from '../../../engine/errors/index.ts';
import {
  cellShape,
  checkExtent,
  colorsIn,
  colorUse,
  type Limits,
  MAX_NUI_SIDE,
  MapCanvas,
  pixelsToCells,
  resolveLimits,
  type TileMap,
} from '../../../engine/formats/index.ts';
import { drawLooks, type Legend, redrawLevel } from '../../../engine/world/index.ts';
import { MapMarker } from './map-marker.ts';
import { reduceColors } from './reduce-colors.ts';

/** How a map becomes a level. */
export interface MapChoices {
  /** The cells that a tile becomes. */
  tile?: Size;
  /** Draws the legend's looks in place of the map's art. */
  looks?: boolean;
  pixels?: LoadOptions['pixels'];
  /** The level of an LDtk project. */
  level?: string;
}

export interface MapLevel {
  level: Surface;
  data: MapData;
  notes: string[];
}

const PALETTE_COLORS = 255;
/** Fewer would spoil the art to save the looks. */
const LEAST_ART_COLORS = 64;

/** Four columns, and the rows that keep a tile's shape. */
export function usualTile({ tile }: TileMap): Size {
  return { cols: 4, rows: Math.max(1, Math.round((2 * tile.height) / tile.width)) };
}

function emptyLevel(map: TileMap, tile: Size, limits: Limits): Surface {
  const cols = Math.ceil((map.width * tile.cols) / map.tile.width);
  const rows = Math.ceil((map.height * tile.rows) / map.tile.height);
  if (Math.max(cols, rows) > MAX_NUI_SIDE)
    throw new NuruError(
      `would be ${cols}×${rows} cells, and a level has at most ${MAX_NUI_SIDE} columns and rows; give a smaller --tile`,
    );
  checkExtent(limits, 'cells', cols, rows);
  return new Surface(cols, rows);
}

/** The level that a map makes with a legend. `art` is a picture to lay the marks over in place of the map's own. */
export async function levelFromMap(
  map: TileMap,
  legend: Legend,
  options: MapChoices & { art?: Surface; limits?: Partial<Limits> } = {},
): Promise<MapLevel> {
  const { tile = usualTile(map), looks, art } = options;
  const limits = resolveLimits(options.limits);
  const marks = emptyLevel(map, tile, limits);
  const marker = new MapMarker(map, legend, marks, tile, limits);
  const data = marker.mark();
  const notes = (): string[] => [...marker.omissions.notes(), ...[...map.losses].map((loss) => `not kept: ${loss}`)];
  if (art || looks || !map.hasArt)
    return { level: redrawLevel(marks, legend, { art, looks: looks || !art }), data, notes: notes() };

  const shape = cellShape(options.pixels);
  const scaled = { width: tile.cols * shape.cols, height: tile.rows * shape.rows };
  const canvas = new MapCanvas(
    { cols: marks.cols * shape.cols, rows: marks.rows * shape.rows },
    limits,
    map.tile,
    scaled,
  );
  // The game draws what it spawns.
  await map.paint(canvas, (meaning) => !marker.kindOf(meaning)?.spawn);
  const things = new Surface(marks.cols, marks.rows);
  for (const cell of marker.withoutArt) things.metas[cell] = marks.metas[cell];
  drawLooks(things, legend);
  const room = Math.max(LEAST_ART_COLORS, PALETTE_COLORS - colorsIn(colorUse(things)).length);
  const level = reduceColors(pixelsToCells(canvas.bitmap, shape), room);
  level.draw(things, 0, 0);
  level.metas.set(marks.metas);
  return { level, data, notes: notes() };
}
