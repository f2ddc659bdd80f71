import type { Rect, Size } from '../../cells/geometry.ts';
import { NuruError } from '../../errors/errors.ts';
import { type Animation, DEFAULT_DURATION_MS } from '../animation.ts';
import { blendPixel } from '../aseprite/blend.ts';
import { checkExtent, type Limits } from '../limits.ts';
import { type Bitmap, bitmapOf } from '../shaping/bitmap.ts';
import { viewOf } from '../syntax/byte-reader.ts';

const CONTROL_BYTES = 26;
const [CLEAR_AFTER, RESTORE_AFTER] = [1, 2];
const NORMAL = { blendMode: 0, opacity: 255 };

export interface Chunk {
  type: string;
  data: Uint8Array;
}

interface StoredFrame extends Rect {
  durationMs: number;
  disposal: number;
  blends: boolean;
  pieces: Uint8Array[];
}

function readControl(data: Uint8Array, canvas: Size, index: number): StoredFrame {
  if (data.length < CONTROL_BYTES) throw new NuruError(`is damaged: frame ${index} has no size`);
  const view = viewOf(data);
  const [cols, rows, x, y] = [4, 8, 12, 16].map((at) => view.getUint32(at));
  if (cols === 0 || rows === 0 || x + cols > canvas.cols || y + rows > canvas.rows) {
    throw new NuruError(`is damaged: frame ${index} does not lie within the picture`);
  }
  const delayMs = (1000 * view.getUint16(20)) / (view.getUint16(22) || 100);
  const durationMs = delayMs > 10 ? delayMs : DEFAULT_DURATION_MS;
  return { x, y, cols, rows, durationMs, disposal: data[24], blends: data[25] === 1, pieces: [] };
}

/** An animated PNG as browsers play it. `decode` gives four bytes for each pixel of an image. */
export async function readApng(
  chunks: readonly Chunk[],
  size: Size,
  limits: Limits,
  decode: (pieces: Uint8Array[], size: Size) => Promise<Uint8Array>,
): Promise<Animation<Bitmap>> {
  checkExtent(limits, 'pixels', size.cols, size.rows, chunks.filter(({ type }) => type === 'fcTL').length);
  const stored: StoredFrame[] = [];
  // The ordinary image is a frame only if a control chunk comes before it.
  for (const { type, data } of chunks) {
    if (type === 'fcTL') stored.push(readControl(data, size, stored.length));
    else if (type === 'IDAT' || type === 'fdAT') stored.at(-1)?.pieces.push(type === 'IDAT' ? data : data.subarray(4));
  }
  let canvas = new Uint8Array(4 * size.cols * size.rows);
  const frames = [];
  for (const frame of stored) {
    const pixels = await decode(frame.pieces, frame);
    const shown = canvas.slice();
    const starts = Array.from({ length: frame.rows }, (_, row) => 4 * ((frame.y + row) * size.cols + frame.x));
    const rowBytes = 4 * frame.cols;
    for (const [row, start] of starts.entries()) {
      if (!frame.blends) shown.set(pixels.subarray(row * rowBytes, (row + 1) * rowBytes), start);
      else for (let at = 0; at < rowBytes; at += 4) blendPixel(shown, start + at, pixels, row * rowBytes + at, NORMAL);
    }
    frames.push({ surface: bitmapOf(shown, size), durationMs: frame.durationMs });
    if (frame.disposal !== RESTORE_AFTER) canvas = shown;
    if (frame.disposal === CLEAR_AFTER) for (const start of starts) canvas.fill(0, start, start + rowBytes);
  }
  return { frames };
}
