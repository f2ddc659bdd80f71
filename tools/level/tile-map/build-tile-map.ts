import type { Surface } from '../../../engine/cells/index.ts';
import { inFile, NuruError } from '../../../engine/errors/index.ts';
import {
  type FileSource,
  type Limits,
  loadPicture,
  type NuiImage,
  type OutputFile,
  parseJson,
  parsing,
  readTileMap,
  type TileMap,
} from '../../../engine/formats/index.ts';
import {
  isMapData,
  type Legend,
  legendPathFor,
  loadLegend,
  mapDataPathFor,
  parseLegend,
} from '../../../engine/world/index.ts';
import { encodeLevel } from '../encode-level.ts';
import { findLegend, isModule } from '../find-legend.ts';
import { legendJson } from '../starter-legend.ts';
import { levelFromMap } from './level-from-map.ts';
import { newLegend } from './new-legend.ts';
import { type MapSource, objectsFile } from './objects-file.ts';

const FIRST_THEME = 'shore';

/** A build that is yet to be written. */
export interface MapBuild {
  level: Surface;
  image: NuiImage;
  legend: Legend;
  /** The level and its palette, its objects, and its legend if that is new. */
  files: OutputFile[];
  notes: string[];
}

/** The legend that is named, or lies beside the map or the level; else a new one, with its file. */
async function legendFor(
  map: TileMap,
  source: MapSource,
  output: string,
  files: FileSource,
  limits?: Partial<Limits>,
): Promise<{ legend: Legend; path: string; text?: string }> {
  const { legend: named, looks, art } = source;
  if (named !== undefined) {
    const legend =
      (!isModule(named) && (await loadLegend(named, files, limits))) || (await findLegend(output, named, limits));
    return { legend, path: named };
  }
  const path = legendPathFor(output);
  for (const beside of [path, legendPathFor(source.map)]) {
    const legend = await loadLegend(beside, files, limits);
    if (legend) return { legend, path: beside };
  }
  const hasTheme = looks || (!art && !map.hasArt);
  const text = parsing(source.map, () => legendJson(newLegend(map, hasTheme), hasTheme ? FIRST_THEME : undefined));
  return { legend: parseLegend(text), path, text };
}

/** Makes the files of the level `output` from a map of Tiled's or LDtk's. */
export async function buildTileMap(
  source: MapSource,
  output: string,
  files: FileSource,
  limits?: Partial<Limits>,
): Promise<MapBuild> {
  const map = await readTileMap(source.map, files, { level: source.level, limits });
  const { legend, path, text } = await legendFor(map, source, output, files, limits);
  const art =
    source.art === undefined ? undefined : (await loadPicture(source.art, files, { limits })).frames[0].surface;
  const { level, data, notes } = await levelFromMap(map, legend, { ...source, art, limits }).catch((error) =>
    Promise.reject(inFile(error, source.map)),
  );
  const encoded = parsing(output, () => encodeLevel(level, output));
  const [objectsPath, oldObjects] = [mapDataPathFor(output), files.read(mapDataPathFor(output))];
  if (oldObjects?.length && !isMapData(oldObjects))
    throw new NuruError("is not a level's objects file, and would be overwritten; choose another output with -o", {
      file: objectsPath,
    });
  const { tile, pixels, looks } = source;
  const legendPath = path === legendPathFor(output) ? undefined : path;
  const recipe = { map: source.map, level: source.level, legend: legendPath, art: source.art, tile, pixels, looks };
  const objects = objectsFile(data, recipe, encoded.files);
  // A game reads it under the same limits, and must be able to.
  parsing(objectsPath, () => parseJson(objects.data, limits));
  const more = [objects, ...(text ? [{ path, data: text }] : [])];
  return {
    level,
    image: encoded.image,
    legend,
    files: [...encoded.files, ...more],
    notes: [...notes, ...encoded.losses],
  };
}
