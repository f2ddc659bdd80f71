import { describe, expect, test } from 'vitest';
import { firstPlane, load, pngFile } from './support.ts';

/** A sheet in which the image of each name has that name's index as its grey. */
function atlas(names, { tags = [], meta = {}, widths = {}, isHash = false, order = (list) => list } = {}) {
  const sheet = pngFile(names.length, 1, [8, 0], [0, ...names.keys()]);
  const list = order(
    names.map((filename, x) => ({
      filename,
      frame: { x, y: 0, w: 1, h: 1 },
      sourceSize: { w: widths[filename] ?? 1, h: 1 },
    })),
  );
  const frames = isHash ? Object.fromEntries(list.map((frame) => [frame.filename, frame])) : list;
  const frameTags = tags.map(([name, from, to]) => ({ name, from, to }));
  return { 'a.png': sheet, 'a.json': JSON.stringify({ frames, meta: { frameTags, ...meta } }) };
}

/** For each clip, the images that it plays, as indexes into the names. */
function played(picture) {
  const imageOf = (frame) => Number.parseInt(picture.frames[frame].surface.get(0, 0).fg?.slice(-2), 16);
  return Object.fromEntries([...picture.clips].map(([name, { frames }]) => [name, frames.map(imageOf).join()]));
}

const numbered = (title, count, first = 0) =>
  Array.from({ length: count }, (_, index) => `${title} ${first + index}.aseprite`);
const byName = (list) => list.toSorted((one, other) => (one.filename < other.filename ? -1 : 1));

describe("tags find their sprite's frames", () => {
  test.each([
    [
      'by their order',
      [...numbered('bat', 3), ...numbered('hero', 4)],
      [
        ['fly', 0, 2],
        ['idle', 0, 0],
        ['run', 1, 3],
      ],
      { fly: '0,1,2', idle: '3', run: '4,5,6' },
    ],
    [
      'past a sprite that is too short',
      ['rock2.aseprite', ...numbered('hero', 2)],
      [['run', 0, 1]],
      { rock2: '0', run: '1,2' },
    ],
    [
      'under a name that two share',
      [...numbered('bat', 2), ...numbered('hero', 2)],
      [
        ['idle', 0, 1],
        ['idle', 0, 1],
      ],
      { idle: '0,1', 'hero-idle': '2,3' },
    ],
    [
      'by a name and the number in the sprite',
      ['bee 0', 'bee-dead 1', 'ant-go 0', 'ant-go 1'],
      [
        ['bee', 0, 0],
        ['bee-dead', 1, 1],
        ['ant-go', 0, 1],
      ],
      { bee: '0', 'bee-dead': '1', 'ant-go': '2,3' },
    ],
    [
      'by a name and the number in the tag',
      ['hero_idle:0', 'hero_run:0', 'hero_run:1'],
      [
        ['all', 0, 2],
        ['idle', 0, 0],
        ['run', 1, 2],
      ],
      { all: '0,1,2', idle: '0', run: '1,2' },
    ],
    [
      'when tags are split and overlap',
      ['a #all 0.ase', 'a #all 1.ase', 'a #end 0.ase'],
      [
        ['all', 0, 1],
        ['end', 1, 1],
      ],
      { all: '0,1', end: '1' },
    ],
    ['when the names count from 1', ['hero_001', 'hero_002', 'hero_003'], [['run', 0, 1]], { run: '0,1' }],
    [
      'when the names are only numbers',
      ['0', '1', '0', '1'],
      [
        ['fly', 0, 1],
        ['run', 0, 1],
      ],
      { fly: '0,1', run: '2,3' },
    ],
    [
      'when a sprite is named as its first tag',
      numbered('run', 4),
      [
        ['run', 0, 1],
        ['idle', 2, 3],
      ],
      { run: '0,1', idle: '2,3' },
    ],
  ])('%s', async (_, names, tags, clips) => {
    const picture = await load(atlas(names, { tags }));
    expect([played(picture), picture.notes]).toEqual([clips, undefined]);
  });

  test('whatever the order of the keys', async () => {
    const files = atlas(numbered('hero', 12), {
      tags: [
        ['run', 1, 3],
        ['die', 9, 11],
      ],
      isHash: true,
      order: byName,
    });
    expect(played(await load(files))).toEqual({ run: '1,2,3', die: '9,10,11' });
  });

  test('or it is said that they cannot', async () => {
    const names = [...numbered('bat', 2), ...numbered('hero', 2)];
    expect((await load(atlas(names, { tags: [['run', 0, 1]] }))).notes[0]).toMatch(/cannot be told.*run is bat's/);
    const whole = await load(
      atlas(names, {
        tags: [
          ['fly', 0, 1],
          ['run', 2, 3],
        ],
      }),
    );
    expect([played(whole), whole.notes[0]]).toEqual([
      { fly: '0,1', run: '2,3' },
      expect.stringContaining('count all the frames'),
    ]);
  });
});

test("a packer's names make clips in the order of their numbers", async () => {
  const files = atlas(['run_10.png', 'sign.png', 'run_2.png', 'idle/01.png', 'run_1.png'], { isHash: true });
  expect(Object.entries(played(await load(files)))).toEqual([
    ['idle', '3'],
    ['run', '4,2,0'],
    ['sign', '1'],
  ]);
});

test('unlike sprites are padded with a note, and each alone has its own size and clips', async () => {
  const widths = { 'whale 0.aseprite': 9 };
  const files = atlas([...numbered('whale', 1), ...numbered('bat', 2)], {
    tags: [
      ['swim', 0, 0],
      ['fly', 0, 1],
    ],
    widths,
  });
  expect(await load(files)).toMatchObject({ cols: 9, notes: [expect.stringContaining('(whale, bat) differ in size')] });
  const bat = await load(files, { sprite: 'bat', limits: { pixels: 9 } });
  expect([bat.cols, played(bat), bat.notes]).toEqual([1, { fly: '1,2' }, undefined]);
  await expect(load(files, { sprite: 'cat' })).rejects.toThrow("a.png: unknown sprite 'cat'; did you mean 'bat'?");
});

test('split layers are stacked as the file lists them, and can be chosen', async () => {
  const meta = { layers: [{ name: 'body' }, { name: 'arm (left)' }] };
  const files = atlas(['hero (arm (left)) 0.ase', 'hero (body) 0.ase'], { tags: [['run', 0, 0]], meta });
  expect([played(await load(files)), played(await load(files, { layers: ['body'] }))]).toEqual([
    { run: '0' },
    { run: '1' },
  ]);
});

test('slices are used if asked for, and else mentioned', async () => {
  const keys = [{ frame: 0, bounds: { x: 1, y: 0, w: 2, h: 1 }, pivot: { x: 1, y: 0 } }];
  const files = atlas(['a'], { widths: { a: 3 }, meta: { slices: [{ name: 'body', keys }] } });
  expect(await load(files)).toMatchObject({ anchor: { x: 0, y: 0 }, notes: [expect.stringContaining('its 1 slice')] });
  const sliced = await load(files, { slices: true });
  expect([sliced.anchor, firstPlane(sliced, 'meta')]).toEqual([{ x: 2, y: 0 }, [[0, 1, 1]]]);
});

test('a JSON that starts with a comment is still known', async () => {
  const files = atlas(['a', 'b']);
  expect((await load({ 'a.json': `// frames\n${files['a.json']}`, 'a.png': files['a.png'] })).frames).toHaveLength(2);
});

test("a JSON's sheet is looked for in its own folder only", async () => {
  const naming = (image) => atlas(['a', 'b'], { meta: { image } })['a.json'];
  const sheet = atlas(['a', 'b'])['a.png'];
  expect((await load({ 'art/x.json': naming('C:\\Users\\me\\s.png'), 'art/s.png': sheet })).frames).toHaveLength(2);
  await expect(load({ 'art/x.json': naming('../s.png'), 'art/../s.png': sheet })).rejects.toThrow(
    'art/x.json: its sheet is missing; looked for art/s.png and art/x.png',
  );
  await expect(load({ 'x.json': naming('y.dat'), 'y.dat': naming('y.dat') })).rejects.toThrow(
    'y.dat: is an atlas file',
  );
});
