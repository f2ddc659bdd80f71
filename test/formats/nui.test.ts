import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { loadPicture } from '../../engine/formats/load.ts';
import { CP437, NURUSTD } from '../../engine/formats/nuru/builtin-palettes.ts';
import { readNui, writeNui } from '../../engine/formats/nuru/nui.ts';
import { loadNui, nuiSurface } from '../../engine/formats/nuru/nui-cells.ts';
import { encodeNui, ownPaletteName } from '../../engine/formats/nuru/nui-encode.ts';
import { readNup, writeNup } from '../../engine/formats/nuru/nup.ts';
import { withPalette } from '../../engine/formats/shaping/recolor.ts';
import { durFile, firstPlane, load, memoryFiles, nuiFile, nupFile, plane } from './support.ts';

const MODES = [0, 1, 2, 129]
  .flatMap((glyph) => [0, 1, 2, 130].flatMap((color) => [0, 1, 2].map((meta) => [glyph, color, meta])))
  .filter(([glyph, color]) => glyph + color > 0);
const REDS = nupFile(3, (index) => index << 16);
const BLUES = nupFile(3, (index) => index);
const oneCell = (modes, cells, more = {}) => nuiFile({ modes, cols: 1, rows: 1, cells, ...more });
const cellOf = async (files, options) => (await load(files, options)).frames[0].surface.get(0, 0);

describe('reading', () => {
  test.each([
    [[0, 2, 0], [1, 2], { glyph: null, fg: 1, bg: 2, meta: 0 }],
    [[1, 0, 1], [0xe9, 7], { glyph: 'é', fg: null, bg: null, meta: 7 }],
    [[2, 1, 2], [0x26, 0x3a, 0x9c, 3, 4], { glyph: '☺', fg: 9, bg: 12, meta: 0x304 }],
    [[129, 130, 0], [8, 1, 2], { glyph: '█', fg: '#010000', bg: '#020000', meta: 0 }],
    [[1, 2, 0], [32, 15, 0], { glyph: null, fg: null, bg: null, meta: 0 }],
    [[1, 2, 0], [27, 16, 231], { glyph: ' ', fg: 16, bg: 231, meta: 0 }],
  ])('modes %j read %j', async (modes, cells, expected) => {
    expect(
      await cellOf({ 'a.nui': oneCell(modes, cells, { names: ['NURUSTD', 'reds   '] }), 'reds.nup': REDS }),
    ).toEqual(expected);
  });

  test('keys are compared before the palette, and a space is opaque under another key', async () => {
    const files = {
      'a.nui': oneCell([129, 130, 0], [32, 5, 6], { keys: [33, 5, 200], names: ['cp437', 'x'] }),
      'x.nup': nupFile(1, () => 200),
    };
    expect(await cellOf(files)).toMatchObject({ glyph: ' ', fg: null, bg: 200 });
  });

  test('the built-in palettes follow their definitions', () => {
    const at = (palette, ...codes) => String.fromCodePoint(...codes.map((code) => palette.entries[code]));
    expect([NURUSTD.entries.length, CP437.entries.length]).toEqual([256, 256]);
    expect(at(NURUSTD, 0, 31, 65, 127, 128, 255)).toBe('▀▟A⌂─╿');
    expect(at(CP437, 1, 10, 31, 127, 128, 176, 193, 219, 224, 254)).toBe('☺◙▼⌂Ç░┴█α■');
  });

  test.each([
    [oneCell([1, 2, 0], [65, 1]), 'is truncated: 1×1 cells need 35 bytes, the file has 34'],
    [oneCell([1, 2, 0], []).subarray(0, 5), 'is truncated'],
    [oneCell([3, 2, 0], []), 'has the unknown glyph mode 3'],
    [oneCell([1, 129, 0], []), 'has the unknown colour mode 129'],
    [oneCell([0, 0, 1], [1]), 'has neither glyphs nor colours'],
    [oneCell([1, 0, 0], [65]).with(7, 2), 'is a version 2 nuru image, from a newer version'],
    ['some words that are not an image at all', 'is not a nuru image'],
    [REDS.subarray(0, 700), 'is truncated'],
    [REDS.with(8, 4), 'has the unknown palette type 4'],
  ])('bad file %# is refused with its cause', async (bytes, cause) => {
    await expect(load({ 'a.nui': bytes })).rejects.toThrow(`a.nui: ${cause}`);
  });
});

describe('finding palettes', () => {
  const image = oneCell([129, 130, 0], [65, 1, 0], { names: ['nurustd', 'Warm'] });
  const all = {
    'art/a.nui': image,
    'given.nup': nupFile(1, () => 1),
    'art/warm.nup': nupFile(1, () => 2),
    'cfg/colors/warm.nup': nupFile(1, () => 3),
  };
  const read = async (files, options) =>
    (await loadPicture('art/a.nui', memoryFiles(files, 'cfg'), options)).frames[0].surface.get(0, 0);

  test("goes from the caller's to beside the image to nuru-cat's folders to the built-in ones", async () => {
    expect((await read(all, { colorPalette: 'given.nup' })).fg).toBe(1);
    expect(await read(all)).toMatchObject({ fg: 2, glyph: 'A' });
    expect((await read({ ...all, 'art/warm.nup': undefined })).fg).toBe(3);
    expect((await read({ ...all, 'cfg/glyphs/nurustd.nup': nupFile(2, () => 66) })).glyph).toBe('B');
  });

  test('names a missing one and where it was looked for', async () => {
    await expect(read({ 'art/a.nui': image })).rejects.toThrow(
      "art/a.nui: its colour palette 'Warm' is missing; looked for art/warm.nup, cfg/colors/warm.nup and among the built-in",
    );
  });

  test('refuses one of the wrong kind, and blames a damaged one by its own name', async () => {
    await expect(read(all, { glyphPalette: 'given.nup' })).rejects.toThrow('given.nup: a glyph palette is needed');
    await expect(read({ ...all, 'art/warm.nup': REDS.subarray(0, 99) })).rejects.toThrow('art/warm.nup: is truncated');
  });

  test.each(['../x', '/etc/x', '..\\x', 'c:x', '..'])('never follows the name %s', async (name) => {
    const asked = [];
    const files = {
      read: (path) => (asked.push(path) === 1 ? oneCell([1, 130, 0], [65, 1, 0], { names: ['', name] }) : REDS),
    };
    await expect(loadPicture('a.nui', files)).rejects.toThrow('is not a plain name');
    expect(asked).toEqual(['a.nui']);
  });
});

describe('writing back', () => {
  test.each(MODES)('modes %i, %i, %i keep their bytes, as stored values and through a surface', (...modes) => {
    const size = modes.reduce((sum, mode) => sum + (mode & 127), 0);
    const bytes = fc.uint8Array({ minLength: 6 * size, maxLength: 6 * size + 2 });
    const keepsBytes = fc.property(bytes, fc.array(fc.nat(255), { minLength: 3, maxLength: 3 }), (cells, keys) => {
      const file = nuiFile({ modes, cols: 3, rows: 2, keys, names: ['CP437 ', 'twins\0x'], cells });
      expect(writeNui(readNui(file))).toEqual(file);
      const like = loadNui('a.nui', memoryFiles({ 'a.nui': file, 'twins.nup': nupFile(3, (index) => index >> 1) }));
      expect(encodeNui(nuiSurface(like), 'a.nui', { like }).files).toEqual([{ path: 'a.nui', data: file }]);
    });
    fc.assert(keepsBytes, { seed: 2, numRuns: 15 });
  });

  test.each([1, 2, 3])('a palette of type %i keeps its bytes', (type) => {
    const file = nupFile(type, (index) => index * 0x030507);
    expect(writeNup(readNup(file))).toEqual(file);
  });
});

describe('encoding a surface', () => {
  const surfaceOf = (...cells) => {
    const surface = new Surface(cells.length + 1, 1);
    for (const [x, cell] of cells.entries()) surface.set(x, 0, cell);
    return surface;
  };
  const reread = ({ files }, others = {}) =>
    nuiSurface(
      loadNui('a.nui', memoryFiles({ ...others, ...Object.fromEntries(files.map(({ path, data }) => [path, data])) })),
    );
  const sixteen = Array.from({ length: 16 }, (_, fg) => ({ glyph: 'a', fg }));

  test.each([
    [[{ bg: 3 }], [0, 1, 0], 1],
    [[{ glyph: 'é' }], [1, 0, 0], 1],
    [[{ glyph: '█', fg: 15, bg: 0, meta: 9 }], [129, 1, 1], 1],
    [[{ glyph: '☺', fg: 200, meta: 256 }], [129, 2, 2], 1],
    [[{ glyph: '★', fg: '#123456' }], [2, 130, 0], 2],
    [sixteen, [1, 1, 0], 1],
    [[...sixteen, { glyph: 'b' }], [1, 2, 0], 1],
  ])('case %# takes the smallest modes', (cells, modes, fileCount) => {
    const encoded = encodeNui(surfaceOf(...cells), 'a.nui');
    expect([...encoded.files[0].data.subarray(8, 11)]).toEqual(modes);
    expect(encoded.files).toHaveLength(fileCount);
    for (const [x, cell] of cells.entries())
      expect(reread(encoded).get(x, 0)).toEqual({ glyph: null, fg: null, bg: null, meta: 0, ...cell });
  });

  test('loses nothing of any surface', () => {
    const indexes = fc.option(fc.oneof(fc.nat(15), fc.nat(255)));
    const rgbs = fc.option(fc.nat(0xffffff).map((rgb) => `#${rgb.toString(16).padStart(6, '0')}`));
    const cells = (color) =>
      fc.array(
        fc.record({ glyph: fc.option(fc.constantFrom(...'a!é▀┼☺★')), fg: color, bg: color, meta: fc.nat(300) }),
        { maxLength: 60, size: 'max' },
      );
    const losesNothing = fc.property(fc.oneof(cells(indexes), cells(rgbs)), (list) => {
      const surface = surfaceOf(...list, { glyph: ' ' });
      const again = reread(encodeNui(surface, 'a.nui'));
      for (const name of ['glyph', 'bg', 'meta']) expect(plane(again, name)).toEqual(plane(surface, name));
      for (const [x, { glyph, fg }] of list.entries()) if (glyph) expect(again.get(x, 0).fg).toBe(fg);
    });
    fc.assert(losesNothing, { seed: 3, numRuns: 150 });
  });

  test("keeps a file's modes, keys and palettes until an edit needs more", () => {
    const files = {
      'a.nui': nuiFile({
        modes: [129, 130, 1],
        cols: 2,
        rows: 1,
        keys: [1, 9, 9],
        names: ['cp437', 'reds'],
        cells: [65, 1, 2, 0, 66, 3, 4, 0],
      }),
      'reds.nup': REDS,
    };
    const like = loadNui('a.nui', memoryFiles(files));
    const surface = nuiSurface(like);
    surface.set(0, 0, { glyph: '♥', fg: '#070000' });
    const small = encodeNui(surface, 'a.nui', { like });
    expect(small.files.map(({ data }) => data.subarray(0, 32))).toEqual([files['a.nui'].subarray(0, 32)]);

    surface.set(0, 0, { glyph: '★', fg: '#00ff00', bg: '#090000', meta: 300 });
    const large = encodeNui(surface, 'a.nui', { like });
    expect(large.files.map(({ path }) => path)).toEqual(['a.nui', 'a.nup']);
    expect(large.image.nui.fgs[1]).toBe(3);
    for (const x of [0, 1]) expect(reread(large).get(x, 0)).toEqual(surface.get(x, 0));
  });

  test('says what the format cannot hold', () => {
    const many = Array.from({ length: 300 }, (_, index) => ({
      glyph: '🬎',
      bold: true,
      fg: `#${(0x100000 + index).toString(16)}`,
    }));
    const encoded = encodeNui(surfaceOf(...many), 'a.nui');
    expect(encoded.losses.join()).toMatch(/300 colours were quantised.*stand-ins.*styles/);
    expect(reread(encoded).get(0, 0).glyph).toBe('▀');
  });

  test('long and foreign names get palette names of their own, in seven plain bytes', () => {
    const names = ['hero', 'player-run', 'player-jump', '勇者', '魔王', 'cp437', 'Hero'].map((name) =>
      ownPaletteName(`x/${name}.nui`),
    );
    expect(names[0]).toBe('hero');
    expect(new Set([...names, 'cp437']).size).toBe(8);
    for (const name of names) expect(name).toMatch(/^[a-z0-9]{1,7}$/);
  });
});

describe('swapping a palette', () => {
  const [reds, blues] = [readNup(REDS), readNup(BLUES)];

  test('looks stored indexes up again, glyphs and colours together, and leaves the original', async () => {
    const picture = await load({
      'a.nui': oneCell([129, 130, 0], [1, 5, 0], { names: ['nurustd', 'p'] }),
      'p.nup': nupFile(3, () => 0),
    });
    const swapped = withPalette(withPalette(picture, blues), CP437);
    expect(swapped.frames[0].surface.get(0, 0)).toMatchObject({ glyph: '☺', fg: '#000005', bg: null });
    expect(picture.frames[0].surface.get(0, 0)).toMatchObject({ glyph: '▁', fg: '#000000' });
  });

  test('maps the xterm colours of any other picture, and is remembered', async () => {
    const picture = await load({ 'a.dur': durFile([{ contents: ['a'] }]) });
    const red = withPalette(picture, reds);
    expect(firstPlane(red, 'fg')).toEqual([['#070000']]);
    expect(withPalette(picture, reds)).toBe(red);
    expect(withPalette(withPalette(red, blues), reds)).toBe(red);
    expect(() => withPalette(picture, CP437)).toThrow('a glyph palette can only be swapped into');
  });
});
