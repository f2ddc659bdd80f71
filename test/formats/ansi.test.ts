import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { encodePicture } from '../../engine/formats.ts';
import { withSauce, xpFile } from '../../tools/dev/fuzz/art-examples.ts';
import { firstPlane, hexBytes, load, plane, savedForms, texts, tgaOf } from './support.ts';

const dos = (text) => Buffer.from(text, 'latin1');
const ans = (data, options) => load({ 'a.ans': data }, options);
const colorsOf = (picture, y = 0) => ['fg', 'bg'].map((name) => firstPlane(picture, name)[y]);

describe('DOS art', () => {
  test('is code page 437 in 80 columns, with bold as bright and skipped cells see-through', async () => {
    const picture = await ans(dos('\x1b[1;33;44mHi\x1b[0m\x1b[2C\xdb\x01\r\n\x1aafter the end'));
    expect([picture.cols, texts(picture)]).toEqual([80, ['Hi  █☺']]);
    expect(colorsOf(picture).map((row) => row.slice(0, 5))).toEqual([
      [11, 11, null, null, 7],
      [4, 4, null, null, null],
    ]);
  });

  test('takes its width and iCE colours from SAUCE, and wraps at once', async () => {
    const art = '\x1b[5;41mab\r\ncd\x1b[7me';
    const [ice, blinking] = await Promise.all([1, 0].map((flags) => ans(withSauce(art, { cols: 2, flags }))));
    expect(texts(ice)).toEqual(['ab\n\ncd\ne']);
    expect([colorsOf(ice)[1], colorsOf(blinking)[1], colorsOf(blinking, 3)]).toEqual([
      [9, 9],
      [1, 1],
      [
        [1, null],
        [7, null],
      ],
    ]);
    expect([ice.notes, blinking.notes]).toEqual([undefined, ['left out the blinking']]);
  });

  test('with modern colours and no SAUCE wraps late', async () => {
    const art = (color) => dos(`\x1b[${color}m${'\xdb'.repeat(80)}\r\nx`);
    expect([(await ans(art(31))).rows, (await ans(art(91))).rows]).toEqual([3, 2]);
  });

  test('follows the cursor, and says that a cleared screen is lost', async () => {
    const picture = await ans(
      withSauce('long gone\x1b[2Ja\x1b[s\r\n\x1b[ub\x1b[3;3Hc\x1b[A\x1b[9Dd\x1b[9Ce', { cols: 4 }),
    );
    expect([texts(picture), picture.notes]).toEqual([
      ['ab\nd  e\n  c'],
      ['left out 1 screen that it clears before the last'],
    ]);
  });

  test('may be UTF-8 with SAUCE, and is known by SAUCE under any name', async () => {
    const picture = await load({ 'logo.ice': withSauce(Buffer.from('▀▄█').toString('latin1'), { cols: 2 }) });
    expect(texts(picture)).toEqual(['▀▄\n█']);
  });
});

describe("a terminal's text", () => {
  test('has indexed and true colours, and loses its links and private sequences', async () => {
    const picture = await ans(
      '\x1b[?25l\x1b[1;38;5;1;48;2;1;2;3ma\x1b[0;38:2::4:5:6mb\x1b]8;;x\x07\x1b[39;1mc\x1b[32;104md\x00\x07',
    );
    expect([texts(picture), ...colorsOf(picture)]).toEqual([
      ['abcd'],
      [1, '#040506', null, 10],
      ['#010203', null, null, 12],
    ]);
  });

  test('gives a wide glyph two cells and a marked letter one', async () => {
    const picture = await ans('漢q\u0301\tx');
    expect([picture.cols, texts(picture)]).toEqual([9, ['漢q\u0301     x']]);
  });

  test.each(Object.entries({ ...savedForms('{o,o}\n|)_█)\n'), CR: '{o,o}\r|)_█)\r' }))(
    'plain art reads the same with %s',
    async (_, data) => {
      const picture = await load({ 'owl.txt': data });
      expect([picture.cols, texts(picture), picture.notes]).toEqual([5, ['{o,o}\n|)_█)'], undefined]);
    },
  );

  test('a bimg in a .txt is still a bimg', async () => {
    expect((await load({ 'a.txt': '{ {{"ab","01","23"}} }' })).format).toBe('bimg');
  });
});

describe('our own export reads back', () => {
  const exported = async (picture) => (await encodePicture(picture, 'a.ans')).files[0].data;

  test('with its colours, and its size where the edges are empty', async () => {
    const picture = await load({
      'a.tga': tgaOf([['#102030', null, null], ['#405060', '#708090', null], ...Array(2).fill([null, null, null])]),
    });
    const again = await ans(await exported(picture));
    for (const name of ['glyph', 'fg', 'bg']) expect(firstPlane(again, name)).toEqual(firstPlane(picture, name));
  });

  test('as frames, by the grid that the export names', async () => {
    const frames = ['ab \nc  ', '   \n   ', ' d \n   '].map((text) => ({
      surface: Surface.fromText(text, { fg: 200 }),
      durationMs: 50,
    }));
    const { files, losses } = await encodePicture({ frames }, 'a.ans');
    expect(losses[0]).toContain('--grid 3x2 --spacing 0x1');
    const again = await ans(files[0].data, { grid: { width: 3, height: 2 }, spacing: { width: 0, height: 1 } });
    expect(again.frames.map(({ surface }) => plane(surface, 'glyph'))).toEqual(
      frames.map(({ surface }) => plane(surface, 'glyph')),
    );
  });
});

describe('XBin', () => {
  test("has four kinds of run, and colours in the PC's order", async () => {
    const picture = await load({ 'a.xb': hexBytes('5842494e1a 0800 0100 10 04 c2db0c 00419f 41b0 0102 8107 4142') });
    expect([texts(picture), ...colorsOf(picture)]).toEqual([
      ['███A░░AB'],
      [9, 9, 9, 15, 4, 2, 7, 7],
      [null, null, null, 4, null, null, null, null],
    ]);
  });

  test('with its own palette has true colours, and says that its font is lost', async () => {
    const picture = await load({
      'a.xb': hexBytes(`5842494e1a 0100 0100 01 0b 000001 3f2000 ${'00'.repeat(42 + 256)} 4101`),
    });
    expect(colorsOf(picture)).toEqual([['#ff8200'], ['#000004']]);
    expect(picture.notes[0]).toContain('its own font');
  });
});

describe('REXPaint', () => {
  const CLEAR = [65, 0xffffff, 0xff00ff];
  const FILE = xpFile(
    [
      [[64, 0xffff00, 0x80], CLEAR],
      [
        [219, 0xff00ff, 0],
        [66, 1, 2],
      ],
    ],
    [
      [CLEAR, CLEAR],
      [CLEAR, [0, 0, 0x102030]],
    ],
  );

  test.each([gzipSync(FILE), FILE, FILE.subarray(4)])(
    'form %# shows the highest cell that is not magenta',
    async (bytes) => {
      const picture = await load({ 'a.xp': bytes });
      expect([texts(picture), firstPlane(picture, 'bg')]).toEqual([
        ['@\n█'],
        [
          ['#000080', null],
          ['#000000', '#102030'],
        ],
      ]);
    },
  );

  test('takes chosen layers, and says when a glyph is unknown', async () => {
    expect(texts(await load({ 'a.xp': FILE }, { layers: [1] }))).toEqual(['@\n█B']);
    await expect(load({ 'a.xp': FILE }, { layers: [3] })).rejects.toThrow("a.xp: unknown layer '3'");
    expect((await load({ 'a.xp': xpFile([[[300, 1, 2]]]) })).notes[0]).toContain('1 glyph from beyond code page 437');
  });
});

test.each([
  ['a.ans', '\x1b[31m\n', 'is empty'],
  ['a.ans', '\x1b[9999;9999Hx', "a picture of 9999×9999 has more than 16,777,216 cells (the 'cells' limit)"],
  ['a.ans', withSauce('x', { type: [5, 40] }), 'is not ANSI art'],
  ['a.xb', hexBytes('5842494e1a 0400 0100 10 04 c2db0c'), 'is truncated'],
  ['a.xb', 'words', 'is not an XBin'],
  ['a.xp', xpFile([[[1, 2, 3]]]).subarray(0, -1), 'is truncated'],
  ['a.xp', gzipSync('{"DurMovie":{}}'), 'is not a REXPaint image'],
])('bad file %# is refused with its cause', async (name, data, cause) => {
  await expect(load({ [name]: data })).rejects.toThrow(`${name}: ${cause}`);
});
