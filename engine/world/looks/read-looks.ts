// Checks looks and rules, whether they come from a file or from code.
import type { Color } from '../../cells/color.ts';
import { namedColor } from '../../cells/color-names.ts';
import { textWidth } from '../../cells/glyph.ts';
import { unknownName } from '../../errors/errors.ts';
import { isRecord, type JsonValue } from '../../formats/syntax/json.ts';
import { LINES } from './lines.ts';
import { DIRECTIONS, type Look, type LookRule, offsetOf } from './look-rule.ts';
import { TEXTURES } from './textures.ts';

export const LOOK_PROPERTIES = ['glyph', 'fg', 'bg'] as const;
export const TILE_PROPERTIES = ['file', 'grid', 'frames', 'pixels', 'width'] as const;
/** What a neighbour can be besides a kind. */
const TESTS = ['same', 'other', 'empty', 'outside'];
const MOST_RULES = 64;
const LONGEST_DECORATION = 32;

export function readColor(field: JsonValue): Color {
  const { value } = field;
  if (value === null) return value;
  if (typeof value === 'string' && (/^#([0-9a-f]{3}){1,2}$/i.test(value) || namedColor(value) !== undefined))
    return value;
  if (typeof value === 'number' && (value & 255) === value) return Math.abs(value);
  return field.mustBe('an xterm index from 0 to 255, "#rrggbb", a name such as "red" or null');
}

/** One character that can stand in a cell, without the selector that may follow an emoji. */
export function readCharacter(field: JsonValue): string {
  const given = field.string();
  const [first, ...more] = given
    .slice(0, 8)
    .normalize()
    .replace(/\ufe0f$/, '');
  return first && more.length === 0 && textWidth(first) > 0 ? first : field.mustBe('one printable character');
}

export function readLook(field: JsonValue, names: readonly string[] = LOOK_PROPERTIES): Look {
  const look: Look = {};
  const glyph = field.object(names).get('glyph');
  if (glyph.exists) look.glyph = glyph.value === null ? null : readCharacter(glyph);
  for (const name of ['fg', 'bg'] as const) if (field.get(name).exists) look[name] = readColor(field.get(name));
  return look;
}

function someOf(field: JsonValue): JsonValue[] {
  const items = field.items();
  return items.length > 0 ? items : field.fail('this list must not be empty');
}

function checkLooks(field: JsonValue): void {
  for (const item of someOf(field)) (typeof item.value === 'string' ? readCharacter : readLook)(item);
}

function checkNeighbor(name: string, field: JsonValue): void {
  if (offsetOf(name)) return;
  if (/\d/.test(name))
    field.fail(`an offset is columns and rows from -9 to 9, as in "0,-2", not '${name.slice(0, 40)}'`);
  field.fail(unknownName('neighbour', name, Object.keys(DIRECTIONS)));
}

function checkNeighbors(field: JsonValue, kinds: readonly string[]): void {
  for (const [name, tests] of field.entries()) {
    checkNeighbor(name, tests);
    for (const test of Array.isArray(tests.value) ? someOf(tests) : [tests]) test.choice('kind', [...TESTS, ...kinds]);
  }
}

function checkSides(field: JsonValue, sides: readonly string[]): void {
  for (const side of sides) field.object(sides).get(side).integer(1, 65535);
}

function checkTile(field: JsonValue): void {
  const { value } = field;
  if (typeof value === 'string' || (isRecord(value) && (value.type === 'picture' || ArrayBuffer.isView(value.glyphs))))
    return;
  if (Array.isArray(value)) {
    const rows = someOf(field).map((row) => row.string());
    if (!rows.some((row) => textWidth(row) > 0)) field.fail('a tile needs at least one glyph');
    return;
  }
  if (!isRecord(value)) field.mustBe("a picture's path, or rows of glyphs");
  const [file, grid, frames, pixels, width] = TILE_PROPERTIES.map((name) => field.object(TILE_PROPERTIES).get(name));
  file.string();
  if (grid.exists) checkSides(grid, ['width', 'height']);
  if (Array.isArray(frames.value)) for (const frame of frames.items()) frame.integer(0);
  else if (frames.exists && typeof frames.value !== 'string') frames.integer(0);
  if (pixels.exists) pixels.choice('pixel mode', ['half', 'quadrant', 'sextant', 'braille']);
  if (width.exists) width.integer(1, 65535);
}

const CHECKS: Record<Exclude<keyof LookRule, keyof Look>, (field: JsonValue, kinds: readonly string[]) => unknown> = {
  when: checkNeighbors,
  unless: checkNeighbors,
  chance: (field) => field.number(0, 1),
  seed: (field) => field.integer(),
  patch: (field) => checkSides(field, ['cols', 'rows']),
  on: (field) => checkNeighbor(field.string(), field),
  length: (field) => field.integer(1, LONGEST_DECORATION),
  variants: checkLooks,
  frames: checkLooks,
  durationMs: (field) => field.number(1),
  phase: (field) => field.choice('phase', ['random', 'x', 'y']),
  lines: (field) => field.choice('lines', Object.keys(LINES)),
  texture: (field) => field.choice('texture', Object.keys(TEXTURES)),
  shades: (field) => field.items().map(readColor).length === 4 || field.fail('shades are four colours, light to dark'),
  tile: checkTile,
};

export function ruleProperties(): string[] {
  return [...LOOK_PROPERTIES, ...Object.keys(CHECKS)];
}

/** A kind's `lookRules`. `kinds` are the names in its legend. */
export function readRules(field: JsonValue, kinds: readonly string[]): LookRule[] {
  const rules = field.items();
  if (rules.length > MOST_RULES) field.fail(`a kind has at most ${MOST_RULES} rules`);
  return rules.map((rule) => {
    const look = readLook(rule, ruleProperties());
    for (const [name, check] of Object.entries(CHECKS)) if (rule.get(name).exists) check(rule.get(name), kinds);
    return { ...(rule.value as LookRule), ...look };
  });
}

export function readJoins(field: JsonValue, kinds: readonly string[]): string[] {
  return field.items().map((name) => name.choice('kind', kinds));
}
