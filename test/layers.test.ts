import { readdirSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from './support/command.ts';

// biome-ignore format: one line reads as an order
const ENGINE = ['errors', 'cells', 'render', 'svg', 'formats', 'input', 'audio', 'scene', 'world', 'runtime', 'hosts'];
const TOOLS = [
  'common',
  'loader',
  'editor',
  'level',
  'view',
  'import',
  'run',
  'ship',
  'serve',
  'cli',
  'templates',
  'dev',
];
const DEV = ['build', 'docs', 'art', 'demo', 'fuzz', 'bench'];
const HOST_ONLY = new RegExp(`^(node:|terminal-kit|@xterm/|env-paths|tsx|esbuild|(${builtinModules.join('|')})$)`);
const MOST_FILES = 22;

function sourcesUnder(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => posix.join(folder, ...name.split(sep)))
    .filter((file) => !file.startsWith('tools/templates/'));
}

function importsUnder(folder) {
  const imports = sourcesUnder(folder).flatMap((file) => {
    const { importedFiles } = ts.preProcessFile(readFileSync(join(ROOT, file), 'utf8'));
    return importedFiles.map(({ fileName }) => ({
      file,
      target: fileName.startsWith('.') ? posix.join(posix.dirname(file), fileName) : fileName,
    }));
  });
  expect(imports.length).toBeGreaterThan(0);
  return imports;
}

/** The imports among the folders of `parent` that lead to a later one in `order`, or that involve one outside it. */
function against(parent, order) {
  const folderOf = (path) => posix.relative(parent, posix.dirname(path)).split('/')[0];
  const rank = (path) => order.indexOf(folderOf(path));
  return importsUnder(parent)
    .filter(({ file, target }) => folderOf(file) !== '' && target.startsWith(`${parent}/`))
    .filter(({ file, target }) => rank(target) < 0 || rank(target) > rank(file));
}

test.each([
  ['engine', ENGINE],
  ['tools', TOOLS],
  ['tools/dev', DEV],
])('a folder of %s imports only from those before it', (parent, order) => {
  expect(against(parent, order)).toEqual([]);
});

test('the engine imports nothing that is built on it', () => {
  expect(importsUnder('engine').filter(({ target }) => /^(game|tools|test)\/|^nuru-engine/.test(target))).toEqual([]);
});

test('only hosts touch Node, a terminal or the page', () => {
  const imports = importsUnder('engine').filter(({ file }) => /^engine\/(?!hosts\/)\w+\//.test(file));
  expect(imports.filter(({ target }) => HOST_ONLY.test(target))).toEqual([]);
});

test("the product's tools use an engine folder through its index", () => {
  const imports = importsUnder('tools').filter(
    ({ file, target }) => !file.startsWith('tools/dev/') && target.startsWith('engine/'),
  );
  expect(imports.filter(({ target }) => !/^engine\/(hosts\/)?\w+\/index\.ts$/.test(target))).toEqual([]);
});

test('the demo imports only the public face', () => {
  expect(importsUnder('game').filter(({ target }) => target !== 'nuru-engine' && !target.startsWith('game/'))).toEqual(
    [],
  );
});

test('no folder is crowded', () => {
  const folders = ['engine', 'game', 'tools'].flatMap(sourcesUnder).map((file) => posix.dirname(file));
  const isCrowded = (folder) => folders.filter((other) => other === folder).length > MOST_FILES;
  expect([...new Set(folders)].filter(isCrowded)).toEqual([]);
});
