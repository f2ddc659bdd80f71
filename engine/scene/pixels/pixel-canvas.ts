import { type Color, KEY_COLOR, packColor, unpackColor } from '../../cells/color.ts';
import type { Point } from '../../cells/geometry.ts';
import { Surface } from '../../cells/surface.ts';
import { check, checkNumber, checkOptions, checkPoint } from '../../errors/checks.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Picture } from '../../formats/asset.ts';
import type { PixelMode } from '../../formats/options.ts';
import { Bitmap } from '../../formats/shaping/bitmap.ts';
import { type CellShape, cellPainter, cellShape } from '../../formats/shaping/pixel-cells.ts';
import { pixelPictures, toPicture } from '../picture.ts';
import { traceLine } from './math.ts';
import { readPixels } from './read-pixels.ts';

/** How a canvas turns its pixels into cells. */
export interface PixelCanvasOptions {
  /** Half blocks by default. */
  pixels?: PixelMode;
}

/** How a shape is drawn. */
export interface ShapeOptions {
  /** Fills it; by default only its outline is drawn. */
  fill?: boolean;
}

/**
 * A surface that is drawn on in pixels, and so can be the picture of a sprite or an actor. Places are in pixels from the
 * top left, and are rounded. The colour `null` erases.
 */
export class PixelCanvas extends Surface {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** A pixel's height on the screen over its width: 1 for half blocks and braille. */
  readonly aspect: number;
  readonly #mode: PixelMode;
  readonly #shape: CellShape;
  readonly #bitmap: Bitmap;
  readonly #paintCell: (cell: number) => void;
  readonly #changedCells = new Set<number>();

  /** A see-through canvas, with its size in cells. */
  constructor(cols: number, rows: number, options: PixelCanvasOptions = {}) {
    super(cols, rows);
    checkOptions(options, { pixels: true });
    this.#mode = options.pixels ?? 'half';
    this.#shape = cellShape(this.#mode);
    this.width = cols * this.#shape.cols;
    this.height = rows * this.#shape.rows;
    this.aspect = (2 * this.#shape.cols) / this.#shape.rows;
    this.#bitmap = new Bitmap(this.width, this.height);
    this.#paintCell = cellPainter(this, this.#bitmap, this.#shape, this.#mode !== 'braille');
    pixelPictures.set(Object.assign(toPicture(this), { blend: true }), { mode: this.#mode });
  }

  /** Pixel art from lines of text, with a colour for each character. Spaces and dots are see-through. */
  static fromArt(
    lines: readonly string[],
    colors: Readonly<Record<string, Color>>,
    options: PixelCanvasOptions = {},
  ): PixelCanvas {
    check(Array.isArray(lines), 'the art', 'a list of lines', lines);
    check(typeof colors === 'object', 'the colours, after the art,', "an object such as { r: 'red' }", colors);
    const grid = lines.map((line) => [...line]);
    const shape = cellShape(options.pixels);
    const width = grid.reduce((most, line) => Math.max(most, line.length), 0);
    const canvas = new PixelCanvas(Math.ceil(width / shape.cols), Math.ceil(grid.length / shape.rows), options);
    for (const [y, line] of grid.entries()) {
      for (const [x, character] of line.entries()) {
        if (Object.hasOwn(colors, character)) canvas.point({ x, y }, colors[character]);
        else if (!' .'.includes(character))
          throw new NuruError(`line ${y + 1} of the art has '${character}', which has no colour`);
      }
    }
    return canvas;
  }

  /** Makes every pixel see-through, or gives all of them one colour. */
  override clear(color: Color = null): void {
    super.clear();
    this.#bitmap.pixels.fill(KEY_COLOR);
    if (color !== null) this.rect({ x: 0, y: 0, width: this.width, height: this.height }, color, { fill: true });
  }

  /** The colour of a pixel; `null` where it is see-through, or outside. */
  colorAt(place: Point): Color {
    checkPoint('the place', place);
    const [x, y] = [Math.round(place.x), Math.round(place.y)];
    return this.#holds(x, y) ? unpackColor(this.#bitmap.pixels[y * this.width + x]) : null;
  }

  /** Sets one pixel. */
  point(place: Point, color: Color): void {
    checkPoint('the place', place);
    this.#plot(Math.round(place.x), Math.round(place.y), penColor(color));
    this.#show();
  }

  /** Draws a line, with both of its ends. */
  line(from: Point, to: Point, color: Color): void {
    this.#line(from, to, penColor(color));
    this.#show();
  }

  /** Draws a rectangle from its top left. */
  rect(area: Point & { width: number; height: number }, color: Color, options?: ShapeOptions): void {
    const isRight = [area?.x, area?.y, area?.width, area?.height].every((part) => typeof part === 'number');
    check(isRight, 'a rectangle of pixels', '{ x, y, width, height }', area);
    const [x, y] = [Math.round(area.x), Math.round(area.y)];
    const [right, bottom] = [x + Math.round(area.width) - 1, y + Math.round(area.height) - 1];
    if (right < x || bottom < y) return;
    this.polygon(
      [
        { x, y },
        { x: right, y },
        { x: right, y: bottom },
        { x, y: bottom },
      ],
      color,
      options,
    );
  }

  /** Draws a circle that looks round in every mode. The radius is in pixels across. */
  circle(center: Point, radius: number, color: Color, { fill = false }: ShapeOptions = {}): void {
    checkPoint('the centre', center);
    checkNumber('the radius', radius);
    const packed = penColor(color);
    const [x, y] = [Math.round(center.x), Math.round(center.y)];
    const reachAt = (row: number): number => {
      const squared = Math.max(0, radius + 0.4) ** 2 - ((row - y) * this.aspect) ** 2;
      return squared > 0 ? Math.floor(Math.sqrt(squared)) : -1;
    };
    for (let row = 0; row < this.height; row++) {
      const reach = reachAt(row);
      // The outline is what the rows above and below leave uncovered.
      const inner = fill ? 0 : Math.max(0, Math.min(reach, reachAt(row - 1) + 1, reachAt(row + 1) + 1));
      this.#run(x - reach, x - inner, row, packed);
      this.#run(x + inner, x + reach, row, packed);
    }
    this.#show();
  }

  /** Draws a closed shape through its corners. */
  polygon(corners: readonly Point[], color: Color, { fill = false }: ShapeOptions = {}): void {
    check(Array.isArray(corners), "a polygon's corners", 'a list of { x, y }', corners);
    const packed = penColor(color);
    for (const corner of corners) checkPoint('a corner', corner);
    const points = corners.map(({ x, y }) => ({ x: Math.round(x), y: Math.round(y) }));
    const edges = points.map((point, index) => [point, points[(index + 1) % points.length]]);
    for (const [from, to] of edges) this.#line(from, to, packed);
    for (let row = 0; fill && row < this.height; row++) {
      const crossings = edges
        .filter(([from, to]) => from.y > row !== to.y > row)
        .map(([from, to]) => from.x + ((row - from.y) * (to.x - from.x)) / (to.y - from.y))
        .sort((a, b) => a - b);
      for (let at = 0; at < crossings.length; at += 2) {
        this.#run(Math.ceil(crossings[at]), Math.floor(crossings[at + 1]), row, packed);
      }
    }
    this.#show();
  }

  /** Draws a picture that is made of pixels, with its top left at a place. It keeps the size that it has on the screen. */
  picture(source: Picture | Surface, at: Point, { frame = 0 }: { frame?: number } = {}): void {
    checkPoint('the place', at);
    const { frames } = toPicture(source);
    check(frame in frames, 'the frame', `a whole number from 0 to ${frames.length - 1}`, frame);
    const { cols, pixels } = readPixels(frames[frame].surface, this.#mode);
    const [left, top] = [Math.round(at.x), Math.round(at.y)];
    for (const [index, pixel] of pixels.entries()) {
      if (pixel !== KEY_COLOR) this.#plot(left + (index % cols), top + Math.floor(index / cols), pixel);
    }
    this.#show();
  }

  #holds(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  #plot(x: number, y: number, packed: number): void {
    if (!this.#holds(x, y)) return;
    this.#bitmap.pixels[y * this.width + x] = packed;
    this.#changedCells.add(Math.floor(y / this.#shape.rows) * this.cols + Math.floor(x / this.#shape.cols));
  }

  #run(left: number, right: number, y: number, packed: number): void {
    for (let x = Math.max(0, left); x <= Math.min(this.width - 1, right); x++) this.#plot(x, y, packed);
  }

  #line(from: Point, to: Point, packed: number): void {
    checkPoint("a line's start", from);
    checkPoint("a line's end", to);
    traceLine(from, to, (x, y) => this.#plot(x, y, packed), { x: this.width, y: this.height });
  }

  #show(): void {
    for (const cell of this.#changedCells) this.#paintCell(cell);
    this.#changedCells.clear();
  }
}

/** A colour that is left out would erase, and so seem to do nothing. */
function penColor(color: Color): number {
  check(color !== undefined, 'the colour', 'given, or null to erase', color);
  return packColor(color);
}
