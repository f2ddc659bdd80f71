import { showsForegroundOf } from './blocks.ts';
import { BENEATH, type Color, KEY_COLOR, mixRgb, packColor, RGB, rgbOf } from './color.ts';
import { clamp, type Rect } from './geometry.ts';
import { CODE_POINT, KEY_GLYPH, SPACE, TAIL, WIDE } from './glyph.ts';
import { mirrorGlyph } from './mirror.ts';
import type { Surface } from './surface.ts';

/** How one surface is drawn on another. */
export interface DrawOptions {
  /** Mirrors left and right, the glyphs too: `/` becomes `\`. */
  flipX?: boolean;
  /** Mirrors top and bottom, the glyphs too. */
  flipY?: boolean;
  /** The foreground of glyphs that have none. */
  ink?: Color;
  /** A colour to mix into every colour that is drawn. */
  tint?: Color;
  /** How much of `tint`, from 0 to 1; 0.5 by default. */
  tintAmount?: number;
  /** Treats block glyphs as pixels: `▀` with no background keeps the colour of a `▄` beneath it. */
  blend?: boolean;
  /** Changes nothing outside this part of the target. */
  clip?: Rect;
}

const DEFAULT_FOREGROUND = 0xe5e5e5;
const PLAIN: DrawOptions = {};

/** The transparency rules, for one packed cell. */
export function paintCell(target: Surface, index: number, glyph: number, fg: number, bg: number, blend = false): void {
  if (glyph === KEY_GLYPH) {
    if (bg !== KEY_COLOR) target.put(index, SPACE, KEY_COLOR, bg);
    return;
  }
  const below = target.glyphs[index] & CODE_POINT;
  const fgBelow = below > SPACE ? target.fgs[index] : KEY_COLOR;
  const bgBelow = target.bgs[index];
  const keepsPixels =
    blend && bg === KEY_COLOR && fgBelow !== KEY_COLOR && showsForegroundOf(glyph & CODE_POINT, below);
  target.put(
    index,
    glyph,
    fg === KEY_COLOR ? fgBelow : fg === BENEATH ? bgBelow : fg,
    bg !== KEY_COLOR ? bg : keepsPixels ? fgBelow : bgBelow,
  );
}

/** Draws `source` on `target` at whole coordinates. Metadata is not drawn. */
export function composite(target: Surface, source: Surface, x: number, y: number, options: DrawOptions = PLAIN): void {
  const { flipX = false, flipY = false, blend = false, clip } = options;
  const left = Math.max(0, x, clip?.x ?? 0);
  const top = Math.max(0, y, clip?.y ?? 0);
  const right = Math.min(target.cols, x + source.cols, clip ? clip.x + clip.cols : target.cols);
  const bottom = Math.min(target.rows, y + source.rows, clip ? clip.y + clip.rows : target.rows);
  const ink = packColor(options.ink);
  const tint = packColor(options.tint);
  const amount = tint === KEY_COLOR ? 0 : clamp(options.tintAmount ?? 0.5, 0, 1);

  for (let row = top; row < bottom; row++) {
    const start = (flipY ? source.rows - 1 - (row - y) : row - y) * source.cols;
    for (let col = left; col < right; col++) {
      const sourceCol = flipX ? source.cols - 1 - (col - x) : col - x;
      let from = start + sourceCol;
      let glyph = source.glyphs[from];
      if (source.mayHoldWide) {
        // A wide glyph is drawn from the half that comes first on the target; a half on its own is a blank.
        const isCovered = sourceCol > 0 && (source.glyphs[from - 1] & WIDE) !== 0;
        if (isCovered) from--;
        if (isCovered || glyph & (WIDE | TAIL)) {
          glyph = isCovered === flipX && col + 1 < right && source.glyphs[from] & WIDE ? source.glyphs[from] : SPACE;
        }
      }
      if (flipX || flipY) glyph = mirrorGlyph(glyph, flipX, flipY);
      let fg = source.fgs[from] === KEY_COLOR ? ink : source.fgs[from];
      let bg = source.bgs[from];
      if (amount > 0) {
        if (fg !== BENEATH) fg = RGB | mixRgb(rgbOf(fg, DEFAULT_FOREGROUND), rgbOf(tint), amount);
        if (bg !== KEY_COLOR) bg = RGB | mixRgb(rgbOf(bg), rgbOf(tint), amount);
      }
      paintCell(target, row * target.cols + col, glyph, fg, bg, blend);
      if (glyph & WIDE) col++;
    }
  }
}
