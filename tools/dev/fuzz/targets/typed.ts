import { deepStrictEqual } from 'node:assert';
import { parseJson } from '../../../../engine/formats/syntax/json.ts';
import { decodeText } from '../../../../engine/formats/syntax/text.ts';
import { parseReplay, replayHeader, replayLine } from '../../../../engine/runtime/replay/replay-file.ts';
import { parseSave } from '../../../../engine/runtime/saves.ts';
import { parseLegend } from '../../../../engine/world/level/legend-file.ts';
import { buildLevel } from '../../../../engine/world/map/text-map.ts';
import { FUZZ_LIMITS, type FuzzTarget } from '../fuzzer.ts';

const DATA = '{ "a": [1, -2.5e3, true, null, "x\\n\\u00e9"], "__proto__": { "b": {} }, "c": [[]] }';
const LEGEND = `{ "version": 1, // the kinds
  "wall": { "value": 1, "char": "#", "solid": true, "look": { "glyph": "█", "fg": "#fa0", "bg": 4 } },
  "lever": { "value": 2, "char": "L", "light": { "radius": 4, "color": 11 }, "cost": 2.5, "data": { "on": [1] } },
  "door": { "value": 3, "char": "D" }, "tree": { "value": 4, "char": "木" }, }`;
const MAP = '#######\n# L D #  // L=1 D=1\n#木 D L#  // L=2,\r\n\n####### // size=12x6\n';
const REPLAY = [
  replayHeader('cave', 7),
  replayLine(0, { type: 'resize', cols: 80, rows: 24 }),
  replayLine(0, { type: 'save', name: 'slot', text: '{}' }),
  replayLine(2, { type: 'key', key: 'a', phase: 'press', text: 'a', shift: true }),
  replayLine(3, { type: 'mouse', phase: 'move', x: 1, y: 2, button: 'left' }),
  replayLine(9, { type: 'end', screen: 5 }),
].join('');

/** What `JSON.parse` makes of a text, or `undefined` where it refuses it. */
function standardValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export const targets: FuzzTarget[] = [
  {
    name: 'json',
    seeds: () => [DATA, LEGEND, new Uint8Array(Buffer.from(`\ufeff/* a */ ${DATA}`, 'utf16le'))],
    run(bytes) {
      const file = parseJson(bytes);
      const standard = standardValue(decodeText(bytes));
      if (standard !== undefined) deepStrictEqual(file.value, standard, 'JSON.parse reads it differently');
      return `line ${file.place(['a', 4]).line}`;
    },
  },
  {
    name: 'legend',
    seeds: () => [LEGEND],
    run(bytes) {
      const legend = parseLegend(bytes);
      return `${Object.keys(legend).length} kinds, ${buildLevel('#', legend).cols}`;
    },
  },
  {
    name: 'map',
    seeds: () => [MAP, new Uint8Array(Buffer.from(MAP, 'utf16le'))],
    run(bytes) {
      const { cols, rows } = buildLevel(bytes, parseLegend(LEGEND), { limits: FUZZ_LIMITS });
      return [cols, rows].map(Math.clz32).join();
    },
  },
  {
    name: 'replay',
    seeds: () => [REPLAY],
    run: (bytes) =>
      parseReplay(bytes)
        .entries.map(({ type }) => type)
        .slice(0, 8)
        .join(),
  },
  {
    name: 'save',
    seeds: () => [`{ "version": 1, "data": ${DATA} }`],
    run: (bytes) => typeof parseSave(decodeText(bytes)).data,
  },
];
