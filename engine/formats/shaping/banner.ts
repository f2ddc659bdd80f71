import { type Color, INDEXED, KEY_COLOR, packColor } from '../../cells/color.ts';
import { textWidth } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import type { Font, FontGlyph } from '../asset.ts';
import type { PixelMode } from '../options.ts';
import { Bitmap } from './bitmap.ts';
import { cellShape, pixelsToCells } from './pixel-cells.ts';

/** How large text is drawn. */
export interface BannerOptions {
  /** By default none, so that the `ink` that it is drawn with shows. */
  color?: Color;
  /** How pixels become cells; half blocks by default. Braille is the smallest. */
  pixels?: PixelMode;
  /** Where shorter lines stand. */
  align?: 'left' | 'center' | 'right';
}

/** A font does not say what its codes above 126 are. They are Latin-1 if code 233 is its `e` with something above. */
function isLatin1({ glyphs }: Font): boolean {
  const [plain, accented] = [glyphs.get(0x65), glyphs.get(0xe9)];
  if (!plain?.width || plain.width !== accented?.width) return false;
  const firstInk = Math.max(0, plain.pixels.indexOf(1));
  return plain.pixels.every((isInk, index) => index < firstInk || isInk === accented.pixels[index]);
}

/** A character's own glyph, else that of its letter without the accent, else a question mark. */
function glyphsOf(font: Font, line: string): FontGlyph[] {
  return [...line.normalize().replace(/\p{C}/gu, '')].flatMap((character) => {
    const choices = [character, character.normalize('NFKD'), '?'].map((text) => font.glyphs.get(text.charCodeAt(0)));
    if (/\p{M}/u.test(character.normalize('NFD')) && !isLatin1(font)) choices.shift();
    return (character === ' ' ? choices[0] : choices.find((glyph) => glyph?.width)) ?? [];
  });
}

function indentOf(room: number, align: BannerOptions['align']): number {
  return align === 'right' ? room : align === 'center' ? Math.floor(room / 2) : 0;
}

/** Lines of text in a font that is made of glyphs. */
function glyphBanner(typeset: (line: string) => string[], text: string, { color, align }: BannerOptions): Surface {
  const lines = text.split('\n').map((line) => typeset(line));
  const widths = lines.map((rows) => Math.max(...rows.map(textWidth)));
  const cols = Math.max(...widths);
  const rows = lines.flatMap((line, index) =>
    line.map((row) => ' '.repeat(indentOf(cols - widths[index], align)) + row),
  );
  return Surface.fromText(rows, { fg: color });
}

/** Lines of text as pixels, each `ink` or 0. */
export function bannerBitmap(font: Font, text: string, ink: number, align?: BannerOptions['align']): Bitmap {
  const lines = text.split('\n').map((line) => glyphsOf(font, line));
  const widths = lines.map((glyphs) => glyphs.reduce((sum, { width }) => sum + width, 0));
  const bitmap = new Bitmap(Math.max(...widths), font.height * lines.length);
  for (const [line, glyphs] of lines.entries()) {
    let corner = line * font.height * bitmap.cols + indentOf(bitmap.cols - widths[line], align);
    for (const { width, pixels } of glyphs) {
      for (const [index, isInk] of pixels.entries()) {
        if (isInk) bitmap.pixels[corner + Math.floor(index / width) * bitmap.cols + (index % width)] = ink;
      }
      corner += width;
    }
  }
  return bitmap;
}

/** Lines of large proportional text, see-through around the letters. */
export function drawBanner(font: Font, text: string, options: BannerOptions = {}): Surface {
  if (font.typeset) return glyphBanner(font.typeset, text, options);
  const color = packColor(options.color);
  const surface = pixelsToCells(bannerBitmap(font, text, color || INDEXED, options.align), cellShape(options.pixels));
  if (color === KEY_COLOR) for (const plane of [surface.fgs, surface.bgs]) plane.fill(KEY_COLOR);
  return surface;
}
