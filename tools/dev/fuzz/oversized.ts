// Files that ask for too much. In the large ones the cause comes as late as it can, behind all that a file may hold.
import { deflateSync, gzipSync } from 'node:zlib';
import type { Limits } from '../../../engine/formats/limits.ts';
import { replayHeader, replayLine } from '../../../engine/runtime/replay/replay-file.ts';
import { apngFile, ase, asepriteFile, bmpFile } from './art-examples.ts';
import { gifFile, hexBytes, nuiFile, pngFile } from './examples.ts';

type Contents = Uint8Array | string;

export interface Oversized {
  name: string;
  /** The words by which the refusal must name the limit. */
  limit: string;
  /** The file, and those that it needs beside it. */
  files(): Record<string, Contents>;
  /** The command that reads it. */
  args: string[];
}

const LARGE = 60e6;
const LEGEND = '{ "wall": { "value": 1, "char": "#" }, "rock": { "value": 2, "char": "█" } }';
const GAME = "export default { title: 'game', start() {} };";
const HEADER = replayHeader('game', 1);
const KEY = replayLine(1, { type: 'key', key: 'a', phase: 'press', text: 'a' });
const DOT = nuiFile({ modes: [1, 0, 0], cols: 1, rows: 1, cells: [35] });

/** `piece` over and over, for about `bytes` of UTF-8. */
const filled = (piece: string, bytes = LARGE): string => piece.repeat(bytes / Buffer.byteLength(piece));
const utf16 = (text: string): Uint8Array => Buffer.from(`\ufeff${text}`, 'utf16le');
const movie = (members: string): string => `{"DurMovie":{"formatVersion":7,"framerate":8,${members}}}`;
const frames = (bytes: number): string =>
  `"frames":[${filled(`{"contents":["█"],"colorMap":[[${'[12,0],'.repeat(999)}]]},\r\n`, bytes)}]`;
const pictureRow = (cell: string): string => `{"${cell.repeat(80)}","${'0'.repeat(80)}","${'f'.repeat(80)}"},`;
const widestFrame = `{{"${'x'.repeat(65535)}"}}`;
const sheet = (members: string): string => `{"size":{"cols":1,"rows":1},${members}}`;
const dotPng = (): Uint8Array => pngFile(1, 1, [8, 0], [0, 0]);

function repeatedGif(middle: string, count: number, end = ''): Uint8Array {
  const piece = hexBytes(middle);
  const start = hexBytes('474946383961 0100 0100 80 00 00 000000 ffffff');
  return Buffer.concat([start, Buffer.alloc(count * piece.length, piece), hexBytes(`${end} 3b`)]);
}

const named = (limit: keyof Limits | 'hours'): string => `(the '${limit}' limit)`;

function picture(name: string, limit: keyof Limits, make: () => Contents): Oversized {
  return { name, limit: named(limit), files: () => ({ [name]: make() }), args: ['inspect', name] };
}

function sheetFile(stem: string, limit: keyof Limits, make: () => Contents): Oversized {
  const [name, image] = [`${stem}.sheet.json`, `${stem}.nui`];
  return { name, limit: named(limit), files: () => ({ [name]: make(), [image]: DOT }), args: ['inspect', image] };
}

function map(name: string, limit: string, make: () => Contents): Oversized {
  const args = ['level', 'build', name, '--legend', 'legend.json'];
  return { name, limit, files: () => ({ [name]: make(), 'legend.json': LEGEND }), args };
}

function replay(name: string, limit: keyof Limits | 'hours', make: () => Contents): Oversized {
  const args = ['run', 'game.js', '--headless', '--replay', name];
  return { name, limit: named(limit), files: () => ({ [name]: make(), 'game.js': GAME }), args };
}

export const OVERSIZED: Oversized[] = [
  picture('large.dur', 'fileBytes', () => new Uint8Array(65 << 20)),
  // It unpacks to 4 GiB.
  picture('bomb.dur', 'unpackedBytes', () => Buffer.concat(Array(256).fill(gzipSync(Buffer.alloc(16 << 20, ' '))))),
  picture('wide.dur', 'cells', () => movie('"sizeX":65535,"sizeY":65535,"frames":[{"contents":[]}]')),
  picture('long.dur', 'frames', () => movie(`"sizeX":1,"sizeY":1,"frames":[${'{},'.repeat(999_000)}]`)),
  picture('deep.dur', 'nesting', () => movie(`"extra":${'['.repeat(1e6)}`)),
  picture('many.dur', 'values', () => gzipSync(movie(`"extra":[${'{},'.repeat(1e7)}]`))),
  picture('late.dur', 'cells', () => gzipSync(movie(`${frames(LARGE)},"sizeX":200,"sizeY":50`))),
  picture('late-deep.dur', 'nesting', () => movie(`${frames(LARGE)},"extra":${'['.repeat(99)}`)),
  picture('late-utf16.dur', 'cells', () => utf16(movie(`${frames(LARGE / 2)},"sizeX":200,"sizeY":50`))),
  picture('blank.dur', 'nesting', () => `${filled('\r\n')}${movie(`"extra":${'['.repeat(99)}`)}`),
  picture('deep.bimg', 'nesting', () => '{'.repeat(1e6)),
  picture('many.bimg', 'values', () => `{${'{a=1},'.repeat(2e6)}}`),
  picture('long.bimg', 'frames', () => `{${'{},'.repeat(999_000)}}`),
  picture('wide.bimg', 'cells', () => `{{${'{""},'.repeat(499_000)}{"${'x'.repeat(65535)}"}}}`),
  picture('text.bimg', 'cells', () => `{{{"${'█'.repeat(17e6)}"}}}`),
  picture('late.bimg', 'cells', () => `{${filled(`{${pictureRow('\\159').repeat(24)}},`)}${widestFrame}}`),
  picture('late-utf16.bimg', 'cells', () => utf16(`{${filled(`{${pictureRow('é')}},`, 25e6)}${widestFrame}}`)),
  picture('strings.bimg', 'values', () => `{${filled(`a="\\n${'x'.repeat(50)}",`)}}`),
  picture('names.bimg', 'values', () => `{${filled('abcdefghijkl=abcdefghijkl.abcdefghijkl,')}}`),
  picture('tables.bimg', 'values', () => `{${filled(`${'{abcdefghijkl='.repeat(60)}1${'}'.repeat(60)},`)}}`),
  picture('wide.nui', 'cells', () => nuiFile({ modes: [1, 2, 0], cols: 65535, rows: 65535, cells: [] })),
  sheetFile('long', 'frames', () => sheet(`"frames":[${'{"x":0},'.repeat(499_000)}]`)),
  sheetFile('clip', 'frames', () => sheet(`"clips":{"run":"${filled('0,')}0"}`)),
  picture('wide.tga', 'pixels', () => hexBytes('00000a 0000000000 00000000 ffff ffff 18 00')),
  picture('wide.png', 'pixels', () => pngFile(65535, 65535, [8, 6], [], { IDAT: deflateSync(Buffer.alloc(99)) })),
  {
    ...picture('bomb.png', 'pixels', () => pngFile(1, 1, [8, 6], [], { IDAT: deflateSync(Buffer.alloc(LARGE)) })),
    limit: 'the limit that its size of 1×1 sets',
  },
  picture('many.png', 'values', () => Buffer.concat([dotPng().subarray(0, -12), Buffer.alloc(LARGE)])),
  picture('wide.gif', 'pixels', () => gifFile(65535, 65535, [0, 1], [{ area: [0, 0, 1, 1], indexes: [0] }])),
  picture('long.gif', 'frames', () => repeatedGif('2c 0000 0000 0100 0100 00 02 02 4401 00', 1e6)),
  picture('late.gif', 'pixels', () => repeatedGif('21 f9 04 00000000 00', LARGE / 8, '2c 0000 0000 ffff ffff')),
  picture('wide.ans', 'cells', () => '\x1b[65535;65535Hx'),
  picture('late.ans', 'values', () => `${filled('\x1b[1;31m█\x1b[0m▀▀▀▀▀▀\r')}\x1b[65535;65535Hx`),
  picture('long.txt', 'cells', () => filled(`${'#'.repeat(79)}\n`)),
  picture('wide.xb', 'cells', () => hexBytes('5842494e1a ffff ffff 10 04')),
  picture('wide.xp', 'cells', () => gzipSync(hexBytes('ffffffff 01000000 ffff0000 ffff0000'))),
  picture('bomb.xp', 'unpackedBytes', () => Buffer.concat(Array(256).fill(gzipSync(Buffer.alloc(16 << 20))))),
  picture('wide.aseprite', 'pixels', () => asepriteFile([65535, 65535], [[]])),
  picture('cel.aseprite', 'pixels', () => asepriteFile([1, 1], [[ase.layer('a'), ase.cel(0, [65535, 65535], [])]])),
  picture('long.apng', 'pixels', () => apngFile(4000, 4000, Array(3).fill({ area: [0, 0, 1, 1], rows: [] }))),
  picture('wide.jpg', 'pixels', () => hexBytes('ffd8 ffc0 000b 08 ffff ffff 01 011100 ffda 0002')),
  picture('wide.bmp', 'pixels', () => bmpFile([65535, 65535, 24], [])),
  picture('long.flf', 'values', () => `flf2a$ 1 1 1 0 0${filled('\n@')}`),
  picture('wide.flf', 'cells', () => `flf2a$ 1 1 1 0 0\n${filled('x')}`),
  picture('wide.gly', 'pixels', () => Buffer.alloc(LARGE, 0xc0)),
  picture('long.chr', 'pixels', () => new Uint8Array(LARGE)),
  {
    name: 'many.legend.json',
    limit: named('values'),
    files: () => ({
      'many.txt': '#',
      'many.legend.json': `{${Array.from({ length: 2e6 }, (_, name) => `"${name}":{"value":1}`)}}`,
    }),
    args: ['level', 'build', 'many.txt'],
  },
  map('large.txt', named('cells'), () => filled(`${'#'.repeat(5000)}\r\n`)),
  map('blocks.txt', named('cells'), () => filled(`${'█'.repeat(5000)}\n`)),
  map('late.txt', named('cells'), () => `${filled(`${'#'.repeat(4000).padEnd(15_000)}\n`)}# // size=9000x9000`),
  map('wide.txt', 'at most 65535 columns', () => filled(`${'#'.repeat(70_000)}\n`)),
  map('tall.txt', 'at most 65535 rows', () => `${filled('\r\n')}#`),
  replay('many.replay', 'values', () => HEADER + filled('{}\n')),
  replay('long.replay', 'hours', () => HEADER + filled(KEY) + replayLine(1e9, { type: 'end' })),
  replay('deep.replay', 'nesting', () => `${HEADER}${filled(KEY)}${'['.repeat(99)}\n`),
];
