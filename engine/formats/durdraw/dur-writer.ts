import { INDEXED, KEY_COLOR, RGB, rgbOf, XTERM_RGB } from '../../cells/color.ts';
import { CODE_POINT, firstCodePoint, isCluster, SPACE, STYLES } from '../../cells/glyph.ts';
import { PaletteMatch } from '../../render/palette-match.ts';
import type { Frame, Picture } from '../asset.ts';
import type { WriteOptions, Written } from '../format.ts';
import { copyCells } from '../shaping/copy-cells.ts';
import { colorDistance, nearestOf } from '../shaping/nearest-color.ts';
import { counted } from '../syntax/text.ts';
import { fitBlock } from './dur-blocks.ts';
import { PC_ORDER } from './dur-colors.ts';

export interface DurOptions {
  /** 16 colours keep seven backgrounds, and 256 none. By default, whichever changes the picture less. */
  colors?: 16 | 256;
  title?: string;
  artist?: string;
}

const indexes = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, step) => INDEXED | (first + step));
const DEFAULT_FG = INDEXED | 7;
const FULL_BLOCK = 0x2588;
const BLACK = INDEXED | 0;

/** One of Durdraw's two colour modes: what it shows in place of a colour, and how it stores that. */
interface ColorMode {
  colors: 16 | 256;
  fg(color: number): number;
  /** The foreground that is stored, where that is not the nearest, by which the modes are compared. */
  storedFg?(color: number): number;
  bg(color: number): number;
  store(fg: number, bg: number): string;
}

function mode16(): ColorMode {
  const [nearestFg, nearestBg] = [nearestOf(indexes(0, 15)), nearestOf(indexes(0, 7))];
  return {
    colors: 16,
    fg: (color) => (color & (INDEXED | RGB) ? nearestFg(color) : DEFAULT_FG),
    bg: (color) => (color === KEY_COLOR || nearestBg(color) === BLACK ? KEY_COLOR : nearestBg(color)),
    store: (fg, bg) => `[${PC_ORDER[fg & 255] + 1},${PC_ORDER[bg & 255]}]`,
  };
}

function mode256(): ColorMode {
  // The first sixteen differ from one terminal to the next, so they stand for nothing but themselves.
  const nearest = nearestOf(indexes(16, 255));
  const match = new PaletteMatch([...XTERM_RGB.entries()].slice(16));
  const fg = (color: number): number =>
    color === BLACK || color & RGB ? nearest(color) : color & INDEXED ? color : KEY_COLOR;
  return {
    colors: 256,
    fg,
    // The nearest to a dull colour is a grey, and a picture is known by its hues.
    storedFg: (color) =>
      color & RGB && rgbOf(fg(color)) !== rgbOf(color) ? INDEXED | match.nearest(rgbOf(color)) : fg(color),
    bg: () => KEY_COLOR,
    store: (fg) => `[${PC_ORDER[fg & 255] ?? fg & 255},0]`,
  };
}

interface Fitted {
  mode: ColorMode;
  frames: Frame[];
  changes: { error: number; fgs: number; bgs: number; blocks: number };
}

/** The frames with their blocks fitted to a mode, and what that mode changes: how much, and in how many cells. */
function fitTo(original: readonly Frame[], mode: ColorMode): Fitted {
  const changes = { error: 0, fgs: 0, bgs: 0, blocks: 0 };
  const measure = (part: 'fgs' | 'bgs', wanted: number, shown: number, ofKey: number): void => {
    if (wanted === shown) return;
    changes[part]++;
    changes.error += 1 + colorDistance(rgbOf(wanted, ofKey), rgbOf(shown, ofKey));
  };
  const frames = original.map(({ surface: source, durationMs }) => {
    const surface = copyCells(source);
    for (let cell = 0; cell < surface.glyphs.length; cell++) {
      const [fg, bg] = [surface.fgs[cell], surface.bgs[cell]];
      const block = fitBlock({ glyph: surface.glyphs[cell], fg, bg }, mode);
      if (block) {
        [surface.glyphs[cell], surface.fgs[cell], surface.bgs[cell]] = [block.glyph, block.fg, block.bg];
        changes.error += 1 + block.error;
        changes.blocks++;
        continue;
      }
      if ((surface.glyphs[cell] & CODE_POINT) > SPACE) measure('fgs', fg, mode.fg(fg), rgbOf(DEFAULT_FG));
      if (surface.glyphs[cell] !== FULL_BLOCK || fg !== bg) measure('bgs', bg, mode.bg(bg), 0);
    }
    return { surface, durationMs };
  });
  return { mode, frames, changes };
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

function frameJson({ surface, durationMs }: Frame, index: number, periodMs: number, mode: ColorMode): string {
  const { cols, rows, glyphs, fgs, bgs } = surface;
  const contents = Array.from({ length: rows }, (_, y) => {
    const row = Array.from(glyphs.subarray(y * cols, (y + 1) * cols), (glyph) => firstCodePoint(glyph) || SPACE);
    return row.map((codePoint) => String.fromCodePoint(codePoint)).join('');
  });
  const columns = Array.from({ length: cols }, (_, x) => {
    const pairs = Array.from({ length: rows }, (_, y) => {
      const cell = y * cols + x;
      const isBare = (glyphs[cell] & CODE_POINT) <= SPACE && !(fgs[cell] & INDEXED);
      return mode.store(isBare ? DEFAULT_FG : (mode.storedFg ?? mode.fg)(fgs[cell]), mode.bg(bgs[cell]));
    });
    return `[${pairs.join(',')}]`;
  });
  // A delay of 0 means the usual period, so a frame that takes no time gets the shortest that can be seen as one.
  const delay = durationMs === periodMs ? 0 : (durationMs || 1) / 1000;
  const head = `"frameNumber": ${index + 1}, "delay": ${delay}`;
  return `      {${head},\n "contents": ${JSON.stringify(contents, null, 1)},\n "colorMap": [${columns.join(',\n')}]}`;
}

/** A gzipped version 7 .dur, and what it could not hold, in words. */
export async function writeDur(
  original: readonly Frame[],
  options: DurOptions = {},
): Promise<{ bytes: Uint8Array; losses: string[] }> {
  const { mode, frames, changes } = [mode16(), mode256()]
    .filter(({ colors }) => colors === (options.colors ?? colors))
    .map((candidate) => fitTo(original, candidate))
    .reduce((best, other) => (other.changes.error < best.changes.error ? other : best));
  const framerate = 1000 / commonest(frames.map(({ durationMs }) => Math.max(1, durationMs)));
  const header = {
    formatVersion: 7,
    colorFormat: String(mode.colors),
    preferredFont: 'fixed',
    encoding: 'utf-8',
    name: options.title ?? '',
    artist: options.artist ?? '',
    framerate,
    sizeX: frames[0].surface.cols,
    sizeY: frames[0].surface.rows,
    extra: null,
    frames: [],
  };
  const body = frames.map((frame, index) => frameJson(frame, index, 1000 / framerate, mode)).join(',\n');
  // Durdraw knows a movie by its first twelve bytes, which this indentation gives; and it may read in any locale.
  const json = JSON.stringify({ DurMovie: header }, null, 2)
    .replace(/\[\](?=\s+\}\s+\}$)/, () => `[\n${body}\n    ]`)
    .replace(/[\u007f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

  const losses: string[] = [];
  const where = `Durdraw's ${mode.colors}-colour mode`;
  if (changes.blocks > 0)
    losses.push(`the colours of ${counted(changes.blocks, 'block')}, now the nearest in ${where}`);
  if (changes.fgs > 0) losses.push(`the foreground of ${counted(changes.fgs, 'cell')}, now the nearest in ${where}`);
  if (changes.bgs > 0) {
    const fate = mode.colors === 16 ? `now the nearest in ${where}` : `as ${where} has none`;
    losses.push(`the background of ${counted(changes.bgs, 'cell')}, ${fate}`);
  }
  const anyCell = (test: (glyph: number, bg: number) => unknown): boolean =>
    frames.some(({ surface }) => surface.glyphs.some((glyph, cell) => test(glyph, surface.bgs[cell])));
  if (anyCell((glyph, bg) => glyph === SPACE && bg === KEY_COLOR)) losses.push('opaque blanks, now see-through');
  if (anyCell((glyph) => glyph & STYLES)) losses.push('text styles');
  if (anyCell(isCluster)) losses.push('marks on letters and the ends of joined emoji');
  const { gzip } = await import('pako');
  return { bytes: gzip(json), losses };
}

export async function write({ frames }: Picture, { colors, title, artist, loop }: WriteOptions): Promise<Written> {
  const { bytes, losses } = await writeDur(frames, { title, artist, colors: colors && (colors === '16' ? 16 : 256) });
  return { data: bytes, losses: loop ? losses : [...losses, 'that the clip plays only once'] };
}
