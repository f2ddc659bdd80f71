import { KEY_COLOR } from '../../cells/color.ts';
import { KEY_GLYPH, SPACE } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import { still } from '../animation.ts';
import type { Input } from '../format.ts';
import { inflate } from '../inflate.ts';
import { checkExtent, overLimit } from '../limits.ts';
import { packRgb } from '../shaping/bitmap.ts';
import { chosenLayers } from '../shaping/layers.ts';
import { isGzip } from '../signatures.ts';
import type { CellSource } from '../source.ts';
import { ByteReader } from '../syntax/byte-reader.ts';
import { fromCp437 } from '../syntax/cp437.ts';
import { counted } from '../syntax/text.ts';

const CELL_BYTES = 10;
/** REXPaint itself has nine; other programs write a few more. */
const MOST_LAYERS = 256;
const TRANSPARENT = packRgb(255, 0, 255);
const UNKNOWN_GLYPH = '?'.charCodeAt(0);

interface Layer {
  cols: number;
  rows: number;
  /** Column by column. */
  cells: Uint8Array;
}

/** Paints a layer over those below, and says how many of its glyphs lie beyond code page 437. */
function paint(surface: Surface, { cols, rows, cells }: Layer): number {
  let unknown = 0;
  for (let index = 0, at = 0; index < cols * rows; index++, at += CELL_BYTES) {
    const bg = packRgb(cells[at + 7], cells[at + 8], cells[at + 9]);
    if (bg === TRANSPARENT) continue;
    const isKnown = (cells[at + 1] | cells[at + 2] | cells[at + 3]) === 0;
    const glyph = isKnown ? fromCp437(cells[at]) : UNKNOWN_GLYPH;
    const cell = (index % rows) * surface.cols + Math.floor(index / rows);
    surface.glyphs[cell] = glyph === SPACE ? KEY_GLYPH : glyph;
    surface.fgs[cell] = glyph === SPACE ? KEY_COLOR : packRgb(cells[at + 4], cells[at + 5], cells[at + 6]);
    surface.bgs[cell] = bg;
    if (!isKnown) unknown++;
  }
  return unknown;
}

/** Reads a REXPaint image, with its layers flattened. They are numbered from 1, as in the editor. */
export async function read({ bytes, files, options, limits }: Input): Promise<CellSource> {
  const plain = isGzip(bytes) ? await (files.inflate ?? inflate)(bytes, limits.unpackedBytes) : bytes;
  if (!plain) throw new NuruError(overLimit('unpackedBytes', limits.unpackedBytes));
  const file = new ByteReader(plain, 'is truncated: the REXPaint image ends before its last cell');
  const version = file.int32();
  // The oldest files have no version, which is negative.
  const count = version > 0 ? version : file.int32();
  if (count < 1 || count > MOST_LAYERS) throw new NuruError(`is not a REXPaint image: it claims ${count} layers`);
  const layers = Array.from({ length: count }, (): Layer => {
    const [cols, rows] = [file.int32(), file.int32()];
    if (cols < 1 || rows < 1) throw new NuruError(`has no cells: a layer's size is ${cols}×${rows}`);
    checkExtent(limits, 'cells', cols, rows);
    return { cols, rows, cells: file.bytes(cols * rows * CELL_BYTES) };
  });
  const [cols, rows] = (['cols', 'rows'] as const).map((side) => Math.max(...layers.map((layer) => layer[side])));
  checkExtent(limits, 'cells', cols, rows);

  const names = layers.map((_, index) => String(index + 1));
  const chosen = chosenLayers(options, names);
  const surface = new Surface(cols, rows);
  let unknown = 0;
  for (const [index, layer] of layers.entries())
    if (chosen?.has(names[index]) ?? true) unknown += paint(surface, layer);
  surface.touch();
  const losses = unknown > 0 ? [`${counted(unknown, 'glyph')} from beyond code page 437, now question marks`] : [];
  return { type: 'cells', format: 'xp', animation: { ...still(surface), details: { layers: count }, losses } };
}
