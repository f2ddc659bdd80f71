import type { Rect } from '../../cells/geometry.ts';
import { type Animation, DEFAULT_DURATION_MS, MAX_DURATION_MS } from '../animation.ts';
import type { Clip } from '../asset.ts';
import { checkExtent, checkLimit, type Limits } from '../limits.ts';
import { Bitmap } from '../shaping/bitmap.ts';
import { expandRange } from '../shaping/frame-range.ts';
import { type JsonValue, parseJson } from '../syntax/json.ts';
import { utf16Order } from '../syntax/text.ts';

const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'];

/** Whether JSON is meant to describe a sheet. Another program's file that only shares the name is left alone. */
export function isAsepriteJson(bytes: Uint8Array): boolean {
  const text = new TextDecoder(utf16Order(bytes)).decode(bytes);
  return text.includes('"frames"') && (text.includes('"frame"') || !text.trimEnd().endsWith('}'));
}

function readRect(field: JsonValue): Rect {
  const [x, y, cols, rows] = ['x', 'y', 'w', 'h'].map((name) => field.get(name).integer(0));
  return { x, y, cols, rows };
}

/** Packers may store a frame turned a quarter clockwise. */
function turnBack(stored: Bitmap): Bitmap {
  const upright = new Bitmap(stored.rows, stored.cols);
  for (let y = 0; y < upright.rows; y++) {
    for (let x = 0; x < upright.cols; x++) {
      upright.pixels[y * upright.cols + x] = stored.pixels[x * stored.cols + stored.cols - 1 - y];
    }
  }
  return upright;
}

function cutFrame(sheet: Bitmap, frame: JsonValue): Bitmap {
  const area = readRect(frame.get('frame'));
  const isTurned = frame.get('rotated').value === true;
  const stored = isTurned ? { ...area, cols: area.rows, rows: area.cols } : area;
  if (stored.x + stored.cols > sheet.cols || stored.y + stored.rows > sheet.rows) {
    frame.get('frame').fail(`this frame reaches outside the image, which is ${sheet.cols}×${sheet.rows}`);
  }
  return isTurned ? turnBack(sheet.crop(stored)) : sheet.crop(stored);
}

function readTags(tags: JsonValue, count: number, limits: Limits): Map<string, Clip> {
  const clips = new Map<string, Clip>();
  let total = 0;
  for (const tag of tags.exists ? tags.items() : []) {
    const [from, to] = ['from', 'to'].map((end) => tag.get(end).integer(0, count - 1));
    const direction = tag.get('direction').exists ? tag.get('direction').choice('direction', DIRECTIONS) : 'forward';
    const frames = expandRange(direction.endsWith('reverse') ? `${to}-${from}` : `${from}-${to}`, count, limits);
    total += frames.length;
    checkLimit(limits, 'values', total);
    const repeat = tag.get('repeat').value;
    const mode = direction.startsWith('pingpong') ? 'ping-pong' : repeat === '1' || repeat === 1 ? 'once' : 'loop';
    // Aseprite lets tags share a name.
    const name = tag.get('name').string();
    clips.set(clips.has(name) ? `${name}-${clips.size}` : name, { frames, mode });
  }
  return clips;
}

/** The frames, times and tags that Aseprite's JSON, as a hash or an array, finds in a sheet. */
export function readAseprite(bytes: Uint8Array, sheet: Bitmap, limits: Limits): Animation<Bitmap> {
  const file = parseJson(bytes, limits);
  const list = file.get('frames');
  checkLimit(limits, 'frames', Object.keys(list.value ?? {}).length);
  const frames = Array.isArray(list.value) ? list.items() : list.entries().map(([, frame]) => frame);
  if (frames.length === 0) list.fail('there must be at least one frame');
  const side = (name: string): number =>
    frames.reduce((most, frame) => {
      const whole = frame.get(frame.get('sourceSize').exists ? 'sourceSize' : 'frame').get(name);
      return Math.max(most, whole.integer(1), frame.get('frame').get(name).integer(0));
    }, 1);
  const [cols, rows] = [side('w'), side('h')];
  checkExtent(limits, 'pixels', cols, rows, frames.length);
  return {
    frames: frames.map((frame) => {
      const [trimmed, duration] = [frame.get('spriteSourceSize'), frame.get('duration')];
      const [x, y] = ['x', 'y'].map((axis) => (trimmed.exists ? trimmed.get(axis).integer() : 0));
      const surface = new Bitmap(cols, rows);
      surface.paste(cutFrame(sheet, frame), x, y);
      return { surface, durationMs: duration.exists ? duration.number(0, MAX_DURATION_MS) : DEFAULT_DURATION_MS };
    }),
    clips: readTags(file.get('meta').get('frameTags'), frames.length, limits),
  };
}
