import { gzipSync } from 'node:zlib';
import jpeg from 'jpeg-js';
import { joinBytes } from '../../../../engine/formats/inflate.ts';
import type { LoadOptions } from '../../../../engine/formats/options.ts';
import { stringBytes } from '../../../../engine/formats/syntax/text.ts';
import { apngFile, ase, asepriteFile, bmpFile, figletFile, withSauce, xpFile } from '../art-examples.ts';
import { hexBytes, pngFile } from '../examples.ts';
import { tryFile } from '../file-target.ts';
import type { FuzzTarget } from '../fuzzer.ts';

const noise = (count: number, limit = 256): number[] =>
  Array.from({ length: count }, (_, index) => ((index * index * 11) >> 1) % limit);

/** The input also chooses the options, so that cropping and scaling are tried too. */
function optionsFor({ length }: Uint8Array): LoadOptions {
  return {
    width: length % 3 === 0 ? 1 + (length % 4) : undefined,
    pixels: length % 2 === 0 ? 'quadrant' : undefined,
    scaling: length % 9 === 0 ? 'crisp' : undefined,
    crop: length % 11 === 0 ? '3x3+1+0' : undefined,
    trim: length % 7 === 0,
    slices: true,
  };
}

function target(name: string, extensions: string[], seeds: FuzzTarget['seeds'], others = {}): FuzzTarget {
  const path = `a.${extensions[0]}`;
  return { name, extensions, seeds, run: (bytes) => tryFile(path, { [path]: bytes, ...others }, optionsFor(bytes)) };
}

const ansiSeeds = (): (Uint8Array | string)[] => [
  withSauce('\x1b[2J\x1b[1;5;33;44mHi\x1b[0m\x1b[2C\xdb\xb0\r\n\x1b[s\x1b[A\x1b[u\x1b[1;9;9;9t\xdf\x1b[3;2H\x01', {
    cols: 8,
    flags: 1,
  }),
  '\x1b[38;2;1;2;3;48;5;200m▀▄\x1b[7m漢e\u0301\x1b[m\n\t\x1b]8;;link\x07x\x1b[?25l\x1b[38:2::9:8:7m/\\\n',
  stringBytes('\x1b[91m\xdc\xdc\r\n\x1b[2B\x1b[5D.'),
];

const xpSeeds = (): Uint8Array[] => {
  const file = xpFile(
    [
      [
        [64, 0xffff00, 0x80],
        [219, 1, 0],
      ],
    ],
    [
      [
        [65, 0, 0xff00ff],
        [300, 2, 3],
      ],
    ],
  );
  return [file, file.subarray(4), new Uint8Array(gzipSync(file))];
};

const asepriteSeeds = (): Uint8Array[] => [
  asepriteFile(
    [4, 4],
    [
      [
        ase.layer('group', { kind: 1, opacity: 200 }),
        ase.layer('body', { depth: 1 }),
        ase.layer('shade', { mode: 12 }),
        ase.rawCel(1, [3, 2], noise(24), { x: -1, y: 1 }),
        ase.rawCel(2, [2, 2], noise(16), { z: 1 }),
        ase.tags(['run', 0, 1, 2, 3], ['run', 1, 1]),
        ase.slice('body', [0, 1, 1, 2, 2, 1, 1], [1, 0, 0, 3, 1, 0, 0]),
      ],
      [ase.link(1, 0), ase.cel(2, [1, 1], [9, 9, 9, 255])],
    ],
    { flags: 3 },
  ),
  asepriteFile(
    [4, 2],
    [
      [
        ase.oldPalette([1, 2, 3]),
        ase.palette([0, 0, 0, 0], [9, 8, 7, 255]),
        ase.tileset(2, [2, 2], noise(8, 2)),
        ase.layer('map', { kind: 2 }),
        ase.tilemap(0, [2, 1], [1, 0xa0000001]),
      ],
    ],
    { bits: 8 },
  ),
];

function atlasOf(names: string[], more: object): string {
  const frames = names.map((filename, x) => ({ filename, frame: { x, y: 0, w: 1 + (x >> 2), h: 2 } }));
  return JSON.stringify({ frames, ...more });
}

const atlasSeeds = (): string[] => {
  const frameTags = [
    { name: 'fly', from: 0, to: 1, repeat: '2' },
    { name: 'run', from: 0, to: 2 },
  ];
  const slices = [{ name: 's', keys: [{ frame: 0, bounds: { x: 0, y: 0, w: 1, h: 1 }, pivot: { x: 0, y: 1 } }] }];
  return [
    atlasOf(['bat 0.ase', 'bat 1.ase', 'dot.ase', 'hero (a) 0.ase', 'hero (b) 0.ase', 'hero (a) 2.ase'], {
      meta: { frameTags },
    }),
    atlasOf(['a #fly 0.ase', 'a #fly 1.ase', 'a_run:1'], { meta: { image: 'a.png', frameTags, slices } }),
    atlasOf(['a/run_2.png', 'a/run_1.png', 'b.png'], { animations: { go: ['b.png', 'c.png'] } }),
  ];
};

const apngSeeds = (): Uint8Array[] => [
  apngFile(2, 2, [
    { area: [0, 0, 2, 2], rows: [0, ...noise(8), 1, ...noise(8)], disposal: 1 },
    { area: [1, 1, 1, 1], rows: [0, 1, 2, 3, 200], disposal: 2, blends: true, delay: [0, 0] },
  ]),
];

const bmpSeeds = (): Uint8Array[] => [
  bmpFile([2, 2, 24], noise(16)),
  bmpFile([2, -1, 32], noise(8), { headerSize: 56, compression: 3, more: [0xff, 0xff00, 0xff0000, 0xff000000] }),
  bmpFile([3, 2, 8], hexBytes('0201 0000 0003010001 00 0001'), { compression: 1, colors: 2, more: [1, 0xff00] }),
  bmpFile([3, 1, 16], noise(8)),
];

export const targets: FuzzTarget[] = [
  target('ansi', ['ans', 'asc', 'diz', 'nfo'], ansiSeeds),
  target('xbin', ['xb'], () => [
    hexBytes('5842494e1a 0400 0200 10 04 c2db0c 00411f 41b0 0102 8107 4142'),
    joinBytes([hexBytes('5842494e1a 0200 0100 00 0b'), Uint8Array.from(noise(52))]),
  ]),
  target('xp', ['xp'], xpSeeds),
  target('ase', ['aseprite', 'ase'], asepriteSeeds),
  target('atlas', ['json'], atlasSeeds, { 'a.png': pngFile(8, 2, [8, 0], [0, ...noise(8), 0, ...noise(8)]) }),
  target('apng', ['apng'], apngSeeds),
  target('jpeg', ['jpg', 'jpeg'], () => [
    new Uint8Array(jpeg.encode({ width: 9, height: 4, data: noise(144) }, 50).data),
  ]),
  target('bmp', ['bmp'], bmpSeeds),
  target('figlet', ['flf', 'tlf'], () => [
    figletFile({ A: ['/\\ ', '|$|'], '@': ['_', '['], é: ['▄', '█'] }, '15 1 24463'),
  ]),
];
