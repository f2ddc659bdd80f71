// The JSON that Aseprite, TexturePacker and their like write beside a sheet, as a hash or an array.
import type { Point, Rect, Size } from '../../cells/geometry.ts';
import { DEFAULT_DURATION_MS, MAX_DURATION_MS } from '../animation.ts';
import type { Slice } from '../aseprite/slices.ts';
import { DIRECTIONS, type Tag } from '../aseprite/tags.ts';
import { checkLimit, type Limits } from '../limits.ts';
import { type JsonValue, parseJson } from '../syntax/json.ts';

/** One image in the sheet: a frame, or one layer of a frame. */
export interface Entry {
  name: string;
  /** Its place in the sheet, with its size once it is upright. */
  area: Rect;
  isTurned: boolean;
  /** Of the frame before it was trimmed. */
  size: Size;
  /** Where it stands in that frame. */
  offset: Point;
  durationMs: number;
  /** For a refusal's line and column. */
  field: JsonValue;
}

export interface AtlasFile {
  /** The sheet's file name, if it is given. */
  image?: string;
  entries: Entry[];
  /** Whether the frames are in a list, whose order is meant. */
  isList: boolean;
  isAseprite: boolean;
  tags: Tag[];
  /** Bottom first. */
  layers: string[];
  /** Whether any layer has an opacity or a blend mode. */
  hasBlendedLayers: boolean;
  slices: Slice[];
  /** The names of each animation's frames. */
  animations: [string, string[]][];
  /** How many further sheets it describes. */
  otherSheets: number;
}

const LONGEST_NAME = 300;

const itemsOf = (field: JsonValue): JsonValue[] => (field.exists ? field.items() : []);
const textOf = ({ value }: JsonValue): string | undefined => (typeof value === 'string' ? value : undefined);
const pointOf = (field: JsonValue): Point => ({ x: field.get('x').integer(), y: field.get('y').integer() });

function readRect(field: JsonValue): Rect {
  const [x, y, cols, rows] = ['x', 'y', 'w', 'h'].map((name) => field.get(name).integer(0));
  return { x, y, cols, rows };
}

function readEntry(name: string, frame: JsonValue): Entry {
  const [field, whole, trimmed, duration] = ['frame', 'sourceSize', 'spriteSourceSize', 'duration'].map((member) =>
    frame.get(member),
  );
  if (name.length > LONGEST_NAME) frame.fail(`a frame's name has more than ${LONGEST_NAME} characters`);
  const area = readRect(field);
  const [cols, rows] = ['w', 'h'].map((side) => (whole.exists ? whole : field).get(side).integer(1));
  return {
    name,
    area,
    field,
    isTurned: frame.get('rotated').value === true,
    size: { cols: Math.max(cols, area.cols), rows: Math.max(rows, area.rows) },
    offset: trimmed.exists ? pointOf(trimmed) : { x: 0, y: 0 },
    durationMs: duration.exists ? duration.number(0, MAX_DURATION_MS) : DEFAULT_DURATION_MS,
  };
}

function readTag(tag: JsonValue, limits: Limits): Tag {
  const [from, to] = ['from', 'to'].map((end) => tag.get(end).integer(0, limits.frames));
  const direction = tag.get('direction').exists ? tag.get('direction').choice('direction', DIRECTIONS) : 'forward';
  // Aseprite writes the count as a string.
  const repeat = Number(textOf(tag.get('repeat')) ?? (tag.get('repeat').exists ? tag.get('repeat').number() : 0));
  if (!Number.isInteger(repeat) || repeat < 0) tag.get('repeat').mustBe('a whole number');
  const name = tag.get('name').string();
  if (from <= to) return { name, from, to, direction, repeat };
  const opposite = DIRECTIONS[DIRECTIONS.indexOf(direction) ^ 1];
  return { name, from: to, to: from, direction: opposite, repeat };
}

function readSlice(slice: JsonValue): Slice {
  const keys = itemsOf(slice.get('keys'));
  return {
    name: slice.get('name').string(),
    isNinePatch: keys.some((key) => key.get('center').exists),
    keys: keys.map((key) => ({
      ...pointOf(key.get('bounds')),
      cols: key.get('bounds').get('w').integer(0),
      rows: key.get('bounds').get('h').integer(0),
      frame: key.get('frame').integer(0),
      pivot: key.get('pivot').exists ? pointOf(key.get('pivot')) : undefined,
    })),
  };
}

/** Slices are read only if they are wanted, and else just counted. */
export function parseAtlas(bytes: Uint8Array, limits: Limits, wantsSlices = false): AtlasFile {
  const file = parseJson(bytes, limits);
  const meta = file.get('meta');
  // Phaser's form has a list of sheets.
  const sheets = file.get('frames').exists ? [] : itemsOf(file.get('textures'));
  const list = (sheets[0] ?? file).get('frames');
  checkLimit(limits, 'frames', Object.keys(list.value ?? {}).length);
  const isList = Array.isArray(list.value);
  const entries = isList
    ? list.items().map((frame) => readEntry(textOf(frame.get('filename')) ?? '', frame))
    : list.entries().map(([name, frame]) => readEntry(name, frame));
  if (entries.length === 0) list.fail('there must be at least one frame');
  const tags = itemsOf(meta.get('frameTags')).map((tag) => readTag(tag, limits));
  const layers = Array.isArray(meta.get('layers').value) ? meta.get('layers').items() : [];
  const slices = Array.isArray(meta.get('slices').value) ? meta.get('slices').items() : [];
  const animations = Object.keys(file.get('animations').value ?? {}).flatMap((name): [string, string[]][] => {
    const { value } = file.get('animations').get(name);
    return Array.isArray(value) && value.every((item) => typeof item === 'string') ? [[name, value]] : [];
  });
  return {
    image: textOf((sheets[0] ?? meta).get('image')),
    entries,
    isList,
    isAseprite: tags.length > 0 || /sprite\.org|libresprite/i.test(textOf(meta.get('app')) ?? ''),
    tags,
    layers: layers.flatMap((layer) => textOf(layer.get('name')) ?? []),
    hasBlendedLayers: layers.some(
      (layer) => (layer.get('opacity').value ?? 255) !== 255 || (layer.get('blendMode').value ?? 'normal') !== 'normal',
    ),
    slices: slices.map((slice) => (wantsSlices ? readSlice(slice) : { name: '', isNinePatch: false, keys: [] })),
    animations,
    otherSheets: Math.max(0, sheets.length - 1),
  };
}
