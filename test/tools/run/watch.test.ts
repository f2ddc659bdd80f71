import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeNui } from '../../../engine/formats/nuru/nui-encode.ts';
import { writeNup } from '../../../engine/formats/nuru/nup.ts';
import { Surface } from '../../../engine/index.ts';
import { parseLegend } from '../../../engine/world/level/legend-file.ts';
import { buildLevel } from '../../../engine/world/map/text-map.ts';
import { scratch } from '../../support/command.ts';
import { nuruInPty } from '../../support/pty.ts';
import { gameWith } from './games.ts';

const LEGEND = '{\n  "wall": { "value": 1, "char": "#", "solid": true },\n  "gem": { "value": 2, "char": "*" }\n}';
const nui = (surface) => encodeNui(surface, 'any.nui').files[0].data;
const sprite = (text, fg) => nui(Surface.fromText(text, { fg }));
const level = (map) => nui(buildLevel(map, parseLegend(LEGEND)));
const palette = (rgb) => writeNup({ holds: 'rgb', entries: Array(256).fill(rgb) });

const CAVE = gameWith(
  `const cave = scene.add(new Level(assets.cave));
    const hero = cave.add(new Actor(assets.hero, { at: { x: 1, y: 0 } }));
    scene.camera.bounds = undefined;
    scene.hud.add(new Text(() => greeting + ' x=' + hero.x + ' solid=' + cave.isSolid({ x: 0, y: 0 }), { at: { x: 0, y: 20 } }));
    scene.hud.add(new Sprite(Surface.fromText('T', { fg: 9 }), { at: { x: 0, y: 21 }, palette: assets.tones }));
    scene.on('key', ({ key }) => {
      if (key === 'd') hero.x++;
      if (key === 'p') scenes.push(({ scene: menu }) => void menu.add(new Text('paused', { at: { x: 0, y: 22 } })));
    });`,
  {
    head: `import { greeting } from './lib/words.ts';`,
    options: `assets: { cave: 'art/cave.nui', hero: 'art/hero.nui', tones: 'art/tones.nup' },`,
  },
);

const FILES = {
  'game.ts': CAVE,
  'lib/words.ts': `export const greeting = 'hello';`,
  'art/hero.nui': sprite('@'),
  'art/cave.nui': level('#     #'),
  'art/cave.legend.json': LEGEND,
  'art/tones.nup': palette(0x112233),
};

function watch(files, game = 'game.ts') {
  const folder = scratch(Object.fromEntries(Object.entries(files).map(([name, data]) => [`my game/${name}`, data])));
  const pathOf = (name) => join(folder, 'my game', name);
  const pty = nuruInPty(['run', `my game/${game}`, '--watch'], { cwd: folder });
  /** As careful editors do it: a new file, renamed over the old. */
  const save = (name, data) => {
    mkdirSync(dirname(pathOf(name)), { recursive: true });
    writeFileSync(pathOf(`${name}~`), data);
    renameSync(pathOf(`${name}~`), pathOf(name));
  };
  return { pty, save, pathOf };
}

async function walkedIntoCave(more = {}) {
  const watched = watch({ ...FILES, ...more });
  await watched.pty.waitFor('hello x=1');
  watched.pty.press('d', 'd');
  await watched.pty.waitFor('#  @  #');
  return watched;
}

test('a saved sprite, palette, level or legend shows with the player where they were', async () => {
  const { pty, save, pathOf } = await walkedIntoCave();
  save('art/hero.nui', sprite('A'));
  await pty.waitFor('#  A  #');
  writeFileSync(pathOf('art/hero.nui'), sprite('B'));
  await pty.waitFor('#  B  #');
  save('art/cave.nui', level('#    *  #'));
  await pty.waitFor('#  B *  #');
  save('art/cave.legend.json', LEGEND.replace('true', 'false'));
  await pty.waitFor('x=3 solid=false');
  save('art/tones.nup', palette(0xaabbcc));
  await pty.waitFor(() => pty.emulator.cell(0, 21).fg === '#aabbcc');
  pty.press('q');
  expect(await pty.exited()).toBe(0);
  await pty.expectRestored();
});

test('a level changes under a pause menu too', async () => {
  const { pty, save } = await walkedIntoCave();
  pty.press('p');
  await pty.waitFor('paused');
  save('art/cave.nui', level('#    *#'));
  await pty.waitFor('#  @ *#');
});

test('a broken or missing asset halts the game with its file and line, until it is mended', async () => {
  const { pty, save, pathOf } = await walkedIntoCave();
  save('art/cave.legend.json', LEGEND.replace('"solid"', '"solod"'));
  await pty.waitFor(/my game\/art\/cave\.legend\.json:2:\d+: unknown property 'solod'.*> 2 │ +"wall"/s);
  save('art/cave.legend.json', LEGEND);
  await pty.waitFor('#  @  #');
  rmSync(pathOf('art'), { recursive: true });
  await pty.waitFor('no such file');
  for (const [name, data] of Object.entries(FILES)) if (name.startsWith('art/')) save(name, data);
  await pty.waitFor('#  @  #');
});

test('a saved text map is built, but never over a level that was painted', async () => {
  const { pty, save, pathOf } = await walkedIntoCave({ 'art/cave.txt': '#     #\n' });
  save('art/cave.txt', '#   ? #\n');
  await pty.waitFor("cave.txt:1:5: unknown character '?'");
  save('art/cave.txt', '#   * #\n');
  await pty.waitFor('#  @* #');
  expect(readFileSync(pathOf('art/cave.nui'))).toEqual(Buffer.from(level('#   * #')));

  const painted = level('#   **#');
  save('art/cave.nui', painted);
  await pty.waitFor('#  @**#');
  save('art/cave.txt', '#     #\n');
  await pty.waitFor('may hold painted work');
  expect(readFileSync(pathOf('art/cave.nui'))).toEqual(Buffer.from(painted));
});

test('saving any code that the game imports restarts it, and each kind of error recovers', async () => {
  const { pty, save } = await walkedIntoCave();
  const recover = async (word) => {
    save('lib/words.ts', `export const greeting = '${word}';`);
    save('game.ts', CAVE);
    await pty.waitFor((text) => text.includes(`${word} x=1`) && !text.includes('try again'));
  };
  save('lib/words.ts', `export const greeting = 'again';`);
  await pty.waitFor('again x=1');
  save('lib/words.ts', '\nexport const greeting = ;');
  await pty.waitFor(/lib\/words\.ts:2:25: Unexpected ";".*> 2 │ export const greeting = ;\n +│ {25}\^/s);
  await recover('one');
  const faults = {
    start: 'null.start;',
    update: 'scene.onUpdate(() => null.update);',
    draw: 'scene.add(new Text(() => null.draw));',
    timer: 'setInterval(() => null.timer, 5);',
    promise: 'Promise.resolve().then(() => null.promise);',
  };
  for (const [name, fault] of Object.entries(faults)) {
    save('game.ts', gameWith(fault));
    await pty.waitFor(new RegExp(`my game/game\\.ts:5:\\d+: TypeError.*'${name}'`, 's'));
    await recover(name);
  }
});

test('a game that is broken from the start waits, also for a file that is not there yet', async () => {
  const game = gameWith('scene.add(new Text(word)); scene.add(new Sprite(assets.a, { at: { x: 9, y: 0 } }));', {
    head: `import { word } from './new/word.js';`,
    options: `assets: { a: 'a.nui' },`,
  });
  const { pty, save } = watch({ 'game.js': game }, 'game.js');
  await pty.waitFor(/game\.js:1:\d+: Could not resolve/);
  save('new/word.js', `export const word = 'there';`);
  await pty.waitFor('my game/a.nui: no such file');
  save('a.nui', sprite('too'));
  await pty.waitFor('there    too');
});

test('an error that is not mended is printed on quitting', async () => {
  const { pty } = watch({ 'game.ts': gameWith('null.oops;') });
  await pty.waitFor('try again');
  pty.press('q');
  expect(await pty.exited()).toBe(1);
  await pty.expectRestored();
  expect(pty.printed()).toMatch(/^nuru: my game\/game\.ts:5:\d+: TypeError/);
});

test("the old code's timers end with it, and logs go to the debug pane and are printed on exit", async () => {
  const version = (name) =>
    gameWith(
      `const ticks = (globalThis.ticks = []);
      setInterval(() => globalThis.ticks.push('${name}'), 1);
      scene.add(new Text(() => (ticks.length > 20 ? 'ticks from ' + [...new Set(ticks)] + '.' : '')));`,
      { head: `console.log('loaded ${name}');` },
    );
  const { pty, save } = watch({ 'game.ts': version('old') });
  await pty.waitFor('ticks from old.');
  expect(pty.text()).not.toContain('loaded');
  pty.write('\x1bOR');
  await pty.waitFor('loaded old');
  save('game.ts', version('new'));
  await pty.waitFor(/ticks from new\..*loaded new/s);
  pty.press('q');
  await pty.exited();
  expect(pty.printed()).toBe('loaded old\nloaded new');
});

test('an onDemand game draws nothing while it waits, and wakes for a save, a request and an error', async () => {
  const game = gameWith(
    `let draws = 0;
    scene.add(new Sprite(assets.hero));
    scene.add(new Text(() => 'draws: ' + ++draws + '.', { at: { x: 0, y: 2 } }));
    const line = scene.add(new Text('ready', { at: { x: 0, y: 3 } }));
    scene.on('key', ({ key }) => {
      if (key === 'e') setTimeout(() => { throw new Error('too late'); }, 300);
      else setTimeout(() => {
        const before = draws;
        setTimeout(() => { line.text = (draws - before) + ' more while waiting'; scene.requestStep(); }, 400);
      }, 600);
    });`,
    { options: `onDemand: true, assets: { hero: 'hero.nui' },` },
  );
  const { pty, save } = watch({ 'game.ts': game, 'hero.nui': sprite('@@') });
  await pty.waitFor('ready');
  pty.press('w');
  await pty.waitFor(/^0 more while waiting/m);
  save('hero.nui', sprite('AB'));
  await pty.waitFor('AB');
  await pty.waitFor((text) => !text.includes('reloaded'));
  pty.press('e');
  await pty.waitFor('too late');
});
