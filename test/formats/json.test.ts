import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkVersion, parseJson, safeJson } from '../../engine/formats/syntax/json.ts';
import { decodeText } from '../../engine/formats/syntax/text.ts';
import { savedForms } from './support.ts';

test.each(Object.entries(savedForms('──┐ é\n🬀 #\n')))('text saved with %s reads like clean text', (_, bytes) => {
  expect(decodeText(bytes)).toBe('──┐ é\n🬀 #\n');
});

test('a CRLF is one line end wherever it stands in a long text', () => {
  for (const start of ['', 'a', 'ab'])
    expect(decodeText(Buffer.from(start + '\r\n\r'.repeat(9000)))).toBe(start + '\n'.repeat(18_000));
});

test('a legacy code page is refused with its line, and a stray zero byte is no sign of UTF-16', () => {
  expect(() => decodeText(Buffer.from('ok\ncafé\n', 'latin1'))).toThrow('line:2:4: is not valid UTF-8');
  expect(decodeText(Buffer.from(`${'a'.repeat(41)}\0`))).toBe(`${'a'.repeat(41)}\0`);
  expect(decodeText(Buffer.from('\ufffd'))).toBe('\ufffd');
});

test('any JSON reads as JSON.parse reads it', () => {
  const sameValue = fc.property(fc.json({ maxDepth: 5, stringUnit: 'binary' }), (text) => {
    expect(parseJson(text).value).toEqual(JSON.parse(text));
  });
  fc.assert(sameValue, { seed: 1, numRuns: 300 });
});

test('comments and trailing commas are allowed, but not inside strings', () => {
  expect(parseJson('// a\n{ "a": [1, /* b */ 2,], "b": "// c,]", }').value).toEqual({ a: [1, 2], b: '// c,]' });
});

test('__proto__ is plain data, and inherited names are not members', () => {
  const file = parseJson('{ "__proto__": { "polluted": 1 } }');
  expect(Object.keys(file.value)).toEqual(['__proto__']);
  expect([file.value.polluted, {}.polluted]).toEqual([undefined, undefined]);
  expect(file.get('constructor').exists).toBe(false);
});

test.each([
  ['{\n  "a": 1\n  "b": 2\n}', `3:3: expected ',' or '}', found '"'`],
  ['{\n  a: 1 }', "2:3: expected a name in double quotes, found 'a'"],
  ['{ "a": True }', "1:8: expected a value, found 'True'"],
  ['{ "a": "b\n}', '1:8: this string has no closing quote'],
  ['{ "a": "C:\\games" }', '1:8: this string holds a control character or a bad escape'],
  ['{ "a": 1,\n "a": 2 }', "2:6: 'a' is given twice"],
  ['{ "a": [1,', 'the file is truncated'],
  ['{} {}', '1:4: expected the end of the file'],
  [' // nothing', 'is empty'],
  ['['.repeat(100_000), "1:66: has more than 64 levels of nesting (the 'nesting' limit)"],
])('mistake %# is reported with its place', (text, message) => {
  expect(() => parseJson(text)).toThrow(message);
});

test('a check after parsing names the line, the value and the nearest name', () => {
  const file = parseJson('{\n "list": [1,\n  { "mode": "lop", "sise": -1 }] }');
  const item = file.get('list').items()[1];
  expect(() => item.get('mode').choice('mode', ['loop', 'once'])).toThrow(
    "3:13: unknown mode 'lop'; did you mean 'loop'?",
  );
  expect(() => item.object(['mode', 'size'])).toThrow("3:28: unknown property 'sise'; did you mean 'size'?");
  expect(() => item.get('sise').integer(0, 9)).toThrow('list[1].sise must be a whole number from 0 to 9, not -1');
  expect(() => item.get('name').string()).toThrow('3:3: list[1].name is missing');
});

test('a later version says so', () => {
  expect(checkVersion(parseJson('{}'), 'legend', 1)).toBe(1);
  expect(() => checkVersion(parseJson('{ "version": 2 }'), 'legend', 1)).toThrow(
    'version 2 legend, from a newer version',
  );
});

test('printed JSON holds nothing that a terminal acts on', () => {
  const text = '\x1b\x7f\x9b\u202e';
  expect(safeJson(text)).toMatch(/^[ -~]+$/);
  expect(JSON.parse(safeJson(text))).toBe(text);
});

test('each limit is met exactly, in any encoding', () => {
  const text = '{ "frames": [[1, "]\\"["], /* [, */ { "a": [] }, 3,], // ,\n "b": null, }';
  const needed = { values: 9, nesting: 3 };
  for (const bytes of Object.values(savedForms(text))) {
    expect(parseJson(bytes, needed).value).toEqual(parseJson(text, needed).value);
    for (const [name, most] of Object.entries(needed)) {
      expect(() => parseJson(bytes, { ...needed, [name]: most - 1 })).toThrow(`(the '${name}' limit)`);
    }
  }
});

test('a quote that is missing in a large file is reported as that, and not as a limit', () => {
  const bytes = Buffer.from(`[\n"a,\n${'"[[[[",'.repeat(1 << 18)}]`);
  expect(() => parseJson(bytes)).toThrow('line:2:1: this string has no closing quote');
});

test('an escape or a quote may stand at any place in a long string', () => {
  const texts = Array.from({ length: 300 }, (_, at) =>
    ['"', '\\', '\n'].map((odd) => `${'['.repeat(at)}${odd}${'['.repeat(at % 20)}`),
  );
  const file = Buffer.from(JSON.stringify(texts));
  expect(parseJson(file, { nesting: 2, values: 1201 }).value).toEqual(texts);
  expect(() => parseJson(file, { values: 1200 })).toThrow("(the 'values' limit)");
});
