import type { Point, Size } from '../../cells/geometry.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Inflate } from '../inflate.ts';
import { checkExtent, checkLimit, type Limits } from '../limits.ts';
import { ByteReader } from '../syntax/byte-reader.ts';
import { type Blending, blendPixel, multiply } from './blend.ts';
import type { AsepriteDocument, Cel, DocumentFrame, Image, Layer, TileCoding } from './document.ts';

/** All the cels together may have this many times the pixels that the finished frames may. */
const LAYERS_WITHIN_LIMIT = 8;
const SHORT_IMAGE = 'is damaged: an image in it ends before its last pixel';

/** Four bytes a pixel. */
interface Rgba extends Size {
  data: Uint8Array;
}

/** A layer and the groups around it, the outermost first. */
export function pathTo(layer: Layer): Layer[] {
  return layer.parent ? [...pathTo(layer.parent), layer] : [layer];
}

/** Draws a document's frames as Aseprite exports them. */
export class FramePainter {
  private readonly tilesetPixels = new Map<Image, Uint8Array>();
  private pixelsDrawn = 0;

  constructor(
    private readonly document: AsepriteDocument,
    private readonly shown: ReadonlySet<Layer>,
    private readonly limits: Limits,
    private readonly unpack: Inflate,
  ) {}

  async paint(frame: DocumentFrame): Promise<Uint8Array> {
    const cels = [...frame.cels.values()]
      .filter(({ layer }) => this.shown.has(this.document.layers[layer]))
      .sort((one, other) => one.layer + one.z - (other.layer + other.z) || one.z - other.z);
    // A group with its own opacity or mode is drawn apart, and then as one image.
    const open: { group: Layer; canvas: Rgba }[] = [];
    const whole = this.newCanvas();
    const top = (): Rgba => open.at(-1)?.canvas ?? whole;
    const closeGroups = (kept: readonly Layer[]): void => {
      while (open.some(({ group }, depth) => group !== kept[depth])) {
        const [{ group, canvas }] = open.splice(-1);
        draw(top(), canvas, { x: 0, y: 0 }, group);
      }
    };
    for (const cel of cels) {
      const layer = this.document.layers[cel.layer];
      const groups = pathTo(layer).filter(
        ({ isGroup, opacity, blendMode }) => isGroup && (opacity < 255 || blendMode > 0),
      );
      closeGroups(groups);
      for (const group of groups.slice(open.length)) open.push({ group, canvas: this.newCanvas() });
      const blending = { blendMode: layer.blendMode, opacity: multiply(cel.opacity, layer.opacity) };
      draw(top(), await this.imageOf(cel, layer, frame.palette), cel, blending);
    }
    closeGroups([]);
    return whole.data;
  }

  private count({ cols, rows }: Size): void {
    checkExtent(this.limits, 'pixels', cols, rows);
    this.pixelsDrawn += cols * rows;
    checkLimit(this.limits, 'pixels', this.pixelsDrawn / LAYERS_WITHIN_LIMIT);
  }

  private newCanvas({ cols, rows }: Size = this.document): Rgba {
    this.count({ cols, rows });
    return { cols, rows, data: new Uint8Array(4 * cols * rows) };
  }

  private async stored({ cols, rows, data, isPacked }: Image, bytesEach: number): Promise<Uint8Array> {
    checkExtent(this.limits, 'pixels', cols, rows);
    const size = cols * rows * bytesEach;
    const plain = isPacked ? await this.unpack(data, Math.max(1, size)) : data;
    if (!plain) throw new NuruError(`is damaged: an image in it unpacks past its size of ${cols}×${rows}`);
    if (plain.length < size) throw new NuruError(SHORT_IMAGE);
    return plain;
  }

  private async imageOf({ image, tiles }: Cel, layer: Layer, palette: Uint8Array): Promise<Rgba> {
    const { pixelBytes, transparentIndex } = this.document;
    const clearIndex = layer.isBackground ? -1 : transparentIndex;
    const copy: CopyPixel = (source, pixel, target, at) => {
      const value = source[pixel * pixelBytes];
      if (pixelBytes === 2) {
        target[at] = target[at + 1] = target[at + 2] = value;
        target[at + 3] = source[2 * pixel + 1];
      } else if (pixelBytes === 4) for (let part = 0; part < 4; part++) target[at + part] = source[4 * pixel + part];
      else if (value !== clearIndex) for (let part = 0; part < 4; part++) target[at + part] = palette[4 * value + part];
    };
    if (tiles) return this.tilemapOf(image, tiles, layer, copy);
    const canvas = this.newCanvas(image);
    const source = await this.stored(image, pixelBytes);
    for (let pixel = 0; pixel < image.cols * image.rows; pixel++) copy(source, pixel, canvas.data, 4 * pixel);
    return canvas;
  }

  private async tilemapOf(map: Image, coding: TileCoding, layer: Layer, copy: CopyPixel): Promise<Rgba> {
    const { tile, image } = this.document.tilesets.get(layer.tileset ?? -1) ?? {};
    if (!tile || !image) {
      throw new NuruError(`the tiles of layer '${layer.name.slice(0, 60)}' are not in the file; embed its tileset`);
    }
    if (!this.tilesetPixels.has(image)) this.count(image);
    const source = this.tilesetPixels.get(image) ?? (await this.stored(image, this.document.pixelBytes));
    this.tilesetPixels.set(image, source);
    this.count(map);
    const canvas = this.newCanvas({ cols: map.cols * tile.cols, rows: map.rows * tile.rows });
    const entries = new ByteReader(await this.stored(map, coding.bytes), SHORT_IMAGE);
    for (let place = 0; place < map.cols * map.rows; place++) {
      const entry = coding.bytes === 4 ? entries.uint32() : coding.bytes === 2 ? entries.uint16() : entries.uint8();
      const top = ((entry & coding.index) >>> 0) * tile.rows;
      if (top === 0 || top >= image.rows) continue;
      const corner = Math.floor(place / map.cols) * tile.rows * canvas.cols + (place % map.cols) * tile.cols;
      for (let y = 0; y < tile.rows; y++) {
        for (let x = 0; x < tile.cols; x++) {
          const across = entry & coding.flipX ? tile.cols - 1 - x : x;
          const down = entry & coding.flipY ? tile.rows - 1 - y : y;
          const [col, row] = entry & coding.flipDiagonal ? [down, across] : [across, down];
          if (col >= tile.cols || row >= tile.rows) continue;
          copy(source, (top + row) * tile.cols + col, canvas.data, 4 * (corner + y * canvas.cols + x));
        }
      }
    }
    return canvas;
  }
}

/** Writes one stored pixel as four bytes. */
type CopyPixel = (source: Uint8Array, pixel: number, target: Uint8Array, at: number) => void;

function draw(target: Rgba, source: Rgba, { x, y }: Point, blending: Blending): void {
  for (let row = Math.max(0, y); row < Math.min(target.rows, y + source.rows); row++) {
    for (let col = Math.max(0, x); col < Math.min(target.cols, x + source.cols); col++) {
      const from = 4 * ((row - y) * source.cols + col - x);
      blendPixel(target.data, 4 * (row * target.cols + col), source.data, from, blending);
    }
  }
}
