// Small files with the shape of real exports. Sheets of four frames hold red, green, blue and yellow, in that order.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodePicture, loadPicture } from 'nuru-engine/formats';
import { expect, test } from 'vitest';
import { nuru, ROOT, scratch } from '../support/command.ts';
import { durations, firstPlane, load, texts } from './support.ts';

const CASES = join(ROOT, 'test/formats/cases');
const [R, G, B, Y] = ['#ff0000', '#00ff00', '#0000ff', '#ffff00'];
const open = (path, options) => loadPicture(join(CASES, path), options);
const bytesOf = (path) => readFileSync(join(CASES, path));
const colors = ({ frames }) => frames.map(({ surface }) => surface.get(0, 0).fg);
const clipsOf = ({ clips }) => Object.fromEntries([...clips].map(([name, { frames }]) => [name, frames]));

test('numbered files play in the order of their numbers, named one by one or as a folder', async () => {
  const output = join(scratch(), 'a.nui');
  nuru(['import', ...readdirSync(join(CASES, 'numbered')).sort(), '-o', output], { cwd: join(CASES, 'numbered') });
  const order = [...Array(12).keys()];
  for (const picture of [await loadPicture(output), await open('numbered')]) {
    expect(colors(picture).map((color) => Number.parseInt(color.slice(1, 3), 16) / 20 - 1)).toEqual(order);
    expect(clipsOf(picture)).toEqual({ run: order });
  }
});

test('tags count within their own sprite', async () => {
  const picture = await open('multi-sprite/atlas.png');
  expect([colors(picture), clipsOf(picture)]).toEqual([[R, G, B, Y], { fly: [0, 1], run: [2, 3] }]);
});

test('an empty frame that was skipped is a blank again', async () => {
  const picture = await open('skipped-frames/hero.png');
  expect([colors(picture), clipsOf(picture)]).toEqual([[R, null, G, B, Y], { blink: [0, 1], run: [2, 3] }]);
});

test('one exported tag has its frames, and the other is mentioned', async () => {
  const picture = await open('skipped-frames/onetag.png');
  expect([picture.frames.length, clipsOf(picture), picture.notes]).toEqual([
    2,
    { run: [0, 1] },
    [expect.stringContaining('idle')],
  ]);
});

test('split layers are one frame again', async () => {
  const picture = await open('split-layers/hero.png');
  expect([colors(picture), clipsOf(picture)]).toEqual([[B, Y], { run: [0, 1] }]);
});

test('a JSON leads to its sheet, NAME.aseprite.json is found, and an empty one is mentioned', async () => {
  const [png, json] = ['sprites.png', 'frames.json'].map((name) => bytesOf(`json-name/${name}`));
  for (const picture of [await open('json-name/frames.json'), await load({ 'a.png': png, 'a.aseprite.json': json })]) {
    expect([colors(picture), clipsOf(picture)]).toEqual([[R, G, B, Y], { run: [0, 1, 2, 3] }]);
  }
  expect((await load({ 'a.png': png, 'a.json': '' })).notes).toContain(
    'a.json is empty, so the picture is not cut by it',
  );
});

test('a sheet that is named in place of its JSON says so', () => {
  expect(nuru(['inspect', join(CASES, 'json-name/sprites.png')]).stdout).toContain('frames.json describes its frames');
});

test('repeat counts are kept', async () => {
  expect(Object.fromEntries((await open('pingpong-once/door.png')).clips)).toEqual({
    open: { frames: [0, 1, 2, 3], mode: 'once' },
    knock: { frames: [0, 1, 0, 1, 0, 1], mode: 'once' },
  });
});

test("TexturePacker's animations are clips", async () => {
  expect(clipsOf(await open('atlas-names/tp.png'))).toEqual({ idle: [0, 1], run: [2, 3] });
});

test.each([undefined, '256', '16'])('an even colour stays even in a .dur (colours: %s)', async (depth) => {
  const picture = await loadPicture(
    'a.dur',
    await encodePicture(await open('dur-stripes/orange.png'), 'a.dur', { colors: depth }),
  );
  expect(new Set(firstPlane(picture, 'glyph').flat())).toEqual(new Set(['█']));
  // The two oranges' mean lies midway between these four.
  const nearest = depth === '16' ? expect.any(Number) : expect.toBeOneOf([130, 131, 166, 167]);
  expect([...new Set(firstPlane(picture, 'fg').flat())]).toEqual([nearest]);
});

test('text art is read, with see-through blanks', async () => {
  const [cat, owl, box, red] = await Promise.all(
    ['cat.txt', 'owl.txt', 'box.txt', 'red.ans'].map((name) => open(`text-art/${name}`)),
  );
  expect([cat, owl, box, red].map(({ cols, rows }) => `${cols}x${rows}`)).toEqual(['7x3', '5x3', '5x3', '2x1']);
  expect(firstPlane(box, 'glyph')[1]).toEqual(['|', null, 'o', null, '|']);
  expect([texts(red), firstPlane(red, 'fg')]).toEqual([['AB'], [[1, 1]]]);
});

test('a grid has a margin and a spacing, which the refusal suggests', async () => {
  await expect(open('spacing/sheet.png', { grid: { width: 2, height: 2 } })).rejects.toThrow(
    'a margin of 1 and a spacing of 1',
  );
  const { stdout } = nuru('inspect spacing/sheet.png --json --grid 2x2 --margin 1 --spacing 1'.split(' '), {
    cwd: CASES,
  });
  expect(JSON.parse(stdout).frames.map(({ fg }) => fg)).toEqual([[[R, R]], [[G, G]]]);
});

test('enlarged art is offered its true size', async () => {
  expect((await open('upscaled/x4.png')).notes).toEqual([expect.stringMatching(/enlarged 4x.*--width 3/)]);
  expect(await open('upscaled/x4.png', { width: 3 })).toMatchObject({ cols: 3, rows: 1 });
});

test("an APNG's frames are read", async () => {
  const picture = await open('apng/two.png');
  expect([colors(picture), durations(picture), picture.notes]).toEqual([[R, G], [100, 100], undefined]);
});

test('an import with its own palette says how nuru-cat shows it', () => {
  const cwd = scratch({ 'Hero.png': bytesOf('nuru-cat/Hero.png') });
  const { stdout } = nuru(['import', 'Hero.png', '-o', 'my art/Hero.nui'], { cwd });
  const palette = readdirSync(join(cwd, 'my art')).find((name) => name.endsWith('.nup'));
  expect(stdout).toContain(`nuru-cat -c 'my art/${palette}' 'my art/Hero.nui'`);
});
