import { deflateSync } from 'node:zlib';
import { readTileMap } from '../../../../engine/formats/map/read-tile-map.ts';
import { parseLegend } from '../../../../engine/world/level/legend-file.ts';
import { read as readObjects } from '../../../../engine/world/level/objects-reader.ts';
import { legendJson } from '../../../level/starter-legend.ts';
import { levelFromMap } from '../../../level/tile-map/level-from-map.ts';
import { newLegend } from '../../../level/tile-map/new-legend.ts';
import { objectsFile } from '../../../level/tile-map/objects-file.ts';
import { memoryFiles } from '../examples.ts';
import { tryFile } from '../file-target.ts';
import { FUZZ_LIMITS, type FuzzTarget } from '../fuzzer.ts';
import { CAVE_TMX, LDTK_LEVEL, ldtkFile, MAP_PARTS, TEMPLATE_XML, TILESET_XML, tmxFile } from '../map-examples.ts';

type Files = Record<string, Uint8Array | string>;

const GIDS = Buffer.from(Uint32Array.of(1, 0xa0000002).buffer);
/** A Zstandard frame of one raw block. */
const ZSTD = Buffer.concat([Buffer.from('28b52ffd2008410000', 'hex'), GIDS]);
const PACKED_TMX = tmxFile(
  2,
  1,
  `<group opacity="0.6" tintcolor="#ff8080" offsetx="1"><layer name="walls" width="2" height="1">
  <data encoding="base64" compression="zlib"><chunk x="-2" y="0" width="2" height="1">${deflateSync(GIDS).toString('base64')}</chunk></data>
 </layer></group>
 <imagelayer name="sky"><image source="tiles.png" trans="00ff00"/></imagelayer>
 <objectgroup>
  <object id="1" x="-9" y="1" rotation="30"><polygon points="0,0 4,1 2,5"/></object>
  <object id="2" name="ledge" x="-20" y="9"><polyline points="0,0 9,3"/></object>
  <object id="3" type="pond" x="-9" y="9" width="6" height="4"><ellipse/></object>
 </objectgroup>`,
  'infinite="1"',
);
const TMJ = JSON.stringify({
  height: 1,
  layers: [
    { type: 'tilelayer', width: 2, height: 1, data: [1, 2], class: 'floor' },
    { type: 'tilelayer', width: 2, height: 1, encoding: 'base64', compression: 'zstd', data: ZSTD.toString('base64') },
    { type: 'objectgroup', objects: [{ id: 1, gid: 1, x: 0, y: 2, properties: [{ name: 'channel', value: 2 }] }] },
  ],
  tilesets: [{ firstgid: 1, tilewidth: 2, tileheight: 2, tiles: [{ id: 0, image: 'tiles.png', x: 1, width: 2 }] }],
  tilewidth: 2,
  tileheight: 2,
  width: 2,
});

/** The text of the objects' file, once the map has been shown and built. */
async function build(path: string, given: Files): Promise<string> {
  const files = { ...MAP_PARTS, ...given };
  await tryFile(path, files);
  const map = await readTileMap(path, memoryFiles(files), { limits: FUZZ_LIMITS });
  const ours = <Result>(read: () => Result): Result => {
    try {
      return read();
    } catch (error) {
      throw new Error(`what was written cannot be read: ${error}`);
    }
  };
  const legend = ours(() => parseLegend(legendJson(newLegend(map, false))));
  const { data } = await levelFromMap(map, legend, { limits: FUZZ_LIMITS });
  const text = String(objectsFile(data, { map: path }, [{ path: 'a.nui', data: '' }]).data);
  ours(() => readObjects(Buffer.from(text)));
  return text;
}

/** Mutates the file `name`, which is the map `path` or one that it names. */
function target(label: string, name: string, seeds: string[], path = name, others: Files = {}): FuzzTarget {
  return {
    name: label,
    seeds: () => seeds,
    run: async (bytes) => String((await build(path, { ...others, [name]: bytes })).split('\n').length),
  };
}

const APART = ldtkFile([{ identifier: 'Cave', layerInstances: null, externalRelPath: 'cave.ldtkl' }]);

export const targets: FuzzTarget[] = [
  target('tmx', 'a.tmx', [CAVE_TMX, PACKED_TMX]),
  target('tmj', 'a.tmj', [TMJ]),
  target('tileset', 'tiles.tsx', [TILESET_XML], 'a.tmx', { 'a.tmx': CAVE_TMX }),
  target('template', 'gem.tx', [TEMPLATE_XML], 'a.tmx', { 'a.tmx': CAVE_TMX }),
  target('ldtk', 'a.ldtk', [ldtkFile()]),
  target('ldtkl', 'cave.ldtkl', [JSON.stringify(LDTK_LEVEL)], 'a.ldtk', { 'a.ldtk': APART }),
  {
    name: 'objects',
    seeds: async () => [await build('a.tmx', { 'a.tmx': CAVE_TMX }), await build('a.tmx', { 'a.tmx': PACKED_TMX })],
    run: (bytes) => String(readObjects(bytes).objects.length),
  },
];
