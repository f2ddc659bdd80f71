import { GifWriter } from 'omggif';
import { BENEATH, INDEXED, KEY_COLOR, rgbOf } from '../../cells/color.ts';
import type { Rect } from '../../cells/geometry.ts';
import { glyphText, INVERSE, STYLES } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Picture } from '../asset.ts';
import type { WriteOptions, Written } from '../format.ts';
import { joinBytes } from '../inflate.ts';
import { CELL_HEIGHT, CELL_WIDTH, maskOf } from '../raster/glyph-masks.ts';
import { checkCount } from '../shaping/cut.ts';
import { someOf } from '../shaping/names.ts';
import { quantize } from '../shaping/quantize.ts';

const LONGEST_SIDE = 0xffff;
const MOST_FRAME_PIXELS = 1 << 26;
/** Wider pictures are drawn at half the size. */
const WIDEST_AT_FULL_SIZE = 100;
/** The backdrop and the default foreground need an entry each. */
const MOST_COLORS = 254;
const BACKDROP = 0;
const DEFAULT_FG = INDEXED | 7;
/** In hundredths of a second. Browsers show a shorter frame for a tenth. */
const [SHORTEST_DELAY, LONGEST_DELAY] = [2, 0xffff];
const [KEEP_AFTER, CLEAR_AFTER] = [1, 2];
/** The opacity above which each dot of a 2×2 pattern is inked, for the shades. */
const SHADE_THRESHOLDS = [0.1, 0.6, 0.9, 0.4];
const ROOM_FOR_HEADERS = 4096;

/** The cells that differ, or one cell if none does. */
function changedArea(surface: Surface, before: Surface): Rect {
  let [left, top, right, bottom] = [surface.cols, surface.rows, 0, 0];
  for (let cell = 0; cell < surface.glyphs.length; cell++) {
    const isSame = (plane: 'glyphs' | 'fgs' | 'bgs'): boolean => surface[plane][cell] === before[plane][cell];
    if (isSame('glyphs') && isSame('fgs') && isSame('bgs')) continue;
    const [x, y] = [cell % surface.cols, Math.floor(cell / surface.cols)];
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), y + 1];
  }
  return right > 0 ? { x: left, y: top, cols: right - left, rows: bottom - top } : { x: 0, y: 0, cols: 1, rows: 1 };
}

/** The pixels of an area, `scale` across a cell and twice as many down, as indexes into a palette of their own. */
function draw(surface: Surface, area: Rect, scale: number): { indexes: Uint8Array; palette: number[] } {
  const palette = [0];
  const slots = new Map<number, number>();
  const slotOf = (color: number): number => {
    if (color === KEY_COLOR || color & BENEATH) return BACKDROP;
    if (!slots.has(rgbOf(color))) slots.set(rgbOf(color), palette.push(rgbOf(color)) - 1);
    return slots.get(rgbOf(color)) ?? BACKDROP;
  };
  const width = area.cols * scale;
  const indexes = new Uint8Array(width * area.rows * 2 * scale);
  const dotAt = (pixel: number): number => Math.floor(((pixel + 0.5) * CELL_WIDTH) / scale);
  for (let row = 0; row < area.rows; row++) {
    for (let col = 0; col < area.cols; col++) {
      const cell = (area.y + row) * surface.cols + area.x + col;
      const { dots, opacity } = maskOf(surface.glyphs[cell]);
      const ink = dots.includes(1) ? slotOf(surface.fgs[cell] || DEFAULT_FG) : BACKDROP;
      const colors = [slotOf(surface.bgs[cell]), ink];
      if (surface.glyphs[cell] & INVERSE) colors.reverse();
      for (let y = 0; y < 2 * scale; y++) {
        for (let x = 0; x < scale; x++) {
          const isInk = dots[dotAt(y) * CELL_WIDTH + dotAt(x)] && opacity > SHADE_THRESHOLDS[2 * (y % 2) + (x % 2)];
          indexes[(row * 2 * scale + y) * width + col * scale + x] = colors[isInk ? 1 : 0];
        }
      }
    }
  }
  const size = 2 ** Math.max(1, Math.ceil(Math.log2(palette.length)));
  return { indexes, palette: Array.from({ length: size }, (_, slot) => palette[slot] ?? 0) };
}

function glyphLosses({ frames }: Picture): string[] {
  const glyphs = [...new Set(frames.flatMap(({ surface }) => [...new Set(surface.glyphs)]))];
  const missing = glyphs.filter((glyph) => maskOf(glyph).isMissing).map(glyphText);
  const losses = missing.length > 0 ? [`the glyphs ${someOf(missing)}, now boxes`] : [];
  return glyphs.some((glyph) => glyph & STYLES & ~INVERSE) ? [...losses, 'text styles'] : losses;
}

/** A picture as it looks on a black terminal, or on nothing. */
export async function write(original: Picture, options: WriteOptions): Promise<Written> {
  const { cols, rows } = original;
  const scale = checkCount('the scale', options.scale ?? CELL_WIDTH / (cols > WIDEST_AT_FULL_SIZE ? 2 : 1));
  const [width, height] = [cols * scale, (rows * scale * CELL_HEIGHT) / CELL_WIDTH];
  if (Math.max(width, height) > LONGEST_SIDE || width * height > MOST_FRAME_PIXELS) {
    throw new NuruError(`${width}×${height} pixels are too many for a GIF; give a smaller scale or width`);
  }
  const quantized = await quantize(original, { most: MOST_COLORS });
  const { frames } = quantized?.picture ?? original;
  const losses = glyphLosses(original);
  if (quantized) losses.push(`all of its ${quantized.before} colours, now ${quantized.after}`);
  if (frames.length > 1 && frames.some(({ durationMs }) => durationMs < 10 * SHORTEST_DELAY)) {
    losses.push(`frames shorter than ${10 * SHORTEST_DELAY} ms`);
  }

  // A pixel takes a code of 12 bits at worst. The buffer is emptied after each frame.
  const buffer = new Uint8Array(2 * width * height + ROOM_FOR_HEADERS);
  const writer = new GifWriter(buffer, width, height, options.loop && frames.length > 1 ? { loop: 0 } : {});
  const pieces: Uint8Array[] = [];
  /** What rounding has left over, so that the whole keeps its length. */
  let owed = 0;
  for (const [index, { surface, durationMs }] of frames.entries()) {
    const isWhole = index === 0 || options.transparent;
    const area = isWhole ? { x: 0, y: 0, cols, rows } : changedArea(surface, frames[index - 1].surface);
    const { indexes, palette } = draw(surface, area, scale);
    const wanted = Math.min(durationMs / 10, LONGEST_DELAY - 1) + owed;
    const delay = Math.max(SHORTEST_DELAY, Math.round(wanted));
    owed = Math.max(-0.5, wanted - delay);
    const after = options.transparent ? { disposal: CLEAR_AFTER, transparent: BACKDROP } : { disposal: KEEP_AFTER };
    const [x, y, across, down] = [area.x * scale, area.y * 2 * scale, area.cols * scale, area.rows * 2 * scale];
    pieces.push(
      buffer.slice(
        0,
        writer.addFrame(x, y, across, down, indexes as unknown as number[], { palette, delay, ...after }),
      ),
    );
    writer.setOutputBufferPosition(0);
  }
  return { data: joinBytes([...pieces, buffer.slice(0, writer.end())]), losses };
}
