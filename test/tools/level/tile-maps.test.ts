import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Level } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { diskFiles } from '../../../engine/hosts/disk/files.ts';
import { loadAssets } from '../../../engine/runtime/assets.ts';
import { memoryFiles } from '../../../tools/dev/fuzz/examples.ts';
import { CAVE_TMX, LDTK_LEVEL, ldtkFile, MAP_PARTS, tmxFile } from '../../../tools/dev/fuzz/map-examples.ts';
import { levelText } from '../../../tools/level/level-text.ts';
import { buildTileMap } from '../../../tools/level/tile-map/build-tile-map.ts';
import { MapBuilder } from '../../../tools/run/watch/map-builder.ts';
import { nuru, scratch } from '../../support/command.ts';
import { nuruInPty } from '../../support/pty.ts';
import { gameWith } from '../run/games.ts';

/** Builds the first of `files`, and loads the result as a game does. */
async function build(files, choices = {}) {
  const given = { ...MAP_PARTS, ...files };
  const built = await buildTileMap(
    { map: Object.keys(files)[0], tile: { cols: 2, rows: 2 }, ...choices },
    'a.nui',
    memoryFiles(given),
  );
  const written = Object.fromEntries(built.files.map(({ path, data }) => [path, data]));
  const { picture } = await loadAssets({ picture: 'a.nui' }, memoryFiles({ ...given, ...written }));
  const rows = levelText(built.level, built.legend)
    .replace(/ *\/\/ size=\S+$| size=\S+$/m, '')
    .trimEnd()
    .split('\n');
  return { ...built, picture, rows, level: new Level(picture), art: built.level.toText().split('\n') };
}

const tiles = (gids, attributes = '', more = '') =>
  `<layer width="${gids.length}" height="1" ${attributes}>${more}<data encoding="csv">${gids}</data></layer>`;
const objects = (...list) => `<objectgroup>${list.join('')}</objectgroup>`;
const property = (name, type, value) => `<property name="${name}" type="${type}" value="${value}"/>`;
const point = (id, type, x, ...properties) =>
  `<object id="${id}" type="${type}" x="${x}" y="0"><point/><properties>${properties.join('')}</properties></object>`;
const SOLID = `<properties>${property('solid', 'bool', true)}</properties>`;

describe('a level from Tiled', () => {
  test('has its walls, its spawn point on the floor, and a lever on the channel of its door', async () => {
    const { rows, legend, notes } = await build({ 'a.tmx': CAVE_TMX });
    expect(rows).toEqual([
      '        D     // D=1',
      '        D',
      '        D **',
      '     L  D **  // L=1',
      ' @',
      '############',
    ]);
    expect([legend.wall.solid, legend.Door.solid, legend.Player.spawn]).toEqual([true, true, true]);
    expect(notes).toEqual(['not kept: the animation of tiles, which show their first frame']);
  });

  test('gives a game the properties of its objects, their templates, its tiles and itself', async () => {
    const { level, picture } = await build({ 'a.tmx': CAVE_TMX });
    const lever = level.find('Lever');
    expect(lever.properties).toEqual({ opens: 3, says: 'two\nlines' });
    expect(level.find('Door').object).toMatchObject({ id: 3, area: { x: 8, y: 0, cols: 1, rows: 4 } });
    expect(level.findAll('gem').map((cell) => cell.properties.worth)).toEqual([5, 5, 5, 5]);
    expect([picture.map.properties, level.cellAt({ x: 0, y: 0 }).properties]).toEqual([{ title: 'Cave' }, {}]);
    lever.clear();
    expect(lever.properties.opens).toBe(3);
  });

  test('keeps apart the properties of two tiles of one class', async () => {
    const second =
      '<tile id="1" type="spikes"><properties><property name="damage" type="int" value="9"/></properties></tile></tileset>';
    const tileset = MAP_PARTS['tiles.tsx'].replace('</tileset>', second);
    const { level } = await build(
      { 'a.tmx': tmxFile(3, 1, tiles([1, 2, 1])), 'tiles.tsx': tileset },
      { tile: { cols: 1, rows: 1 } },
    );
    expect(level.findAll('spikes').map((cell) => cell.properties.damage)).toEqual([3, 9, 3]);
  });

  test("shows the map's art, and the legend's look only for what has none", async () => {
    const { level, art } = await build({ 'a.tmx': CAVE_TMX });
    expect(level.cellAt({ x: 0, y: 5 }).look).toMatchObject({ glyph: '█', fg: '#00ff00' });
    expect(art[3]).toBe('     /  ▒ ██');
  });

  test('leaves a tile that the game spawns out of the art', async () => {
    const legend = JSON.stringify({ spikes: { value: 1, char: '^', spawn: true } });
    const { art, rows } = await build({ 'a.tmx': tmxFile(2, 1, tiles([1, 2])), 'a.legend.json': legend });
    expect([art[1], rows[1]]).toEqual(['  ██', ' ^']);
  });

  test("with the legend's looks opens no picture", async () => {
    const legend = JSON.stringify({ rock: { value: 9, char: 'R', solid: true }, start: { value: 1, char: '@' } });
    const { art, notes } = await build(
      { 'a.tmx': CAVE_TMX, 'tiles.png': '', 'a.legend.json': legend },
      { looks: true },
    );
    expect(art.slice(3)).toEqual(['', ' @', 'RRRRRRRRRRRR']);
    expect(notes).toEqual(["not kept: what the legend has no kind for: 'Lever', 'Door', 'gem'"]);
  });

  test.each([
    ['a collision shape, flipped with its tile', tiles([2, 0x40000002]), ['  ##', '##']],
    ['a hidden layer called Collisions', tiles([2, 0], 'name="Collisions" visible="0"'), ['', '##']],
    ['a class in a solid layer', tiles([0, 1], '', SOLID), ['  ^^', '  ^^']],
    [
      'a point on the floor',
      objects('<object id="1" y="1" width="2" height="1"/><object id="2" type="start" y="1"/>'),
      ['@', '##'],
    ],
    ['a bare rectangle', objects('<object id="1" x="1" y="0.8" width="3" height="0.1"/>'), [' ###']],
    ['a polygon', objects('<object id="1" x="0" y="2"><polygon points="0,0 4,0 4,-2"/></object>'), ['   #', ' ###']],
    ['a turned rectangle', objects('<object id="1" x="3" y="0" width="2" height="1" rotation="90"/>'), ['  #', '  #']],
    ['a ledge, which is one row', objects('<object id="1" type="ledge" width="3" height="2"/>'), ['===']],
    [
      'a zone over a ladder',
      objects('<object id="1" type="ladder" width="1" height="2"/><object id="2" type="zone" width="9" height="9"/>'),
      ['Hzzz', 'Hzzz'],
    ],
  ])('marks %s', async (_, layers, rows) => {
    expect((await build({ 'a.tmx': tmxFile(2, 1, layers) })).rows).toEqual(rows);
  });

  test('gives links the channels that no property asks for, and says what it cannot keep', async () => {
    const link = (id) => property(`to${id}`, 'object', id);
    const list = [
      point(1, 'lever', 0, link(2)),
      point(2, 'door', 2),
      point(3, 'door', 4, property('channel', 'int', 1)),
      point(4, 'lever', 6, link(3), link(77)),
      point(5, 'coin', 50),
      point(6, '', 1),
    ];
    const { rows, notes } = await build({ 'a.tmx': tmxFile(4, 1, objects(...list)) });
    expect(rows[0]).toMatch(/^L D D L +\/\/ L=2,1 D=2,1$/);
    expect(notes.join('\n')).toMatch(
      /links to objects that are not in the level.*id 4.*\n.*class.*id 6.*\n.*outside.*id 5/,
    );
  });
});

test('a level from LDtk has its IntGrid values, entities, links and fields', async () => {
  const files = { 'a.ldtk': ldtkFile([{ identifier: 'Other' }, LDTK_LEVEL]) };
  const { rows, legend, level, picture } = await build(files, { level: 'cave' });
  expect(rows).toEqual(['      DD  // D=1', ' @ L  DD  // L=1', 'mmmm~~mm', 'mmmm~~mm']);
  expect([legend.moss.solid, legend.water.solid]).toEqual([true, undefined]);
  expect(level.find('PlayerStart').properties).toEqual({ patrol: [{ x: 7, y: 1 }] });
  expect(picture.map.properties).toEqual({ title: 'The cave' });
  await expect(build(files, { level: 'Cove' })).rejects.toThrow("a.ldtk: unknown level 'Cove'; did you mean 'Cave'?");
});

describe('nuru level build', () => {
  test('writes a legend once, and keeps only a level that was painted', async () => {
    const cwd = scratch({ ...MAP_PARTS, 'cave.tmx': CAVE_TMX });
    const run = (...flags) =>
      nuru(['level', 'build', 'cave.tmx', ...flags], { cwd, env: { XDG_CACHE_HOME: scratch() } });
    expect(run().stdout).toMatch(/^Wrote cave.nui, cave.nup, cave.objects.json and cave.legend.json: 24×6/);
    expect(run('--tile', '1x1').stdout).toMatch(/cave.objects.json: 6×3/);
    expect(existsSync(join(cwd, 'cave.replaced-1'))).toBe(false);
    const path = join(cwd, 'cave.nui');
    writeFileSync(path, readFileSync(path).fill(65, 32, 36));
    expect(run().stdout).toContain('is kept as cave.replaced-1');
    expect(run('-o', 'tiles.png').stderr).toContain('tiles.png: is an input');
    expect(run('--tile', '0x2').status).toBe(2);
    writeFileSync(join(cwd, 'cave.txt'), '#');
    expect(nuru(['level', 'build', 'cave.txt'], { cwd }).status).toBe(0);
    expect(existsSync(join(cwd, 'cave.objects.json'))).toBe(false);
  });

  test("leaves a game's own file of objects alone, and so does a game", async () => {
    const cwd = scratch({ ...MAP_PARTS, 'cave.tmx': CAVE_TMX, 'cave.objects.json': '["mine"' });
    expect(nuru(['level', 'build', 'cave.tmx'], { cwd }).stderr).toContain('cave.objects.json: is not');
    writeFileSync(join(cwd, 'cave.nui'), (await build({ 'a.tmx': tmxFile(1, 1, '') })).files[0].data);
    expect((await loadAssets({ cave: 'cave.nui' }, diskFiles(cwd))).cave.map).toBeUndefined();
  });
});

test('under --watch, a save of the map or its tileset shows in the game, as the level was built', async () => {
  const game = gameWith(
    `const cave = scene.add(new Level(assets.cave));
    const facts = () => [cave.cols, cave.find('Lever').x, cave.find('Lever').properties.says, cave.findAll('wall').length];
    scene.hud.add(new Text(() => facts().join(' ')));`,
    { options: `assets: { cave: 'art/cave.nui' },` },
  );
  const map = CAVE_TMX.replace('two\nlines', 'old');
  const cwd = scratch({ ...MAP_PARTS, 'map.tmx': map, 'game.ts': game, 'art/.keep': '' });
  expect(nuru(['level', 'build', 'map.tmx', '--tile', '2x2', '-o', 'art/cave.nui'], { cwd }).status).toBe(0);
  const pty = nuruInPty(['run', 'game.ts', '--watch'], { cwd });
  await pty.waitFor('12 5 old 12');
  writeFileSync(join(cwd, 'map.tmx'), map.replace('old', 'new').replace('x="4"', 'x="2"'));
  await pty.waitFor('12 3 new 12');
  writeFileSync(
    join(cwd, 'tiles.tsx'),
    MAP_PARTS['tiles.tsx'].replace('y="1" width="2" height="1"', 'y="0" width="2" height="2"'),
  );
  await pty.waitFor('12 3 new 24');
  writeFileSync(join(cwd, 'map.tmx'), map.slice(0, 300));
  await pty.waitFor(/map\.tmx:\d+:\d+: is not valid XML/);
  writeFileSync(join(cwd, 'map.tmx'), map);
  await pty.waitFor((text) => text.includes('12 5 old 24') && !text.includes('XML'));
});

test.each([
  ['a.tmx', CAVE_TMX, CAVE_TMX.replace('x="4"', 'x="2"')],
  ['a.txt', '#', '##'],
])('under --watch, a level that is painted while %s is being built is kept', async (name, map, changed) => {
  const legend = '{ "wall": { "value": 1, "char": "#", "solid": true } }';
  const folder = scratch({ ...MAP_PARTS, [name]: map, 'a.legend.json': legend });
  const path = join(folder, 'a.nui');
  const builder = new MapBuilder(path);
  await builder.refresh(diskFiles());
  writeFileSync(join(folder, name), changed);
  const building = builder.refresh(diskFiles());
  writeFileSync(path, 'painted');
  await building;
  expect(readFileSync(path, 'utf8')).toBe('painted');
});
