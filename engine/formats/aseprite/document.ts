// The chunks of an .aseprite file, with their pixels still packed.
import type { Point, Size } from '../../cells/geometry.ts';
import { NuruError } from '../../errors/errors.ts';
import { checkExtent, checkLimit, type Limits } from '../limits.ts';
import { ByteReader } from '../syntax/byte-reader.ts';
import type { Slice, SliceKey } from './slices.ts';
import { DIRECTIONS, type Tag } from './tags.ts';

const [FILE_MAGIC, FRAME_MAGIC] = [0xa5e0, 0xf1fa];
const [OLD_PALETTE, OLDEST_PALETTE, LAYER, CEL] = [0x4, 0x11, 0x2004, 0x2005];
const [TAGS, PALETTE, SLICE, TILESET] = [0x2018, 0x2019, 0x2022, 0x2023];
const [RAW_CEL, LINKED_CEL, PACKED_CEL, TILEMAP_CEL] = [0, 1, 2, 3];
const [HAS_LAYER_OPACITY, HAS_GROUP_OPACITY] = [1, 2];
const [VISIBLE, BACKGROUND, REFERENCE] = [1, 8, 64];
const [GROUP, TILEMAP] = [1, 2];

export interface Layer {
  name: string;
  parent?: Layer;
  isVisible: boolean;
  isReference: boolean;
  isBackground: boolean;
  isGroup: boolean;
  blendMode: number;
  opacity: number;
  tileset?: number;
}

/** Pixels, or a tilemap's tiles. */
export interface Image extends Size {
  data: Uint8Array;
  isPacked: boolean;
}

/** The size of a tilemap's entries, and the masks of their parts. */
export interface TileCoding {
  bytes: number;
  index: number;
  flipX: number;
  flipY: number;
  flipDiagonal: number;
}

/** One layer's image in one frame. */
export interface Cel extends Point {
  layer: number;
  z: number;
  opacity: number;
  image: Image;
  tiles?: TileCoding;
}

export interface Tileset {
  tile: Size;
  /** The tiles, one under another; absent if they are kept in another file. */
  image?: Image;
}

export interface DocumentFrame {
  durationMs: number;
  /** By layer. */
  cels: Map<number, Cel>;
  /** Red, green, blue and alpha for each of 256 indexes. */
  palette: Uint8Array;
}

const readName = (chunk: ByteReader): string => new TextDecoder().decode(chunk.bytes(chunk.uint16()));

export class AsepriteDocument {
  readonly cols: number;
  readonly rows: number;
  /** 4 for RGBA, 2 for grey with alpha, 1 for an index. */
  readonly pixelBytes: number;
  readonly transparentIndex: number;
  readonly hasSquarePixels: boolean;
  readonly frames: DocumentFrame[] = [];
  readonly layers: Layer[] = [];
  readonly tags: Tag[] = [];
  readonly slices: Slice[] = [];
  readonly tilesets = new Map<number, Tileset>();
  private readonly flags: number;
  /** The latest layer at each depth. */
  private readonly ancestors: Layer[] = [];
  private palette = new Uint8Array(1024);
  private hasNewPalette = false;
  private values = 0;

  constructor(
    bytes: Uint8Array,
    private readonly limits: Limits,
  ) {
    const file = new ByteReader(bytes, 'is truncated: the Aseprite file ends before its last frame');
    file.skip(4);
    if (file.uint16() !== FILE_MAGIC) throw new NuruError('is not an Aseprite file: its signature is wrong');
    const count = file.uint16();
    [this.cols, this.rows, this.pixelBytes] = [file.uint16(), file.uint16(), file.uint16() / 8];
    this.flags = file.uint32();
    const usualMs = file.uint16();
    file.skip(8);
    this.transparentIndex = file.uint8();
    file.skip(5);
    const [pixelWidth, pixelHeight] = file.bytes(2);
    this.hasSquarePixels = pixelWidth === pixelHeight || pixelWidth * pixelHeight === 0;
    if (count === 0) throw new NuruError('has no frames');
    if (this.cols === 0 || this.rows === 0) throw new NuruError(`has no pixels: its size is ${this.cols}×${this.rows}`);
    checkExtent(limits, 'pixels', this.cols, this.rows, count);
    if (![1, 2, 4].includes(this.pixelBytes)) {
      throw new NuruError(`is an unsupported Aseprite file, of ${8 * this.pixelBytes} bits a pixel`);
    }
    file.skip(92);
    while (this.frames.length < count) this.readFrame(file.bytes(file.uint32() - 4), usualMs);
  }

  private countValue(): void {
    checkLimit(this.limits, 'values', ++this.values);
  }

  private readFrame(bytes: Uint8Array, usualMs: number): void {
    const damaged = `is damaged: frame ${this.frames.length} cannot be read`;
    const frame = new ByteReader(bytes, damaged);
    if (frame.uint16() !== FRAME_MAGIC) throw new NuruError(damaged);
    frame.skip(2);
    const durationMs = frame.uint16() || usualMs;
    frame.skip(6);
    const cels = new Map<number, Cel>();
    while (frame.remaining > 0) {
      this.countValue();
      const chunk = new ByteReader(frame.bytes(frame.uint32() - 4), damaged);
      const type = chunk.uint16();
      if (type === CEL) this.readCel(chunk, cels);
      else if (type === LAYER) this.readLayer(chunk);
      else if (type === PALETTE) this.readPalette(chunk);
      else if (type === OLD_PALETTE || type === OLDEST_PALETTE)
        this.readOldPalette(chunk, type === OLD_PALETTE ? 255 : 63);
      else if (type === TAGS) this.readTags(chunk);
      else if (type === SLICE) this.readSlice(chunk);
      else if (type === TILESET) this.readTileset(chunk);
    }
    this.frames.push({ durationMs, cels, palette: this.palette });
    this.hasNewPalette = false;
  }

  private readLayer(chunk: ByteReader): void {
    const [flags, kind, depth] = [chunk.uint16(), chunk.uint16(), chunk.uint16()];
    checkLimit(this.limits, 'nesting', depth);
    chunk.skip(4);
    const [blendMode, opacity] = [chunk.uint16(), chunk.uint8()];
    chunk.skip(3);
    const isGroup = kind === GROUP;
    const hasOpacity = this.flags & (isGroup ? HAS_GROUP_OPACITY : HAS_LAYER_OPACITY) && !(flags & BACKGROUND);
    const layer = {
      name: readName(chunk),
      tileset: kind === TILEMAP ? chunk.uint32() : undefined,
      parent: this.ancestors[depth - 1],
      isVisible: (flags & VISIBLE) !== 0,
      isReference: (flags & REFERENCE) !== 0,
      isBackground: (flags & BACKGROUND) !== 0,
      isGroup,
      blendMode: isGroup && !hasOpacity ? 0 : blendMode,
      opacity: hasOpacity ? opacity : 255,
    };
    this.ancestors[depth] = layer;
    this.layers.push(layer);
  }

  private readCel(chunk: ByteReader, cels: Map<number, Cel>): void {
    const [layer, x, y, opacity] = [chunk.uint16(), chunk.int16(), chunk.int16(), chunk.uint8()];
    const [kind, z] = [chunk.uint16(), chunk.int16()];
    chunk.skip(5);
    if (layer >= this.layers.length) throw new NuruError(`is damaged: it draws on layer ${layer}, which it lacks`);
    if (kind === LINKED_CEL) {
      const original = this.frames[chunk.uint16()]?.cels.get(layer);
      if (original) cels.set(layer, { ...original, z });
      return;
    }
    if (![RAW_CEL, PACKED_CEL, TILEMAP_CEL].includes(kind)) {
      throw new NuruError(`has a cel of the unknown kind ${kind}, perhaps from a newer Aseprite`);
    }
    const [cols, rows] = [chunk.uint16(), chunk.uint16()];
    const tiles = kind === TILEMAP_CEL ? this.readTileCoding(chunk) : undefined;
    const image = { cols, rows, data: chunk.bytes(), isPacked: kind !== RAW_CEL };
    if (cols * rows > 0) cels.set(layer, { layer, x, y, z, opacity, image, tiles });
  }

  private readTileCoding(chunk: ByteReader): TileCoding {
    const bytes = chunk.uint16() / 8;
    if (![1, 2, 4].includes(bytes)) throw new NuruError(`is damaged: its tiles have ${8 * bytes} bits`);
    const [index, flipX, flipY, flipDiagonal] = [chunk.uint32(), chunk.uint32(), chunk.uint32(), chunk.uint32()];
    chunk.skip(10);
    return { bytes, index, flipX, flipY, flipDiagonal };
  }

  /** Earlier frames keep the palette that they had. */
  private changePalette(): Uint8Array {
    if (this.palette === this.frames.at(-1)?.palette) this.palette = this.palette.slice();
    return this.palette;
  }

  private readPalette(chunk: ByteReader): void {
    const palette = this.changePalette();
    this.hasNewPalette = true;
    chunk.skip(4);
    const [first, last] = [chunk.uint32(), chunk.uint32()];
    chunk.skip(8);
    for (let index = first; index <= Math.min(last, 255); index++) {
      const hasName = chunk.uint16() & 1;
      palette.set(chunk.bytes(4), 4 * index);
      if (hasName) readName(chunk);
    }
  }

  private readOldPalette(chunk: ByteReader, brightest: number): void {
    if (this.hasNewPalette) return;
    const palette = this.changePalette();
    const level = (): number => Math.round((chunk.uint8() * 255) / brightest);
    for (let packets = chunk.uint16(), index = 0; packets > 0; packets--) {
      index += chunk.uint8();
      for (const end = Math.min(256, index + (chunk.uint8() || 256)); index < end; index++) {
        palette.set([level(), level(), level(), 255], 4 * index);
      }
    }
  }

  private readTags(chunk: ByteReader): void {
    const count = chunk.uint16();
    chunk.skip(8);
    for (let index = 0; index < count; index++) {
      this.countValue();
      const [from, to, direction, repeat] = [chunk.uint16(), chunk.uint16(), chunk.uint8(), chunk.uint16()];
      chunk.skip(10);
      this.tags.push({ name: readName(chunk), from, to, direction: DIRECTIONS[direction] ?? 'forward', repeat });
    }
  }

  private readSlice(chunk: ByteReader): void {
    const [count, flags] = [chunk.uint32(), chunk.uint32()];
    chunk.skip(4);
    const slice = { name: readName(chunk), isNinePatch: (flags & 1) !== 0, keys: [] as SliceKey[] };
    while (slice.keys.length < count) {
      this.countValue();
      const key = {
        frame: chunk.uint32(),
        x: chunk.int32(),
        y: chunk.int32(),
        cols: chunk.uint32(),
        rows: chunk.uint32(),
      };
      if (slice.isNinePatch) chunk.skip(16);
      slice.keys.push({ ...key, pivot: flags & 2 ? { x: chunk.int32(), y: chunk.int32() } : undefined });
    }
    this.slices.push(slice);
  }

  private readTileset(chunk: ByteReader): void {
    const [id, flags, count, cols, rows] = [
      chunk.uint32(),
      chunk.uint32(),
      chunk.uint32(),
      chunk.uint16(),
      chunk.uint16(),
    ];
    chunk.skip(16);
    readName(chunk);
    if (flags & 1) chunk.skip(8);
    const image =
      flags & 2 ? { cols, rows: rows * count, data: chunk.bytes(chunk.uint32()), isPacked: true } : undefined;
    this.tilesets.set(id, { tile: { cols, rows }, image });
  }
}
