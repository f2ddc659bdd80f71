import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { NuruError } from '../../../engine/errors/errors.ts';
import { writeDur } from '../../../engine/formats/durdraw/dur-writer.ts';
import { parsing } from '../../../engine/formats/read-file.ts';
import { parseJson } from '../../../engine/formats/syntax/json.ts';
import { buildLevel, redrawLevel } from '../../../engine/world/map/text-map.ts';
import { legend } from '../../../game/legend.ts';
import { PLACES } from '../../../game/places.ts';
import { withScenery } from '../../../game/scenery/looks.ts';
import { SLOT } from '../../../game/scenery/slots.ts';
import { checkLevel } from '../../level/check.ts';
import { backWalls } from './back-walls.ts';
import { cavern, isles, lighthouse, sky, stacks } from './backdrops.ts';
import { CAST_ENTRIES, PLACE_ENTRIES, palettes, throughPalette } from './palettes.ts';
import { logoFrames, spriteFrames } from './sprites.ts';

/** Not gzipped, which Durdraw opens too: unpacking would add a tenth to the demo's start. */
async function plainDur(...parts: Parameters<typeof writeDur>): Promise<Uint8Array> {
  return new Uint8Array(gunzipSync((await writeDur(...parts)).bytes));
}

type Files = Map<string, Uint8Array | string>;

/** The demo's legend as JSON, a kind to a line, with a level's own data. */
function legendJson(data: Record<string, unknown> = {}): string {
  const kinds = Object.entries(legend).map(
    ([name, kind]) => `  "${name}": ${JSON.stringify({ ...kind, data: data[name] })}`,
  );
  return `{\n  "version": 1,\n${kinds.join(',\n')}\n}\n`;
}

function addLevel(files: Files, map: string): void {
  const name = basename(map, '.txt');
  const notes = map.replace(/txt$/, 'json');
  const { place, data } = parsing(notes, () => {
    const file = parseJson(readFileSync(notes)).object(Object.keys(legend));
    return {
      place: file.get('start').get('place').choice('place', PLACES),
      data: file.value as Record<string, unknown>,
    };
  });
  const marks = parsing(map, () => buildLevel(readFileSync(map), legend));
  const [fault] = checkLevel(marks, legend);
  if (fault) throw new NuruError(fault, { file: map });
  const level = redrawLevel(marks, withScenery(legend, place, SLOT), { art: backWalls(marks, place), looks: true });
  files.set(`scenery/${name}.nui`, throughPalette(level, place));
  files.set(`scenery/${name}.legend.json`, legendJson(data));
}

/** Every asset of the demo, by its path under assets/, made from the files in `sources`. */
export async function buildAssets(sources: string): Promise<Files> {
  const files: Files = new Map([['lantern.legend.json', legendJson()]]);
  const texts = (folder: string): string[] =>
    readdirSync(join(sources, folder))
      .filter((name) => name.endsWith('.txt'))
      .map((name) => join(sources, folder, name));

  const addPalettes = (folder: string, name: string, entries: readonly string[]): void => {
    for (const [suffix, bytes] of palettes(join(sources, `palettes/${name}.txt`), entries))
      files.set(`${folder}/${name}${suffix}.nup`, bytes);
  };

  for (const place of PLACES) addPalettes('scenery', place, PLACE_ENTRIES);
  for (const map of texts('levels')) addLevel(files, map);
  const shore = {
    sky: sky(),
    isles: isles(),
    stacks: stacks(),
    lighthouse: lighthouse(join(sources, 'lighthouse.txt')),
  };
  for (const [name, surface] of Object.entries(shore))
    files.set(`scenery/${name}.nui`, throughPalette(surface, 'shore'));
  files.set('scenery/cavern-far.nui', throughPalette(cavern(SLOT.far, 4), 'caves'));
  files.set('scenery/cavern-near.nui', throughPalette(cavern(SLOT.near, 7), 'caves'));

  addPalettes('cast', 'cast', CAST_ENTRIES);
  for (const source of texts('sprites')) {
    const name = basename(source, '.txt');
    files.set(`cast/${name}.dur`, await plainDur(spriteFrames(source), { colors: 16, title: name }));
  }
  files.set('cast/logo.dur', await plainDur(logoFrames(join(sources, 'logo.txt')), { colors: 256, title: 'Lantern' }));
  return files;
}
