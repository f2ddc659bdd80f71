import { check, checkRect } from '../errors/checks.ts';
import { NuruError } from '../errors/errors.ts';
import { codePointWidth, isNarrow, isPlain } from './code-points.ts';
import { type Color, packColor, unpackColor } from './color.ts';
import { composite, type DrawOptions, fillCells, paintCell, writeNarrow } from './composite.ts';
import type { Rect } from './geometry.ts';
import {
  CODE_POINT,
  givenStyles,
  glyphText,
  holdsWide,
  INVERSE,
  isCovered,
  KEY_GLYPH,
  packCluster,
  packGlyph,
  packStyle,
  SPACE,
  STYLES,
  TAIL,
  type TextStyle,
  textWidth,
  UNDERLINE,
  unpackGlyph,
  unpackStyle,
  WIDE,
} from './glyph.ts';
import { clusterWidth, splitIntoGlyphs } from './graphemes.ts';

/** Colours and style. A colour that is left out is the key. */
export interface Pen extends TextStyle {
  fg?: Color;
  bg?: Color;
}

/** What a cell holds. `null` is the key, "none", and so is anything left out. */
export interface Cell extends Pen {
  /** One character, with its marks, or one emoji. The right half of a wide one reads as `''`. */
  glyph?: string | null;
  /** 0 to 65535: the kind in the low byte, the channel in the high one. */
  meta?: number;
}

/** Up to this many cells, `touch` looks for wide glyphs, so that a sprite without any is quicker to draw. */
const SMALL = 2048;

/** Nodes and levels take places as `{ x, y }`, and so it is tried here too. */
function checkColumn(x: number): void {
  check(typeof x === 'number', "a surface's x", 'a number, with y after it', x);
}

/** A grid of cells, stored as one typed array for each part of a cell. Whatever falls outside it is clipped. */
export class Surface {
  // Without `declare` these would start as undefined, and V8 would check their types on every read.
  declare readonly cols: number;
  declare readonly rows: number;
  /** @internal Packed as in glyph.ts. Whoever writes to a plane directly calls `touch()`. */
  declare readonly glyphs: Int32Array;
  /** @internal Packed as in color.ts. */
  declare readonly fgs: Int32Array;
  /** @internal */
  declare readonly bgs: Int32Array;
  /** @internal */
  declare readonly metas: Uint16Array;
  /** @internal All four planes. Every key is 0. */
  declare readonly bytes: Uint8Array;
  /** @internal Grows with every change, so that caches know when they are stale. */
  revision = 0;
  /** @internal False only if no cell is wide. */
  mayHoldWide = false;

  /** A surface of keys. */
  constructor(cols: number, rows: number) {
    if (!Number.isInteger(cols) || !Number.isInteger(rows) || cols < 0 || rows < 0) {
      throw new NuruError(`a surface needs whole numbers of columns and rows, not ${cols}×${rows}`);
    }
    this.cols = cols;
    this.rows = rows;
    const cells = cols * rows;
    const buffer = new ArrayBuffer(14 * cells);
    this.glyphs = new Int32Array(buffer, 0, cells);
    this.fgs = new Int32Array(buffer, 4 * cells, cells);
    this.bgs = new Int32Array(buffer, 8 * cells, cells);
    this.metas = new Uint16Array(buffer, 12 * cells, cells);
    this.bytes = new Uint8Array(buffer);
  }

  /** A surface that shows lines of text. Spaces are see-through unless the pen has a background. */
  static fromText(text: string | readonly string[], pen: Pen = {}): Surface {
    const lines = typeof text === 'string' ? text.split(/\r?\n/) : text;
    const surface = new Surface(
      lines.reduce((most, line) => Math.max(most, textWidth(line)), 0),
      lines.length,
    );
    for (const [y, line] of lines.entries()) surface.write(0, y, line, pen);
    for (const [index, glyph] of surface.glyphs.entries()) {
      if ((glyph & (CODE_POINT | TAIL)) === SPACE) surface.glyphs[index] = KEY_GLYPH;
    }
    return surface;
  }

  /** Replaces a cell, keys included. A wide glyph takes the next cell too. */
  set(x: number, y: number, cell: Cell): void {
    const index = this.indexOf(x, y);
    check(typeof cell === 'object', 'a cell, after its x and y,', '{ glyph, fg, bg }', cell);
    if (index < 0) return;
    const glyph = packGlyph(cell.glyph);
    this.put(index, glyph === KEY_GLYPH ? glyph : glyph | packStyle(cell), packColor(cell.fg), packColor(cell.bg));
    this.metas[index] = cell.meta ?? 0;
  }

  /** A copy of a cell; all keys outside the surface. Only the styles that are on are listed. */
  get(x: number, y: number): Cell & { glyph: string | null; fg: Color; bg: Color; meta: number } {
    checkColumn(x);
    const index = this.indexOf(x, y);
    if (index < 0) return { glyph: null, fg: null, bg: null, meta: 0 };
    const glyph = this.glyphs[index];
    return {
      glyph: unpackGlyph(glyph),
      fg: unpackColor(this.fgs[index]),
      bg: unpackColor(this.bgs[index]),
      meta: this.metas[index],
      ...(glyph & STYLES ? unpackStyle(glyph) : undefined),
    };
  }

  /** Makes every cell all keys. */
  clear(): void {
    this.bytes.fill(0);
    this.mayHoldWide = false;
    this.revision++;
  }

  /** Draws another surface on this one, with its top left at (x, y). Keys let what is beneath show through. */
  draw(source: Surface, x: number, y: number, options?: DrawOptions): void {
    checkColumn(x);
    composite(this, source === this ? this.crop() : source, Math.floor(x), Math.floor(y), options);
  }

  /** Draws one cell over every cell of `area`, or of the whole surface, by the same rules as `draw`. */
  fill(cell: Cell, area: Rect = { x: 0, y: 0, cols: this.cols, rows: this.rows }): void {
    check(typeof cell === 'object', 'a cell', '{ glyph, fg, bg }', cell);
    const shape = packGlyph(cell.glyph);
    const glyph = shape === KEY_GLYPH ? shape : shape | packStyle(cell);
    const fg = packColor(cell.fg);
    const bg = packColor(cell.bg);
    this.forEachRow(area, (from, to) => {
      fillCells(this, from, to, glyph, fg, bg);
      if (cell.meta !== undefined) this.metas.fill(cell.meta, from, to);
    });
  }

  /**
   * Changes the colours and styles of `area`, or of the whole surface, and keeps its glyphs and metadata. What the pen
   * leaves out stays as it is; `null` makes a colour the key, and `false` ends a style. A wide glyph changes as a whole.
   */
  recolor(pen: Pen, area: Rect = { x: 0, y: 0, cols: this.cols, rows: this.rows }): void {
    check(typeof pen === 'object' && pen !== null, 'a pen', '{ fg, bg }', pen);
    const { glyphs } = this;
    const [fg, bg, style, keptBits] = [packColor(pen.fg), packColor(pen.bg), packStyle(pen), ~givenStyles(pen)];
    this.forEachRow(area, (start, end) => {
      const from = isCovered(glyphs, start - (start % this.cols), start) ? start - 1 : start;
      const to = glyphs[end - 1] & WIDE && end % this.cols > 0 ? end + 1 : end;
      if (pen.fg !== undefined) this.fgs.fill(fg, from, to);
      if (pen.bg !== undefined) this.bgs.fill(bg, from, to);
      for (let index = from; index < to; index++) {
        // A key has no style, so it becomes a space for one that shows on a blank.
        const glyph = glyphs[index] || (style & (UNDERLINE | INVERSE) ? SPACE : KEY_GLYPH);
        if (glyph !== KEY_GLYPH && !(glyph & TAIL)) glyphs[index] = (glyph & keptBits) | style;
      }
    });
  }

  /** Draws one line of text, without its control characters, and returns its width in cells. */
  write(x: number, y: number, text: string, pen: Pen = {}): number {
    check(typeof text === 'string', 'the text, after its x and y,', 'a string', text);
    const style = packStyle(pen);
    const fg = packColor(pen.fg);
    const bg = packColor(pen.bg);
    if (!this.mayHoldWide && isNarrow(text)) {
      writeNarrow(this, Math.floor(x), Math.floor(y), text, style, fg, bg);
      return text.length;
    }
    let written = 0;
    if (isPlain(text)) {
      for (let at = 0; at < text.length; at++) {
        const codePoint = text.codePointAt(at) ?? SPACE;
        const width = codePointWidth(codePoint);
        if (width > 0) this.writeGlyph(x + written, y, codePoint | style | (width === 2 ? WIDE : 0), fg, bg);
        written += width;
      }
      return written;
    }
    for (const glyph of splitIntoGlyphs(text)) {
      this.writeGlyph(x + written, y, packCluster(glyph) | style, fg, bg);
      written += clusterWidth(glyph);
    }
    return written;
  }

  /** A copy of `area`, or of the whole surface, with its metadata. */
  crop(area: Rect = { x: 0, y: 0, cols: this.cols, rows: this.rows }): Surface {
    checkRect('the area', area);
    const copy = new Surface(area.cols, area.rows);
    const originX = Math.floor(area.x);
    const originY = Math.floor(area.y);
    const left = Math.max(0, originX);
    const right = Math.min(this.cols, originX + area.cols);
    for (let y = Math.max(0, originY); left < right && y < Math.min(this.rows, originY + area.rows); y++) {
      const from = y * this.cols + left;
      const to = (y - originY) * area.cols + left - originX;
      for (const plane of ['glyphs', 'fgs', 'bgs', 'metas'] as const) {
        copy[plane].set(this[plane].subarray(from, from + right - left), to);
      }
      const last = to + right - left - 1;
      if (copy.glyphs[to] & TAIL || isCovered(this.glyphs, from - left, from)) copy.glyphs[to] = SPACE;
      if (copy.glyphs[last] & WIDE) copy.glyphs[last] = SPACE;
    }
    copy.mayHoldWide = this.mayHoldWide;
    return copy;
  }

  /** The glyphs as lines of text, without trailing spaces. */
  toText(): string {
    const lines: string[] = [];
    for (let y = 0; y < this.rows; y++) {
      let line = '';
      for (let x = 0; x < this.cols; x++) {
        const glyph = this.glyphs[y * this.cols + x];
        line += glyphText(glyph);
        if (glyph & WIDE) x++;
      }
      lines.push(line.trimEnd());
    }
    return lines.join('\n');
  }

  /** @internal A cell's place in the planes, or -1 outside. */
  indexOf(x: number, y: number): number {
    return x >= 0 && y >= 0 && x < this.cols && y < this.rows ? Math.floor(y) * this.cols + Math.floor(x) : -1;
  }

  /** @internal Replaces a cell by packed values, and leaves no half of a wide glyph without the other. */
  put(index: number, glyph: number, fg: number, bg: number): void {
    this.revision++;
    if (this.mayHoldWide) this.splitWide(index);
    this.glyphs[index] = glyph;
    this.fgs[index] = fg;
    this.bgs[index] = bg;
    if (!(glyph & WIDE)) return;
    if ((index + 1) % this.cols === 0) {
      this.glyphs[index] = SPACE;
      return;
    }
    this.mayHoldWide = true;
    if (this.glyphs[index + 1] & WIDE && this.glyphs[index + 2] & TAIL) this.glyphs[index + 2] = SPACE;
    this.glyphs[index + 1] = SPACE | TAIL;
    this.fgs[index + 1] = fg;
    this.bgs[index + 1] = bg;
  }

  /** @internal To be called after writing to the planes directly. It takes next to no time on any surface. */
  touch(): void {
    this.revision++;
    this.mayHoldWide = this.glyphs.length > SMALL || holdsWide(this.glyphs, 0, this.glyphs.length);
  }

  /** A wide glyph that the left edge cuts leaves a blank. */
  private writeGlyph(x: number, y: number, glyph: number, fg: number, bg: number): void {
    const index = this.indexOf(x, y);
    if (index >= 0) paintCell(this, index, glyph, fg, bg);
    else if (glyph & WIDE && Math.floor(x) === -1 && this.indexOf(0, y) >= 0) {
      paintCell(this, this.indexOf(0, y), SPACE, fg, bg);
    }
  }

  /** Calls `change` for each row of an area, clipped, with the index of its first cell and that after its last. */
  private forEachRow(area: Rect, change: (from: number, to: number) => void): void {
    checkRect('the area', area);
    const left = Math.max(0, Math.floor(area.x));
    const right = Math.min(this.cols, Math.floor(area.x) + Math.ceil(area.cols));
    const bottom = Math.min(this.rows, Math.floor(area.y) + area.rows);
    for (let y = Math.max(0, Math.floor(area.y)); y < bottom && left < right; y++) {
      change(y * this.cols + left, y * this.cols + right);
    }
    this.revision++;
  }

  /** Blanks the other half of the wide glyph, if any, that `index` is part of. */
  private splitWide(index: number): void {
    if (index > 0 && this.glyphs[index - 1] & WIDE && index % this.cols > 0) this.glyphs[index - 1] = SPACE;
    if (this.glyphs[index] & WIDE && this.glyphs[index + 1] & TAIL) this.glyphs[index + 1] = SPACE;
  }
}
