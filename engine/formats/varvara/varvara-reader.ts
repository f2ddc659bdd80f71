// Varvara's pictures. Their bitmaps hold the values 0 to 3, which get their colours later.
import { NuruError } from '../../errors/errors.ts';
import { still } from '../animation.ts';
import type { Input } from '../format.ts';
import { checkExtent, type Limits } from '../limits.ts';
import type { Extent } from '../options.ts';
import { extensionOf, withoutExtension } from '../paths.ts';
import { readIfPresent } from '../read-file.ts';
import { Bitmap } from '../shaping/bitmap.ts';
import { checkCount } from '../shaping/cut.ts';
import type { PixelSource } from '../source.ts';

const TILE = 8;
const SHEET_TILES = 16;
const NMT_CELL_BYTES = 3;
const BAND = 16;
const [IS_CHR, FLIP_Y, FLIP_X] = [0x80, 0x20, 0x10];
const UNCHANGED = 0x01;
/** For each pixel value, what the sixteen blend modes make of it. What is not drawn is 0. */
const BLENDS = ['0000101122023330', '0123012301230123', '1231123112311231', '2312231223122312'];

/** Draws the tile at `address` as Varvara's sprite port would. Bytes past the end are zero. */
function drawTile(bitmap: Bitmap, place: number, tiles: Uint8Array, address: number, colorByte: number): void {
  const across = Math.ceil(bitmap.cols / TILE);
  const [left, top] = [(place % across) * TILE, Math.floor(place / across) * TILE];
  for (let y = 0; y < TILE && top + y < bitmap.rows; y++) {
    const row = address + (colorByte & FLIP_Y ? TILE - 1 - y : y);
    const [low, high] = [tiles[row] ?? 0, colorByte & IS_CHR ? (tiles[row + TILE] ?? 0) : 0];
    for (let x = 0; x < TILE && left + x < bitmap.cols; x++) {
      const bit = colorByte & FLIP_X ? x : TILE - 1 - x;
      const value = ((low >> bit) & 1) + 2 * ((high >> bit) & 1);
      bitmap.pixels[(top + y) * bitmap.cols + left + x] = BLENDS[value].charCodeAt(colorByte & 15) & 3;
    }
  }
}

function blankSheet(size: Extent | undefined, across: number, tiles: number, limits: Limits): Bitmap {
  const { width, height } = size ?? { width: across * TILE, height: Math.ceil(tiles / across) * TILE };
  checkExtent(limits, 'pixels', checkCount('the width', width), checkCount('the height', height));
  return new Bitmap(width, height);
}

function tilesIn(bitmap: Bitmap): number {
  return Math.ceil(bitmap.cols / TILE) * Math.ceil(bitmap.rows / TILE);
}

/** The size that a name such as `hero04x0c.chr` gives, in hexadecimal tiles. */
function sizeInName(path: string): Extent | undefined {
  const [, across = '0', down = '0'] = /([0-9a-f]{2})x([0-9a-f]{2})\.[^./\\]*$/i.exec(path) ?? [];
  const [width, height] = [across, down].map((tiles) => Number.parseInt(tiles, 16) * TILE);
  return width > 0 && height > 0 ? { width, height } : undefined;
}

/** An ICN or CHR sheet. Without a size it is 16 tiles wide, or all its tiles if they are fewer. */
function readTiles(bytes: Uint8Array, format: 'icn' | 'chr', size: Extent | undefined, limits: Limits): Bitmap {
  const tileBytes = format === 'chr' ? 2 * TILE : TILE;
  const stored = Math.ceil(bytes.length / tileBytes);
  const bitmap = blankSheet(size, Math.min(SHEET_TILES, stored), stored, limits);
  const count = Math.min(stored, tilesIn(bitmap));
  for (let tile = 0; tile < count; tile++) {
    drawTile(bitmap, tile, bytes, tile * tileBytes, format === 'chr' ? IS_CHR | UNCHANGED : UNCHANGED);
  }
  return bitmap;
}

/** A nametable. Without a size it is 16 cells wide. */
function readNametable(bytes: Uint8Array, tiles: Uint8Array, size: Extent | undefined, limits: Limits): Bitmap {
  const stored = Math.floor(bytes.length / NMT_CELL_BYTES);
  if (bytes.length % NMT_CELL_BYTES !== 0) {
    throw new NuruError(`is truncated: a nametable has 3 bytes a cell, and this one ends inside cell ${stored}`);
  }
  const bitmap = blankSheet(size, SHEET_TILES, stored, limits);
  const count = Math.min(stored, tilesIn(bitmap));
  for (let cell = 0; cell < count; cell++) {
    const at = cell * NMT_CELL_BYTES;
    drawTile(bitmap, cell, tiles, (bytes[at] << 8) | bytes[at + 1], bytes[at + 2]);
  }
  return bitmap;
}

/** Each byte above 127 is four pixels of a column, and a line feed starts the next band. */
function measureGly(bytes: Uint8Array): Extent {
  let [x, width, bands, isOpen] = [0, 0, 0, false];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === 0x0a) {
      x = 0;
      bands++;
      isOpen = false;
    } else if (byte & 0x80) {
      isOpen = true;
      if (x >= width) width = x + 1;
      if (byte & 0x40) x++;
    }
  }
  return { width, height: BAND * (bands + Number(isOpen)) };
}

function readGly(bytes: Uint8Array, limits: Limits): Bitmap {
  const { width, height } = measureGly(bytes);
  if (width === 0) throw new NuruError('is not a GLY picture: none of its bytes is above 127');
  checkExtent(limits, 'pixels', width, height);
  const bitmap = new Bitmap(width, height);
  let [x, top] = [0, 0];
  for (const byte of bytes) {
    if (byte === 0x0a) [x, top] = [0, top + BAND];
    if (!(byte & 0x80)) continue;
    const y = top + 4 * ((byte >> 4) & 3);
    for (let bit = 0; bit < 4; bit++) bitmap.pixels[(y + bit) * width + x] |= (byte >> bit) & 1;
    if (byte & 0x40) x++;
  }
  return bitmap;
}

function bitmapOf(format: string, { bytes, path, files, options, limits }: Input): Bitmap {
  if (format === 'icn' || format === 'chr') return readTiles(bytes, format, options.size ?? sizeInName(path), limits);
  if (format === 'gly') return readGly(bytes, limits);
  const tilesPath = options.tiles ?? withoutExtension(path);
  const tiles = readIfPresent(tilesPath, files, limits);
  if (!tiles) throw new NuruError(`its tiles are missing: there is no ${tilesPath}; name them with the tiles option`);
  return readNametable(bytes, tiles, options.size, limits);
}

export function read(input: Input): PixelSource {
  const format = extensionOf(input.path);
  return { type: 'pixels', format, animation: still(bitmapOf(format, input)), isIndexed: true };
}
