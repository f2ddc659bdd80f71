import type { Font, FontGlyph } from '../../formats/asset.ts';
import { readLetters } from '../../formats/raster/small-font.ts';

const HEIGHT = 9;
const SPACE_WIDTH = 3;

let font: Font | undefined;

/** Only as wide as its ink, and a gap. Digits are all alike, so that a score does not jump about. */
function toGlyph(character: string, rows: readonly string[]): FontGlyph {
  const inked = rows.filter((row) => row.includes('#'));
  const left = /\d/.test(character) ? 0 : Math.min(...inked.map((row) => row.indexOf('#')));
  const right = /\d/.test(character) ? rows[0].length : Math.max(...inked.map((row) => row.lastIndexOf('#'))) + 1;
  const dots = rows.map((row) => `${row.slice(left, right)}.`).join('');
  return { width: right - left + 1, pixels: Uint8Array.from(dots, (dot) => Number(dot === '#')) };
}

/** A font for a `Banner` that needs no file: ASCII and a few signs such as `♥`, nine pixels high and up to six wide. */
export function defaultFont(): Font {
  if (font) return font;
  const glyphs = new Map([...readLetters()].map(([name, rows]) => [name.charCodeAt(0), toGlyph(name, rows)]));
  glyphs.set(0x20, { width: SPACE_WIDTH, pixels: new Uint8Array(SPACE_WIDTH * HEIGHT) });
  font = { type: 'font', format: 'built-in', height: HEIGHT, glyphs };
  return font;
}
