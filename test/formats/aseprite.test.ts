import { describe, expect, test } from 'vitest';
import { ase, asepriteFile } from '../../tools/dev/fuzz/art-examples.ts';
import { durations, load, pixelFrames, pixels, plane } from './support.ts';

const [RED, GREEN, BLUE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];
const [R, G, B] = ['#ff0000', '#00ff00', '#0000ff'];
const dot = (layer, color, place) => ase.cel(layer, [1, 1], color, place);
const file = (size, frames, header) => ({ 'a.aseprite': asepriteFile(size, frames, header) });
const onBlue = async (layer, color, place) =>
  (
    await pixels(file([1, 1], [[ase.layer('below'), ase.layer('above', layer), dot(0, BLUE), dot(1, color, place)]]))
  )[0][0];

describe('layers', () => {
  test('mix by their opacity, their mode and their z', async () => {
    expect(await onBlue({}, RED, { opacity: 128 })).toBe('#80007f');
    expect(await onBlue({ opacity: 128 }, RED)).toBe('#80007f');
    expect(await onBlue({ mode: 1 }, [128, 128, 128, 255])).toBe('#000080');
    expect(await onBlue({ mode: 2 }, RED)).toBe('#ff00ff');
    expect(await onBlue({}, RED, { z: -1 })).toBe(B);
  });

  const LAYERED = file(
    [4, 1],
    [
      [
        ase.layer('body'),
        ase.layer('extras', { kind: 1, flags: 0 }),
        ase.layer('hat', { depth: 1 }),
        ase.layer('sketch', { flags: 65 }),
        ase.rawCel(0, [2, 1], [...GREEN, ...RED], { x: -1 }),
        dot(2, GREEN, { x: 1 }),
        dot(3, BLUE, { x: 2 }),
      ],
    ],
  );

  test('that are hidden, in a hidden group or for reference are left out, unless they are chosen', async () => {
    expect(await pixels(LAYERED)).toEqual([[R, null, null, null]]);
    expect(await pixels(LAYERED, { layers: ['extras', 'sketch'] })).toEqual([[null, G, B, null]]);
    await expect(load(LAYERED, { layers: ['hta'] })).rejects.toThrow("did you mean 'hat'?");
  });

  test("a group's opacity applies to the group as one image, where the header says that it counts", async () => {
    const layers = [
      ase.layer('a'),
      ase.layer('group', { kind: 1, opacity: 128 }),
      ...['b', 'c'].map((name) => ase.layer(name, { depth: 1 })),
    ];
    const frames = [[...layers, dot(0, BLUE), dot(2, GREEN), dot(3, RED)]];
    expect([await pixels(file([1, 1], frames, { flags: 3 })), await pixels(file([1, 1], frames))]).toEqual([
      [['#80007f']],
      [[R]],
    ]);
  });
});

test('indexes use the palette of their frame, and a linked cel shows the earlier image', async () => {
  const frames = [
    [ase.palette(RED, GREEN), ase.oldPalette([9, 9, 9]), ase.layer('a'), ase.cel(0, [2, 1], [0, 1])],
    [ase.oldPalette([0, 0, 255]), ase.link(0, 0)],
    [],
  ];
  expect(await pixelFrames(file([2, 1], frames, { bits: 8, clearIndex: 1 }))).toEqual([
    [[R, null]],
    [[B, null]],
    [[null, null]],
  ]);
});

test('tiles are flipped', async () => {
  const tileset = ase.tileset(2, [2, 2], [...Array(16).fill(0), ...RED, ...GREEN, ...BLUE, 0, 0, 0, 0]);
  const map = ase.tilemap(0, [4, 1], [0, 0x80000001, 0x40000001, 0x20000001]);
  expect(await pixels(file([8, 2], [[tileset, ase.layer('map', { kind: 2 }), map]]))).toEqual([
    [null, null, G, R, B, null, R, B],
    [null, null, null, B, R, G, G, null],
  ]);
});

test('tags are clips, with their directions and repeats', async () => {
  const tags = ase.tags(
    ['run', 0, 2],
    ['back', 1, 2, 1, 2],
    ['sway', 0, 2, 3],
    ['nod', 0, 2, 2, 3],
    ['run', 2, 2],
    ['gone', 5, 6],
  );
  const picture = await load(file([1, 1], [[tags], [], []]));
  expect(Object.fromEntries(picture.clips)).toEqual({
    run: { frames: [0, 1, 2], mode: 'loop' },
    back: { frames: [2, 1, 2, 1], mode: 'once' },
    sway: { frames: [2, 1, 0], mode: 'ping-pong' },
    nod: { frames: [0, 1, 2, 1, 0, 1, 2], mode: 'once' },
    'run-4': { frames: [2], mode: 'loop' },
  });
  expect([durations(picture), picture.notes]).toEqual([
    [100, 110, 120],
    ["left out the tag 'gone', which has no frames"],
  ]);
});

describe('slices', () => {
  const slices = [ase.slice('sword', [1, 4, 2, 2, 2], [2, 0, 0, 0, 0]), ase.slice('body', [0, 2, 2, 3, 4, 1, 3])];
  const HERO = file(
    [8, 8],
    [[ase.layer('a'), ase.cel(0, [2, 4], Array(8).fill(RED).flat(), { x: 2, y: 2 }), ...slices], [], []],
  );
  const boxes = ({ frames }) =>
    frames.map(({ surface }) =>
      plane(surface, 'meta')
        .map((row) => row.join(''))
        .join(' '),
    );

  test('give the anchor and the hit boxes of each frame, which a trim keeps whole', async () => {
    const picture = await load(HERO, { trim: true });
    expect([picture.anchor, boxes(picture)]).toEqual([{ x: 1, y: 1 }, ['2220 2220', '2211 2220', '2220 2220']]);
  });

  test('follow a scale, and can be ignored', async () => {
    const small = await load(HERO, { width: 4, frames: 1 });
    expect([small.anchor, boxes(small)]).toEqual([{ x: 1, y: 1 }, ['0210 0220']]);
    const plain = await load(HERO, { slices: false, frames: 0, trim: true });
    expect([plain.anchor, boxes(plain)]).toEqual([{ x: 0, y: 0 }, ['00 00']]);
  });
});

test('a cut at any byte is noticed, and an image that is too short or too large is refused', async () => {
  const bytes = asepriteFile([1, 1], [[ase.layer('a'), dot(0, RED)], [ase.link(0, 0)]]);
  for (let length = 1; length < bytes.length; length++) {
    await expect(load({ 'a.ase': bytes.subarray(0, length) })).rejects.toThrow('a.ase: is truncated');
  }
  const withCel = (size) => load(file([1, 1], [[ase.layer('a'), ase.cel(0, size, RED)]]));
  await expect(withCel([2, 1])).rejects.toThrow('ends before its last pixel');
  await expect(withCel([65535, 65535])).rejects.toThrow("the 'pixels' limit");
});
