import { readdirSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from './support/command.ts';

const ORDER = ['cells', 'formats', 'render', 'input', 'scene', 'world', 'runtime', 'hosts'];
const HOST_ONLY = new RegExp(`^(node:|terminal-kit|@xterm/|env-paths|tsx|esbuild|(${builtinModules.join('|')})$)`);

function importsUnder(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => {
      const file = posix.join(folder, name);
      const { importedFiles } = ts.preProcessFile(readFileSync(join(ROOT, file), 'utf8'));
      return importedFiles.map(({ fileName }) => ({
        file,
        target: fileName.startsWith('.') ? posix.join(posix.dirname(file), fileName) : fileName,
      }));
    });
}

const rank = (path) => ORDER.indexOf(path.split('/')[1]);

test('an engine folder imports only from those before it', () => {
  const imports = importsUnder('engine').filter(({ file }) => file.split('/').length > 2);
  expect(imports.length).toBeGreaterThan(0);
  const against = imports.filter(({ file, target }) => {
    if (target.startsWith('engine/')) return rank(target) < 0 || rank(target) > rank(file);
    return /^(game|tools|test)\/|^nuru-engine/.test(target);
  });
  expect(against).toEqual([]);
});

test('only hosts touch Node, a terminal or the page', () => {
  const imports = ORDER.slice(0, -1).flatMap((folder) => importsUnder(`engine/${folder}`));
  expect(imports.filter(({ target }) => HOST_ONLY.test(target))).toEqual([]);
});

test('the demo imports only the public face', () => {
  expect(importsUnder('game').filter(({ target }) => target !== 'nuru-engine' && !target.startsWith('game/'))).toEqual(
    [],
  );
});
