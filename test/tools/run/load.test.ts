import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeNui } from '../../../engine/formats/nuru/nui-encode.ts';
import { Surface } from '../../../engine/index.ts';
import { nuru, ROOT, scratch } from '../../support/command.ts';
import { gameWith } from './games.ts';

const sign = encodeNui(Surface.fromText('a sign'), 'sign.nui').files[0].data;

test.each([
  ['game.ts', {}],
  ['game.js', {}],
  ['game.ts', { 'my gäme (1)/package.json': '{ "type": "commonjs" }' }],
  ['game.js', { 'my gäme (1)/package.json': '{}' }],
  ['game.mjs', { 'my gäme (1)/package.json': '{ "type": "module" }' }],
])('%s runs from another folder, with its imports and assets, beside %j', (name, more) => {
  const folder = scratch({
    ...more,
    [`my gäme (1)/${name}`]: gameWith(
      'scene.add(new Sprite(assets.sign)); scene.add(new Text(typed + plain + old.word + data.word, { at: { x: 0, y: 1 } }));',
      {
        head: `import { typed } from './typed'; import { plain } from './lib/plain.js'; import old from './old.cjs'; import data from './data.json';`,
        options: `assets: { sign: 'art/sign.nui' },`,
      },
    ),
    'my gäme (1)/typed.ts': `import { Text } from 'nuru-engine'; export const typed: string = await Promise.resolve(Text && 'ts ');`,
    'my gäme (1)/lib/plain.js': `export const plain = 'js ';`,
    'my gäme (1)/old.cjs': `module.exports = { word: 'cjs ' };`,
    'my gäme (1)/data.json': '{ "word": "json" }',
    'my gäme (1)/art/sign.nui': sign,
  });
  const { stdout, stderr } = nuru(['run', join(folder, 'my gäme (1)', name), '--headless'], { cwd: scratch() });
  expect(stderr).toBe('');
  expect(stdout.trimEnd()).toBe('a sign\nts js cjs json');
});

test("a game gets the running engine, and its own tsconfig's paths", () => {
  const folder = scratch({
    'g/game.ts': gameWith('scene.add(new Text(word));', { head: `import { word } from '@lib/word';` }),
    'g/src/word.ts': `export const word = 'found';`,
    'g/tsconfig.json': '{ "compilerOptions": { "paths": { "@lib/*": ["./src/*"] } } }',
    'g/node_modules/nuru-engine/index.js': `throw new Error('a second copy');`,
  });
  expect(nuru(['run', 'g/game.ts', '--headless'], { cwd: folder }).stdout.trimEnd()).toBe('found');
});

test('assets start from the file that defines the game, as they do in its tests', () => {
  const folder = scratch({
    'main.ts': `export { default } from './50%25 %23off/game.ts';`,
    '50% #off/game.ts': gameWith('scene.add(new Sprite(assets.sign));', { options: `assets: { sign: 'sign.nui' },` }),
    '50% #off/sign.nui': sign,
  });
  for (const file of ['main.ts', '50% #off/game.ts']) {
    expect(nuru(['run', file, '--headless'], { cwd: folder })).toMatchObject({
      stderr: '',
      stdout: expect.stringMatching(/^a sign/),
    });
  }
});

test('the demo runs from its source', () => {
  const { status, stdout, stderr } = nuru(['run', join(ROOT, 'game/index.ts'), '--headless'], { cwd: scratch() });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout.trim()).not.toBe('');
});

test.each([
  [{ 'game.ts': '\nconst é = ;' }, 'game.ts:2:11: Unexpected ";"'],
  [{ 'game.ts': `import './b.js';`, 'b.js': 'export {};\n\nif (' }, 'b.js:3:5: Unexpected end of file'],
  [{ 'game.ts': `\nimport './gone';` }, 'game.ts:2:8: Could not resolve "./gone"'],
  [
    { 'game.ts': `import { Sprit } from 'nuru-engine'; Sprit;` },
    `game.ts:1:10: unknown nuru-engine export 'Sprit'; did you mean 'Sprite'?`,
  ],
  [{ 'game.ts': 'type A = 1;\n\nthrow new RangeError("far");' }, 'game.ts:3:7: RangeError: far'],
  [{ 'game.ts': 'export const game = 1;' }, 'game.ts: has no game as its default export'],
  [{ 'game.ts': gameWith('', { options: `assets: { a: 'a.nui' },` }) }, 'a.nui: no such file'],
  [{}, 'game.ts: no such file'],
])('a fault is one line with its place: %j', (files, line) => {
  const { status, stderr } = nuru(['run', 'game.ts', '--headless'], { cwd: scratch(files) });
  expect(status).toBe(1);
  expect(stderr).toContain(`nuru: ${line}`);
  expect(stderr.trimEnd()).not.toContain('\n');
});

test.each([
  ['game.ts', ['run', 'game.ts', '--headless']],
  ['game.js', ['run', 'game.js', '--headless']],
  ['part.ts', ['run', 'main.ts', '--headless']],
  ['game.ts', ['build', 'game.ts', '-o', 'out.js']],
])('%s in UTF-16 is named as that: %j', (name, args) => {
  for (const mark of ['\ufeff', '']) {
    const files = { 'main.ts': "import './part.ts';", [name]: Buffer.from(mark + gameWith(''), 'utf16le') };
    const stderr = `nuru: ${name}: is UTF-16 text; save it as UTF-8\n`;
    expect(nuru(args, { cwd: scratch(files) })).toMatchObject({ status: 1, stderr });
  }
});

test.each([
  ['--seed', 'x'],
  ['--seed', '4294967296'],
  ['--seconds', 'soon'],
  ['--size', '80x24'],
  ['--headless', '--size', '0x5'],
  ['--screenshot', 'a.png'],
  ['--watch', '--headless'],
  ['--record', 'a', '--cast', './a'],
  ['--replay', 'a', '--seed', '1'],
  ['--limit', 'hours=200'],
])('wrong usage exits 2: %s %s', (...flags) => {
  const { status, stderr } = nuru(['run', 'game.ts', ...flags]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^nuru: .*--.*\n$/);
});
