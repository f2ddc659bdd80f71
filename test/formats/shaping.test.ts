import { join } from 'node:path';
import { loadPicture } from 'nuru-engine/formats';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/command.ts';
import { durFile, firstPlane, load, texts, tgaOf } from './support.ts';

const COLORS = { '.': null, '#': '#101010', s: '#ffcc99', o: '#2040c0', r: '#ff0000' };
const drawn = (rows) => tgaOf(rows.map((row) => [...row].map((key) => COLORS[key])));
const enlarged = (rows, times) =>
  rows.flatMap((row) => Array(times).fill(row.replace(/./g, (key) => key.repeat(times))));
const dur = (frames, options, movie) =>
  load(
    {
      'a.dur': durFile(
        frames.map((contents) => ({ contents })),
        movie,
      ),
    },
    options,
  );

/** A picture of half blocks as rows of the keys of `COLORS`; `?` is any other colour. */
function keysOf(picture) {
  const { surface } = picture.frames[0];
  return Array.from({ length: 2 * surface.rows }, (_, y) =>
    Array.from({ length: surface.cols }, (_, x) => {
      const { glyph, fg, bg } = surface.get(x, y >> 1);
      const color = glyph === '█' || glyph === '▀▄'[y % 2] ? fg : bg;
      return Object.keys(COLORS).find((key) => COLORS[key] === color) ?? '?';
    }).join(''),
  );
}

describe('a crop', () => {
  const FRAMES = [
    ['abcd', 'efgh'],
    ['ijkl', 'mnop'],
  ];

  test('cuts every frame, as text or as an area, before a grid', async () => {
    expect(texts(await dur(FRAMES, { crop: '2x1+1+1' }))).toEqual(['fg', 'no']);
    expect(
      texts(await dur(FRAMES, { crop: { x: 2, y: 0, width: 2, height: 1 }, grid: { width: 1, height: 1 } })),
    ).toEqual([...'cdkl']);
    expect(keysOf(await load({ 'a.tga': drawn(['sss', 'sro', 's#.']) }, { crop: '2x2+1+1' }))).toEqual(['ro', '#.']);
  });

  test('that reaches outside says so, and a wrong one is refused', async () => {
    const picture = await dur(FRAMES, { crop: '9x9+3+0' });
    expect([texts(picture), picture.notes]).toEqual([
      ['d\nh', 'l\np'],
      ['the crop 9x9+3+0 reaches outside its 4×2 cells, and keeps 1×2'],
    ]);
    await expect(dur(FRAMES, { crop: '1x1+4+0' })).rejects.toThrow(
      'a.dur: the crop 1x1+4+0 lies outside its 4×2 cells',
    );
    await expect(dur(FRAMES, { crop: '4,4' })).rejects.toThrow('a crop is written as WxH+X+Y');
    await expect(dur(FRAMES, { margin: 1 })).rejects.toThrow('a margin or a spacing needs a grid');
  });
});

test("a grid's last spacing or margin may be there or not", async () => {
  const options = { grid: { width: 2, height: 1 }, margin: { width: 1, height: 0 }, spacing: 1 };
  for (const row of ['.ab.cd', '.ab.cd.', '.ab.cd..']) expect(texts(await dur([[row]], options))).toEqual(['ab', 'cd']);
});

describe('pixel art that is scaled down', () => {
  const FACE = [
    '############',
    ...Array(3).fill('#ssssssssss#'),
    '#sssosssoss#',
    ...Array(6).fill('#ssssssssss#'),
    '############',
  ];
  const SMALL = ['######', '#ssss#', '#soso#', '#ssss#', '#ssss#', '######'];

  test('keeps its eyes and its outline, which an average loses', async () => {
    expect(keysOf(await load({ 'a.tga': drawn(FACE) }, { width: 6 }))).toEqual(SMALL);
    expect(keysOf(await load({ 'a.tga': drawn(FACE) }, { width: 6, scaling: 'smooth' })).join('')).not.toMatch(/[o#]/);
  });

  test('comes out the same if it was enlarged, and exactly at the width that is offered', async () => {
    expect(keysOf(await load({ 'a.tga': drawn(enlarged(FACE, 3)) }, { width: 6 }))).toEqual(SMALL);
    const tall = Array.from({ length: 33 }, (_, y) => (y % 2 ? 'ro' : 's#'));
    const files = { 'a.tga': drawn(enlarged(tall, 3)) };
    expect((await load(files)).notes).toEqual(['it is enlarged 3x from 2×33 pixels; --width 2 gives its true size']);
    expect(keysOf(await load(files, { width: 2 }))).toEqual([...tall, '..']);
    expect((await load({ 'a.tga': drawn(FACE) })).notes).toBeUndefined();
  });
});

describe('art of cells that is scaled down', () => {
  test('keeps its glyphs if it is text, in every frame', async () => {
    const frames = [
      ['  //\\\\  ', ' ///\\\\\\ ', '||    ||', '||____||'],
      ['', '', 'oo', 'oo'],
    ];
    const picture = await dur(frames, { width: 4 });
    expect([texts(picture), picture.blend]).toEqual([['//\\\\\n|__|', '\no'], false]);
  });

  test('becomes pixels in its colours if it is blocks', async () => {
    const picture = await load({ 'a.ans': '\x1b[31m████\x1b[0m    \n\x1b[44m    \x1b[0m████' }, { width: 4 });
    expect([texts(picture), picture.blend]).toEqual([['▀▀▄▄'], true]);
    expect([firstPlane(picture, 'fg'), firstPlane(picture, 'bg')]).toEqual([[[1, 1, 7, 7]], [[4, 4, null, null]]]);
  });

  test('stays without colour if it had none, so that ink still works', async () => {
    const picture = await load({ 'a.txt': '████\n████' }, { width: 2 });
    expect([texts(picture), firstPlane(picture, 'fg')]).toEqual([['██'], [[null, null]]]);
  });
});

describe('a folder', () => {
  const folder = (files, options) =>
    loadPicture(
      join(scratch(Object.fromEntries(Object.entries(files).map(([name, data]) => [`hero/${name}`, data]))), 'hero'),
      options,
    );
  const clipsOf = ({ clips }) => Object.fromEntries([...clips].map(([name, { frames }]) => [name, frames.join()]));

  test('is its pictures in order, without its notes and hidden files, and says where a number is missing', async () => {
    const picture = await folder({
      'Run (10).ans': 'c',
      'Run (2).ans': 'b',
      'Run (1).ans': 'a',
      'idle.ans': 'i',
      '._idle.ans': '?',
      'notes.txt': '?',
      'old/a.ans': '?',
    });
    expect([texts(picture), clipsOf(picture)]).toEqual([[...'iabc'], { idle: '0', Run: '1,2,3' }]);
    expect(picture.notes).toEqual(['left out the folders in it: old/', "the numbers of 'Run' go from 2 to 10"]);
  });

  test('names bare numbers after their folder', async () => {
    expect(clipsOf(await folder({ '1.txt': 'a', '2.txt': 'b', 'README.txt': '?' }))).toEqual({ hero: '0,1' });
    expect(clipsOf(await folder({ 'run/0.txt': 'a', 'run/1.txt': 'b', 'die/0.txt': 'c' }))).toEqual({
      die: '0',
      run: '1,2',
    });
  });

  test('of strips is cut file by file, and trimmed as one', async () => {
    const picture = await folder(
      { 'idle.tga': drawn(['.r', '.r']), 'run.tga': drawn(['.o.s', '....']) },
      { grid: { width: 2, height: 2 }, trim: true },
    );
    expect([picture.cols, clipsOf(picture)]).toEqual([1, { idle: '0', run: '1,2' }]);
  });

  test('blames the file that is bad, and refuses to mix cells and pixels', async () => {
    await expect(folder({ 'a.tga': drawn(['r']), 'b.png': 'words' })).rejects.toThrow('hero/b.png: is not a PNG');
    await expect(folder({ 'a.tga': drawn(['r']), 'b.ans': 'x' })).rejects.toThrow(
      'mixes text art (b.ans) and pixel images (a.tga)',
    );
  });
});
