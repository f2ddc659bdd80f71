import { join } from 'node:path';
import { startGame } from 'nuru-engine/testing';
import { expect, test } from 'vitest';
import { encodeNui } from '../../engine/formats/nuru/nui-encode.ts';
import { writeAllAtomic } from '../../engine/hosts/disk/atomic.ts';
import { diskFiles } from '../../engine/hosts/disk/files.ts';
import { parseLegend } from '../../engine/world/level/legend-file.ts';
import { buildLevel } from '../../engine/world/map/text-map.ts';
import { withOwnLevel } from '../../game/index.ts';
import { legend } from '../../game/legend.ts';
import { MAP_PARTS, tmxFile } from '../../tools/dev/fuzz/map-examples.ts';
import { STARTER_LEGEND } from '../../tools/level/starter-legend.ts';
import { buildTileMap } from '../../tools/level/tile-map/build-tile-map.ts';
import { roleOf } from '../../tools/level/tile-map/roles.ts';
import { scratch } from '../support/command.ts';

const MAP = `\n\n\n    @\n${'#'.repeat(30)}`;
const GRASS = { fg: '#489048', bg: '#8cc860' };
const LEAST = { wall: { value: 1, char: '#', solid: true }, start: { value: 2, char: '@' } };

async function play(path, options) {
  const game = await startGame(withOwnLevel(path, 'own.nui', { stock: STARTER_LEGEND, usualName: roleOf }), options);
  game.step(2);
  return { game, level: game.scene.children.find((node) => node.actors) };
}

function playText(kinds, { paint, ...options } = {}) {
  const text = JSON.stringify(kinds);
  const path = join(scratch({ 'own.legend.json': text }), 'own.nui');
  const cells = buildLevel(MAP, parseLegend(text));
  paint?.(cells);
  writeAllAtomic(encodeNui(cells, path).files);
  return play(path, options);
}

const floorOf = ({ level }, x = 10) => level.cellAt({ x, y: 4 }).look;

test.each([
  ["the demo's", legend],
  ["the editor's", STARTER_LEGEND],
  ['the least', LEAST],
])("a level with %s legend gets the game's ground", async (_, kinds) => {
  expect(floorOf(await playText(kinds))).toMatchObject(GRASS);
});

test("a look, a theme or paint of the maker's own stays", async () => {
  const red = { ...LEAST, wall: { ...LEAST.wall, look: { glyph: '▓', fg: 196 } } };
  expect(floorOf(await playText(red))).toMatchObject({ glyph: '▓', fg: 196 });
  expect(floorOf(await playText({ theme: 'snow', ...LEAST })).bg).toBe('#ffffff');
  const painted = await playText(LEAST, { paint: (cells) => cells.set(10, 4, { glyph: 'X', meta: 1 }) });
  expect([floorOf(painted), floorOf(painted, 11)]).toMatchObject([{ glyph: 'X' }, GRASS]);
});

test('the ground takes the colours of its place and of the terminal', async () => {
  const caves = { ...LEAST, start: { ...LEAST.start, data: { place: 'caves' } } };
  expect(floorOf(await playText(caves, { colors: '16' }))).toMatchObject({ fg: 6, bg: 14 });
});

test('a low level stands on ground that reaches the bottom of any window', async () => {
  const { game } = await playText(legend, { colors: 'mono' });
  for (const size of [
    { cols: 80, rows: 24 },
    { cols: 200, rows: 48 },
  ]) {
    game.send({ type: 'resize', ...size });
    game.step(2);
    const floor = game.scene.camera.toScreen({ x: 10, y: 4 });
    expect(floor.y / size.rows).toBeGreaterThan(0.6);
    for (let y = floor.y; y < size.rows; y++) expect(game.screen().get(floor.x, y).glyph).toMatch(/[▄█]/);
  }
});

test('a map from Tiled plays under its own names: the lever opens the door, and a coin counts once', async () => {
  const objects = `<properties><property name="title" value="The Yard"/></properties><objectgroup>
    <object id="1" x="0" y="8" width="28" height="2"/>
    <object id="2" type="Player" x="2" y="8"><point/></object>
    <object id="3" type="Switch" gid="2" x="6" y="8"><properties><property name="to" type="object" value="4"/></properties></object>
    <object id="4" type="Gate" x="9" y="0" width="1" height="8"/>
    <object id="5" type="Coins" gid="2" x="14" y="8"/>
    <object id="6" type="Goal" x="24" y="4" width="2" height="4"/></objectgroup>`;
  const folder = scratch({ ...MAP_PARTS, 'own.tmx': tmxFile(14, 5, objects) });
  const path = join(folder, 'own.nui');
  writeAllAtomic((await buildTileMap({ map: join(folder, 'own.tmx') }, path, diskFiles())).files);
  const { game, level } = await play(path);
  game.hold('right');
  game.advance(2);
  expect([game.text().includes('The Yard'), level.actors[0].x]).toEqual([true, 16]);
  game.press('e');
  game.advanceUntil('Done! ♦ 1/1');
});
