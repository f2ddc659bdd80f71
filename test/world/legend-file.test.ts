import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { NuruError } from '../../engine/errors/errors.ts';
import { LEGEND_PROPERTIES, parseLegend } from '../../engine/world/level/legend-file.ts';
import { LOOK_PROPERTIES, ruleProperties } from '../../engine/world/looks/read-looks.ts';
import { materialNames, themeNames } from '../../engine/world/looks/themes.ts';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const schema = JSON.parse(read('docs/legend.schema.json'));

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const isOfType = (value, type) =>
  ({ object: isObject(value), array: Array.isArray(value), integer: Number.isInteger(value), null: value === null })[
    type
  ] ?? typeof value === type;

/** The keywords of JSON Schema that ours uses. Any other fails the test. */
const KEYWORDS = {
  $ref: (value, path) => conforms(value, schema.definitions[path.split('/').at(-1)]),
  type: (value, types) => [types].flat().some((type) => isOfType(value, type)),
  minimum: (value, least) => typeof value !== 'number' || value >= least,
  maximum: (value, most) => typeof value !== 'number' || value <= most,
  pattern: (value, pattern) => typeof value !== 'string' || new RegExp(pattern, 'u').test(value),
  enum: (value, choices) => choices.includes(value),
  anyOf: (value, rules) => rules.some((rule) => conforms(value, rule)),
  items: (value, rule) => !Array.isArray(value) || value.every((item) => conforms(item, rule)),
  minItems: (value, least) => !Array.isArray(value) || value.length >= least,
  maxItems: (value, most) => !Array.isArray(value) || value.length <= most,
  propertyNames: (value, rule) => Object.keys(value).every((name) => conforms(name, rule)),
  required: (value, names) => names.every((name) => name in value),
  properties: (value, rules) => Object.keys(value).every((name) => !rules[name] || conforms(value[name], rules[name])),
  additionalProperties: (value, rule, { properties = {} }) =>
    Object.keys(value).every((name) => properties[name] || (rule && conforms(value[name], rule))),
};
const NOTES = ['$schema', 'title', 'description', 'definitions', 'allowComments', 'allowTrailingCommas'];

function conforms(value, rule) {
  return Object.keys(rule).every((word) => NOTES.includes(word) || KEYWORDS[word](value, rule[word], rule));
}

function isRead(legend) {
  try {
    return Boolean(parseLegend(JSON.stringify(legend)));
  } catch (error) {
    if (error instanceof NuruError) return false;
    throw error;
  }
}

describe('the published schema', () => {
  const { kind, look, rule } = schema.definitions;

  test('names the properties that the reader takes, and that a Kind has', () => {
    const declared = /interface Kind \{\n(.*?)\n\}/s
      .exec(read('engine/world/level/legend.ts'))[1]
      .match(/(?<=^ {2})\w+/gm);
    expect(Object.keys(kind.properties).sort()).toEqual([...LEGEND_PROPERTIES.kind].sort());
    expect(declared.sort()).toEqual([...LEGEND_PROPERTIES.kind].sort());
    expect(Object.keys(kind.properties.light.properties)).toEqual(LEGEND_PROPERTIES.light);
    expect(Object.keys(look.properties)).toEqual(LOOK_PROPERTIES);
    expect(Object.keys(rule.properties)).toEqual(ruleProperties());
    expect(kind.properties.themeAs.enum).toEqual(materialNames());
    expect(schema.properties.theme.anyOf[0].enum).toEqual(themeNames());
  });

  test('accepts and refuses the same values as the reader', () => {
    const numbers = [-1, 0, 0.5, 1, 1.5, 2, 255, 256, 400, 401];
    const texts = [
      '',
      ' ',
      '#',
      '█',
      '木',
      '🧱',
      '❤\ufe0f',
      'ab',
      '\t',
      '\x1b',
      '\x9b',
      '#fa0',
      '#FFAA00',
      '#ffaa0',
      'red',
      'reed',
      'cave',
      'above',
      '0,-2',
      'double',
    ];
    const values = [undefined, null, true, [], [1], {}, { radius: 1 }, { value: 9 }, ...numbers, ...texts];
    const names = (part) => [...{ ...LEGEND_PROPERTIES, look: LOOK_PROPERTIES, rule: ruleProperties() }[part], 'other'];
    const legends = values.flatMap((value) => [
      ...['version', '$schema', 'theme', 'wall'].map((name) => ({ [name]: value })),
      ...names('kind').map((name) => ({ wall: { value: 1, [name]: value } })),
      ...names('light').map((name) => ({ wall: { value: 1, light: { radius: 2, [name]: value } } })),
      ...names('look').map((name) => ({ wall: { value: 1, look: { [name]: value } } })),
      ...names('rule').map((name) => ({ wall: { value: 1, lookRules: [{ [name]: value }] } })),
    ]);
    const plain = JSON.parse(JSON.stringify(legends));
    expect(plain.filter((legend) => conforms(legend, schema) !== isRead(legend))).toEqual([]);
    expect(new Set(plain.map(isRead)).size).toBe(2);
  });
});

describe('a legend in JSON', () => {
  test('of version 1 is read with every property', () => {
    const { $schema, version, ...kinds } = JSON.parse(read('test/stored/cave.legend.json'));
    expect(parseLegend(read('test/stored/cave.legend.json'))).toEqual(kinds);
  });

  test('may have comments, trailing commas, CRLF and UTF-16', () => {
    const text = '\ufeff{ // kinds\r\n "wall": { "value": 1, /* ok */ "char": "█", },\r\n}';
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
      expect(parseLegend(bytes)).toEqual({ wall: { value: 1, char: '█' } });
    }
  });

  test('takes __proto__ as a name like any other', () => {
    const legend = parseLegend('{ "__proto__": { "value": 1, "data": { "__proto__": { "solid": true } } } }');
    expect(Object.keys(legend)).toEqual(['__proto__']);
    expect([legend.value, Object.values(legend)[0].data.solid]).toEqual([undefined, undefined]);
  });

  test.each([
    ['"b": { "value": 2, "soild": true }', "3:29: unknown property 'soild'; did you mean 'solid'?"],
    ['"b": { "value": 1 }', "3:17: 'a' already has the value 1"],
    ['"b": { "value": 2, "char": "#" }', `3:28: 'a' already has the char "#"`],
    ['"b": { "value": 2, "char": " " }', '3:28: a space is an empty cell'],
    ['"b": { "value": 2, "char": "##" }', '3:28: b.char must be one printable character'],
    ['"b": { "char": "b" }', '3:6: b.value is missing'],
    ['"b": { "value": 2, "look": { "fg": "reed" } }', '3:36: b.look.fg must be an xterm index'],
    ['"\\u001b[2J": { "value": 256 }', '3:25: \\x1b[2J.value must be a whole number from 1 to 255, not 256'],
    ['"version": 3, "b": { "new": 1 }', '3:12: is a version 3 legend, from a newer version'],
  ])('reports %s with its place', (line, message) => {
    expect(() => parseLegend(`{\n"a": { "value": 1, "char": "#" },\n${line}\n}`)).toThrow(message);
  });
});
