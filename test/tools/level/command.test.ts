import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Surface } from '../../../engine/cells/surface.ts';
import { readNui, writeNui } from '../../../engine/formats/nuru/nui.ts';
import { loadNui, nuiSurface } from '../../../engine/formats/nuru/nui-cells.ts';
import { encodeNui } from '../../../engine/formats/nuru/nui-encode.ts';
import { writeAllAtomic } from '../../../engine/hosts/disk/atomic.ts';
import { diskFiles } from '../../../engine/hosts/disk/files.ts';
import { nuru, ROOT, scratch } from '../../support/command.ts';

const stored = (name) => readFileSync(join(ROOT, 'test/stored', name));
const LEAST = '{ "wall": { "value": 1, "char": "#", "solid": true } }';
const CAVE = { 'cave.txt': stored('cave.txt'), 'cave.legend.json': stored('cave.legend.json') };

function folder(files) {
  const cwd = scratch(files);
  return {
    cwd,
    level: (...args) => nuru(['level', ...args], { cwd }),
    bytes: (name) => readFileSync(join(cwd, name)),
    cells: (name) => nuiSurface(loadNui(name, diskFiles(cwd))),
  };
}

/** An image in true colour, with its palette. */
function painting(path) {
  const { files } = encodeNui(Surface.fromText('abc', { fg: '#123456' }), path);
  return Object.fromEntries(files.map((file) => [file.path, file.data]));
}

describe('nuru level build', () => {
  test('works with the least legend, in any path, and says where a game looks for the legend', () => {
    const { level, cells } = folder({ 'карта 1.txt': '###\n# #\n', 'l.json': LEAST });
    const { status, stdout, stderr } = level('build', 'карта 1.txt', '--legend', 'l.json', '-o', 'out/洞 窟.nui');
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toContain('there is no out/洞 窟.legend.json');
    expect([cells('out/洞 窟.nui').toText(), ...cells('out/洞 窟.nui').metas]).toEqual(['###\n# #', 1, 1, 1, 1, 0, 1]);
  });

  test('finds the legend and names the level after the map, and text gives the map back', () => {
    const { level, bytes } = folder(CAVE);
    expect(level('build', 'cave.txt').stdout).toBe('Wrote cave.nui: 18×6, 50 marked cells.\n');
    expect(level('text', 'cave.nui').stdout).toBe(String(CAVE['cave.txt']));
    level('text', 'cave.nui', '-o', 'again.txt');
    expect(bytes('again.txt')).toEqual(CAVE['cave.txt']);
  });

  test.each([
    ['legend.ts', "export const legend = { wall: { value: 7 as number, char: '#' } };"],
    ['legend.mjs', "export default { wall: { value: 7, char: '#', data: () => 1 } };"],
  ])('takes the legend from %s', (name, source) => {
    const { level, cells } = folder({ 'a.txt': '#', [name]: source });
    expect(level('build', 'a.txt', '--legend', name).stderr).toBe('');
    expect(cells('a.nui').get(0, 0).meta).toBe(7);
  });

  test('restores marks that another editor has wiped, byte for byte', () => {
    const { level, bytes, cwd } = folder(CAVE);
    const wiped = readNui(stored('cave.nui'));
    wiped.metas.fill(0);
    writeFileSync(join(cwd, 'cave.nui'), writeNui(wiped));
    expect(level('build', 'cave.txt', '--art', 'cave.nui').status).toBe(0);
    expect(bytes('cave.nui')).toEqual(stored('cave.nui'));
  });

  test("takes the art's colours along to another folder", () => {
    const { level, cells } = folder({ 'a.txt': ' #', 'a.legend.json': LEAST, ...painting('art/sky.nui') });
    level('build', 'a.txt', '--art', 'art/sky.nui');
    expect(cells('a.nui').get(1, 0)).toEqual({ glyph: 'b', fg: '#123456', bg: null, meta: 1 });
  });

  test("replaces its own palette, and never another image's", () => {
    const colored = (fg) => JSON.stringify({ wall: { value: 1, char: '#', look: { fg } } });
    const { 'a.nui': other, 'a.nup': palette } = painting('a.nui');
    const legends = { 'a.legend.json': colored('#010203'), 'b.json': colored('#040506') };
    const { level, cells, cwd } = folder({
      'a.txt': '#',
      'a.nui': other,
      'other.nui': other,
      'a.nup': palette,
      ...legends,
    });
    level('build', 'a.txt');
    level('build', 'a.txt', '--legend', 'b.json');
    expect([cells('a.nui').get(0, 0).fg, cells('other.nui').get(0, 0).fg]).toEqual(['#040506', '#123456']);
    expect(readdirSync(cwd).filter((name) => name.endsWith('.nup'))).toEqual(['a-2.nup', 'a.nup']);
  });

  test.each([
    [
      ['build', 'bad.txt', '--legend', 'cave.legend.json', '-o', 'old.nui'],
      'bad.txt:2:2: a tab has no fixed width; use spaces',
    ],
    [['build', 'bad.txt'], 'bad.legend.json: no such file; write the legend there, or name one with --legend'],
    [['build', 'none.txt'], 'none.txt: no such file'],
    [['build', 'cave.txt', '--legend', 'bad.json'], "bad.json:2:27: unknown property 'chr'; did you mean 'char'?"],
    [['build', 'cave.txt', '--legend', 'bad.ts'], "bad.ts: exports no legend, as 'legend' or by default"],
    [
      ['build', 'cave.txt', '-o', './cave.txt'],
      './cave.txt: is an input file, and would be overwritten; choose another with -o',
    ],
    [['build', 'old.nui'], 'old.nui: is a nuru image, not a text map; `nuru level text` gives its map'],
  ])('fails in one line, and changes nothing: %j', (args, message) => {
    const files = {
      ...CAVE,
      'bad.txt': '#\n#\t#',
      'bad.json': '{\n"a": { "value": 1, "chr": "#" } }',
      'bad.ts': 'export const a = 1',
      'old.nui': stored('cave.nui'),
    };
    const { level, bytes, cwd } = folder(files);
    expect(level(...args)).toMatchObject({ status: 1, stdout: '', stderr: `nuru: ${message}\n` });
    expect(readdirSync(cwd).sort()).toEqual(Object.keys(files).sort());
    for (const name of ['old.nui', 'cave.txt']) expect(bytes(name)).toEqual(files[name]);
  });

  test('takes other limits, as text and check do', () => {
    const { level } = folder({ ...CAVE, 'cave.nui': stored('cave.nui') });
    for (const args of [
      ['build', 'cave.txt'],
      ['text', 'cave.nui'],
      ['check', 'cave.txt'],
    ]) {
      expect(level(...args, '--limit', 'cells=107').stderr).toContain("more than 107 cells (the 'cells' limit)");
      expect(level(...args, '--limit', 'cells=108').status).toBe(0);
    }
    expect(level('build', 'cave.txt', '--limit', 'values=3').stderr).toMatch(/legend\.json:.*'values' limit/);
  });

  test('exits 2 on wrong usage', () => {
    for (const args of [[], ['build'], ['biuld', 'a.txt']]) expect(nuru(['level', ...args]).status).toBe(2);
  });
});

describe('a build loses no work', () => {
  const KEPT = 'Note: the old a.nui held work that no build made, and is kept as a.replaced-1/a.nui.';
  const legend = (fg) => JSON.stringify({ wall: { value: 1, char: '#', look: { fg } } });

  function project(files = {}) {
    const { cwd, level, cells, bytes } = folder({ 'a.txt': '# #', 'a.legend.json': legend('#010203'), ...files });
    return {
      cwd,
      cells,
      bytes,
      build: (...flags) => level('build', 'a.txt', ...flags).stdout,
      type: (name, text) => writeFileSync(join(cwd, name), text),
      paint(cell) {
        const painted = cells('a.nui');
        painted.set(1, 0, cell);
        writeAllAtomic(encodeNui(painted, join(cwd, 'a.nui')).files);
      },
      copies: () => readdirSync(cwd).filter((name) => name.includes('replaced')),
    };
  }

  test('and makes no copy while only the map, the legend and the art change', () => {
    const { build, type, copies, cells } = project(painting('sky.nui'));
    build();
    type('a.txt', '####');
    build();
    type('a.legend.json', legend('#040506'));
    build();
    build('--art', 'sky.nui');
    build();
    expect([copies(), cells('a.nui').toText()]).toEqual([[], '####']);
  });

  test.each([
    ['a glyph', { glyph: '*', fg: '#abcdef' }],
    ['a wall, just as a map would give it', { glyph: '#', fg: '#010203', meta: 1 }],
  ])('after %s was painted, and never replaces an earlier copy', (_, cell) => {
    const { build, type, paint, copies, cells, bytes } = project();
    build();
    paint(cell);
    const painted = bytes('a.nui');
    type('a.txt', '#');
    type('a.legend.json', legend('#040506'));
    expect(build()).toContain(KEPT);
    type('a.txt', '# #');
    expect(build()).not.toContain('kept');
    paint({ glyph: '2' });
    build();
    expect(copies()).toEqual(['a.replaced-1', 'a.replaced-2']);
    expect(bytes('a.replaced-1/a.nui')).toEqual(painted);
    expect(cells('a.replaced-1/a.nui').get(1, 0)).toMatchObject(cell);
  });

  test('with the output as its art, the paint stays, and is still known as paint later', () => {
    const { build, type, paint, copies, cells } = project();
    build();
    paint({ glyph: '*' });
    type('a.txt', '##');
    build('--art', 'a.nui');
    expect([copies(), cells('a.nui').get(1, 0)]).toMatchObject([[], { glyph: '*', meta: 1 }]);
    expect(build()).toContain(KEPT);
  });

  test('a level that was built elsewhere is judged by its contents', () => {
    const elsewhere = project();
    elsewhere.build();
    const buildOver = (age) => {
      const here = project({ 'a.txt': '##', 'a.nui': elsewhere.bytes('a.nui'), 'a.nup': elsewhere.bytes('a.nup') });
      utimesSync(join(here.cwd, 'a.nui'), new Date(), new Date(Date.now() - age));
      return here.build();
    };
    expect(buildOver(60_000)).not.toContain('kept');
    expect(buildOver(-60_000), 'other marks than those of an older map').toContain(KEPT);
    elsewhere.paint({ glyph: '*' });
    expect(buildOver(60_000)).toContain(KEPT);
  });

  test('in a file that is no level', () => {
    const { build, bytes } = project({ 'a.nui': 'my notes' });
    expect(build()).toContain(KEPT);
    expect(String(bytes('a.replaced-1/a.nui'))).toBe('my notes');
  });
});

test('nuru level check goes through every file, and keeps names printable', () => {
  const legend = String(CAVE['cave.legend.json']).replace('"lever"', '"le\\u001b[2Jver"');
  const { level } = folder({ 'cave.nui': stored('cave.nui'), 'loose.txt': '# L // L=9', 'l.json': legend });
  expect(level('check', 'cave.nui', '--legend', 'l.json').status).toBe(0);
  expect(level('check', 'none.nui', 'loose.txt', 'cave.nui', '--legend', 'l.json')).toMatchObject({
    status: 1,
    stdout: 'cave.nui: no faults\n',
    stderr: "nuru: none.nui: no such file\nnuru: loose.txt: channel 9 has only one end: 'le\\x1b[2Jver' at x 2, y 0\n",
  });
});
