import { showsForegroundOf } from './blocks.ts';
import { BENEATH, type Color, KEY_COLOR, packColor } from './color.ts';
import { CLEAR, Coverage, OPAQUE, WITH_WIDE } from './coverage.ts';
import type { Rect } from './geometry.ts';
import { CODE_POINT, holdsWide, KEY_GLYPH, SPACE, WIDE } from './glyph.ts';
import { BLOCK, copyPlanes, copyRun, type Planes, viewsOf } from './planes.ts';
import { StagedRow } from './staged-row.ts';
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

/** From this many cells on, a row is quicker to copy or fill than to paint. */
const LONG_ROW = 24;
const PLAIN: DrawOptions = {};
const staged = new StagedRow();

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

/** Draws one packed cell over the cells of a row from the index `from` up to `to`. */
export function fillCells(target: Surface, from: number, to: number, glyph: number, fg: number, bg: number): void {
  const isBlank = glyph === KEY_GLYPH || glyph === SPACE;
  if (to - from >= LONG_ROW && bg !== KEY_COLOR && (isBlank || (glyph < WIDE && fg !== KEY_COLOR))) {
    const shape = isBlank ? SPACE : glyph;
    const ink = glyph === KEY_GLYPH ? KEY_COLOR : fg;
    // Only at the ends can a wide glyph be cut in two.
    target.put(from, shape, ink, bg);
    target.put(to - 1, shape, ink, bg);
    const { glyphs, fgs, bgs } = target;
    for (let index = from; index < to; index++) {
      glyphs[index] = shape;
      fgs[index] = ink;
      bgs[index] = bg;
    }
    return;
  }
  for (let index = from; index < to; index += glyph & WIDE ? 2 : 1) {
    paintCell(target, index, glyph & WIDE && index + 1 === to ? SPACE : glyph, fg, bg);
  }
}

/** `paintCell` for each code unit of a text, at whole coordinates, where no cell is wide on either side. */
export function writeNarrow(
  target: Surface,
  x: number,
  y: number,
  text: string,
  style: number,
  fg: number,
  bg: number,
): void {
  const { glyphs, fgs, bgs, cols, rows } = target;
  if (!(y >= 0 && y < rows)) return;
  target.revision++;
  const end = Math.min(text.length, cols - x);
  for (let at = Math.max(0, -x); at < end; at++) {
    const index = (y * cols + x + at) | 0;
    if (fg !== KEY_COLOR || (glyphs[index] & CODE_POINT) <= SPACE) fgs[index] = fg;
    if (bg !== KEY_COLOR) bgs[index] = bg;
    glyphs[index] = text.charCodeAt(at) | style;
  }
}

/** `paintCell` where no cell is wide on either side. This is where sprites spend their time. */
function paintNarrow(target: Planes, to: number, source: Planes, from: number, ink: number, blend: boolean): void {
  const { glyphs, fgs, bgs } = target;
  const glyph = source.glyphs[from];
  const bg = source.bgs[from];
  if (glyph === KEY_GLYPH) {
    if (bg === KEY_COLOR) return;
    glyphs[to] = SPACE;
    fgs[to] = KEY_COLOR;
    bgs[to] = bg;
    return;
  }
  let fg = source.fgs[from] || ink;
  if (fg === BENEATH) fg = bgs[to];
  else if (fg === KEY_COLOR && (glyphs[to] & CODE_POINT) > SPACE) fg = fgs[to];
  if (bg !== KEY_COLOR) bgs[to] = bg;
  else if (blend && showsForegroundOf(glyph & CODE_POINT, glyphs[to] & CODE_POINT)) bgs[to] = fgs[to] || bgs[to];
  glyphs[to] = glyph;
  fgs[to] = fg;
}

function paintRun(
  target: Planes,
  to: number,
  source: Planes,
  from: number,
  count: number,
  ink: number,
  blend: boolean,
): void {
  for (let step = 0; step < count; step++) paintNarrow(target, (to + step) | 0, source, (from + step) | 0, ink, blend);
}

/** Whether a wide glyph lies on any of `count` cells of a row. */
function meetsWide(surface: Surface, from: number, count: number): boolean {
  return surface.mayHoldWide && holdsWide(surface.glyphs, Math.max(0, from - 1), from + count);
}

/** Paints the staged row, whose wide glyphs are whole. */
function paintStaged(target: Surface, to: number, count: number, blend: boolean): void {
  const { planes } = staged;
  if (!staged.holdsWide && !meetsWide(target, to, count)) {
    paintRun(target, to, planes, 0, count, KEY_COLOR, blend);
    return;
  }
  for (let at = 0; at < count; at += planes.glyphs[at] & WIDE ? 2 : 1) {
    paintCell(target, to + at, planes.glyphs[at], planes.fgs[at], planes.bgs[at], blend);
  }
}

/**
 * Draws part of a long row, where the target has no wide glyph, by skipping what is clear and copying what is opaque.
 * It stops short of a wide glyph in the source, and returns how many cells it drew.
 */
function drawRuns(
  target: Surface,
  to: number,
  source: Surface,
  from: number,
  count: number,
  ink: number,
  blend: boolean,
): number {
  const coverage = Coverage.of(source);
  const row = (from / source.cols) | 0;
  const firstCol = from - row * source.cols;
  let drawn = 0;
  while (drawn < count) {
    const kind = coverage.kindAt(row, firstCol + drawn, firstCol + count);
    if (kind === WITH_WIDE) break;
    const length = coverage.runEnd - firstCol - drawn;
    if (kind === OPAQUE && length >= BLOCK) copyRun(viewsOf(target), to + drawn, viewsOf(source), from + drawn, length);
    else if (kind !== CLEAR) paintRun(target, to + drawn, source, from + drawn, length, ink, blend);
    drawn += length;
  }
  return drawn;
}

/** Draws `source` on `target` at whole coordinates. Metadata is not drawn. */
export function composite(target: Surface, source: Surface, x: number, y: number, options?: DrawOptions): void {
  const { cols, rows } = source;
  const isSmallAndWhole = cols < LONG_ROW && x >= 0 && y >= 0 && x + cols <= target.cols && y + rows <= target.rows;
  if (!isSmallAndWhole || options !== undefined || source.mayHoldWide || target.mayHoldWide) {
    compositeAnyhow(target, source, x, y, options ?? PLAIN);
    return;
  }
  target.revision++;
  const corner = (y | 0) * target.cols + (x | 0);
  if (cols === 1 && rows === 1) {
    paintNarrow(target, corner, source, 0, KEY_COLOR, false);
    return;
  }
  for (let row = 0; row < rows; row++)
    paintRun(target, corner + row * target.cols, source, row * cols, cols, KEY_COLOR, false);
}

function compositeAnyhow(target: Surface, source: Surface, x: number, y: number, options: DrawOptions): void {
  let left = Math.max(0, x);
  let top = Math.max(0, y);
  let right = Math.min(target.cols, x + source.cols);
  let bottom = Math.min(target.rows, y + source.rows);
  const { flipX = false, flipY = false, blend = false, clip, tint } = options;
  if (clip) {
    left = Math.max(left, Math.floor(clip.x));
    top = Math.max(top, Math.floor(clip.y));
    right = Math.min(right, Math.floor(clip.x) + Math.ceil(clip.cols));
    bottom = Math.min(bottom, Math.floor(clip.y) + Math.ceil(clip.rows));
  }
  if (!(left < right && top < bottom)) return;
  target.revision++;
  const count = (right - left) | 0;
  const ink = packColor(options.ink);
  const isAltered = flipX || flipY || (tint !== undefined && tint !== null);
  const isLong = count >= LONG_ROW && !isAltered;
  const fillsRows = isLong && count === target.cols && count === source.cols && bottom - top === source.rows;
  if (fillsRows && Coverage.of(source).coversAll()) {
    copyPlanes(target, source, top * count);
    return;
  }

  if (isAltered || source.mayHoldWide || target.mayHoldWide) staged.prepare(options);
  const firstCol = (flipX ? source.cols - (right - x) : left - x) | 0;
  for (let targetRow = top | 0; targetRow < bottom; targetRow++) {
    const row = (flipY ? source.rows - 1 - (targetRow - y) : targetRow - y) | 0;
    let to = (targetRow * target.cols + left) | 0;
    let from = (row * source.cols + firstCol) | 0;
    const drawn = isLong && !meetsWide(target, to, count) ? drawRuns(target, to, source, from, count, ink, blend) : 0;
    if (drawn === count) continue;
    const rest = count - drawn;
    from += drawn;
    to += drawn;
    if (isAltered || meetsWide(source, from, rest) || meetsWide(target, to, rest)) {
      staged.load(source, from, rest);
      paintStaged(target, to, rest, blend);
    } else {
      paintRun(target, to, source, from, rest, ink, blend);
    }
  }
}
