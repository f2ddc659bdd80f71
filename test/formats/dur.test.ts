import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { writeDur } from '../../engine/formats/durdraw/dur-writer.ts';
import { durations, durFile, firstPlane, load, plane, savedForms, texts } from './support.ts';

const upTo = (last) => [...Array(last + 1).keys()];
const dur = (frames, movie) => load({ 'a.dur': durFile(frames, movie) });

/** The foregrounds and backgrounds shown for a row of stored pairs. */
async function shown(pairs, movie) {
  const picture = await dur([{ contents: ['x'.repeat(pairs.length)], colorMap: pairs.map((pair) => [pair]) }], movie);
  return { fg: firstPlane(picture, 'fg')[0], bg: firstPlane(picture, 'bg')[0] };
}
const fgs = async (stored, movie) =>
  (
    await shown(
      stored.map((fg) => [fg, 0]),
      movie,
    )
  ).fg;
const bgs = async (stored, movie) =>
  (
    await shown(
      stored.map((bg) => [8, bg]),
      movie,
    )
  ).bg;

describe('colours', () => {
  test('16: foregrounds count from 1 and backgrounds from 0, in the order of the PC', async () => {
    expect(await fgs(upTo(16))).toEqual([0, 0, 4, 2, 6, 1, 5, 3, 7, 8, 12, 10, 14, 9, 13, 11, 15]);
    expect(await bgs(upTo(8))).toEqual([null, 4, 2, 6, 1, 5, 3, 7, null]);
  });

  test('16: foreground 0 depends on its background, and one bad number spoils both', async () => {
    expect(
      await shown([
        [0, 1],
        [0, 7],
        [0, 8],
        [189, 2],
        [3, 9],
        [3, -1],
      ]),
    ).toEqual({ fg: [7, 3, 0, null, null, null], bg: [4, 7, null, null, null, null] });
  });

  test.each(['256', '16-color-ansi', 16])('%j has 256 foregrounds and no backgrounds', async (colorFormat) => {
    expect(await fgs([...upTo(16), 255, 256, -1], { colorFormat })).toEqual([
      null,
      4,
      2,
      6,
      1,
      5,
      3,
      7,
      8,
      12,
      10,
      14,
      9,
      13,
      11,
      15,
      16,
      255,
      null,
      null,
    ]);
    expect(await bgs([1, 7], { colorFormat })).toEqual([null, null]);
  });

  test.each([5, 6])('version %i is migrated', async (formatVersion) => {
    const old256 = { formatVersion, colorFormat: '256' };
    expect(await fgs(upTo(16), { formatVersion })).toEqual([0, 7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8]);
    expect(await bgs(upTo(8), { formatVersion })).toEqual([null, 7, 6, 5, 4, 3, 2, 1, null]);
    expect(await fgs(upTo(16), old256)).toEqual([null, 7, 6, 5, 4, 3, 2, 1, 16, 15, 14, 13, 12, 11, 10, 9, 8]);
    expect(await fgs(upTo(17), old256)).toEqual([null, 7, 6, 5, 4, 3, 2, 1, 16, 9, 10, 11, 12, 13, 14, 15, 8, 17]);
  });

  test('a high colour counts in any frame, but only inside the picture', async () => {
    const frame = (...colorMap) => ({ contents: ['x'], colorMap });
    const old = { formatVersion: 5, colorFormat: '256' };
    expect(firstPlane(await dur([frame([[9, 0]]), frame([[99, 0]])], old), 'fg')).toEqual([[9]]);
    expect(
      firstPlane(
        await dur(
          [
            frame([
              [9, 0],
              [99, 0],
            ]),
          ],
          old,
        ),
        'fg',
      ),
    ).toEqual([[15]]);
  });
});

describe('layout', () => {
  const square = [
    {
      contents: ['ab', 'cd'],
      colorMap: [
        [
          [20, 0],
          [21, 0],
        ],
        [
          [22, 0],
          [23, 0],
        ],
      ],
    },
  ];

  test('the colour map goes by columns until version 8, and by rows from then on', async () => {
    expect(firstPlane(await dur(square, { colorFormat: '256' }), 'fg')).toEqual([
      [20, 22],
      [21, 23],
    ]);
    const eight = { colorFormat: '256', formatVersion: 8, sizeX: undefined, sizeY: undefined, columns: 2, lines: 2 };
    expect(firstPlane(await dur(square, eight), 'fg')).toEqual([
      [20, 21],
      [22, 23],
    ]);
  });

  test('a map that fits only transposed is read so, and one too small leaves default colours', async () => {
    const row = (colorMap) => dur([{ contents: ['ab'], colorMap }], { colorFormat: '256' });
    expect(
      firstPlane(
        await row([
          [
            [20, 0],
            [21, 0],
          ],
        ]),
        'fg',
      ),
    ).toEqual([[20, 21]]);
    expect(firstPlane(await row([[[20, 0]]]), 'fg')).toEqual([[20, null]]);
  });

  test('a code point is a cell; rows are cut and padded; blanks and unprintables are see-through', async () => {
    const picture = await dur([{ contents: ['🬀\r\u00a0\ue000zz', 'b'] }], { sizeX: 5, sizeY: 3, columns: 9 });
    expect(firstPlane(picture, 'glyph')).toEqual([
      ['🬀', null, null, null, 'z'],
      ['b', null, null, null, null],
      Array(5).fill(null),
    ]);
  });

  test('a delay replaces the period', async () => {
    const frames = [0, 0.07, 2, -1, undefined].map((delay) => ({ contents: ['a'], delay }));
    expect(durations(await dur(frames, { framerate: 2.5 }))).toEqual([400, 70, 2000, 400, 400]);
    expect(durations(await dur(frames, { framerate: 0 }))[0]).toBe(125);
  });
});

describe('containers', () => {
  const text = JSON.stringify(JSON.parse(durFile([{ contents: ['é█'] }])), null, 2);
  const zipped = gzipSync(text);

  test.each(Object.entries({ gzip: zipped, ...savedForms(text) }))('%s is read under any name', async (_, bytes) => {
    for (const name of ['a.DUR', 'a.chr', 'a']) expect(texts(await load({ [name]: bytes }))).toEqual(['é█']);
  });

  test('a file too large to keep while it is measured is read whole', async () => {
    expect(
      texts(await load({ 'a.dur': gzipSync(text.replace('"frames"', `${' '.repeat(9 << 20)}"frames"`)) })),
    ).toEqual(['é█']);
  });

  test.each([
    [gzipSync('(i__main__\nMovie'), 'open it in a current Durdraw and save it again'],
    [Buffer.from([0x80, 4, 0x95]), 'open it in a current Durdraw and save it again'],
    [zipped.subarray(0, -20), 'is truncated'],
    [zipped.subarray(0, -1), 'is truncated'],
    [zipped.with(-6, zipped.at(-6) ^ 1), 'is damaged'],
    [text.slice(0, 200), 'the file is truncated'],
    [gzipSync('words'), 'is not a Durdraw file'],
    ['{"a":1}', 'is not a Durdraw file'],
    [text.replace('"formatVersion": 7', '"formatVersion": 9'), 'from a newer version'],
    [text.replace('"sizeX": 2', '"sizeX": "2"'), 'a.dur:6:14: DurMovie.sizeX must be a whole number'],
    ['{"DurMovie":{"formatVersion":7,"framerate":8,"sizeX":1,"sizeY":1,"frames":[]}}', 'has no frames'],
  ])('bad file %# is refused with its cause', async (bytes, cause) => {
    await expect(load({ 'a.dur': bytes })).rejects.toThrow(cause);
  });
});

describe('writing', () => {
  const frameOf = (cells, durationMs = 100) => {
    const surface = new Surface(cells.length, 2);
    for (const [x, cell] of cells.entries()) surface.set(x, 1, cell);
    return { surface, durationMs };
  };

  test.each([
    ['16', upTo(15).map((fg) => ({ glyph: '▀', fg, bg: fg % 8 || null }))],
    ['256', [null, ...upTo(255).slice(1)].map((fg) => ({ glyph: '🬀', fg }))],
  ])('what mode %s holds comes back the same, in a file that Durdraw recognises', async (colorFormat, cells) => {
    const frames = [frameOf(cells, 125), frameOf(cells, 40), frameOf(cells, 125)];
    const { bytes, losses } = await writeDur(frames, { title: '$& "[]"' });
    const json = gunzipSync(bytes).toString();
    const { DurMovie } = JSON.parse(json);
    expect(json.slice(0, 12)).toBe('{\n  "DurMovi');
    expect(DurMovie).toMatchObject({
      formatVersion: 7,
      colorFormat,
      framerate: 8,
      sizeX: cells.length,
      sizeY: 2,
      name: '$& "[]"',
    });
    expect(DurMovie.frames.map(({ delay, colorMap }) => [delay, colorMap.length])).toEqual(
      [0, 0.04, 0].map((delay) => [delay, cells.length]),
    );
    const again = await load({ 'a.dur': bytes });
    expect(losses).toEqual([]);
    expect(durations(again)).toEqual([125, 40, 125]);
    for (const name of ['glyph', 'fg', 'bg'])
      expect(firstPlane(again, name)[1]).toEqual(plane(frames[0].surface, name)[1]);
  });

  test('what neither mode holds is named', async () => {
    const { bytes, losses } = await writeDur([frameOf([{ glyph: 'a', fg: '#ff8700', bg: 17 }])], { colors: 256 });
    expect(losses.join()).toMatch(/foreground of 1 cell.*background of 1 cell/);
    expect(firstPlane(await load({ 'a.dur': bytes }), 'fg')[1]).toEqual([208]);
  });
});
