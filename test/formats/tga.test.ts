import { expect, test } from 'vitest';
import { hexBytes, load, pixels } from './support.ts';

const tga = (hex) => pixels({ 'a.TGA': hexBytes(hex) });
/** A header for two pixels in a row. */
const two = (type, bits, descriptor, map = '00 0000 0000 00') =>
  `00 ${map.slice(0, 2)} ${type} ${map.slice(3)} 00000000 0200 0100 ${bits} ${descriptor}`;

function withAttributes(hex, type) {
  const body = hexBytes(hex);
  const extension = Buffer.concat([hexBytes('ef01'), Buffer.alloc(492), Buffer.of(type)]);
  return Buffer.concat([
    body,
    extension,
    Buffer.of(body.length, 0, 0, 0, 0, 0, 0, 0),
    Buffer.from('TRUEVISION-XFILE.\0'),
  ]);
}

test('the worked examples', async () => {
  expect(await tga('00 00 0b 00 00 00 00 00 00 00 00 00 02 00 02 00 08 00   02 00 ff ff   00 00')).toEqual([
    ['#ffffff', '#000000'],
    ['#000000', '#ffffff'],
  ]);
  expect(await tga('00 00 0a 00 00 00 00 00 00 00 00 00 03 00 01 00 20 28   81 00 80 ff ff   00 10 20 30 00')).toEqual([
    ['#ff8000', '#ff8000', null],
  ]);
  expect(await tga(`${two('02', '10', '00')} 1f54 1f54`)).toEqual([['#ad00ff', '#ad00ff']]);
});

test.each([
  ['00', '3412'],
  ['10', '4321'],
  ['20', '1234'],
  ['30', '2143'],
])('the origin %s', async (descriptor, order) => {
  const rows = await tga(`00 00 03 0000 0000 00 00000000 0200 0200 08 ${descriptor} 01020304`);
  expect(
    rows
      .flat()
      .map((color) => color.at(-1))
      .join(''),
  ).toBe(order);
});

test.each([
  ['15 bits ignore the top bit', `${two('02', '0f', '01')} 1f00 00fc`, ['#0000ff', '#ff0000']],
  ['16 bits with an alpha bit', `${two('02', '10', '01')} 1f00 00fc`, [null, '#ff0000']],
  ['24 bits', `${two('02', '18', '08')} 010203 040506`, ['#030201', '#060504']],
  ['32 bits, whatever the descriptor says', `${two('02', '20', '00')} 0102037f 04050680`, [null, '#060504']],
  ['alpha that is zero everywhere', `${two('02', '20', '08')} 01020300 04050600`, ['#030201', '#060504']],
  ['grey with alpha', `${two('03', '10', '00')} 1000 20ff`, [null, '#202020']],
  [
    'a map that starts at 5, with alpha',
    `${two('01', '08', '00', '01 0500 0200 20')} 01020300 040506ff 0605`,
    ['#060504', null],
  ],
  [
    '16-bit indexes into a 15-bit map',
    `${two('09', '10', '00', '01 0001 0100 0f')} 1f00 81 0001`,
    ['#0000ff', '#0000ff'],
  ],
  ['a map that is not used', `${two('03', '08', '00', '01 0000 0100 18')} aabbcc 0102`, ['#010101', '#020202']],
  ['map fields without a map', `${two('03', '08', '00', '00 0000 0900 18')} 0102`, ['#010101', '#020202']],
  ['a last packet that runs over', `${two('0b', '08', '00')} 7f 0102`, ['#010101', '#020202']],
])('%s', async (_, hex, expected) => {
  expect(await tga(hex)).toEqual([expected]);
});

test.each([
  [2, ['#404040', '#030201']],
  [3, ['#404040', null]],
  [4, ['#808080', null]],
])('attributes type %i, in a file known by its footer', async (type, expected) => {
  expect(await pixels({ picture: withAttributes(`${two('02', '20', '08')} 40404080 01020300`, type) })).toEqual([
    expected,
  ]);
});

test.each([
  ['0000', 'is truncated'],
  [`${two('02', '18', '00')} 010203 0405`, 'is truncated'],
  [`${two('0a', '18', '00')} 00 010203`, 'is truncated'],
  [two('20', '08', '00'), 'has the unsupported TGA image type 32'],
  [two('02', '0c', '00'), 'is an unsupported true-colour TGA of 12 bits'],
  [`${two('01', '08', '00')} 0000`, 'is a colour-mapped TGA without a colour map'],
  [`${two('01', '08', '00', '01 0100 0100 18')} 010203 0100`, 'is damaged: colour 0 is not in its map'],
  [two('02', '18', '00', '02 0000 0000 00'), 'is not a TGA'],
  [two('02', '18', '00').replace('0200 0100', '0000 0100'), 'has no pixels'],
])('bad file %# is refused with its cause', async (hex, cause) => {
  await expect(load({ 'a.tga': hexBytes(hex) })).rejects.toThrow(`a.tga: ${cause}`);
});
