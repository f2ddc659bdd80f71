// What the names of an atlas's frames say. Aseprite's own form is `title (layer) #tag 3.aseprite`.
import { splitNumber } from '../shaping/names.ts';
import type { AtlasFile, Entry } from './atlas-json.ts';

const EXTENSION = /\.(aseprite|ase|png|gif|jpe?g|bmp|tga|webp|psd|svg)$/i;
const ASEPRITE_EXTENSION = /\.(aseprite|ase)$/i;
const LAYER = / \((.*)\)(?= #| \d+$|$)/;

/** One layer of a frame, or all of it. */
export interface Part extends Entry {
  layer?: string;
}

/** The frames whose names differ only in their number and layer. */
export interface Series {
  stem: string;
  /** The stem before and after ` #`. */
  title: string;
  tag?: string;
  isNumbered: boolean;
  /** Whether the names are those that Aseprite gives by itself, which count a sprite's frames from 0. */
  hasUsualNames: boolean;
  /** The parts of each frame, by its number, in ascending order. */
  frames: Map<number, Part[]>;
}

interface FrameName {
  stem: string;
  number?: number;
  layer?: string;
}

function parseName(name: string, { isAseprite, layers }: AtlasFile, isLayer: (name: string) => boolean): FrameName {
  const bare = name.replace(EXTENSION, '');
  if (!isAseprite) return splitNumber(bare);
  const found = LAYER.exec(bare)?.[1];
  const layer = found !== undefined && (layers.length === 0 || isLayer(found)) ? found : undefined;
  const rest = layer === undefined ? bare : bare.replace(LAYER, '');
  // A sprite of one frame has no number, though its title may end in a digit.
  if (ASEPRITE_EXTENSION.test(name) && /[a-z]\d+$/i.test(rest)) return { stem: rest, layer };
  const { stem, number } = splitNumber(rest);
  return { stem, number, layer };
}

/** The series of a file, in the order in which each first comes. */
export function seriesOf(file: AtlasFile): Series[] {
  const all: Series[] = [];
  const latest = new Map<string, Series>();
  const layers = new Set(file.layers);
  /** How many frames without a number have come, for each stem and layer. */
  const counts = new Map<string, number>();
  for (const entry of file.entries) {
    const { stem, number: given, layer } = parseName(entry.name, file, (name) => layers.has(name));
    const key = JSON.stringify([stem, layer]);
    const number = given ?? counts.get(key) ?? 0;
    if (given === undefined) counts.set(key, number + 1);
    let series = latest.get(stem);
    // A number that comes again belongs to another sprite.
    if (!series || series.frames.get(number)?.some((part) => part.layer === layer)) {
      const [title, tag] = stem.split(/ #(.*)/s);
      const hasUsualNames = ASEPRITE_EXTENSION.test(entry.name);
      series = { stem, title, tag, isNumbered: false, hasUsualNames, frames: new Map() };
      latest.set(stem, series);
      all.push(series);
    }
    series.isNumbered ||= given !== undefined;
    if (!series.frames.has(number)) series.frames.set(number, []);
    series.frames.get(number)?.push({ ...entry, layer });
  }
  for (const series of all) series.frames = new Map([...series.frames].sort(([one], [other]) => one - other));
  return all;
}
