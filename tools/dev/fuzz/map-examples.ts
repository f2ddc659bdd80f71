// Small maps as Tiled and LDtk write them, for the fuzzer's seeds and for tests.
import { pngFile } from './examples.ts';

const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];

/** Two tiles of 2×2 pixels: one of red, green, blue and white, and one all green. */
export const TILES_PNG = pngFile(4, 2, [8, 2], [0, RED, GREEN, GREEN, GREEN, 0, BLUE, WHITE, GREEN, GREEN].flat());

export const TILESET_XML = `<?xml version="1.0" encoding="UTF-8"?>
<tileset name="tiles" tilewidth="2" tileheight="2" tilecount="2" columns="2">
 <image source="tiles.png" width="4" height="2"/>
 <tile id="0" type="spikes">
  <properties><property name="damage" type="int" value="3"/></properties>
 </tile>
 <tile id="1">
  <objectgroup><object id="1" x="0" y="1" width="2" height="1"/></objectgroup>
  <animation><frame tileid="1" duration="100"/><frame tileid="0" duration="100"/></animation>
 </tile>
</tileset>`;

export const TEMPLATE_XML = `<template>
 <tileset firstgid="7" source="tiles.tsx"/>
 <object name="Gem" type="gem" gid="8" width="2" height="2">
  <properties><property name="worth" type="int" value="5"/></properties>
 </object>
</template>`;

/** A map of 2×2-pixel tiles round some layers. */
export function tmxFile(cols: number, rows: number, layers: string, attributes = ''): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<map orientation="orthogonal" width="${cols}" height="${rows}" tilewidth="2" tileheight="2" ${attributes}>
 <tileset firstgid="1" source="tiles.tsx"/>
 ${layers}
</map>`;
}

export const CAVE_TMX = tmxFile(
  6,
  3,
  `<properties><property name="title" value="Cave"/></properties>
 <layer name="Ground" width="6" height="3">
  <properties><property name="solid" type="bool" value="true"/></properties>
  <data encoding="csv">0,0,0,0,0,0,
0,0,0,0,0,0,
2,2,2,2,2,2</data>
 </layer>
 <objectgroup name="Things">
  <object id="1" type="Player" x="1" y="4"><point/></object>
  <object id="2" type="Lever" x="4" y="2" width="2" height="2">
   <properties><property name="opens" type="object" value="3"/><property name="says">two
lines</property></properties>
  </object>
  <object id="3" type="Door" x="8" y="0" width="1" height="4"/>
  <object id="4" template="gem.tx" x="10" y="4"/>
 </objectgroup>`,
);

export const MAP_PARTS = { 'tiles.png': TILES_PNG, 'tiles.tsx': TILESET_XML, 'gem.tx': TEMPLATE_XML };

function entity(name: string, x: number, fields: [string, string, unknown][] = []): object {
  const fieldInstances = fields.map(([__identifier, __type, __value]) => ({ __identifier, __type, __value }));
  return { __identifier: name, iid: `${name}-1`, px: [x, 2], __pivot: [0.5, 1], width: 2, height: 2, fieldInstances };
}

export const LDTK_LEVEL = {
  identifier: 'Cave',
  pxWid: 8,
  pxHei: 4,
  fieldInstances: [{ __identifier: 'title', __type: 'String', __value: 'The cave' }],
  layerInstances: [
    {
      __identifier: 'Entities',
      __gridSize: 2,
      entityInstances: [
        entity('PlayerStart', 1, [['patrol', 'Array<Point>', [{ cx: 3, cy: 0 }]]]),
        entity('Lever', 3, [['opens', 'Array<EntityRef>', [{ entityIid: 'Door-1' }]]]),
        entity('Door', 7),
      ],
    },
    {
      __identifier: 'Collisions',
      __gridSize: 2,
      __cWid: 4,
      layerDefUid: 1,
      __tilesetDefUid: 2,
      intGridCsv: [0, 0, 0, 0, 5, 5, 2, 5],
      autoLayerTiles: [{ px: [0, 2], src: [0, 0], f: 1, t: 0 }],
    },
  ],
};

export function ldtkFile(levels: object[] = [LDTK_LEVEL]): string {
  const intGridValues = [
    { value: 5, identifier: 'moss', color: '#336633' },
    { value: 2, identifier: 'water', color: '#0000ff' },
  ];
  const defs = { layers: [{ uid: 1, intGridValues }], tilesets: [{ uid: 2, relPath: 'tiles.png', tileGridSize: 2 }] };
  return JSON.stringify({ __header__: { fileType: 'LDtk Project JSON' }, defs, levels });
}
