import { beforeAll, expect, test } from 'vitest';
import { apiPage } from '../../tools/dev/docs/api-page.ts';
import { readPage } from '../../tools/dev/docs/pages.ts';
import { readPublicApi } from '../../tools/dev/docs/public-api.ts';

let api = null;
let items = [];

beforeAll(() => {
  api = readPublicApi();
  items = [...api.entries.values(), api.supporting].flat();
});

test('docs/api.md is what `npm run docs` writes', () => {
  expect(readPage('docs/api.md').split('\n')).toEqual(apiPage(api).split('\n'));
});

test('every public name, and every method, has a doc comment', () => {
  const isMethod = ({ name, signatures }) =>
    name !== 'constructor' && /^(protected |static )?\w+[<(]/.test(signatures[0]);
  const bare = items.flatMap(({ name, doc, members }) => [
    ...(doc ? [] : [name]),
    ...members.filter((member) => isMethod(member) && !member.doc).map((member) => `${name}.${member.name}`),
  ]);
  expect(bare).toEqual([]);
});

test.each(['nuru-engine', 'nuru-engine/formats', 'nuru-engine/terminal', 'nuru-engine/testing'])(
  'the reference has the classes and functions that %s exports',
  async (entry) => {
    const values = api.entries.get(entry).filter(({ signature }) => /^(class|function) /.test(signature));
    expect(values.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(await import(entry))));
  },
);

test("the engine's own members are marked internal, and so left out", () => {
  const members = items.flatMap(({ members }) => members.map(({ name }) => name));
  expect(members).toContain('findPath');
  expect(members.filter((name) => /^(engine|#)/.test(name))).toEqual([]);
});
