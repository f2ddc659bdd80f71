// Rules in the form that is quick to apply: tables by kind, packed glyphs and packed colours.
import { type Color, packColor } from '../../cells/color.ts';
import type { Point } from '../../cells/geometry.ts';
import { packGlyph } from '../../cells/glyph.ts';
import { Surface } from '../../cells/surface.ts';
import { NuruError } from '../../errors/errors.ts';
import type { Picture } from '../../formats/asset.ts';
import { JsonValue } from '../../formats/syntax/json.ts';
import { toPicture } from '../../scene/picture.ts';
import type { Legend } from '../level/legend.ts';
import { type Look, type LookRule, type Neighbors, offsetOf, tileFileOf } from './look-rule.ts';
import { readJoins, readRules } from './read-looks.ts';
import { TEXTURE_REACH } from './textures.ts';

/** A part that a look does not name. */
export const UNSET = -1;
const GREYS: readonly Color[] = [250, 245, 240, 236];

export interface PackedLook {
  glyph: number;
  fg: number;
  bg: number;
}

export interface Test extends Point {
  /** 1 for each value of metadata that passes. */
  values: Uint8Array;
  passesOutside: boolean;
}

export interface CompiledRule {
  source: LookRule;
  /** The value of its kind, and 1 for each value that counts as the same. */
  value: number;
  same: Uint8Array;
  /** Differs from rule to rule, so that two rules with a chance do not pick the same cells. */
  seed: number;
  when: Test[];
  unless: Test[];
  on?: Point;
  look: PackedLook;
  variants?: PackedLook[];
  frames?: PackedLook[];
  shades: number[];
  tile?: Picture;
  /** How far from the cell that it draws a change can matter. */
  reach: Point;
}

export function packLook(look: Look | string): PackedLook {
  const { glyph, fg, bg }: Look = typeof look === 'string' ? { glyph: look } : look;
  return {
    glyph: glyph === undefined ? UNSET : packGlyph(glyph),
    fg: fg === undefined ? UNSET : packColor(fg),
    bg: bg === undefined ? UNSET : packColor(bg),
  };
}

export function tableOf(values: readonly number[]): Uint8Array {
  const table = new Uint8Array(256);
  for (const value of values) table[value] = 1;
  return table;
}

export function hasRules(legend: Legend): boolean {
  return Object.values(legend).some((kind) => kind.lookRules);
}

export function spawnValues(legend: Legend): number[] {
  return Object.values(legend).flatMap(({ spawn, value }) => (spawn ? [value] : []));
}

function pointOf(neighbor: string): Point {
  const [x, y] = offsetOf(neighbor) ?? [0, 0];
  return { x, y };
}

function compileTests(neighbors: Neighbors = {}, legend: Legend, same: Uint8Array): Test[] {
  return Object.entries(neighbors).map(([neighbor, test = []]) => {
    const names = [test].flat();
    const values = tableOf(names.flatMap((name) => valuesNamed(name, legend)));
    const [passesSame, passesOther] = [names.includes('same'), names.includes('other')];
    for (let value = 0; value < values.length; value++) if (same[value] ? passesSame : passesOther) values[value] = 1;
    return { ...pointOf(neighbor), values, passesOutside: names.includes('outside') };
  });
}

function valuesNamed(name: string, legend: Legend): number[] {
  if (name === 'empty') return [0, ...spawnValues(legend)];
  return ['same', 'other', 'outside'].includes(name) ? [] : [legend[name].value];
}

function tileOf(rule: LookRule): Picture | undefined {
  const { file } = tileFileOf(rule) ?? {};
  if (file !== undefined) {
    throw new NuruError(`the tile '${file}' is a path; in code, load it with the game's assets and give the picture`);
  }
  const tile = rule.tile as Picture | Surface | string[] | undefined;
  return tile && toPicture(Array.isArray(tile) ? Surface.fromText(tile) : tile);
}

function reachOf({ lines, texture, length = 1 }: LookRule, tests: Point[], on: Point = { x: 0, y: 0 }): Point {
  const along = (axis: keyof Point): number =>
    Math.abs(on[axis]) * length +
    Math.max(texture ? TEXTURE_REACH[axis] : lines ? 1 : 0, ...tests.map((test) => Math.abs(test[axis])));
  return { x: along('x'), y: along('y') };
}

/** The rules of one kind. They are checked here too, since a legend in code has met no reader. */
export function compileRules(legend: Legend, name: string): CompiledRule[] {
  const { value, lookRules = [], joinsWith = [] } = legend[name];
  const field = new JsonValue({ lookRules, joinsWith }, () => ({}), [name]);
  const names = Object.keys(legend);
  const same = tableOf([name, ...readJoins(field.get('joinsWith'), names)].map((other) => legend[other].value));
  return readRules(field.get('lookRules'), names).map((source, index) => {
    const [when, unless] = [source.when, source.unless].map((tests) => compileTests(tests, legend, same));
    const on = source.on && pointOf(source.on);
    return {
      source,
      value,
      same,
      seed: 1000 * (source.seed ?? 0) + 10 * index,
      when,
      unless,
      on,
      look: packLook(source),
      variants: source.variants?.map(packLook),
      frames: source.frames?.map(packLook),
      shades: (source.shades ?? GREYS).map(packColor),
      tile: tileOf(source),
      reach: reachOf(source, [...when, ...unless], on),
    };
  });
}
