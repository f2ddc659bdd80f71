import { describe, expect, test } from 'vitest';
import { drawBanner } from '../../engine/formats/shaping/banner.ts';
import { firstPlane, hexBytes, load, loadAny, pixels } from './support.ts';

const ICN = hexBytes('00 3c 42 7e 40 42 3c 00');
const CHR = hexBytes('f8 f8 f8 f8 f8 00 00 00  00 00 3e 3e 3e 3e 3e 00');
const sizeOf = async (files, options) => pixels(files, options).then((rows) => [rows[0].length, rows.length]);

describe('tiles', () => {
  test('the worked examples', async () => {
    expect(await pixels({ 'a.ICN': ICN })).toEqual(
      '00000000 00111100 01000010 01111110 01000000 01000010 00111100 00000000'.split(' '),
    );
    expect(await pixels({ 'a.chr': CHR })).toEqual(
      '11111000 11111000 11333220 11333220 11333220 00222220 00222220 00000000'.split(' '),
    );
  });

  test.each([
    ['felix0cx0c.chr', 16, [96, 96]],
    ['pc9820x10.chr', 16, [256, 128]],
    ['daria10x10.chr', 9999, [128, 128]],
    ['uxn3x3.chr', 4096, [128, 128]],
    ['none00x02.icn', 17, [24, 8]],
    ['01x01/plain.icn', 129, [128, 16]],
  ])('%s of %i bytes is %j', async (name, length, size) => {
    expect(await sizeOf({ [name]: new Uint8Array(length) })).toEqual(size);
  });

  test("the caller's size wins, and missing bytes are zero", async () => {
    expect(await pixels({ 'a02x02.icn': hexBytes('ff81') }, { size: { width: 10, height: 3 } })).toEqual([
      '1111111100',
      '1000000100',
      '0000000000',
    ]);
  });

  test('0 is see-through until the four colours are chosen', async () => {
    const [plain, chosen] = [
      await load({ 'a.chr': CHR }),
      await load({ 'a.chr': CHR }, { varvaraColors: [4, 1, null, '#010203'] }),
    ];
    expect(firstPlane(plain, 'glyph')[0].slice(4, 6)).toEqual(['█', null]);
    expect(firstPlane(chosen, 'fg')[1]).toEqual([1, 1, '#010203', '#010203', '#010203', null, null, 4]);
  });
});

describe('nametables', () => {
  const tiles = Uint8Array.from([...new Uint8Array(16), ...CHR]);
  const tile = (cell) => pixels({ 'a.chr.nmt': hexBytes(cell), 'a.chr': tiles }, { size: { width: 8, height: 8 } });

  test('the worked example, the other flip, one-bit cells and addresses past the end', async () => {
    expect((await tile('00 10 9e'))[0]).toBe('33322222');
    expect((await tile('00 10 e1'))[7]).toBe('11111000');
    expect((await tile('00 18 02'))[2]).toBe('00222220');
    expect((await tile('ff f0 84'))[0]).toBe('11111111');
  });

  test('is 16 cells wide whatever its name says, and needs its tiles', async () => {
    const table = { 'a02x02.chr.nmt': new Uint8Array(768), 'other.chr': tiles };
    expect(await sizeOf(table, { tiles: 'other.chr' })).toEqual([128, 128]);
    await expect(load(table)).rejects.toThrow('its tiles are missing: there is no a02x02.chr');
    await expect(tile('00 10')).rejects.toThrow('is truncated');
  });
});

describe('GLY', () => {
  test('the worked example, with text around it, an empty column and a last band without its end', async () => {
    const rows = await pixels({ 'a.gly': hexBytes('41 9f af ff 88 e3 84 98 e2 c0 0a c1') });
    const inked = (x) => rows.flatMap((row, y) => (row[x] === '1' ? y : []));
    expect([rows[0].length, rows.length]).toEqual([4, 32]);
    expect([0, 1, 2, 3].map(inked)).toEqual([[4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16], [3, 8, 9], [2, 7, 9], []]);
  });

  test('plain text is refused', async () => {
    await expect(load({ 'a.gly': 'words\n' })).rejects.toThrow('is not a GLY picture');
  });
});

describe('fonts', () => {
  const A = hexBytes('00 00 00 08 08 14 14 22 3e 41 41');
  const rowsOf = ({ width, pixels }) => pixels.join('').match(new RegExp(`.{${width}}`, 'g'));
  function uf2({ length = 8448, widths = 256, first = 0 } = {}) {
    const bytes = new Uint8Array(length);
    const firstWidth = widths < 256 ? 32 : 0;
    for (const [code, width] of [
      [32, 2],
      [63, 1],
      [65, 9],
    ])
      bytes[code - firstWidth] = width;
    bytes.set(A, widths + (65 - first) * 32);
    bytes[widths + (63 - first) * 32] = bytes[widths + (64 - first) * 32] = 0x80;
    return bytes;
  }

  test.each([
    ['whole', {}],
    ['cut after its last ink', { length: 256 + 65 * 32 + 11 }],
    ['without glyphs 0 to 31', { length: 7424, first: 32 }],
    ['without them but padded', { first: 32 }],
    ['with 224 widths', { length: 224 * 33, widths: 224, first: 32 }],
    ['with 96 widths', { length: 96 * 33, widths: 96, first: 32 }],
  ])('the worked example, %s', async (_, form) => {
    const font = await loadAny({ 'a.uf2': uf2(form) });
    expect(font.height).toBe(16);
    expect(rowsOf(font.glyphs.get(65)).slice(2, 12).join(' ')).toBe(
      '000000000 000010000 000010000 000101000 000101000 001000100 001111100 010000010 010000010 000000000',
    );
  });

  test('tiles go down each column first, and a width may pass the cell', async () => {
    const bytes = new Uint8Array(18688);
    bytes[1] = 26;
    bytes[256 + 72 + 2 * 24 + 9] = 0x01;
    expect(rowsOf((await loadAny({ 'a.uf3': bytes })).glyphs.get(1))[9]).toBe(`${'0'.repeat(23)}100`);
    await expect(loadAny({ 'a.uf1': bytes.subarray(0, 200) })).rejects.toThrow('is truncated');
  });

  test.each([
    ['keeps its accent in a Latin-1 font', [0x80, 0, 0x80, 0x40], '▀\n▀▄'],
    ['loses it in a font that has something else there', [0x80, 0, 0xc0, 0xc0], '\n▀▄'],
  ])('a letter %s', async (_, code233, shown) => {
    const bytes = new Uint8Array(2304).fill(2, 0, 256);
    bytes.set([0, 0, 0x80, 0x40], 256 + 0x65 * 8);
    bytes.set(code233, 256 + 0xe9 * 8);
    expect(drawBanner(await loadAny({ 'a.uf1': bytes }), 'é').toText()).toBe(`${shown}\n\n`);
  });

  test('a banner is proportional and see-through, and stands in for missing letters', async () => {
    const font = await loadAny({ 'a.uf2': uf2() });
    const banner = drawBanner(font, 'A Á漢', { color: 3 });
    expect(banner.toText().split('\n').slice(0, 6)).toEqual([
      '                    ▀',
      '    ▄          ▄',
      '   ▄▀▄        ▄▀▄',
      '  ▄▀ ▀▄      ▄▀ ▀▄',
      ' ▄▀▀▀▀▀▄    ▄▀▀▀▀▀▄',
      ' ▀     ▀    ▀     ▀',
    ]);
    expect([banner.get(4, 1), banner.get(0, 0)]).toMatchObject([
      { fg: 3, bg: null },
      { glyph: null, bg: null },
    ]);
    expect(drawBanner(font, 'A\nAA', { pixels: 'braille' })).toMatchObject({ cols: 9, rows: 8 });
    expect(drawBanner(font, 'A').get(4, 1).fg).toBe(null);
  });
});
