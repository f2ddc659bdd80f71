import type { Palette } from '../asset.ts';

const run = (first: number, count: number): number[] => Array.from({ length: count }, (_, index) => first + index);
const codePoints = (text: string): number[] => [...text].map((glyph) => glyph.charCodeAt(0));
const ASCII_AND_HOUSE = [...run(32, 95), 0x2302];

/** Unicode's block elements, ASCII, and box drawing. */
export const NURUSTD: Palette = {
  type: 'palette',
  holds: 'glyphs',
  entries: [...run(0x2580, 32), ...ASCII_AND_HOUSE, ...run(0x2500, 128)],
};

/** IBM's code page 437, with its pictures for the control codes. */
export const CP437: Palette = {
  type: 'palette',
  holds: 'glyphs',
  entries: [
    ...codePoints('\0☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼'),
    ...ASCII_AND_HOUSE,
    ...codePoints('ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»'),
    ...codePoints('░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀'),
    ...codePoints('αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0'),
  ],
};

export const BUILT_IN_PALETTES: ReadonlyMap<string, Palette> = new Map([
  ['nurustd', NURUSTD],
  ['cp437', CP437],
]);
