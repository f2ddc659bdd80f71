// The JSON file that cuts a .nui into frames. It holds no paths: it is found by the image's name, and names nothing.
import { BENEATH, KEY_COLOR } from '../../cells/color.ts';
import type { Point, Size } from '../../cells/geometry.ts';
import { CODE_POINT, KEY_GLYPH, packCodePoint, SPACE } from '../../cells/glyph.ts';
import type { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import { type Animation, DEFAULT_DURATION_MS, MAX_DURATION_MS } from '../animation.ts';
import type { Clip } from '../asset.ts';
import { checkExtent, checkLimit, type Limits } from '../limits.ts';
import { withoutExtension } from '../paths.ts';
import { copyCells } from '../shaping/copy-cells.ts';
import { CLIP_MODES, expandRange } from '../shaping/frame-range.ts';
import { undrawn } from '../shaping/keying.ts';
import { checkVersion, type JsonValue, parseJson } from '../syntax/json.ts';
import { type NuiImage, nuiSurface } from './nui-cells.ts';
import type { ColorPart } from './nui-color-modes.ts';
import { substituteGlyph } from './substitute-glyph.ts';

export const SHEET_VERSION = 1;
export const OVERLAYS = ['glyphs', 'beneath', 'undrawn'] as const;
const PROPERTIES = ['$schema', 'version', 'size', 'anchor', 'blend', 'clips', 'frames', 'colorKeys', ...OVERLAYS];

/** Text laid over some rows of the image, a character a cell, where a space changes nothing. */
export type Overlay = ReadonlyMap<number, string>;

export interface Sheet extends Record<(typeof OVERLAYS)[number], Overlay> {
  /** Of one frame. */
  size: Size;
  anchor?: Point;
  blend: boolean;
  clips: ReadonlyMap<string, Clip>;
  /** Each frame's top left in the image. */
  frames: readonly (Point & { durationMs: number })[];
  /** The parts whose key stands for its colour, and not for "none". */
  colorKeys: readonly ColorPart[];
}

export function sheetPath(image: string): string {
  return `${withoutExtension(image)}.sheet.json`;
}

/** Runs a check that knows no places, and reports its fault at `field`. */
function at<Result>(field: JsonValue, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (error instanceof NuruError && error.place.line === undefined) field.fail(error.reason);
    throw error;
  }
}

function readFrames(list: JsonValue, size: Size, image: Size, limits: Limits): Sheet['frames'] {
  const across = Math.floor(image.cols / size.cols);
  const count = Array.isArray(list.value) ? list.value.length : across * Math.floor(image.rows / size.rows);
  at(list, () => checkExtent(limits, 'cells', size.cols, size.rows, count));
  if (list.exists && list.items().length === 0) list.fail('there must be at least one frame');
  return Array.from({ length: count }, (_, index) => {
    const frame = list.exists ? list.get(index).object(['x', 'y', 'durationMs']) : list.get(index);
    const [x, y, durationMs] = [frame.get('x'), frame.get('y'), frame.get('durationMs')];
    const place = {
      x: x.exists ? x.integer(0) : (index % across) * size.cols,
      y: y.exists ? y.integer(0) : Math.floor(index / across) * size.rows,
    };
    if (place.x + size.cols > image.cols || place.y + size.rows > image.rows) {
      frame.fail(`frame ${index} reaches outside the image, which is ${image.cols}×${image.rows}`);
    }
    return { ...place, durationMs: durationMs.exists ? durationMs.number(0, MAX_DURATION_MS) : DEFAULT_DURATION_MS };
  });
}

function readClips(field: JsonValue, count: number, limits: Limits): Map<string, Clip> {
  const clips = new Map<string, Clip>();
  let total = 0;
  for (const [name, clip] of field.exists ? field.entries() : []) {
    const isShort = typeof clip.value !== 'object' || Array.isArray(clip.value);
    const range = isShort ? clip : clip.object(['frames', 'mode']).get('frames');
    const { value } = range;
    const wanted =
      typeof value === 'string' || typeof value === 'number' ? value : range.items().map((item) => item.integer());
    const frames = at(range, () => expandRange(wanted, count, limits));
    total += frames.length;
    at(range, () => checkLimit(limits, 'values', total));
    const mode = clip.get('mode');
    clips.set(name, { frames, mode: mode.exists ? mode.choice('mode', CLIP_MODES) : 'loop' });
  }
  return clips;
}

function readOverlay(field: JsonValue): Overlay {
  const rows = (field.exists ? field.entries() : []).map(([row, text]): [number, string] =>
    /^\d{1,5}$/.test(row) ? [Number(row), text.string()] : text.fail(`'${row.slice(0, 40)}' is not a row number`),
  );
  return new Map(rows);
}

/** Reads the sheet file of an image of the given size. */
export function readSheet(bytes: Uint8Array, image: Size, limits: Limits): Sheet {
  const file = parseJson(bytes, limits);
  checkVersion(file, 'sheet file', SHEET_VERSION);
  file.object(PROPERTIES);
  const [given, anchor, blend, colorKeys] = ['size', 'anchor', 'blend', 'colorKeys'].map((name) => file.get(name));
  given.object(['cols', 'rows']);
  const size = { cols: given.get('cols').integer(1, image.cols), rows: given.get('rows').integer(1, image.rows) };
  const frames = readFrames(file.get('frames'), size, image, limits);
  if (anchor.exists) anchor.object(['x', 'y']);
  return {
    size,
    frames,
    anchor: anchor.exists ? { x: anchor.get('x').number(), y: anchor.get('y').number() } : undefined,
    blend: blend.exists && blend.boolean(),
    clips: readClips(file.get('clips'), frames.length, limits),
    colorKeys: colorKeys.exists ? colorKeys.items().map((part) => part.choice('part', ['fg', 'bg'])) : [],
    glyphs: readOverlay(file.get('glyphs')),
    beneath: readOverlay(file.get('beneath')),
    undrawn: readOverlay(file.get('undrawn')),
  };
}

function forEachMark(surface: Surface, overlay: Overlay, visit: (cell: number, codePoint: number) => void): void {
  for (const [y, text] of overlay) {
    let x = 0;
    for (const character of text) {
      const cell = surface.indexOf(x++, y);
      if (cell < 0) break;
      if (character !== ' ') visit(cell, character.codePointAt(0) ?? SPACE);
    }
  }
}

/** The frames of a sheet. An overlay counts only where the image still has its stand-in, so later painting wins. */
export function sheetAnimation(image: NuiImage, sheet: Sheet): Animation<Surface> {
  const keys = { ...image.nui.keys };
  for (const part of sheet.colorKeys) keys[part] = -1;
  const whole = nuiSurface({ ...image, nui: { ...image.nui, keys } });
  const { glyphs, fgs } = whole;
  forEachMark(whole, sheet.glyphs, (cell, codePoint) => {
    if (glyphs[cell] === packCodePoint(substituteGlyph(codePoint))) glyphs[cell] = packCodePoint(codePoint);
  });
  forEachMark(whole, sheet.beneath, (cell) => {
    if (fgs[cell] === KEY_COLOR) fgs[cell] = BENEATH;
  });
  forEachMark(whole, sheet.undrawn, (cell, codePoint) => {
    if (glyphs[cell] === KEY_GLYPH) fgs[cell] = undrawn(packCodePoint(codePoint) & CODE_POINT);
  });
  whole.touch();
  const frames = sheet.frames.map(({ x, y, durationMs }) => ({
    surface: copyCells(whole, { x, y, ...sheet.size }),
    durationMs,
  }));
  return { frames, clips: sheet.clips, anchor: sheet.anchor, blend: sheet.blend };
}
