import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { expandWildcards } from '../../tools/cli/shell-words.ts';
import { PAGES } from '../../tools/dev/docs/pages.ts';
import { nuru, ROOT, scratch } from '../support/command.ts';

const FILES = ['a/2.png', 'a/1.png', 'a/.3.png', 'a/1.pngx', 'b/1.png', 'b/(x)+[y].png', 'c/*.png', 'c/1.png'];

test.each([
  ['a/*.png', ['a/1.png', 'a/2.png']],
  ['*/1.pn?', ['a/1.png', 'b/1.png', 'c/1.png']],
  ['a/.*', ['a/.3.png']],
  ['*/2.png', ['a/2.png']],
  ['b/(x)+[*].png', ['b/(x)+[y].png']],
  ['c/*.png', ['c/*.png']],
  ['a/*.gif', ['a/*.gif']],
  ['none/*', ['none/*']],
])('%s stands for %j', (pattern, paths) => {
  const folder = scratch(Object.fromEntries(FILES.map((path) => [path, ''])));
  expect(expandWildcards(join(folder, pattern)).map((path) => relative(folder, path))).toEqual(paths);
});

test('a command takes the files that a pattern matches, as many as it has room for', () => {
  const legend = '{ "wall": { "value": 1, "char": "#" } }';
  const cwd = scratch({ 'a.txt': '#', 'b.txt': '#', 'legend.json': legend });
  const level = (verb) => nuru(['level', verb, '*.txt', '--legend', 'legend.json'], { cwd });
  expect(level('check').stdout).toBe('a.txt: no faults\nb.txt: no faults\n');
  expect(level('build')).toMatchObject({ status: 2, stderr: "nuru: '*.txt' matches 2 files, and build takes one\n" });
});

test('no example of a command has single quotes or a continued line, which cmd lacks', () => {
  const commands = readdirSync(join(ROOT, 'tools/cli/commands')).map((name) => `tools/cli/commands/${name}`);
  const examples = [...PAGES, ...commands].flatMap(
    (path) => readFileSync(join(ROOT, path), 'utf8').match(/^ *(?:npx )?nuru .*/gm) ?? [],
  );
  expect(examples.length).toBeGreaterThan(20);
  expect(examples.filter((line) => / '| \\$/.test(line))).toEqual([]);
});
