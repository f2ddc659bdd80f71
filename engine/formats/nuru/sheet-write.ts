import { BENEATH } from '../../cells/color.ts';
import { firstCodePoint } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Picture } from '../asset.ts';
import { pasteCells } from '../shaping/copy-cells.ts';
import { formatRange } from '../shaping/frame-range.ts';
import { undrawnGlyph } from '../shaping/keying.ts';
import { safeJson } from '../syntax/json.ts';
import { MAX_NUI_SIDE } from './nui.ts';
import { type EncodedNui, type EncodeOptions, encodeNui, STAND_IN_LOSS } from './nui-encode.ts';
import { OVERLAYS, SHEET_VERSION, sheetPath } from './sheet.ts';

/** Frames wrap before this column, so that the image can be looked at in a terminal. */
const COMFORTABLE_COLS = 160;
const MARK = 'x'.charCodeAt(0);

/** What each overlay holds for a cell: a code point, or 0. */
const MARKS: Record<(typeof OVERLAYS)[number], (surface: Surface, cell: number) => number> = {
  glyphs: ({ glyphs }, cell) => (firstCodePoint(glyphs[cell]) > 0xffff ? firstCodePoint(glyphs[cell]) : 0),
  beneath: ({ fgs }, cell) => (fgs[cell] === BENEATH ? MARK : 0),
  undrawn: undrawnGlyph,
};

function framesAcross({ cols, rows, frames }: Picture): number {
  const needed = Math.ceil(frames.length / Math.floor(MAX_NUI_SIDE / rows));
  const across = Math.min(frames.length, Math.max(needed, Math.floor(COMFORTABLE_COLS / cols)));
  if (rows > MAX_NUI_SIDE || across * cols > MAX_NUI_SIDE) {
    throw new NuruError(
      `${frames.length} frames of ${cols}×${rows} do not fit a .nui's ${MAX_NUI_SIDE} columns and rows`,
    );
  }
  // The same number of rows, filled as evenly as they can be.
  return Math.ceil(frames.length / Math.ceil(frames.length / across));
}

function overlayLines(surface: Surface, markOf: (surface: Surface, cell: number) => number): string[] {
  const lines: string[] = [];
  for (let y = 0; y < surface.rows; y++) {
    let [text, length] = ['', 0];
    for (let x = 0; x < surface.cols; x++) {
      const mark = markOf(surface, y * surface.cols + x);
      if (mark === 0) continue;
      text += ' '.repeat(x - length) + String.fromCodePoint(mark);
      length = x + 1;
    }
    if (text !== '') lines.push(`"${y}": ${safeJson(text)}`);
  }
  return lines;
}

function oneLine(object: object): string {
  return `{ ${Object.entries(object)
    .map(([name, value]) => `"${name}": ${safeJson(value)}`)
    .join(', ')} }`;
}

function block(name: string, [open, close]: string, lines: string[]): string {
  return `"${name}": ${open}${lines.length > 0 ? `\n    ${lines.join(',\n    ')}\n  ` : ''}${close}`;
}

export interface EncodedSheet extends EncodedNui {
  /** Whether the .nui alone would read as anything but the picture. */
  needsSheet: boolean;
}

/** A picture as a sprite sheet: the .nui at `path`, a .nup if it needs one, and last its sheet file. */
export function encodeSheet(
  picture: Picture,
  path: string,
  keys?: EncodeOptions['keys'],
  like?: EncodeOptions['like'],
): EncodedSheet {
  const { cols, rows, anchor } = picture;
  const across = framesAcross(picture);
  const whole = new Surface(across * cols, Math.ceil(picture.frames.length / across) * rows);
  const frames = picture.frames.map(({ surface, durationMs }, index) => {
    const [x, y] = [(index % across) * cols, Math.floor(index / across) * rows];
    pasteCells(whole, surface, x, y);
    return oneLine({ x, y, durationMs });
  });
  const encoded = encodeNui(whole, path, { keys, like, allowColorAsKey: true });

  const clips = [...picture.clips].map(
    ([name, clip]) => `${safeJson(name)}: ${oneLine({ frames: formatRange(clip.frames), mode: clip.mode })}`,
  );
  const overlays = OVERLAYS.map((name) => ({ name, lines: overlayLines(whole, MARKS[name]) }));
  const members = [
    `"version": ${SHEET_VERSION}`,
    `"size": ${oneLine({ cols, rows })}`,
    `"anchor": ${oneLine({ x: anchor.x, y: anchor.y })}`,
    `"blend": ${picture.blend}`,
    block('clips', '{}', clips),
    block('frames', '[]', frames),
    ...(encoded.colorKeys.length > 0 ? [`"colorKeys": ${safeJson(encoded.colorKeys)}`] : []),
    ...overlays.filter(({ lines }) => lines.length > 0).map(({ name, lines }) => block(name, '{}', lines)),
  ];
  const isPlainStill = frames.length === 1 && clips.length === 0 && anchor.x === 0 && anchor.y === 0 && !picture.blend;
  return {
    ...encoded,
    needsSheet: !isPlainStill || encoded.colorKeys.length > 0 || overlays.some(({ lines }) => lines.length > 0),
    files: [...encoded.files, { path: sheetPath(path), data: `{\n  ${members.join(',\n  ')}\n}\n` }],
    losses: encoded.losses.filter((loss) => loss !== STAND_IN_LOSS),
  };
}
