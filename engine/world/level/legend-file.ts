import type { Color } from '../../cells/color.ts';
import { textWidth } from '../../cells/glyph.ts';
import type { FileSource } from '../../formats/asset.ts';
import type { Limits } from '../../formats/limits.ts';
import { parsing } from '../../formats/read-file.ts';
import { checkVersion, type JsonValue, parseJson } from '../../formats/syntax/json.ts';
import type { Kind, Legend } from './legend.ts';

export const LEGEND_VERSION = 1;
const SWITCHES = ['solid', 'oneWay', 'ladder', 'blocksSight', 'spawn', 'numbered'] as const;

/** The names that may stand in a kind and in its parts. docs/legend.schema.json lists the same. */
export const LEGEND_PROPERTIES = {
  kind: ['value', 'char', ...SWITCHES, 'light', 'cost', 'look', 'data'],
  light: ['color', 'radius'],
  look: ['glyph', 'fg', 'bg'],
} as const;

function color(field: JsonValue): Color {
  const { value } = field;
  if (value === null || (typeof value === 'string' && /^#([0-9a-f]{3}){1,2}$/i.test(value))) return value;
  if (typeof value === 'number' && (value & 255) === value) return Math.abs(value);
  return field.mustBe('an xterm index from 0 to 255, "#rrggbb" or null');
}

/** One character that can stand in a cell, without the selector that may follow an emoji. */
function character(field: JsonValue): string {
  const given = field.string();
  const [first, ...more] = given
    .slice(0, 8)
    .normalize()
    .replace(/\ufe0f$/, '');
  return first && more.length === 0 && textWidth(first) > 0 ? first : field.mustBe('one printable character');
}

function readLight(field: JsonValue): NonNullable<Kind['light']> {
  const radius = field.object(LEGEND_PROPERTIES.light).get('radius').number(1, 400);
  return field.get('color').exists ? { radius, color: color(field.get('color')) } : { radius };
}

function readLook(field: JsonValue): NonNullable<Kind['look']> {
  const look: Kind['look'] = {};
  const glyph = field.object(LEGEND_PROPERTIES.look).get('glyph');
  if (glyph.exists) look.glyph = glyph.value === null ? null : character(glyph);
  for (const name of ['fg', 'bg'] as const) if (field.get(name).exists) look[name] = color(field.get(name));
  return look;
}

function readKind(entry: JsonValue): Kind {
  entry.object(LEGEND_PROPERTIES.kind);
  const kind: Kind & { numbered?: boolean } = { value: entry.get('value').integer(1, 255) };
  const [char, cost, light, look, data] = ['char', 'cost', 'light', 'look', 'data'].map((name) => entry.get(name));
  for (const name of SWITCHES) if (entry.get(name).exists) kind[name] = entry.get(name).boolean();
  if (char.exists) kind.char = character(char);
  if (kind.char?.trim() === '') char.fail('a space is an empty cell, so it cannot stand for a kind');
  if (cost.exists) kind.cost = cost.number(0);
  if (light.exists) kind.light = readLight(light);
  if (look.exists) kind.look = readLook(look);
  if (data.exists) kind.data = data.value;
  return kind;
}

/** Checks the kinds of a legend, from a file or from a module. */
export function legendFrom(file: JsonValue): Legend {
  checkVersion(file, 'legend', LEGEND_VERSION);
  const owners = new Map<string | number, string>();
  const entries = file.entries().filter(([name]) => name !== 'version' && name !== '$schema');
  return Object.fromEntries(
    entries.map(([name, entry]) => {
      const kind = readKind(entry);
      for (const property of ['value', 'char'] as const) {
        const claim = kind[property];
        if (claim === undefined) continue;
        const owner = owners.get(claim)?.slice(0, 60);
        if (owner !== undefined)
          entry.get(property).fail(`'${owner}' already has the ${property} ${JSON.stringify(claim)}`);
        owners.set(claim, name);
      }
      return [name, kind];
    }),
  );
}

/** Reads a legend in JSON: kinds by name, beside an optional `version` and `$schema`. */
export function parseLegend(source: Uint8Array | string, limits?: Partial<Limits>): Legend {
  return legendFrom(parseJson(source, limits));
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
