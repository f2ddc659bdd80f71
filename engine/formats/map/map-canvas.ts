import { KEY_COLOR, packColor, rgbOf } from '../../cells/color.ts';
import type { Rect, Size } from '../../cells/geometry.ts';
import { NuruError } from '../../errors/errors.ts';
import { checkExtent, type Limits, overLimit } from '../limits.ts';
import type { Extent } from '../options.ts';
import { Bitmap, packRgb } from '../shaping/bitmap.ts';
import type { Box } from './tile-map.ts';

/** A tile's flips. The swap of x and y is applied first. */
export const [FLIP_X, FLIP_Y, SWAP] = [4, 2, 1];
/** Layers and large tiles paint over each other. In all, they may paint the limit on pixels this many times. */
const MOST_COATS = 16;

/** A tile's picture. The canvas remembers its scaled forms for as long as it is given the same object. */
export interface TileArt {
  picture: Bitmap;
  area: Rect;
  /** The colour that is see-through. */
  key?: string;
}

export interface Style {
  flips?: number;
  opacity?: number;
  /** Colours are multiplied by these. */
  tints?: readonly string[];
}

function mixChannels(one: number, other: number, mix: (one: number, other: number) => number): number {
  const [first, second] = [rgbOf(one), rgbOf(other)];
  const channel = (shift: number): number => Math.round(mix((first >> shift) & 255, (second >> shift) & 255));
  return packRgb(channel(16), channel(8), channel(0));
}

function flipped(tile: Bitmap, flips: number): Bitmap {
  const result = flips & SWAP ? new Bitmap(tile.rows, tile.cols) : new Bitmap(tile.cols, tile.rows);
  for (let y = 0; y < result.rows; y++) {
    for (let x = 0; x < result.cols; x++) {
      const [col, row] = [flips & FLIP_X ? result.cols - 1 - x : x, flips & FLIP_Y ? result.rows - 1 - y : y];
      result.pixels[y * result.cols + x] = tile.pixels[flips & SWAP ? col * tile.cols + row : row * tile.cols + col];
    }
  }
  return result;
}

/** Paints a map at any size. Each tile is scaled once, so a large map never needs its full-size picture. */
export class MapCanvas {
  readonly bitmap: Bitmap;
  private readonly forms = new Map<TileArt, Map<string, Bitmap>>();
  private painted = 0;
  private kept = 0;

  /** A stretch of the map of `from` pixels becomes `to` pixels of the canvas. */
  constructor(
    size: Size,
    private readonly limits: Limits,
    private readonly from: Extent = { width: 1, height: 1 },
    private readonly to: Extent = from,
  ) {
    checkExtent(limits, 'pixels', size.cols, size.rows);
    this.bitmap = new Bitmap(size.cols, size.rows);
  }

  stamp(art: TileArt, box: Box, style: Style = {}): void {
    const { bitmap, from, to } = this;
    const across = (x: number): number => Math.round((x * to.width) / from.width);
    const down = (y: number): number => Math.round((y * to.height) / from.height);
    const [left, top, right, bottom] = [
      across(box.x),
      down(box.y),
      across(box.x + box.width),
      down(box.y + box.height),
    ];
    const [firstX, lastX] = [Math.max(0, left), Math.min(bitmap.cols, right)];
    const [firstY, lastY] = [Math.max(0, top), Math.min(bitmap.rows, bottom)];
    if (firstX >= lastX || firstY >= lastY) return;
    this.count((lastX - firstX) * (lastY - firstY));
    const tile = this.formOf(art, right - left, bottom - top, style);
    const { opacity = 1 } = style;
    const blend = (over: number, under: number): number => over * opacity + under * (1 - opacity);
    for (let y = firstY; y < lastY; y++) {
      for (let x = firstX; x < lastX; x++) {
        const pixel = tile.pixels[(y - top) * tile.cols + x - left];
        if (pixel === KEY_COLOR) continue;
        const at = y * bitmap.cols + x;
        if (opacity < 1 && bitmap.pixels[at] !== KEY_COLOR)
          bitmap.pixels[at] = mixChannels(pixel, bitmap.pixels[at], blend);
        else if (opacity >= 0.5) bitmap.pixels[at] = pixel;
      }
    }
  }

  private count(pixels: number): void {
    this.painted += pixels;
    if (this.painted > MOST_COATS * this.limits.pixels)
      throw new NuruError(`${overLimit('pixels', this.limits.pixels)} in its layers`);
  }

  private formOf(art: TileArt, cols: number, rows: number, { flips = 0, tints = [] }: Style): Bitmap {
    const forms = this.forms.get(art) ?? new Map<string, Bitmap>();
    const name = `${cols} ${rows} ${flips} ${tints}`;
    let form = forms.get(name);
    if (form) return form;
    checkExtent(this.limits, 'pixels', art.area.cols, art.area.rows);
    this.kept += cols * rows;
    checkExtent(this.limits, 'pixels', this.kept, 1);
    this.count((1 + tints.length) * art.area.cols * art.area.rows);
    const [key, factors] = [packColor(art.key), tints.map(packColor)];
    const tinted = (color: number, factor: number): number => mixChannels(color, factor, (a, b) => (a * b) / 255);
    form = art.picture
      .crop(art.area)
      .map((pixel) => (pixel === KEY_COLOR || pixel === key ? KEY_COLOR : factors.reduce(tinted, pixel)));
    if (flips) form = flipped(form, flips);
    if (form.cols !== cols || form.rows !== rows) form = form.resize(cols, rows);
    this.forms.set(art, forms.set(name, form));
    return form;
  }
}
