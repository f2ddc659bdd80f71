import { deflateSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { durations, gifFile, hexBytes, load, pixelFrames, pixels, pngFile, savedForms } from './support.ts';

const [R, G, B, W] = ['#ff0000', '#00ff00', '#0000ff', '#ffffff'];
const PLTE = hexBytes('ff0000 00ff00 0000ff ffffff');

describe('PNG', () => {
  test.each([
    ['1-bit grey', [1, 0], '00 40', {}, ['#000000', W]],
    ['4-bit grey with a key', [4, 0], '00 5a', { tRNS: [0, 10] }, ['#555555', null]],
    ['16-bit grey', [16, 0], '00 8080 ffff', {}, ['#808080', W]],
    ['grey with alpha', [8, 4], '00 107f 2080', {}, [null, '#202020']],
    ['2-bit indexes with alpha', [2, 3], '00 90', { PLTE, tRNS: [255, 0] }, [B, null]],
    [
      'true colour with a key and a filter',
      [8, 2],
      '01 010203 010101',
      { tRNS: [0, 1, 0, 2, 0, 3] },
      [null, '#020304'],
    ],
    ['16-bit true colour with alpha', [16, 6], '00 ffff00000000ffff 0000000000000000', {}, [R, null]],
  ])('%s', async (_, header, rows, chunks, expected) => {
    expect(await pixels({ 'a.dur': pngFile(2, 1, header, hexBytes(rows), chunks) })).toEqual([expected]);
  });

  test('interlacing below 8 bits', async () => {
    const passes = hexBytes('0000  0080  00b0  0040 0000  00e4');
    expect(await pixels({ 'a.png': pngFile(3, 3, [2, 3, 1], passes, { PLTE }) })).toEqual([
      [R, G, B],
      [W, B, G],
      [B, R, W],
    ]);
  });

  const good = pngFile(2, 1, [8, 3], [0, 1, 2], { PLTE });
  test.each([
    [good.subarray(0, -1), 'is truncated'],
    [good.subarray(0, 4), 'is truncated'],
    [pngFile(2, 2, [8, 0], [0, 1, 2]), 'is truncated'],
    [pngFile(2, 1, [8, 0], [9, 1, 2]), 'is damaged'],
    [pngFile(2, 1, [8, 3], [0, 1, 9], { PLTE }), 'is damaged: colour 9 is not in its palette'],
    [pngFile(2, 1, [3, 0], [0, 1]), 'is an unsupported PNG'],
    [pngFile(1, 1, [8, 0], [], { IDAT: deflateSync(Buffer.alloc(1 << 20)) }), 'is damaged: it unpacks past the limit'],
    [Buffer.from('RIFF....WEBP'), 'is not in a supported format: it is a WebP image'],
  ])('bad file %# is refused with its cause', async (bytes, cause) => {
    await expect(load({ 'a.png': bytes })).rejects.toThrow(`a.png: ${cause}`);
  });
});

describe('an Aseprite JSON beside a PNG', () => {
  const sheet = pngFile(4, 2, [8, 3], [0, 0, 1, 2, 3, 0, 0, 1, 0, 1], { PLTE });
  const frames = [
    { frame: { x: 0, y: 0, w: 2, h: 2 }, duration: 80 },
    {
      frame: { x: 2, y: 0, w: 1, h: 1 },
      spriteSourceSize: { x: 1, y: 1, w: 1, h: 1 },
      sourceSize: { w: 2, h: 2 },
      duration: 250,
    },
    { frame: { x: 2, y: 0, w: 2, h: 2 }, rotated: true },
  ];
  const frameTags = [
    { name: 'run', from: 0, to: 2, direction: 'forward' },
    { name: 'back', from: 1, to: 2, direction: 'reverse', repeat: '1' },
    { name: '__proto__', from: 0, to: 1, direction: 'pingpong' },
  ];
  const json = (list) => JSON.stringify({ frames: list, meta: { image: '../../elsewhere.png', frameTags } }, null, 1);

  test.each(
    Object.entries({ 'a hash': json({ z: frames[0], b: frames[1], a: frames[2] }), ...savedForms(json(frames)) }),
  )('as %s gives frames, durations and tags', async (_, text) => {
    const files = { 'a.png': sheet, 'a.json': text };
    expect(await pixelFrames(files)).toEqual([
      [
        [R, G],
        [R, G],
      ],
      [
        [null, null],
        [null, B],
      ],
      [
        [W, G],
        [B, R],
      ],
    ]);
    const picture = await load(files);
    expect(durations(picture)).toEqual([80, 250, 100]);
    expect([...picture.clips]).toEqual([
      ['run', { frames: [0, 1, 2], mode: 'loop' }],
      ['back', { frames: [2, 1], mode: 'once' }],
      ['__proto__', { frames: [0, 1], mode: 'ping-pong' }],
    ]);
  });

  test("another program's JSON is left alone, and a wrong or cut one is blamed by its own name", async () => {
    expect(await load({ 'a.png': sheet, 'a.json': '{ "name": "x" }' })).toMatchObject({ cols: 4, rows: 1 });
    await expect(load({ 'a.png': sheet, 'a.json': json([{ frame: { x: 3, y: 0, w: 2, h: 2 } }]) })).rejects.toThrow(
      'a.json:4:13: this frame reaches outside',
    );
    await expect(load({ 'a.png': sheet, 'a.json': json(frames).slice(0, 20) })).rejects.toThrow(/^a.json:.*truncated/);
  });
});

describe('GIF', () => {
  const COLORS = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
  const dot = (x, index, more) => ({ area: [x, 0, 1, 1], indexes: [index], ...more });

  test('disposal, transparency, local palettes and delays', async () => {
    const files = {
      'a.gif': gifFile(3, 1, COLORS, [
        { indexes: [0, 0, 3], transparent: 3, delay: 5, disposal: 1 },
        dot(0, 1, { disposal: 3, delay: 200 }),
        dot(1, 2, { disposal: 2, delay: 1 }),
        dot(2, 3),
        { indexes: [1, 0, 1], transparent: 1, palette: [0x123456, 0] },
      ]),
    };
    expect((await pixelFrames(files)).flat()).toEqual([
      [R, R, null],
      [G, R, null],
      [R, B, null],
      [R, null, W],
      [R, '#123456', W],
    ]);
    expect(durations(await load(files))).toEqual([50, 2000, 100, 100, 100]);
  });

  const column = gifFile(1, 4, COLORS, [{ indexes: [0, 1, 2, 3] }]);
  const descriptor = column.indexOf(0x2c);

  test('interlacing, in an image too short for some passes', async () => {
    expect((await pixels({ 'a.gif': column.with(descriptor + 9, 0x40) })).flat()).toEqual([R, B, G, W]);
  });

  test('codes beyond the last pixel are dropped without a word', async () => {
    const log = vi.spyOn(console, 'log');
    expect((await pixels({ 'a.gif': column.with(descriptor + 7, 3) })).flat()).toEqual([R, G, B, null]);
    expect(log).not.toHaveBeenCalled();
  });

  test('a cut at any byte is noticed, and so is an image with too few pixels', async () => {
    for (let length = 1; length < column.length; length++) {
      await expect(load({ 'a.gif': column.subarray(0, length) })).rejects.toThrow('a.gif: is truncated');
    }
    await expect(load({ 'a.gif': column.with(descriptor + 7, 5) })).rejects.toThrow(
      'frame 0 ends before its last pixel',
    );
  });
});
