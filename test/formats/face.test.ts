import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Level, Surface } from 'nuru-engine';
import {
  encodePalette,
  encodePicture,
  loadFont,
  loadPalette,
  loadPicture,
  savePalette,
  savePicture,
} from 'nuru-engine/formats';
import { describe, expect, test } from 'vitest';
import { XTERM_RGB } from '../../engine/cells/color.ts';
import { scratch } from '../support/command.ts';
import { durations, firstPlane, load, pixelFrames, texts, tgaOf } from './support.ts';

const frameOf = (text, pen, durationMs = 100) => ({ surface: Surface.fromText(text, pen), durationMs });
const SPRITE = {
  frames: [frameOf('ab', { fg: '#123456' }, 80), frameOf('cd', { fg: '#654321' }, 250)],
  clips: new Map([['run', { frames: [1, 0], mode: 'once' }]]),
  anchor: { x: 1, y: 0 },
};

test('a sprite is saved and loaded whole, on a disk and in memory', async () => {
  const path = join(scratch(), 'new/hero.nui');
  expect(await savePicture(SPRITE, path)).toEqual([]);
  const { files } = await encodePicture(SPRITE, 'hero.nui');
  const ways = [
    loadPicture(pathToFileURL(path)),
    loadPicture('hero.nui', { files }),
    loadPicture(files[0].data, { name: 'hero.nui', files }),
  ];
  for (const picture of await Promise.all(ways)) {
    expect([texts(picture), durations(picture), firstPlane(picture, 'fg')]).toEqual([
      ['ab', 'cd'],
      [80, 250],
      [['#123456', '#123456']],
    ]);
    expect(picture).toMatchObject({ clips: SPRITE.clips, anchor: SPRITE.anchor });
  }
});

test('a generated level is one .nui, and loads with the legend beside it', async () => {
  const legend = { wall: { value: 1, char: '#', solid: true } };
  const folder = scratch({ 'cave.legend.json': JSON.stringify(legend) });
  await savePicture(Level.fromText(['# #'], legend), join(folder, 'cave.nui'));
  expect(readdirSync(folder)).toEqual(['cave.legend.json', 'cave.nui']);
  const level = new Level(await loadPicture(join(folder, 'cave.nui')));
  expect([0, 1, 2].map((x) => level.isSolid({ x, y: 0 }))).toEqual([true, false, true]);
});

test('a text map that was loaded as art is not taken for a level without walls', async () => {
  const art = await load({ 'cave.txt': '# #' });
  expect(() => new Level(art, { wall: { value: 1, char: '#' } })).toThrow('nuru level build');
});

test('a still that replaces a sprite is not cut by the old sheet file', async () => {
  const path = join(scratch(), 'a.nui');
  await savePicture(SPRITE, path);
  await savePicture(Surface.fromText('still'), path);
  expect(texts(await loadPicture(path))).toEqual(['still']);
});

test('a .dur says what it cannot hold, and its bytes load without a name, with options', async () => {
  const { files, losses } = await encodePicture(SPRITE, 'a.dur');
  expect(losses).toContain('the clips (run)');
  expect(texts(await loadPicture(files[0].data.slice().buffer, { crop: '1x1+1+0' }))).toEqual(['b', 'd']);
});

test('a palette comes back byte for byte', async () => {
  const path = join(scratch(), 'a.nup');
  await savePalette({ holds: 'rgb', entries: [0x102030, 0xffffff] }, path);
  const palette = await loadPalette(readFileSync(path));
  expect([palette.entries.slice(0, 3), [...encodePalette(palette)]]).toEqual([
    [0x102030, 0xffffff, 0],
    [...readFileSync(path)],
  ]);
});

test.each([
  [() => loadPicture('none.png'), 'none.png: no such file'],
  [() => loadPicture(undefined), 'a file must be a path, a URL or bytes, not undefined'],
  [() => loadPicture(Uint8Array.of(1, 2, 3)), 'bytes: is not in a supported format'],
  [() => loadFont(Uint8Array.of(65), { name: 'a.txt' }), 'a.txt: is a picture, not a font'],
  [() => encodePicture(SPRITE, 'a.png'), 'a.png: is not in a format that can be written'],
  [() => encodePicture({ frames: [frameOf('a'), frameOf('bc')] }, 'a.nui'), 'a.nui: frame 1 must be 1×1'],
  [() => encodePicture({ ...SPRITE, frames: [frameOf('a')] }, 'a.nui'), "a.nui: clip 'run' needs frames from 0 to 0"],
  [() => encodePicture(SPRITE, 'a.gif', { scale: 40_000 }), 'too many for a GIF'],
])('mistake %# is named', async (call, message) => {
  await expect(call()).rejects.toThrow(message);
});

describe('a GIF', () => {
  const [R, G, K] = ['#ff0000', '#00ff00', '#000000'];
  const gifOf = async (picture, options) => ({
    'a.gif': (await encodePicture(picture, 'a.gif', options)).files[0].data,
  });

  test('has the pixels of each frame, on black or on nothing', async () => {
    const picture = await load(
      {
        'a.tga': tgaOf([
          [R, G, R, null, R, null],
          [null, K, null, G, null, G],
        ]),
      },
      { grid: { width: 2, height: 2 } },
    );
    const framesOn = (clear) => [
      [
        [R, G],
        [clear, K],
      ],
      ...Array(2).fill([
        [R, clear],
        [clear, G],
      ]),
    ];
    expect(await pixelFrames(await gifOf(picture, { scale: 1 }))).toEqual(framesOn(K));
    expect(await pixelFrames(await gifOf(picture, { scale: 1, transparent: true }))).toEqual(framesOn(null));
  });

  test('keeps the length of the whole, and loops unless told not to', async () => {
    const picture = { frames: [...'abcd'].map((text) => frameOf(text, {}, 125)) };
    expect(durations(await load(await gifOf(picture)))).toEqual([130, 120, 130, 120]);
    const loops = async (loop) => Buffer.from((await gifOf(picture, { loop }))['a.gif']).includes('NETSCAPE');
    expect([await loops(undefined), await loops(false)]).toEqual([true, false]);
  });

  test('draws every letter of ASCII differently, and says which glyphs it cannot', async () => {
    const frames = Array.from({ length: 95 }, (_, index) => frameOf(String.fromCharCode(32 + index)));
    expect(new Set((await pixelFrames(await gifOf({ frames }, { scale: 6 }))).map(String)).size).toBe(95);
    expect((await encodePicture(Surface.fromText('é╔░Ж'), 'a.gif')).losses).toEqual(['the glyphs Ж, now boxes']);
  });

  test('of too many colours is quantised, and says so', async () => {
    const row = Array.from({ length: 256 }, (_, red) => `#${red.toString(16).padStart(2, '0')}0001`);
    const { files, losses } = await encodePicture(await load({ 'a.tga': tgaOf([row]) }), 'a.gif', { scale: 1 });
    expect([losses, (await loadPicture(files[0].data)).cols]).toEqual([[expect.stringContaining('256 colours')], 256]);
  });
});

test('pixel art in a .dur has no stripes and no holes, and keeps its outline against nothing', async () => {
  const picture = await load({
    'a.tga': tgaOf([
      ['#d75f5f', '#d75f5f', null, '#000000'],
      ['#d78787', '#d75f5f', '#5f87ff', '#ffff5f'],
    ]),
  });
  const again = await loadPicture('a.dur', await encodePicture(picture, 'a.dur', { colors: '256' }));
  expect([texts(again), firstPlane(again, 'fg')[0].slice(1)]).toEqual([['██▄▄'], [167, 69, 227]]);
});

test('a dull green in a .dur is still green', async () => {
  const picture = await load({ 'a.tga': tgaOf([['#3d734f'], ['#3d734f']]) });
  const [[index]] = firstPlane(await loadPicture('a.dur', await encodePicture(picture, 'a.dur')), 'fg');
  const [red, green, blue] = [16, 8, 0].map((shift) => (XTERM_RGB[index] >> shift) & 255);
  expect(green).toBeGreaterThan(Math.max(red, blue));
});
