import { joinBytes } from '../../../../engine/formats/inflate.ts';
import type { LoadOptions } from '../../../../engine/formats/options.ts';
import { PIXEL_MODES } from '../../../../engine/formats/shaping/pixel-cells.ts';
import { stringBytes } from '../../../../engine/formats/syntax/text.ts';
import { gifFile, hexBytes, pngFile } from '../examples.ts';
import { tryFile } from '../file-target.ts';
import type { FuzzTarget } from '../fuzzer.ts';

const noise = (count: number, limit = 256): number[] =>
  Array.from({ length: count }, (_, index) => ((index * index * 7) >> 2) % limit);
const COLORS = { PLTE: noise(48), tRNS: [0, 200] };
const SHEET = pngFile(
  8,
  4,
  [8, 3],
  Array(4)
    .fill([0, ...noise(8, 16)])
    .flat(),
  COLORS,
);
const ASEPRITE = `{ "frames": { "a 0": { "frame": { "x": 0, "y": 0, "w": 4, "h": 4 }, "duration": 80 },
  "a 1": { "frame": { "x": 4, "y": 1, "w": 2, "h": 3 }, "rotated": true, "trimmed": true, "duration": 120,
    "spriteSourceSize": { "x": 1, "y": 1, "w": 2, "h": 3 }, "sourceSize": { "w": 4, "h": 4 } } },
  "meta": { "frameTags": [{ "name": "run", "from": 0, "to": 1, "direction": "pingpong_reverse", "repeat": "1" }] } }`;
const TGA_EXTENSION = joinBytes([
  hexBytes('ef01'),
  new Uint8Array(492),
  hexBytes('04 1a000000 00000000'),
  stringBytes('TRUEVISION-XFILE.\0'),
]);

/** The input also chooses the options, so that every way from pixels to cells is tried. */
function optionsFor({ length }: Uint8Array): LoadOptions {
  return {
    pixels: PIXEL_MODES[length % 4],
    width: length % 5 === 0 ? 1 + (length % 9) : undefined,
    trim: length % 7 === 0,
    solid: length % 3 === 0,
  };
}

function pictureTarget(name: string, seeds: Uint8Array[], others = {}): FuzzTarget {
  const path = `a.${name}`;
  return {
    name,
    extensions: [name],
    seeds: () => seeds,
    run: (bytes) => tryFile(path, { [path]: bytes, ...others }, optionsFor(bytes)),
  };
}

export const targets: FuzzTarget[] = [
  pictureTarget('tga', [
    hexBytes('00000b 0000000000 00000000 0200 0200 0800 0200ffff 0000'),
    hexBytes('00000a 0000000000 00000000 0300 0100 2028 810080ffff 0010203000'),
    hexBytes('010101 0200020010 00000000 0200 0100 0811 41 1f54ffff 0203'),
    joinBytes([hexBytes('000002 0000000000 00000000 0200 0100 2008 10203080 00000000'), TGA_EXTENSION]),
  ]),
  pictureTarget('png', [SHEET, pngFile(2, 1, [16, 6], [4, ...noise(16)]), pngFile(3, 3, [1, 0, 1], Array(12).fill(0))]),
  {
    // Changed compressed data rarely passes its checksum, so here the header and the rows are changed before packing.
    name: 'png-rows',
    seeds: () =>
      [
        [8, 3, 0],
        [2, 0, 1],
        [16, 2, 1],
        [8, 4, 0],
      ].map((header) => Uint8Array.of(5, 5, ...header, ...noise(200, 5))),
    run: (bytes) =>
      tryFile('a.png', { 'a.png': pngFile(bytes[0], bytes[1], [...bytes.subarray(2, 5)], bytes.subarray(5), COLORS) }),
  },
  {
    name: 'sidecar',
    seeds: () => [ASEPRITE],
    run: (bytes) => tryFile('a.png', { 'a.png': SHEET, 'a.json': bytes }),
  },
  pictureTarget('gif', [
    gifFile(
      6,
      6,
      [0, 0xff0000, 0x00ff00, 0x0000ff],
      [
        { indexes: noise(36, 4), delay: 5, disposal: 2 },
        { area: [1, 2, 3, 3], indexes: noise(9, 2), transparent: 1, disposal: 3, palette: [1, 2] },
        { area: [0, 0, 2, 2], indexes: [1, 1, 1, 1] },
      ],
    ),
    gifFile(30, 20, noise(256), [{ indexes: noise(600) }]),
  ]),
  pictureTarget('icn', [Uint8Array.from(noise(20))]),
  pictureTarget('chr', [Uint8Array.from(noise(40))]),
  pictureTarget('nmt', [hexBytes('00109e 000081 00083f')], { a: Uint8Array.from(noise(40)) }),
  pictureTarget('gly', [hexBytes('9fafff 88e3 8498e2 0a 41 c0 81')]),
  {
    name: 'ufx',
    extensions: ['uf1', 'uf2', 'uf3'],
    seeds: () => [864, 2048, 2304, 3168].map((length) => Uint8Array.from(noise(length, 20))),
    async run(bytes) {
      const path = `a.uf${1 + (bytes[0] % 3 || 0)}`;
      return `${await tryFile(path, { [path]: bytes })} ${path} ${Math.clz32(bytes.length)}`;
    },
  },
];
