import { describe, expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { loadPicture } from '../../engine/formats/load.ts';
import { readNui } from '../../engine/formats/nuru/nui.ts';
import { encodeSheet } from '../../engine/formats/nuru/sheet-write.ts';
import { diskFiles } from '../../engine/hosts/disk/files.ts';
import { ROOT } from '../support/command.ts';
import { durations, durFile, firstPlane, load, nuiFile, savedForms, texts, tgaOf } from './support.ts';

const IMAGE = nuiFile({
  modes: [1, 0, 1],
  cols: 4,
  rows: 2,
  cells: [...'abcdefgh'].flatMap((letter, meta) => [letter.charCodeAt(0), meta]),
});
const withSheet = (text, options) => load({ 'a.nui': IMAGE, 'a.sheet.json': text }, options);
const filesOf = (picture) =>
  Object.fromEntries(encodeSheet(picture, 'a.nui').files.map(({ path, data }) => [path, data]));
const SHEET = `{
  "version": 1, // edited by hand
  "size": { "cols": 2, "rows": 1 },
  "anchor": { "x": 1, "y": 0 },
  "clips": { "läuft": "1-0", "__proto__": { "frames": [1], "mode": "once" }, },
  "frames": [{ "x": 1, "y": 1, "durationMs": 30 }, {},],
}`;

describe('reading', () => {
  test('a .nui alone is one frame with its metadata', async () => {
    expect(firstPlane(await load({ 'a.nui': IMAGE }), 'meta')).toEqual([
      [0, 1, 2, 3],
      [4, 5, 6, 7],
    ]);
  });

  test('the least sheet is a size', async () => {
    expect(texts(await withSheet('{ "size": { "cols": 2, "rows": 1 } }'))).toEqual(['ab', 'cd', 'ef', 'gh']);
  });

  test.each(Object.entries(savedForms(SHEET)))('a sheet saved with %s', async (_, bytes) => {
    const picture = await withSheet(bytes);
    expect([texts(picture), durations(picture), firstPlane(picture, 'meta')]).toEqual([
      ['fg', 'cd'],
      [30, 100],
      [[5, 6]],
    ]);
    expect([...picture.clips]).toEqual([
      ['läuft', { frames: [1, 0], mode: 'loop' }],
      ['__proto__', { frames: [1], mode: 'once' }],
    ]);
    expect(picture.anchor).toEqual({ x: 1, y: 0 });
  });

  test('clips follow their frames when some are picked', async () => {
    expect([...(await withSheet(SHEET, { frames: 0 })).clips]).toEqual([['läuft', { frames: [0], mode: 'loop' }]]);
  });

  test.each([
    ['"version": 1', '"version": 2, "later": 1', '2:14: is a version 2 sheet file, from a newer version'],
    ['"anchor"', '"ankor"', "4:12: unknown property 'ankor'; did you mean 'anchor'?"],
    ['"anchor"', '"image": "../x.nui", "anchor"', "4:12: unknown property 'image'"],
    ['"once"', '"onse"', "5:68: unknown mode 'onse'; did you mean 'once'?"],
    ['"1-0"', '"1-2"', '5:23: there is no frame 2'],
    ['"x": 1, "y": 1', '"x": 3, "y": 1', '6:14: frame 0 reaches outside the image'],
    ['30', '-1', '6:46: frames[0].durationMs must be a number from 0'],
    ['"cols": 2', '"cols": 5', '3:21: size.cols must be a whole number from 1 to 4, not 5'],
  ])('%s changed to %s is reported with its line', async (right, wrong, message) => {
    await expect(withSheet(SHEET.replace(right, wrong))).rejects.toThrow(`a.sheet.json:${message}`);
  });
});

describe('writing', () => {
  test('what a .nui cannot hold goes into the sheet file, with a stand-in in the image', async () => {
    const source = await load({ 'a.bimg': String.raw`{{{"\143\131x\127", "0  0", "ff f"}}}` });
    const files = filesOf(source);
    const [again, imageAlone] = [await load(files), await load({ ...files, 'a.sheet.json': undefined })];
    for (const name of ['glyphs', 'fgs', 'bgs'])
      expect(again.frames[0].surface[name]).toEqual(source.frames[0].surface[name]);
    expect(texts(imageAlone)).toEqual(['▀▀ ▒']);
  });

  test('a cell that is painted over later no longer gets its glyph from the sheet file', async () => {
    const files = filesOf(await load({ 'a.dur': durFile([{ contents: ['🬎🬎'] }]) }));
    expect(texts(await load({ ...files, 'a.nui': files['a.nui'].with(32, 65) }))).toEqual(['A🬎']);
  });

  test('wide glyphs keep their entries, at the edge of a frame too', async () => {
    const source = await load({ 'a.dur': durFile([{ contents: ['漢a字'] }, { contents: ['bcd'] }]) });
    expect((await load(filesOf(source))).frames.map(({ surface }) => surface.glyphs)).toEqual(
      source.frames.map(({ surface }) => surface.glyphs),
    );
  });

  test('256 colours as both foreground and background lose nothing', async () => {
    const ramp = Array.from({ length: 256 }, (_, grey) => `#${grey.toString(16).padStart(2, '0').repeat(3)}`);
    const again = await load(filesOf(await load({ 'a.tga': tgaOf([ramp, ramp]) })));
    expect([firstPlane(again, 'fg'), firstPlane(again, 'bg')]).toEqual([[ramp], [ramp]]);
  });

  test.each([
    [80, 1, 1000, [160, 500]],
    [81, 1, 65_536, [162, 32_768]],
  ])('%i×%i in %i frames wraps into %j', async (cols, rows, count, size) => {
    const frames = Array(count).fill({ surface: new Surface(cols, rows), durationMs: 1 });
    const nui = readNui(
      filesOf({ cols, rows, frames, clips: new Map(), anchor: { x: 0, y: 0 }, blend: false })['a.nui'],
    );
    expect([nui.cols, nui.rows]).toEqual(size);
  });
});

test('the stored sheet, with its image and palette, reads as it did when it was written', async () => {
  const picture = await loadPicture('test/stored/formats/lamp.nui', diskFiles(ROOT));
  expect([texts(picture), durations(picture)]).toEqual([
    ['🬝🬋\nHi', '🬀\n▌'],
    [600, 50],
  ]);
  expect(firstPlane(picture, 'fg')).toEqual([
    ['#ff0000', null],
    ['#f0f0f0', '#f2b233'],
  ]);
  expect(firstPlane(picture, 'bg')).toEqual([
    ['#f0f0f0', '#ff0000'],
    ['#111111', null],
  ]);
  expect([picture.anchor, ...picture.clips]).toEqual([
    { x: 1, y: 1 },
    ['blink', { frames: [1, 0], mode: 'ping-pong' }],
  ]);
});

test('the stored .dur reads as it did when it was written', async () => {
  const picture = await loadPicture('test/stored/formats/lamp.dur', diskFiles(ROOT));
  expect([texts(picture), durations(picture)]).toEqual([
    ['🬝🬋\nHi', '🬀\n▌'],
    [600, 50],
  ]);
  expect([firstPlane(picture, 'fg')[0][0], firstPlane(picture, 'bg')[0]]).toEqual([9, [7, 1]]);
});
