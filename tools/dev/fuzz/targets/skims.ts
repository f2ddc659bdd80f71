// The first looks at large files, which the other targets' inputs are too small to get. They must refuse nothing that
// the reader accepts.
import { deepStrictEqual } from 'node:assert';
import { NuruError } from '../../../../engine/errors/errors.ts';
import { readDur, skimMovie } from '../../../../engine/formats/durdraw/dur-reader.ts';
import { resolveLimits } from '../../../../engine/formats/limits.ts';
import { parseJson } from '../../../../engine/formats/syntax/json.ts';
import { skimJson } from '../../../../engine/formats/syntax/json-skim.ts';
import { parseLegend } from '../../../../engine/world/level/legend-file.ts';
import { skimMap } from '../../../../engine/world/map/map-size.ts';
import { buildLevel } from '../../../../engine/world/map/text-map.ts';
import { durFile } from '../examples.ts';
import type { FuzzTarget } from '../fuzzer.ts';

const DATA = '{ "frames": [1, "a\\"]", { "b": [[]] }, /* ], */ null,], // {\r\n "c": { "frames": [2] } }';
const MOVIE = durFile([{ contents: ['a█', '[]'] }, { contents: ['x'] }]);
const MAP = '####\n#木/é#  // #=1\r\n\n e\u0301 😀\ufe0f\r# // size=7x5\n';
const LEGEND = parseLegend(
  JSON.stringify(Object.fromEntries([...'#木/é😀'].map((char, index) => [char, { char, value: index + 1 }]))),
);

/** The seeds are just within these. */
const JSON_LIMITS = resolveLimits({ nesting: 4, values: 11 });
const MOVIE_LIMITS = resolveLimits({ nesting: 7, values: 23, cells: 8, frames: 2 });
const MAP_LIMITS = resolveLimits({ cells: 35 });

const savedForms = (text: string): (string | Uint8Array)[] => [
  text,
  new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le')),
  new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le').swap16()),
];

/** Runs the skim first, so that it meets broken input too, and fails if it refuses what `read` then accepts. */
async function compare(skim: () => unknown, read: () => Promise<string> | string): Promise<string> {
  try {
    skim();
  } catch (error) {
    if (!(error instanceof NuruError)) throw error;
    throw new Error(`only the skim refuses ${await read()}: ${error.reason}`);
  }
  return read();
}

export const targets: FuzzTarget[] = [
  {
    name: 'json-skim',
    seeds: () => savedForms(DATA),
    run(bytes) {
      const skim = (): Map<string, number> => skimJson(bytes, JSON_LIMITS, { lists: ['frames'] }, 0);
      return compare(skim, () => {
        const frames = parseJson(bytes, JSON_LIMITS).get('frames').value;
        const count = Array.isArray(frames) ? frames.length : undefined;
        if (count !== undefined) deepStrictEqual(skim().get('frames') ?? count, count, 'the skim counts differently');
        return `${count} frames`;
      });
    },
  },
  {
    name: 'dur-skim',
    seeds: () => savedForms(MOVIE),
    run: (bytes) =>
      compare(
        () => skimMovie(bytes, MOVIE_LIMITS, 0),
        async () => `${(await readDur(bytes, MOVIE_LIMITS)).frames.length} frames`,
      ),
  },
  {
    name: 'map-skim',
    seeds: () => savedForms(MAP),
    run: (bytes) =>
      compare(
        () => skimMap(bytes, true, MAP_LIMITS, 0),
        () => `${buildLevel(bytes, LEGEND, { limits: MAP_LIMITS }).cols} columns`,
      ),
  },
];
