// Draws a surface with each of its cells as a tile of several cells, or as one pixel.
import { KEY_COLOR, RGB, rgbOf, unpackColor } from '../../cells/color.ts';
import { fillCells, paintCell } from '../../cells/composite.ts';
import type { Point, Size } from '../../cells/geometry.ts';
import { CODE_POINT, KEY_GLYPH, packGlyph, SPACE, STYLES, TAIL, WIDE } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import type { Picture } from '../../formats/asset.ts';
import type { PixelMode } from '../../formats/options.ts';
import { Bitmap } from '../../formats/shaping/bitmap.ts';
import { mapColors } from '../../formats/shaping/copy-cells.ts';
import { cellShape, pixelsToCells } from '../../formats/shaping/pixel-cells.ts';
import { toPicture } from '../picture.ts';
import { ASSUMED_FOREGROUND } from '../shade.ts';

/** For each glyph, the text or picture that is drawn in its place. */
export type Tileset = Readonly<Record<string, string | Surface | Picture>>;

/** Each line, followed by the box glyphs that it goes on from: to the right, and downwards. */
const ACROSS = ['─┌└├┬┴┼╭╰╶', '━┏┗┣┳┻╋╺', '═╔╚╠╦╩╬'];
const DOWN = ['│┌┐├┤┬┼╭╮╷', '┃┏┓┣┫┳╋╻', '║╔╗╠╣╦╬'];
const MOST_COLORED_KEPT = 256;

export class TilePainter {
  private readonly pictures = new Map<number, Picture>();
  private readonly colored = new WeakMap<Surface, { revision: number; byColor: Map<number, Surface> }>();

  constructor(
    private readonly tile: Size,
    tileset: Tileset,
  ) {
    for (const [glyph, art] of Object.entries(tileset)) {
      this.pictures.set(
        packGlyph(glyph) & CODE_POINT,
        toPicture(typeof art === 'string' ? Surface.fromText(art) : art),
      );
    }
  }

  get isAnimated(): boolean {
    return [...this.pictures.values()].some(({ frames }) => frames.length > 1);
  }

  paint(target: Surface, world: Surface, corner: Point, seconds: number): void {
    const { cols, rows } = this.tile;
    for (let cell = 0; cell < world.glyphs.length; cell++) {
      const glyph = world.glyphs[cell] & TAIL ? KEY_GLYPH : world.glyphs[cell];
      const [fg, bg] = [world.fgs[cell], world.bgs[cell]];
      const [x, y] = [corner.x + (cell % world.cols) * cols, corner.y + Math.floor(cell / world.cols) * rows];
      const start = y * target.cols + x;
      const picture = this.pictures.get(glyph & CODE_POINT);
      const fillsTile = !picture && ((glyph & CODE_POINT) === SPACE || (glyph & CODE_POINT) >> 5 === 0x2580 >> 5);
      for (let from = start; from < start + rows * target.cols; from += target.cols) {
        fillCells(target, from, from + cols, fillsTile ? glyph : KEY_GLYPH, fg, bg);
      }
      if (picture) {
        const look = { ink: unpackColor(fg), blend: picture.blend };
        target.draw(this.inColor(frameAt(picture, seconds), fg), x, y, look);
      } else if (!fillsTile && glyph !== KEY_GLYPH) this.paintGlyph(target, start, glyph, fg);
    }
  }

  /** A letter stands in the middle of its tile, and a box line goes on to the next one. */
  private paintGlyph(target: Surface, start: number, glyph: number, fg: number): void {
    const { cols, rows } = this.tile;
    const middle = start + ((rows - 1) >> 1) * target.cols + (Math.max(0, cols - (glyph & WIDE ? 2 : 1)) >> 1);
    const isLine = (glyph & CODE_POINT) >> 7 === 0x2500 >> 7;
    paintCell(target, isLine ? start : middle, glyph, fg, KEY_COLOR);
    if (!isLine) return;
    const extend = (lines: string[], length: number, stride: number): void => {
      const line = lines.find((glyphs) => glyphs.includes(String.fromCharCode(glyph & CODE_POINT)));
      for (let step = 1; line && step < length; step++) {
        paintCell(target, start + step * stride, line.charCodeAt(0) | (glyph & STYLES), fg, KEY_COLOR);
      }
    };
    extend(ACROSS, cols, 1);
    extend(DOWN, rows, target.cols);
  }

  /** Art is multiplied by its cell's colour, so that light, fog and tints show on it. */
  private inColor(art: Surface, fg: number): Surface {
    const rgb = rgbOf(fg, 0xffffff);
    if (rgb === 0xffffff) return art;
    let kept = this.colored.get(art);
    if (kept?.revision !== art.revision || kept.byColor.size > MOST_COLORED_KEPT) {
      kept = { revision: art.revision, byColor: new Map() };
      this.colored.set(art, kept);
    }
    const result = kept.byColor.get(rgb) ?? mapColors(art, (color) => multiply(color, rgb));
    kept.byColor.set(rgb, result);
    return result;
  }
}

function multiply(packed: number, rgb: number): number {
  const own = rgbOf(packed, -1);
  const channel = (shift: number): number => ((((own >> shift) & 255) * ((rgb >> shift) & 255)) / 255) << shift;
  return own < 0 ? packed : RGB | channel(16) | channel(8) | channel(0);
}

function frameAt({ frames }: Picture, seconds: number): Surface {
  let left = (seconds * 1000) % frames.reduce((sum, { durationMs }) => sum + durationMs, 0);
  for (const { surface, durationMs } of frames) {
    left -= durationMs;
    if (left < 0) return surface;
  }
  return frames[0].surface;
}

/** Each cell as one pixel, in the colour of its glyph, or of its background where it has none. */
export function shrink(surface: Surface, mode: PixelMode): Surface {
  const { cols, rows, glyphs, fgs, bgs } = surface;
  const bitmap = new Bitmap(cols, rows);
  for (let cell = 0; cell < glyphs.length; cell++) {
    bitmap.pixels[cell] = (glyphs[cell] & CODE_POINT) > SPACE ? fgs[cell] || RGB | ASSUMED_FOREGROUND : bgs[cell];
  }
  return pixelsToCells(bitmap, cellShape(mode));
}
