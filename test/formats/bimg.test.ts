import { describe, expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { durations, firstPlane, load, plane, savedForms, texts } from './support.ts';

const [WHITE, ORANGE, BLACK] = ['#f0f0f0', '#f2b233', '#111111'];
const bimg = (lua) => load({ 'a.bimg': Buffer.from(lua, 'latin1') });
const textOf = async (literal, cells = 9) => texts(await bimg(`{{{${literal}, "${'0'.repeat(cells)}", ""}}}`))[0];
const EXAMPLE = String.raw`{ { {"\159\140\144", "e00", "0ee"}, {"Hi ", "00 ", "ff "}, duration = 0.6 },   -- a frame
  version = "1.0.0", animated = false, palette = { [14] = {0xff0000} } }`;

test('the worked example', async () => {
  const picture = await bimg(EXAMPLE);
  expect(firstPlane(picture, 'glyph')).toEqual([
    ['\u{1fb1d}', '\u{1fb0b}', '\u{1fb0f}'],
    ['H', 'i', null],
  ]);
  expect(firstPlane(picture, 'fg')).toEqual([
    ['#ff0000', WHITE, WHITE],
    [WHITE, WHITE, null],
  ]);
  expect(firstPlane(picture, 'bg')).toEqual([
    [WHITE, '#ff0000', '#ff0000'],
    [BLACK, BLACK, null],
  ]);
  expect(durations(picture)).toEqual([600]);
});

test.each(Object.entries(savedForms('-- é\n{{{"é\\\nb", "000", "fff"}}}\n')))(
  'a file saved with %s reads the same',
  async (_, bytes) => {
    expect(texts(await load({ 'a.bimg': bytes }))).toEqual(['é b']);
  },
);

describe('Lua', () => {
  test.each([
    [String.raw`"\7\007\65\1281"`, '••A 1'],
    [String.raw`'\x41\\\'\"\a\q'`, `A\\'"•q`],
    ['"a\\z  \n b\\\nc"', 'ab c'],
    ['"a--b"', 'a--b'],
    [String.raw`"\999\xZ\u{"`, '999xZu{'],
    ['[==[\na]]\\n]==]', 'a]]\\n'],
    ['"\x01\x00\x7f\x95\x96\xa0\xad\xff"', '☺ \u{1fb99}▌\u{1fb14} -ÿ'],
  ])('the string %j', async (literal, expected) => {
    expect(await textOf(literal)).toBe(expected);
  });

  test('text that is longer than its colours is UTF-8', async () => {
    expect(await textOf('"\xc2\x8f\xef\xbf\xbd\\u{e9}"', 3)).toBe('\u{1fb0e}?é');
    expect(await textOf('"\xc2\x8f"', 2)).toBe('Â\u{1fb0e}');
  });

  test('a typed letter may stand beside an escaped byte', async () => {
    expect(await textOf('"\xc3\xa9\\149!"', 3)).toBe('é▌!');
    expect(await textOf('"\xc3\xa9\\149!"', 4)).toBe('Ã©▌!');
    expect((await bimg('{{{"\xc3\xa9\\149!", "00", ""}}}')).cols).toBe(4);
  });

  test('keys, separators and comments may stand anywhere, and __proto__ is one more key', async () => {
    const picture =
      await bimg(`--[[ a ]] -- b\r{ [ 2 ] = { [1] = {"b";"0";"f";} }; ["title"] = 'C:\\Users\\x', __proto__ = { duration = 9 },
      --[=[ } ]=] { duration = 1e-3, {"a", "0", "f"} }, secondsPerFrame = .25, }`);
    expect([texts(picture), durations(picture)]).toEqual([
      ['a', 'b'],
      [1, 250],
    ]);
  });

  test.each(['inf', '1/0', '-1/0', '0/0', 'nil', '-1'])('a time of %s is absent', async (time) => {
    expect(durations(await bimg(`{ {{"a","0","f"}, duration = ${time}}, secondsPerFrame = ${time} }`))).toEqual([50]);
  });

  test.each([
    ['{ {{"a","0","f"}},\n x = os.exit(1) }', "a.bimg:2:13: expected ',' or '}', found '('"],
    ['{ {{"a","0","f"}}, x = function() end }', "found '('"],
    ['{ {\n{1,2,3}} }', 'a.bimg:2:1: a row must be three strings'],
    ['{ {{"a","0","f"}}, palette = {\n[colors.rde] = 1 } }', "a.bimg:2:2: unknown colour 'rde'; did you mean 'red'?"],
    [EXAMPLE.slice(0, 30), 'the file is truncated'],
    [EXAMPLE.slice(0, -1), 'the file is truncated'],
    ['00ff 1\nffe  0\n', 'is an NFP paint file'],
    ['{ version = "1.0.0" }', 'has no frames'],
    ['{'.repeat(100_000), "(the 'nesting' limit)"],
  ])('bad file %# is refused with its cause', async (lua, cause) => {
    await expect(bimg(lua)).rejects.toThrow(cause);
  });
});

describe('palettes', () => {
  const colors = async (palette) =>
    firstPlane(await bimg(`{ {{"abcd", "012F", "    "}}, palette = ${palette} }`), 'fg')[0];

  test.each([
    ['{ [0] = {1}, {2}, 3 }', ['#000001', '#000002', '#000003', BLACK]],
    ['{ [1] = {1}, [2] = {2} }', [WHITE, '#000001', '#000002', BLACK]],
    ['{ [1] = {1}, [2] = {2}, [32768] = {15650066} }', ['#000001', '#000002', '#e57fd8', '#eecd12']],
    ['{ [colours.orange] = {0.545098, 0, 1} }', [WHITE, '#8b00ff', '#e57fd8', BLACK]],
    ['{ { [colors.white] = {0xABCDEF} } }', ['#abcdef', ORANGE, '#e57fd8', BLACK]],
    ['{ { 0, 1, 0 } }', [WHITE, '#00ff00', '#e57fd8', BLACK]],
  ])('%s', async (palette, expected) => {
    expect(await colors(palette)).toEqual(expected);
  });

  test.each([
    ['sanjuuni', '#000002'],
    ['BIMG Generator 2', '#000001'],
  ])("a frame's own wins over the root's; what the next frame of %s gets", async (creator, second) => {
    const picture = await bimg(
      `{ { {"a","0","1"}, palette = {[0]={1}} }, { {"a","0","1"} }, palette = {[0]={2},{3}}, creator = "${creator}" }`,
    );
    expect(picture.frames.map(({ surface }) => surface.get(0, 0))).toMatchObject([
      { fg: '#000001', bg: '#000003' },
      { fg: second, bg: '#000003' },
    ]);
  });

  test('an unknown digit is white on black', async () => {
    expect((await bimg('{{{"a","z","z"}}}')).frames[0].surface.get(0, 0)).toMatchObject({ fg: WHITE, bg: BLACK });
  });
});

test('the four kinds of transparency, and missing colours', async () => {
  const screen = new Surface(6, 1);
  screen.fill({ glyph: '.', fg: 1, bg: 2 });
  screen.draw((await bimg('{{{"abcd e", "00  0", "f f"}}}')).frames[0].surface, 0, 0);
  expect(screen.toText()).toBe('abc. .');
  expect(plane(screen, 'fg')[0]).toEqual([WHITE, WHITE, 2, 1, WHITE, 1]);
  expect(plane(screen, 'bg')[0]).toEqual([BLACK, 2, BLACK, 2, 2, 2]);
});

test('the size comes from the rows, and a wall of monitors is one picture', async () => {
  const frames = ['ab', 'c', 'de', 'f'].map((text) => `{{"${text}","00","ff"}}`).join();
  expect(await bimg(`{ ${frames}, width = 9, animated = false }`)).toMatchObject({
    cols: 2,
    rows: 1,
    frames: { length: 4 },
  });
  expect(texts(await bimg(`{ ${frames}, multiMonitor = { width = 2, height = 2, scale = 0.5 } }`))).toEqual([
    'abc\ndef',
  ]);
});
