// Tiled writes each of its files as XML or as JSON. XML is turned into the shape of the JSON, so that one reader serves.
import type { FilePlace } from '../../errors/errors.ts';
import type { Limits } from '../limits.ts';
import { type JsonPath, JsonValue, parseJson } from '../syntax/json.ts';
import { decodeText } from '../syntax/text.ts';
import { parseXml, type XmlElement } from './xml.ts';

type Members = Record<string, unknown>;

const NUMBERS =
  /^(x|y|id|gid|firstgid|tileid|(tile)?(width|height)|tilecount|columns|margin|spacing|opacity|rotation|(offset|parallax)[xy])$/;
const SWITCHES = /^(visible|infinite|repeat[xy])$/;
/** The list that each kind of child goes into. */
const LISTS = new Map([
  ...['layer', 'objectgroup', 'imagelayer', 'group'].map((name) => [name, 'layers'] as const),
  ...['tileset', 'tile', 'object', 'chunk'].map((name) => [name, `${name}s`] as const),
]);
/** Children that stand alone, by the name of their parent. */
const SINGLES = ['tile objectgroup', 'template tileset', 'template object', 'tileset tileoffset'];
const LINE = Symbol('line');

/** Anything else stays text, for the reader to refuse. */
function toNumber(text: string): number | string {
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

function propertyOf({ attributes, children, text, line }: XmlElement): Members {
  const { name, type = 'string', value = text } = attributes;
  const members = { name, type, [LINE]: line };
  if (type === 'list') return { ...members, value: children.map(propertyOf) };
  if (type === 'class') return { ...members, value: children.flatMap((list) => list.children.map(propertyOf)) };
  if (type === 'bool') return { ...members, value: value === 'true' };
  return { ...members, value: ['int', 'float', 'object'].includes(type) ? toNumber(value) : value };
}

/** What a layer's `data` holds, or one of its chunks. */
function tilesOf({ children, text }: XmlElement, encoding: string | undefined): unknown {
  return encoding ? text : children.map(({ attributes }) => toNumber(attributes.gid ?? '0'));
}

function membersOf(child: XmlElement): Members {
  const { name, attributes, children } = child;
  switch (name) {
    case 'properties':
      return { properties: children.map(propertyOf) };
    case 'image': {
      const { source = '', trans, width, height } = attributes;
      const [imagewidth, imageheight] = [width, height].map((size) => size && toNumber(size));
      return { image: source, transparentcolor: trans, imagewidth, imageheight };
    }
    case 'data': {
      const { encoding, compression } = attributes;
      const chunks = children
        .filter((chunk) => chunk.name === 'chunk')
        .map((chunk) => ({ ...attributesOf(chunk), data: tilesOf(chunk, encoding) }));
      return { encoding, compression, ...(chunks.length > 0 ? { chunks } : { data: tilesOf(child, encoding) }) };
    }
    case 'polygon':
    case 'polyline': {
      const pairs = (attributes.points?.match(/\S+/g) ?? []).map((pair) => pair.split(',').map(toNumber));
      return { [name]: pairs.map(([x, y]) => ({ x, y })) };
    }
    case 'animation':
      return { animation: children.map(attributesOf) };
    case 'text':
      return { text: { text: child.text } };
    case 'point':
    case 'ellipse':
      return { [name]: true };
    default:
      return {};
  }
}

function attributesOf({ attributes, line }: XmlElement): Members {
  const typed = Object.entries(attributes).map(([name, value]) => [
    name,
    NUMBERS.test(name) ? toNumber(value) : SWITCHES.test(name) ? !['0', 'false'].includes(value) : value,
  ]);
  return { ...Object.fromEntries(typed), [LINE]: line };
}

function toJson(element: XmlElement): Members {
  const members = attributesOf(element);
  const lists: Record<string, Members[]> = {};
  for (const child of element.children) {
    const list = LISTS.get(child.name);
    if (SINGLES.includes(`${element.name} ${child.name}`)) members[child.name] = toJson(child);
    else if (!list) Object.assign(members, membersOf(child));
    else {
      const item = toJson(child);
      if (list === 'layers') item.type = child.name === 'layer' ? 'tilelayer' : child.name;
      lists[list] ??= [];
      lists[list].push(item);
    }
  }
  return Object.assign(members, lists);
}

function placeIn(root: Members, path: JsonPath): FilePlace {
  let [value, line]: [unknown, unknown] = [root, Reflect.get(root, LINE)];
  for (const key of path) {
    value = Object(value)[key];
    line = Object(value)[LINE] ?? line;
  }
  return { line: line as number };
}

/** A map, a tileset or a template. Its `type` says which, except in old JSON. */
export async function parseTiledFile(bytes: Uint8Array, limits: Limits): Promise<JsonValue> {
  const text = decodeText(bytes);
  if (!/^\s*</.test(text)) return parseJson(text, limits).object();
  const element = await parseXml(text.trimStart(), limits);
  const root = { ...toJson(element), type: element.name };
  return new JsonValue(root, (path) => placeIn(root, path));
}
