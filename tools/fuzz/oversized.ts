import { deflateSync, gzipSync } from 'node:zlib';
import type { Limits } from '../../engine/formats/limits.ts';
import { gifFile, hexBytes, nuiFile, pngFile } from './examples.ts';

const movie = (members: string): string => `{"DurMovie":{"formatVersion":7,"framerate":8,${members}}}`;

/** Files that ask for too much: a name, the limit that must refuse it, and its contents. The first unpacks to 4 GiB. */
export const OVERSIZED: [string, keyof Limits, () => Uint8Array | string][] = [
  ['bomb.dur', 'unpackedBytes', () => Buffer.concat(Array(256).fill(gzipSync(Buffer.alloc(16 << 20, ' '))))],
  ['wide.dur', 'cells', () => movie('"sizeX":65535,"sizeY":65535,"frames":[{"contents":[]}]')],
  ['long.dur', 'frames', () => movie(`"sizeX":1,"sizeY":1,"frames":[${'{},'.repeat(100_001)}]`)],
  ['deep.dur', 'nesting', () => movie(`"extra":${'['.repeat(1e6)}`)],
  ['many.dur', 'values', () => gzipSync(movie(`"extra":[${'{},'.repeat(1e7)}]`))],
  ['deep.bimg', 'nesting', () => '{'.repeat(1e6)],
  ['many.bimg', 'values', () => `{${'{a=1},'.repeat(2e6)}}`],
  ['wide.bimg', 'cells', () => `{{{"${'x'.repeat(65535)}"},${'{""},'.repeat(65535)}}}`],
  ['text.bimg', 'cells', () => `{{{"${'█'.repeat(17e6)}"}}}`],
  ['wide.nui', 'cells', () => nuiFile({ modes: [1, 2, 0], cols: 65535, rows: 65535, cells: [] })],
  ['wide.tga', 'pixels', () => Uint8Array.of(...hexBytes('00000a 0000000000 00000000'), 255, 255, 255, 255, 24, 0)],
  ['wide.png', 'pixels', () => pngFile(65535, 65535, [8, 6], [], { IDAT: deflateSync(Buffer.alloc(99)) })],
  ['wide.gif', 'pixels', () => gifFile(65535, 65535, [0, 1], [{ area: [0, 0, 1, 1], indexes: [0] }])],
  ['wide.gly', 'pixels', () => Buffer.concat([Buffer.alloc(65535, 0xc0), Buffer.alloc(4096, 10)])],
];
