import { deepStrictEqual } from 'node:assert';
import { gzipSync } from 'node:zlib';
import { readNui, writeNui } from '../../../../engine/formats/nuru/nui.ts';
import { readNup, writeNup } from '../../../../engine/formats/nuru/nup.ts';
import { durFile, nuiFile, nupFile } from '../examples.ts';
import { tryFile } from '../file-target.ts';
import type { FuzzTarget } from '../fuzzer.ts';

const noise = (count: number): number[] => Array.from({ length: count }, (_, index) => (index * 37 + 32) & 255);
const PALETTES = { 'own.nup': nupFile(3, (index) => index * 0x010305) };
const IMAGE = nuiFile({ modes: [129, 2, 1], cols: 6, rows: 4, names: ['nurustd', ''], cells: noise(96) });
const SHEET = `{ "version": 1, "size": { "cols": 3, "rows": 2 }, "anchor": { "x": 1, "y": 1 }, "blend": true, // a note
  "clips": { "run": { "frames": "0-1,2", "mode": "once" }, "idle": [0, 1], "hit": "2" }, "colorKeys": ["bg"],
  "frames": [{ "x": 0, "y": 0, "durationMs": 80 }, { "x": 3, "y": 2 }, {}],
  "glyphs": { "0": " 🬀" }, "beneath": { "1": "x x" }, "undrawn": { "0": "u" }, }`;
const FRAMES = [
  { contents: ['a█ ', '漢\r🬀'], delay: 0.25 },
  {
    contents: ['x'],
    colorMap: [
      [
        [0, 7],
        [189, -1],
        [3, 3],
      ],
      [
        [16, 8],
        [1, 1],
        [200, 0],
      ],
    ],
  },
];
const MOVIES = [
  durFile(FRAMES, { name: 'A title', artist: 'An artist' }),
  durFile(FRAMES, { formatVersion: 5 }),
  durFile(FRAMES, { formatVersion: 5, colorFormat: 'xterm-256' }),
  durFile(FRAMES, { formatVersion: 8, colorFormat: '256', sizeX: undefined, sizeY: undefined, columns: 3, lines: 2 }),
];
const BIMGS = [
  String.raw`-- a note
{ { {"\159\140\144", "e00", "0ee"}, {'Hi\x41', " 0 ", "ff "}, duration = 0.6, palette = { [0] = {0.5, 1, 0}, 0xff } },
  [2] = { { [[ab]], "1z", "  " }, {"\z  \u{8f}", "1", "2"} }; ["title"] = "C:\Users", secondsPerFrame = 1/0,
  creator = "BIMG Generator", palette = { { [colors.red] = {0xff0000}, [32768] = {15} } } }`,
  '{ {{"ab","01","23"}}, {{"c","4","5"}}, --[==[ x ]==] multiMonitor = { width = 2, height = 1, scale = 0.5 } }',
];

export const targets: FuzzTarget[] = [
  {
    name: 'nui',
    extensions: ['nui'],
    seeds: () => [
      IMAGE,
      nuiFile({ modes: [2, 130, 2], cols: 3, rows: 2, names: ['', 'OWN'], cells: noise(36) }),
      nuiFile({ modes: [1, 0, 0], cols: 4, rows: 4, cells: noise(64) }),
      nuiFile({ modes: [0, 1, 0], cols: 4, rows: 4, keys: [1, 200, 3], cells: noise(16) }),
    ],
    async run(bytes) {
      const outcome = await tryFile('a.nui', { 'a.nui': bytes, ...PALETTES });
      if (outcome.startsWith('nui')) deepStrictEqual(writeNui(readNui(bytes)), bytes, 'the bytes changed');
      return outcome;
    },
  },
  {
    name: 'nup',
    extensions: ['nup'],
    seeds: () => [1, 2, 3].map((type) => nupFile(type, (index) => index * 0x0101)),
    run(bytes) {
      const palette = readNup(bytes);
      deepStrictEqual(writeNup(palette), bytes, 'the bytes changed');
      const modes = palette.holds === 'glyphs' ? [129, 2, 0] : [1, 130, 0];
      return tryFile('a.nui', {
        'a.nui': nuiFile({ modes, cols: 8, rows: 8, names: ['p', 'p'], cells: noise(192) }),
        'p.nup': bytes,
      });
    },
  },
  { name: 'sheet', seeds: () => [SHEET], run: (bytes) => tryFile('a.nui', { 'a.nui': IMAGE, 'a.sheet.json': bytes }) },
  {
    name: 'dur',
    extensions: ['dur'],
    seeds: () => [...MOVIES, new Uint8Array(gzipSync(MOVIES[0])), new Uint8Array(Buffer.from(MOVIES[0], 'utf16le'))],
    run: (bytes) => tryFile('a.dur', { 'a.dur': bytes }),
  },
  { name: 'bimg', extensions: ['bimg'], seeds: () => BIMGS, run: (bytes) => tryFile('a.bimg', { 'a.bimg': bytes }) },
];
