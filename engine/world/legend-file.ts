import { type Color, packColor } from '../cells/color.ts';
import { NuruError } from '../cells/errors.ts';
import type { FileSource } from '../formats/asset.ts';
import { checkVersion, type JsonValue, parseJson } from '../formats/json.ts';
import type { Limits } from '../formats/limits.ts';
import { parsing } from '../formats/read-file.ts';
import type { Kind, Legend } from './legend.ts';

const LEGEND_VERSION = 1;
const SWITCHES = ['solid', 'oneWay', 'ladder', 'blocksSight', 'spawn'] as const;
const PROPERTIES = ['value', 'char', ...SWITCHES, 'light', 'cost', 'look', 'data'];

function color(field: JsonValue): Color {
  try {
    packColor(field.value as Color);
    return (field.value ?? null) as Color;
  } catch (error) {
    if (error instanceof NuruError) field.fail(error.reason);
    throw error;
  }
}

function readKind(entry: JsonValue): Kind {
  entry.object(PROPERTIES);
  const kind: Kind = { value: entry.get('value').integer(1, 255) };
  const [char, cost, light, look, data] = ['char', 'cost', 'light', 'look', 'data'].map((name) => entry.get(name));
  for (const name of SWITCHES) if (entry.get(name).exists) kind[name] = entry.get(name).boolean();
  if (char.exists) kind.char = char.string();
  if (cost.exists) kind.cost = cost.number(0);
  if (data.exists) kind.data = data.value;
  if (light.exists) {
    kind.light = {
      radius: light.object(['color', 'radius']).get('radius').number(1, 400),
      color: color(light.get('color')),
    };
  }
  if (look.exists) {
    look.object(['glyph', 'fg', 'bg']);
    kind.look = {};
    if (look.get('glyph').exists)
      kind.look.glyph = look.get('glyph').value === null ? null : look.get('glyph').string();
    for (const name of ['fg', 'bg'] as const) if (look.get(name).exists) kind.look[name] = color(look.get(name));
  }
  return kind;
}

/** Reads a legend in JSON: kinds by name, beside an optional `version` and `$schema`. */
export function parseLegend(source: Uint8Array | string, limits?: Partial<Limits>): Legend {
  const file = parseJson(source, limits);
  checkVersion(file, 'legend', LEGEND_VERSION);
  const names = new Map<number, string>();
  const entries = file.entries().filter(([name]) => name !== 'version' && name !== '$schema');
  return Object.fromEntries(
    entries.map(([name, entry]) => {
      const kind = readKind(entry);
      if (names.has(kind.value))
        entry.get('value').fail(`'${names.get(kind.value)}' already has the value ${kind.value}`);
      names.set(kind.value, name);
      return [name, kind];
    }),
  );
}

/** `cave.legend.json` for `cave.nui`. */
export function legendPathFor(levelPath: string): string {
  return `${levelPath.replace(/\.[^./\\]*$/, '')}.legend.json`;
}

/** `undefined` if there is no such file. */
export function readLegend(path: string, files: FileSource, limits?: Partial<Limits>): Legend | undefined {
  const bytes = files.read(path, limits?.fileBytes);
  return bytes && parsing(path, () => parseLegend(bytes, limits));
}
