// The options that decide which parts of a cell are see-through.
import { BENEATH, INDEXED, KEY_COLOR, packColor, RGB, rgbOf } from '../../cells/color.ts';
import { CODE_POINT, KEY_GLYPH, packGlyph, SPACE, WIDE } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import type { LoadOptions } from '../options.ts';
import { copyCells } from './copy-cells.ts';

/** xterm's second black, which no theme changes and which is not the usual key. */
export const BLACK = 16;

/**
 * The foreground of a cell that has a character but is not drawn, as bimg allows. Beside a key glyph nothing reads the
 * foreground, so the character travels there, for `nuru inspect` and `nuru import` to find.
 */
export function undrawn(codePoint: number): number {
  return BENEATH | codePoint;
}

/** The character that a cell has but does not draw, or 0. */
export function undrawnGlyph(surface: Surface, cell: number): number {
  return surface.glyphs[cell] === KEY_GLYPH && surface.fgs[cell] & BENEATH ? surface.fgs[cell] & CODE_POINT : 0;
}

export function isSeeThrough(surface: Surface, cell: number): boolean {
  const isCovered = cell % surface.cols > 0 && (surface.glyphs[cell - 1] & WIDE) !== 0;
  return surface.glyphs[cell] === KEY_GLYPH && surface.bgs[cell] === KEY_COLOR && !isCovered;
}

/** Two indexes must be the same one; otherwise it is enough to look the same. */
export function isSameColor(color: number, key: number): boolean {
  if (key === KEY_COLOR || !(color & (INDEXED | RGB))) return false;
  return color & key & INDEXED ? color === key : rgbOf(color) === rgbOf(key);
}

/** Applies `keyGlyph`, `keyFg` and `keyBg`. */
export function applyKeys(surface: Surface, { keyGlyph, keyFg, keyBg }: LoadOptions): Surface {
  const [glyph, fg, bg] = [packGlyph(keyGlyph), packColor(keyFg), packColor(keyBg)];
  if (glyph === KEY_GLYPH && fg === KEY_COLOR && bg === KEY_COLOR) return surface;
  const copy = copyCells(surface);
  for (let cell = 0; cell < copy.glyphs.length; cell++) {
    if (glyph !== KEY_GLYPH) {
      if (undrawnGlyph(copy, cell)) continue;
      const shown = copy.glyphs[cell] || SPACE;
      copy.glyphs[cell] = shown === glyph ? KEY_GLYPH : shown;
    }
    if (isSameColor(copy.fgs[cell], fg)) copy.fgs[cell] = KEY_COLOR;
    if (isSameColor(copy.bgs[cell], bg)) copy.bgs[cell] = KEY_COLOR;
  }
  return copy;
}

/** Marks the see-through cells that can be reached from the edge, and the cells that they or the edge touch. */
function exposedCells(surface: Surface): Uint8Array {
  const { cols, rows } = surface;
  const exposed = new Uint8Array(cols * rows);
  const pending: number[] = [];
  const reach = (x: number, y: number): void => {
    const cell = surface.indexOf(x, y);
    if (cell < 0 || exposed[cell]) return;
    exposed[cell] = 1;
    if (isSeeThrough(surface, cell)) pending.push(cell);
  };
  for (let x = 0; x < cols; x++) for (const y of [0, rows - 1]) reach(x, y);
  for (let y = 0; y < rows; y++) for (const x of [0, cols - 1]) reach(x, y);
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    const [x, y] = [cell % cols, Math.floor(cell / cols)];
    reach(x - 1, y);
    reach(x + 1, y);
    reach(x, y - 1);
    reach(x, y + 1);
  }
  return exposed;
}

/** Applies `solid` and `background`. */
export function applyBackground(surface: Surface, { solid = false, background }: LoadOptions): Surface {
  const inside = solid === false ? KEY_COLOR : packColor(solid === true ? BLACK : solid);
  const outside = packColor(background);
  if (inside === KEY_COLOR && outside === KEY_COLOR) return surface;
  const exposed = inside === KEY_COLOR ? undefined : exposedCells(surface);
  const copy = copyCells(surface);
  for (let cell = 0; cell < copy.bgs.length; cell++) {
    const color = exposed?.[cell] === 0 ? inside : outside;
    if (color === KEY_COLOR) continue;
    if (copy.fgs[cell] & BENEATH) copy.fgs[cell] = color;
    if (copy.bgs[cell] === KEY_COLOR) copy.bgs[cell] = color;
  }
  return copy;
}
