import jpeg from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { apngFile, bmpFile } from '../../tools/dev/fuzz/art-examples.ts';
import { durations, hexBytes, load, pixelFrames, pixels } from './support.ts';

const [R, G, B, W] = ['#ff0000', '#00ff00', '#0000ff', '#ffffff'];

describe('APNG', () => {
  const dot = (x, rgba, more) => ({ area: [x, 0, 1, 1], rows: [0, ...rgba], ...more });
  const FRAMES = [
    { area: [0, 0, 2, 1], rows: [0, 0, 0, 255, 255, 0, 0, 255, 255], delay: [1, 4] },
    dot(0, [255, 0, 0, 128], { blends: true, disposal: 2, delay: [5, 0] }),
    dot(1, [0, 255, 0, 255], { disposal: 1, delay: [0, 1] }),
    dot(0, [255, 0, 0, 0]),
  ];

  test.each([undefined, Array(9).fill(0)])(
    'blends, disposes and times its frames; a poster is none (%#)',
    async (poster) => {
      const files = { 'a.png': apngFile(2, 1, FRAMES, poster) };
      expect(await pixelFrames(files)).toEqual([[[B, B]], [['#80007f', B]], [[B, G]], [[null, null]]]);
      expect(durations(await load(files))).toEqual([250, 50, 100, 100]);
    },
  );

  test('is refused with a frame outside it, or too many pixels in all', async () => {
    await expect(load({ 'a.png': apngFile(2, 1, [dot(2, [])]) })).rejects.toThrow('frame 0 does not lie within');
    await expect(load({ 'a.png': apngFile(2, 1, FRAMES) }, { limits: { pixels: 7 } })).rejects.toThrow(
      '2×1 in 4 frames',
    );
  });
});

describe('BMP', () => {
  const masks = (...more) => ({ headerSize: 56, compression: 3, more });
  test.each([
    ['24 bits, bottom up', bmpFile([1, 2, 24], hexBytes('ff000000 0000ff00')), [[R], [B]]],
    ['top down', bmpFile([1, -2, 24], hexBytes('ff000000 0000ff00')), [[B], [R]]],
    ['16 bits, in which white is white', bmpFile([2, 1, 16], hexBytes('ff7f e003')), [[W, G]]],
    [
      'run lengths',
      bmpFile([3, 1, 8], hexBytes('0201 0100 0001'), { compression: 1, colors: 2, more: [0xff, 0xff00] }),
      [[G, G, B]],
    ],
    [
      'alpha',
      bmpFile([2, 1, 32], hexBytes('ff0000ff ff000010'), masks(0xff, 0xff00, 0xff0000, 0xff000000)),
      [[R, null]],
    ],
    [
      'alpha that is all zero',
      bmpFile([1, 1, 32], hexBytes('ff000000'), masks(0xff, 0xff00, 0xff0000, 0xff000000)),
      [[R]],
    ],
    ['unused masks', bmpFile([1, 1, 32], hexBytes('ff000000'), { ...masks(0, 0, 0, 0), compression: 0 }), [[B]]],
  ])('%s', async (_, bytes, wanted) => {
    expect(await pixels({ 'a.bmp': bytes })).toEqual(wanted);
  });

  test('a cut at any byte is noticed', async () => {
    const bytes = bmpFile([1, 2, 24], hexBytes('ff000000 0000ff'));
    for (let length = 1; length < bytes.length; length++) {
      await expect(load({ 'a.bmp': bytes.subarray(0, length) })).rejects.toThrow('a.bmp: is truncated');
    }
  });
});

describe('JPEG', () => {
  // Black, but for a white block at the top left.
  const data = Array.from({ length: 24 * 16 }, (_, at) => Array(4).fill(at % 24 < 8 && at < 24 * 8 ? 255 : 0)).flat();
  const FILE = jpeg.encode({ width: 24, height: 16, data }, 100).data;
  const turned = (orientation) =>
    Buffer.concat([
      hexBytes(`ffd8 ffe1 001e 457869660000 4d4d002a00000008 0001 0112 0003 00000001 000${orientation}0000`),
      FILE.subarray(2),
    ]);

  test.each([
    [1, 24, 0, 0],
    [2, 24, -1, 0],
    [3, 24, -1, -1],
    [6, 16, -1, 0],
    [8, 16, 0, -1],
  ])('is turned upright from orientation %i', async (orientation, width, x, y) => {
    const rows = await pixels({ photo: turned(orientation) });
    expect([rows[0].length, rows.at(y).at(x), rows.at(~y).at(x), rows.at(y).at(~x)]).toEqual([
      width,
      W,
      '#000000',
      '#000000',
    ]);
  });

  test('is refused when it is cut or too large', async () => {
    for (const length of [3, 100, FILE.length - 30]) {
      await expect(load({ 'a.jpg': FILE.subarray(0, length) })).rejects.toThrow('a.jpg: is truncated');
    }
    await expect(load({ 'a.jpg': FILE }, { limits: { pixels: 99 } })).rejects.toThrow("the 'pixels' limit");
  });
});
