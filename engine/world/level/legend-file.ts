import type { FileSource } from '../../formats/asset.ts';
import type { Limits } from '../../formats/limits.ts';
import { parsing } from '../../formats/read-file.ts';
import { checkVersion, isRecord, type JsonValue, parseJson } from '../../formats/syntax/json.ts';
import { readCharacter, readColor, readJoins, readLook, readRules } from '../looks/read-looks.ts';
import { materialNames, themeNames, withTheme } from '../looks/themes.ts';
import type { Kind, Legend } from './legend.ts';

/** Version 2 added themes and rules, and changed nothing of version 1. */
export const LEGEND_VERSION = 2;
const SWITCHES = ['solid', 'oneWay', 'ladder', 'blocksSight', 'spawn', 'numbered'] as const;

/** The names that may stand in a kind and in its light. docs/legend.schema.json lists the same. */
export const LEGEND_PROPERTIES = {
  kind: ['value', 'char', ...SWITCHES, 'light', 'cost', 'look', 'lookRules', 'joinsWith', 'themeAs', 'data'],
  light: ['color', 'radius'],
} as const;

function readLight(field: JsonValue): NonNullable<Kind['light']> {
  const radius = field.object(LEGEND_PROPERTIES.light).get('radius').number(1, 400);
  return field.get('color').exists ? { radius, color: readColor(field.get('color')) } : { radius };
}

function readKind(entry: JsonValue, names: readonly string[]): Kind {
  entry.object(LEGEND_PROPERTIES.kind);
  const kind: Kind & { numbered?: boolean } = { value: entry.get('value').integer(1, 255) };
  const [char, cost, light, look, data] = ['char', 'cost', 'light', 'look', 'data'].map((name) => entry.get(name));
  for (const name of SWITCHES) if (entry.get(name).exists) kind[name] = entry.get(name).boolean();
  if (char.exists) kind.char = readCharacter(char);
  if (kind.char?.trim() === '') char.fail('a space is an empty cell, so it cannot stand for a kind');
  if (cost.exists) kind.cost = cost.number(0);
  if (light.exists) kind.light = readLight(light);
  if (look.exists) kind.look = readLook(look);
  const [rules, joins, themeAs] = ['lookRules', 'joinsWith', 'themeAs'].map((name) => entry.get(name));
  if (rules.exists) kind.lookRules = readRules(rules, names);
  if (joins.exists) kind.joinsWith = readJoins(joins, names);
  if (themeAs.exists) kind.themeAs = themeAs.choice('material', materialNames());
  if (data.exists) kind.data = data.value;
  return kind;
}

/** Checks the kinds of a legend, from a file or from a module. */
export function legendFrom(file: JsonValue): Legend {
  checkVersion(file, 'legend', LEGEND_VERSION);
  const owners = new Map<string | number, string>();
  // A kind may be called `theme`.
  const theme = file.get('theme');
  const hasTheme = theme.exists && !isRecord(theme.value);
  const reserved = ['version', '$schema', ...(hasTheme ? ['theme'] : [])];
  const entries = file.entries().filter(([name]) => !reserved.includes(name));
  const names = entries.map(([name]) => name);
  const legend = Object.fromEntries(
    entries.map(([name, entry]) => {
      const kind = readKind(entry, names);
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
  return hasTheme ? withTheme(theme.choice('theme', themeNames()), legend) : legend;
}

/** Reads a legend in JSON: kinds by name, beside an optional `version`, `theme` and `$schema`. */
export function parseLegend(source: Uint8Array | string, limits?: Partial<Limits>): Legend {
  return legendFrom(parseJson(source, limits));
}

/** As `loadLegend`, but at once, and so without the pictures that its tiles name. */
export function readLegend(path: string, files: FileSource, limits?: Partial<Limits>): Legend | undefined {
  const bytes = files.read(path, limits?.fileBytes);
  return bytes && parsing(path, () => parseLegend(bytes, limits));
}
