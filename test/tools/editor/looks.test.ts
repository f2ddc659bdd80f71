import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawLooks, Surface } from 'nuru-engine';
import { expect, test } from 'vitest';
import { parseLegend } from '../../../engine/world/level/legend-file.ts';
import { edit } from './session.ts';

const KINDS = {
  wall: { value: 1, char: '#', solid: true },
  ledge: { value: 2, char: '=', oneWay: true },
  water: { value: 3, char: '~' },
  floor: { value: 4, char: '.' },
  coin: { value: 5, char: '*' },
};
const legendIn = (theme) => JSON.stringify({ theme, ...KINDS });
const artOf = ({ glyphs, fgs, bgs }) => [...glyphs].map((glyph, at) => `${glyph} ${glyph && fgs[at]} ${bgs[at]}`);

function asBuilt(level, theme) {
  const built = new Surface(level.cols, level.rows);
  built.metas.set(level.metas);
  drawLooks(built, parseLegend(legendIn(theme)));
  return artOf(built);
}

/** An editor with a hill in it. */
async function withHill(theme) {
  const editor = await edit({
    files: { 'a.legend.json': legendIn(theme) },
    level: { cols: 30, rows: 40 },
    size: { cols: 80, rows: 50 },
  });
  const stroke = (keys, ...points) => {
    editor.keys(keys);
    editor.drag(points.map(([x, y]) => editor.at(x, y)));
  };
  stroke('1 r r', [2, 30], [25, 39]);
  return { ...editor, stroke };
}

test.each(['meadow', 'dungeon'])('in %s, every tool leaves the level as a build would draw it', async (theme) => {
  const { stroke, keys, saved } = await withHill(theme);
  const steps = {
    pencil: () => stroke('p', [5, 29], [9, 27], [12, 31]),
    line: () => stroke('2 l', [12, 22], [22, 22]),
    floor: () => stroke('4 r', [3, 3], [12, 8]),
    coin: () => stroke('5 p', [6, 5]),
    eraser: () => stroke('e', [15, 30], [19, 30], [15, 31]),
    select: () => stroke('s', [4, 25], [14, 33]),
    move: () => stroke('c', [6, 30], [9, 15]),
    paste: () => stroke('v', [17, 2]),
    pick: () => stroke('k', [22, 30]),
    picked: () => stroke('p', [27, 20], [27, 24]),
    fill: () => stroke('3 f', [22, 36]),
    undo: () => keys('u'),
  };
  for (const [name, step] of Object.entries(steps)) {
    step();
    const level = saved();
    expect(artOf(level), name).toEqual(asBuilt(level, theme));
  }
  stroke('3 f', [22, 36]);
  expect(saved().get(3, 39).meta).toBe(KINDS.water.value);
});

test('a painted cell stays when its neighbours change, until L redraws it', async () => {
  const { stroke, keys, saved } = await withHill('shore');
  stroke('t', [10, 31]);
  keys('X escape');
  stroke('e', [10, 30]);
  expect(saved().get(10, 31).glyph).toBe('X');
  keys('L');
  expect(artOf(saved())).toEqual(asBuilt(saved(), 'shore'));
});

test('marks only changes no look', async () => {
  const { stroke, saved } = await withHill('shore');
  const before = artOf(saved());
  stroke('a e', [10, 30], [14, 30]);
  expect(saved().get(12, 30).meta).toBe(0);
  expect(artOf(saved())).toEqual(before);
});

test('a legend that is saved with another theme redraws the level, which can be undone', async () => {
  const { checkLegend, folder, keys, saved } = await withHill('meadow');
  writeFileSync(join(folder, 'a.legend.json'), legendIn('snow'));
  checkLegend();
  expect(artOf(saved())).toEqual(asBuilt(saved(), 'snow'));
  keys('u');
  expect(artOf(saved())).toEqual(asBuilt(saved(), 'meadow'));
});
