// NAME.objects.json. Beside what a game reads from it, it says how its level was built, so that --watch can do the same.
import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import type { MapData } from 'nuru-engine';
import {
  type FileSource,
  type JsonValue,
  MAX_NUI_SIDE,
  type OutputFile,
  PIXEL_MODES,
  parseJson,
  parsing,
  safeJson,
} from '../../../engine/formats/index.ts';
import { diskFiles } from '../../../engine/hosts/disk/index.ts';
import { isMapData, MAP_DATA_TYPE, MAP_DATA_VERSION, mapDataPathFor } from '../../../engine/world/index.ts';
import type { MapChoices } from './level-from-map.ts';

/** What a level is built from. In the file, the paths start from the level's folder. */
export interface MapSource extends MapChoices {
  map: string;
  /** Left out for the legend beside the level. */
  legend?: string;
  art?: string;
}

/** Of a level and its palettes, which the file lists, so that a level that was painted since can be told. */
export interface Built {
  files: string[];
  checksum: string;
}

export function checksumOf(contents: readonly (Uint8Array | string | undefined)[]): string {
  const hash = createHash('sha256');
  for (const part of contents) hash.update(part ?? '');
  return hash.digest('hex').slice(0, 16);
}

export function isAsBuilt(built: Built, files: FileSource): boolean {
  return checksumOf(built.files.map((path) => files.read(path))) === built.checksum;
}

/** `written` is the level, and then its palettes. */
export function objectsFile(data: MapData, source: MapSource, written: readonly OutputFile[]): OutputFile {
  const levelPath = written[0].path;
  const near = (path: string | undefined): string | undefined =>
    path && relative(dirname(levelPath), path).replaceAll(sep, '/');
  const { objects, tiles, ...rest } = data;
  const members = {
    type: MAP_DATA_TYPE,
    version: MAP_DATA_VERSION,
    source: { ...source, map: near(source.map), legend: near(source.legend), art: near(source.art) },
    built: { files: written.map(({ path }) => near(path)), checksum: checksumOf(written.map((file) => file.data)) },
    ...rest,
  };
  const lines = Object.entries(members).flatMap(([name, value]) =>
    value === undefined ? [] : `  "${name}": ${safeJson(value)}`,
  );
  for (const [name, items] of Object.entries({ objects, tiles })) {
    const rows = items.map((item) => `\n    ${safeJson(item)}`).join();
    lines.push(`  "${name}": [${rows}${rows && '\n  '}]`);
  }
  return { path: mapDataPathFor(levelPath), data: `{\n${lines.join(',\n')}\n}\n` };
}

/** For a level that no longer comes from Tiled or LDtk. A game's own file of that name stays. */
export function removeObjectsFile(levelPath: string): void {
  const path = mapDataPathFor(levelPath);
  const bytes = diskFiles().read(path);
  if (bytes && isMapData(bytes)) rmSync(path, { force: true });
}

/** How the level at `levelPath` was last built, if that was from Tiled or LDtk. */
export function lastBuild(levelPath: string, files: FileSource): { source: MapSource; built: Built } | undefined {
  const path = mapDataPathFor(levelPath);
  const bytes = files.read(path);
  if (!bytes || !isMapData(bytes)) return undefined;
  const pathIn = (field: JsonValue): string => resolve(dirname(levelPath), field.string());
  return parsing(path, () => {
    const file = parseJson(bytes);
    const [source, built] = [file.get('source'), file.get('built')];
    const given = <Value>(name: string, read: (field: JsonValue) => Value): Value | undefined =>
      source.get(name).exists ? read(source.get(name)) : undefined;
    const sideIn = (tile: JsonValue, side: string): number => tile.get(side).integer(1, MAX_NUI_SIDE);
    return {
      source: {
        map: pathIn(source.get('map')),
        legend: given('legend', pathIn),
        art: given('art', pathIn),
        level: given('level', (level) => level.string()),
        tile: given('tile', (tile) => ({ cols: sideIn(tile, 'cols'), rows: sideIn(tile, 'rows') })),
        pixels: given('pixels', (pixels) => pixels.choice('pixel mode', PIXEL_MODES)),
        looks: given('looks', (looks) => looks.boolean()),
      },
      built: { files: built.get('files').items().map(pathIn), checksum: built.get('checksum').string() },
    };
  });
}
