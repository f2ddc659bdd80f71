import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { unpackColor } from '../../engine/cells/color.ts';
import { readSource } from '../../engine/formats/source.ts';
import { memoryFiles } from '../../tools/dev/fuzz/examples.ts';
import { LDTK_LEVEL, ldtkFile, MAP_PARTS, TILESET_XML, tmxFile } from '../../tools/dev/fuzz/map-examples.ts';

const LETTERS = { '#ff0000': 'r', '#00ff00': 'g', '#0000ff': 'b', '#ffffff': 'w', null: '.' };

/** The rows of pixels of the first of `files`, and the paths that were opened. */
async function open(files, limits) {
  const source = memoryFiles({ ...MAP_PARTS, ...files });
  const opened = [];
  const noting = { read: (path) => opened.push(path) && source.read(path) };
  const read = await readSource(Object.keys(files)[0], noting, { limits }).catch((error) => error);
  if (read instanceof Error) return { opened, fault: `${read.name} ${read.message}` };
  const { pixels, cols } = read.animation.frames[0].surface;
  const letters = Array.from(pixels, (pixel) => LETTERS[unpackColor(pixel)] ?? unpackColor(pixel));
  const rows = Array.from({ length: pixels.length / cols }, (_, y) => letters.slice(y * cols, (y + 1) * cols).join(''));
  return { rows, opened, losses: read.animation.losses };
}

const layer = (data, attributes = '') => `<layer width="2" height="1" ${attributes}>${data}</layer>`;
const csv = (gids, attributes) => layer(`<data encoding="csv">${gids}</data>`, attributes);
const packed = (bytes, method) =>
  layer(`<data encoding="base64" compression="${method}">\n ${bytes.toString('base64')}\n</data>`);
const tmx = (layers, attributes) => ({ 'a.tmx': tmxFile(2, 1, layers, attributes) });
const GIDS = Buffer.from(Uint32Array.of(1, 0xa0000001).buffer);

describe('a Tiled map', () => {
  test.each([
    ['csv', csv('1,\n2684354561')],
    ['elements', layer('<data><tile gid="1"/><tile gid="2684354561"/></data>')],
    ['base64', packed(GIDS, '')],
    ['zlib', packed(deflateSync(GIDS), 'zlib')],
    ['gzip', packed(gzipSync(GIDS), 'gzip')],
    ['zstd', packed(Buffer.concat([Buffer.from('28b52ffd2008410000', 'hex'), GIDS]), 'zstd')],
  ])('in %s shows a tile, and the same with a quarter turn', async (_, layers) => {
    expect((await open(tmx(layers))).rows).toEqual(['rgbr', 'bwwg']);
  });

  test('in JSON is known by its contents, and takes a tileset in XML', async () => {
    const layers = [{ data: [0, 0x80000001], height: 1, type: 'tilelayer', width: 2 }];
    const map = {
      height: 1,
      infinite: false,
      layers,
      tileheight: 2,
      tilesets: [{ firstgid: 1, source: '../tiles.tsx' }],
      tilewidth: 2,
      width: 2,
    };
    const parts = Object.fromEntries(Object.entries(MAP_PARTS).map(([name, data]) => [`maps/../${name}`, data]));
    expect((await open({ 'maps/a.json': JSON.stringify(map), ...parts })).rows).toEqual(['..gr', '..wb']);
  });

  test("passes a group's offset, tint, opacity and hiding down", async () => {
    expect((await open(tmx(`<group offsetx="1" tintcolor="#ff0000">${csv('1,0')}</group>`))).rows[0]).toBe(
      '.r#000000.',
    );
    expect((await open(tmx(`${csv('1,0')}<group opacity="0.5">${csv('2,0')}</group>`))).rows[0]).toBe('#808000g..');
    expect((await open(tmx(`<group visible="0">${csv('1,2')}</group>`))).opened).not.toContain('tiles.png');
  });

  test('that is infinite is as large as the blocks that hold tiles', async () => {
    const chunk = '<data encoding="csv"><chunk x="-17" y="-1" width="2" height="1">0,1</chunk></data>';
    const { rows } = await open(tmx(layer(chunk) + layer('<data encoding="csv"/>'), 'infinite="1"'));
    expect([rows.length, rows[31]]).toEqual([32, `bw${'.'.repeat(30)}`]);
  });

  test('says what its picture leaves out', async () => {
    const more =
      '<imagelayer name="sky"><image source="gone.png"/></imagelayer><objectgroup><object id="1"/></objectgroup>';
    expect((await open(tmx(csv('2,99') + more))).losses.join('; ')).toMatch(
      /animation.*no tileset has.*'sky'.*1 object/,
    );
  });

  test.each([
    [tmx(csv('1,2,1')), "a.tmx:4: is damaged: a layer's data does not hold its 2 tiles"],
    [tmx(csv('1,-2')), "a.tmx:4: '-2' is not a tile number"],
    [tmx(packed(deflateSync(Buffer.alloc(1 << 20)), 'zlib')), 'does not hold its 2 tiles'],
    [tmx(packed(Buffer.from('28b52ffda0ffffff7f', 'hex'), 'zstd')), 'does not hold its 2 tiles'],
    [tmx('<layer>'), 'a.tmx:5:6: is not valid XML'],
    [tmx('<layer width="99999" height="99999"/>'), "the 'cells' limit"],
    [tmx('<group>'.repeat(99)), "the 'nesting' limit"],
    [{ 'a.tmx': tmxFile(99999, 99999, '') }, "the 'pixels' limit"],
    [{ 'a.tmx': tmxFile(1, 1, '').replace('orthogonal', 'isometric') }, 'only orthogonal maps can be read'],
    [
      { 'a.tmx': tmxFile(1, 1, '&x;').replace('<map', '<!DOCTYPE map [<!ENTITY x SYSTEM "a.txt">]><map') },
      'undefined entity',
    ],
    [{ 'tiles.tsx': TILESET_XML }, 'is a Tiled tileset; name a map that uses it'],
    [{ ...tmx(csv('1,2')), 'tiles.png': tmxFile(2, 1, csv('1,2')) }, 'tiles.png: is not a picture of pixels'],
    [{ ...tmx(csv('1,2')), 'tiles.tsx': '{ "secret": 1 }' }, 'tiles.tsx: is not a Tiled tileset'],
    [
      { ...tmx(csv('1,2')), 'tiles.tsx': TILESET_XML.replace('tiles.png', 'b.png') },
      "tiles.tsx:2: the picture 'b.png' is not there",
    ],
  ])('is refused in one line: %#', async (files, message) => {
    const { fault } = await open(files);
    expect(fault).toMatch(/^NuruError /);
    expect(fault).toContain(message);
  });

  test.each(['notes.txt', 'other.tmx', '//host/share/a.png', 'https://example.com/a.png'])(
    'never opens %s for a picture',
    async (path) => {
      const { opened, fault } = await open({ ...tmx(csv('1,2')), 'tiles.tsx': TILESET_XML.replace('tiles.png', path) });
      expect(fault).toContain(`the picture '${path}' is not`);
      expect(opened).toEqual(['a.tmx', 'tiles.tsx']);
    },
  );
});

describe('an LDtk project', () => {
  const PICTURE = ['........', '........', 'gr......', 'wb......'];

  test('shows its first level, and names the others', async () => {
    const { rows, losses } = await open({ 'a.ldtk': ldtkFile([LDTK_LEVEL, { identifier: 'Hill' }]) });
    expect(rows).toEqual(PICTURE);
    expect(losses[0]).toMatch(/other levels.*'Hill'/);
  });

  test("reads a level from its own file, whose paths start from the project's", async () => {
    const project = ldtkFile([{ layerInstances: null, externalRelPath: 'a/Cave 1.ldtkl' }]);
    expect((await open({ 'a.ldtk': project, 'a/Cave 1.ldtkl': JSON.stringify(LDTK_LEVEL) })).rows).toEqual(PICTURE);
  });

  test('opens nothing but a level as a level', async () => {
    const { opened, fault } = await open({
      'a.ldtk': ldtkFile([{ layerInstances: null, externalRelPath: 'save.json' }]),
    });
    expect([opened, fault]).toEqual([['a.ldtk'], expect.stringContaining('must end in .ldtkl')]);
  });
});
