// What can be checked without installing; install.test.ts has the rest.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { nuru, ROOT, scratch } from '../support/command.ts';

const read = (...path) => readFileSync(join(...path), 'utf8');
const manifest = JSON.parse(read(ROOT, 'package.json'));
const { packages } = JSON.parse(read(ROOT, 'package-lock.json'));

const PERMISSIVE = ['MIT', 'ISC', 'BSD-2-Clause', 'BSD-3-Clause', 'Apache-2.0', 'Zlib', '0BSD', 'Unlicense'];

test('the built code imports every dependency', () => {
  const files = readdirSync(join(ROOT, 'dist')).filter((name) => name.endsWith('.js'));
  const code = files.map((name) => read(ROOT, 'dist', name)).join('\n');
  const isImported = (name) => new RegExp(`(from |import\\()"${name}["/]`).test(code);
  // The type declarations need Node's.
  expect(Object.keys(manifest.dependencies).filter((name) => !isImported(name))).toEqual(['@types/node']);
});

test('terminal-kit is pinned, since builds patch its source', () => {
  expect(manifest.dependencies['terminal-kit']).toBe(packages['node_modules/terminal-kit'].version);
});

test('all that is installed with the engine has a permissive licence', () => {
  const isPermissive = (path, licence) =>
    licence === undefined
      ? read(ROOT, path, 'README.md').includes('The MIT License')
      : licence.split(/[() ]+|\bAND\b|\bOR\b/).every((name) => name === '' || PERMISSIVE.includes(name));
  const others = Object.entries(packages).filter(([path, { dev, license }]) => !dev && !isPermissive(path, license));
  expect(others).toEqual([]);
  expect(read(ROOT, 'dist/ssh2.licences.txt')).not.toMatch(/General Public License/i);
});

test("the package holds the manual, and its links lead somewhere, but for the README's recording", () => {
  const cwd = scratch();
  nuru(['new', '.'], { cwd });
  execFileSync('tar', ['xzf', `vendor/${manifest.name}-${manifest.version}.tgz`], { cwd });
  const root = join(cwd, 'package');
  expect([ROOT, root].map((folder) => existsSync(join(folder, 'dist/bytecode')))).toEqual([true, false]);
  const pages = readdirSync(root, { recursive: true }).filter((path) => /^(README|docs.*)\.md$/.test(path));
  const targets = pages.flatMap((page) => {
    const prose = read(root, page).replace(/(`+)[\s\S]*?\1/g, '');
    const links = [...prose.matchAll(/(?:\]\(|(?:src|href)=")(?![a-z]+:)([^)#"\s]+)/g)];
    return links.map(([, target]) => join(root, dirname(page), target));
  });
  expect(targets.length).toBeGreaterThan(100);
  const missing = targets.filter((path) => !existsSync(path)).map((path) => relative(root, path));
  expect(new Set(missing)).toEqual(new Set([join('docs', 'lantern.gif')]));
});
