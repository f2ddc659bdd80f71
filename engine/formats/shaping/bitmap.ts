import { KEY_COLOR, RGB, rgbOf } from '../../cells/color.ts';
import type { Rect, Size } from '../../cells/geometry.ts';

/** A pixel is opaque from this alpha up, and see-through below it: cells know nothing in between. */
export const OPAQUE_FROM = 128;

/** A part of a frame, in pixels, whose cells get `value` as their metadata. */
export interface HitBox extends Rect {
  value: number;
}

/** A grid of pixels, each a packed colour or `KEY_COLOR`. */
export class Bitmap {
  readonly pixels: Int32Array;
  /** Bottom first. They follow a crop. */
  boxes: readonly HitBox[] = [];

  constructor(
    readonly cols: number,
    readonly rows: number,
  ) {
    this.pixels = new Int32Array(cols * rows);
  }

  /** A copy of `area`, which is see-through where it reaches outside. */
  crop(area: Rect = { x: 0, y: 0, cols: this.cols, rows: this.rows }): Bitmap {
    const copy = new Bitmap(area.cols, area.rows);
    copy.paste(this, -area.x, -area.y);
    copy.boxes = this.boxes.map((box) => ({ ...box, x: box.x - area.x, y: box.y - area.y }));
    return copy;
  }

  /** Replaces pixels by those of `source`, see-through ones included. */
  paste(source: Bitmap, x: number, y: number): void {
    const [left, right] = [Math.max(0, x), Math.min(this.cols, x + source.cols)];
    for (let row = Math.max(0, y); left < right && row < Math.min(this.rows, y + source.rows); row++) {
      const from = (row - y) * source.cols + left - x;
      this.pixels.set(source.pixels.subarray(from, from + right - left), row * this.cols + left);
    }
  }

  map(change: (pixel: number) => number): Bitmap {
    const copy = new Bitmap(this.cols, this.rows);
    for (let index = 0; index < this.pixels.length; index++) copy.pixels[index] = change(this.pixels[index]);
    copy.boxes = this.boxes;
    return copy;
  }

  /** Enlarging repeats pixels; shrinking averages them, and keeps those of which enough is covered. */
  resize(cols: number, rows: number, leastCovered = 0.5): Bitmap {
    const resized = new Bitmap(cols, rows);
    const edges = (size: number, count: number): number[] =>
      Array.from({ length: count + 1 }, (_, step) => Math.floor(((step + (count > size ? 0.5 : 0)) * size) / count));
    const [xs, ys] = [edges(this.cols, cols), edges(this.rows, rows)];
    const mean = new MeanColor();
    for (let y = 0; y < rows; y++) {
      const bottom = rows > this.rows ? ys[y] + 1 : ys[y + 1];
      for (let x = 0; x < cols; x++) {
        const right = cols > this.cols ? xs[x] + 1 : xs[x + 1];
        mean.reset();
        for (let row = ys[y]; row < bottom; row++) {
          for (let col = xs[x]; col < right; col++) mean.add(this.pixels[row * this.cols + col]);
        }
        if (mean.count >= leastCovered * (right - xs[x]) * (bottom - ys[y])) resized.pixels[y * cols + x] = mean.color;
      }
    }
    return resized;
  }
}

/** Where each of `count` spans starts in a side of `length`, and where the last one ends. */
export function spanEdges(length: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, step) => Math.round((step * length) / count));
}

/** A bitmap of pixels that are four bytes each: red, green, blue and alpha. */
export function bitmapOf(rgba: Uint8Array, { cols, rows }: Size): Bitmap {
  const bitmap = new Bitmap(cols, rows);
  for (let at = 0; at < rgba.length; at += 4) {
    if (rgba[at + 3] >= OPAQUE_FROM) bitmap.pixels[at >> 2] = packRgb(rgba[at], rgba[at + 1], rgba[at + 2]);
  }
  return bitmap;
}

/** The average of packed colours, leaving out keys. One colour on its own stays as it is, even an xterm index. */
export class MeanColor {
  count = 0;
  private only = KEY_COLOR;
  private red = 0;
  private green = 0;
  private blue = 0;

  reset(): void {
    this.count = this.red = this.green = this.blue = 0;
    this.only = KEY_COLOR;
  }

  add(color: number): void {
    if (color === KEY_COLOR) return;
    this.only = this.count++ === 0 || color === this.only ? color : KEY_COLOR;
    const rgb = rgbOf(color);
    this.red += rgb >> 16;
    this.green += (rgb >> 8) & 255;
    this.blue += rgb & 255;
  }

  get color(): number {
    const { count } = this;
    if (this.only !== KEY_COLOR || count === 0) return this.only;
    return packRgb(Math.round(this.red / count), Math.round(this.green / count), Math.round(this.blue / count));
  }
}

export function packRgb(red: number, green: number, blue: number): number {
  return RGB | (red << 16) | (green << 8) | blue;
}
