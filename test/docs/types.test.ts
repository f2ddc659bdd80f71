import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { blocksOf, PAGES, readPage } from '../../tools/dev/docs/pages.ts';
import { ROOT } from '../support/command.ts';

const FOLDER = join(ROOT, 'docs/samples');

const SPELT_RIGHT = `
import { defineGame, defineLegend, Level, Sprite } from 'nuru-engine';
const legend = defineLegend({ coin: { value: 1 }, door: { value: 2 }, start: { value: 3 }, bat: { value: 4 } });
export default defineGame({
  assets: { cave: 'cave.nui', hero: { file: 'hero.dur' }, frost: 'frost.nup' },
  actions: { left: { keys: ['a'], hold: 'latch', until: ['stop'] }, stop: ['s'], jump: ['space'] },
  start({ scene, assets, input }) {
    const level = scene.add(new Level(assets.cave, legend));
    const hero = level.add(new Sprite(assets.hero, { at: level.find('start'), palette: assets.frost }));
    level.spawn('bat', () => hero);
    level.on('enter:coin', ({ cell }) => cell.set({ kind: 'door' }));
    input.pressed('jump');
  },
});`;

const MISTAKES = [
  ['an asset', 'assets.hero', 'assets.hreo'],
  ['a palette used as a picture', 'Sprite(assets.hero', 'Sprite(assets.frost'],
  ['an action', "pressed('jump')", "pressed('jmup')"],
  ['an action that ends a latch', "until: ['stop']", "until: ['stpo']"],
  ['a kind in a trigger', 'enter:coin', 'enter:cion'],
  ['a trigger', 'enter:coin', 'entre:coin'],
  ['a kind to find', "find('start')", "find('strat')"],
  ['a kind to spawn', "spawn('bat'", "spawn('bta'"],
  ['a kind to set', "kind: 'door'", "kind: 'dor'"],
];

/** Each sample has a folder to itself, with the files that its page has given up to there. */
const samples = PAGES.flatMap((page) => {
  const given = {};
  return blocksOf(readPage(page))
    .filter(({ language }) => language === 'ts' || language === 'typescript')
    .map(({ code, line, file }) => {
      if (file) given[file] = code;
      const main = file ?? 'sample.ts';
      return { name: `${page}:${line}`, main, files: { ...given, [main]: code } };
    });
});
const variant = (name, code) => ({ name, main: 'game.ts', files: { 'game.ts': code } });
const variants = [
  variant('spelt right', SPELT_RIGHT),
  ...MISTAKES.map(([name, right, wrong]) => variant(name, SPELT_RIGHT.replace(right, wrong))),
];

const errors = new Map();

beforeAll(() => {
  const all = [...samples, ...variants];
  const pathOf = (index, file) => join(FOLDER, String(index), file);
  const texts = new Map(
    all.flatMap(({ files }, index) => Object.entries(files).map(([file, code]) => [pathOf(index, file), code])),
  );
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options,
    moduleDetection: ts.ModuleDetectionKind.Force,
    // Without the DOM, whose Node and Text would stand in for a forgotten import.
    lib: ['lib.es2023.d.ts'],
  };
  const host = {
    ...ts.createCompilerHost(options),
    directoryExists: (path) => path.startsWith(FOLDER) || ts.sys.directoryExists(path),
    fileExists: (path) => texts.has(path) || ts.sys.fileExists(path),
    getSourceFile: (path, target) => ts.createSourceFile(path, texts.get(path) ?? ts.sys.readFile(path), target),
  };
  const mains = all.map(({ main }, index) => pathOf(index, main));
  const program = ts.createProgram(mains, options, host);
  for (const [index, { name }] of all.entries()) {
    const file = program.getSourceFile(mains[index]);
    const found = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    const describe = ({ start, messageText }) =>
      `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    errors.set(name, found.map(describe));
  }
});

test.each(samples.map(({ name }) => name))('the sample at %s has no type error', (name) => {
  expect(errors.get(name)).toEqual([]);
});

test.each(MISTAKES)('a mistake in %s is a compile error on its line', (name, right) => {
  const line = SPELT_RIGHT.split('\n').findIndex((text) => text.includes(right)) + 1;
  expect(errors.get('spelt right')).toEqual([]);
  expect(errors.get(name)[0]).toMatch(`line ${line}: `);
});
