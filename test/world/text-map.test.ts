import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Level } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { loadNui, nuiSurface } from '../../engine/formats/nuru/nui-cells.ts';
import { diskFiles } from '../../engine/hosts/disk/files.ts';
import { parseLegend } from '../../engine/world/level/legend-file.ts';
import { buildLevel } from '../../engine/world/map/text-map.ts';
import { checkLevel } from '../../tools/level/check.ts';
import { levelText } from '../../tools/level/level-text.ts';
import { ROOT } from '../support/command.ts';
import { LEGEND as STAGE_LEGEND, stage } from '../support/stage.ts';

const stored = (name) => readFileSync(new URL(`../stored/${name}`, import.meta.url));
const legend = parseLegend(stored('cave.legend.json'));
const legendOf = (chars) =>
  Object.fromEntries([...chars].map((char, index) => [`k${index}`, { value: index + 1, char }]));
const cells = (level) => ({
  cols: level.cols,
  planes: ['glyphs', 'fgs', 'bgs', 'metas'].map((name) => [...level[name]]),
});

/** Each cell's channel as a digit. */
function channels(...rows) {
  const { cols, metas } = buildLevel(rows.join('\n'), legend);
  return [...metas]
    .map((meta) => (meta ? meta >> 8 : ' '))
    .join('')
    .match(new RegExp(`.{${cols}}`, 'g'));
}

describe('a text map', () => {
  test('of version 1 gives the stored level, and that gives the map', () => {
    const level = nuiSurface(loadNui('test/stored/cave.nui', diskFiles(ROOT)));
    expect([level.cols, level.rows, level.get(13, 2).meta, level.get(0, 0)]).toEqual([
      18,
      6,
      200 * 256 + 6,
      { glyph: '▓', fg: 102, bg: 238, meta: 1 },
    ]);
    expect(cells(buildLevel(stored('cave.txt'), legend))).toEqual(cells(level));
    expect(levelText(level, legend)).toBe(String(stored('cave.txt')));
  });

  test('shows a kind as its look, as a block of colour, or else as its character', () => {
    const level = buildLevel('#~ H', legend);
    expect([0, 1, 2, 3].map((x) => level.get(x, 0))).toEqual([
      { glyph: '▓', fg: 102, bg: 238, meta: 1 },
      { glyph: null, fg: null, bg: 94, meta: 8 },
      { glyph: null, fg: null, bg: null, meta: 0 },
      { glyph: 'H', fg: null, bg: null, meta: 3 },
    ]);
  });

  const CLEAN = '\n#####\n# L D  // L=1 D=1\n##\n';
  test.each([
    ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(CLEAN.replaceAll('\n', '\r'))],
    ['a BOM', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16 without a BOM', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['trailing spaces', Buffer.from(CLEAN.replaceAll('\n', '        \n'))],
    ['no final newline', Buffer.from(CLEAN.trimEnd())],
    ['trailing blank lines', Buffer.from(`${CLEAN}\n   \n\n`)],
  ])('is the same with %s', (_, bytes) => {
    const level = buildLevel(bytes, legend);
    expect([level.cols, level.rows]).toEqual([5, 4]);
    expect(cells(level)).toEqual(cells(buildLevel(CLEAN, legend)));
  });

  test('gives a wide character two cells', () => {
    const wide = legendOf('木#');
    const level = buildLevel('木木#', wide);
    expect([level.toText(), ...level.metas]).toEqual(['木木#', 1, 1, 1, 1, 2]);
    expect(levelText(level, wide)).toBe('木木#\n');
  });

  test('keeps the looks of art, and draws its own only on request', () => {
    const art = Surface.fromText('abc', { fg: 1, bg: 2 });
    art.set(2, 0, { ...art.get(2, 0), meta: 9 });
    expect(buildLevel('H', legend, { art }).get(0, 0)).toEqual({ glyph: 'a', fg: 1, bg: 2, meta: 3 });
    expect(buildLevel('H', legend, { art }).get(2, 0).meta).toBe(0);
    expect(buildLevel('H', legend, { art, looks: true }).get(0, 0)).toEqual({ glyph: 'H', fg: null, bg: 2, meta: 3 });
    expect([...art.metas]).toEqual([0, 0, 9]);
  });

  test.each([
    ['##\n#\t#', '2:2: a tab has no fixed width'],
    ['##\n# x', "2:3: unknown character 'x'; the legend has # = H @ L D S ~"],
    ['d', "1:1: unknown character 'd'; did you mean 'D'?"],
    ['#\u00a0#', "1:2: unknown character '\u00a0' (U+00A0)"],
    ['#\x1b[2J', "1:2: unknown character '\\x1b' (U+001B)"],
    ['L // L=256', '1:6: a channel is a number from 0 to 255, not 256'],
    ['L // D=1', "1:6: this row has no 'D'"],
    ['L // L=1 L=2', "1:10: 'L' is given twice"],
    ['L LL // L=1,2,3,4', "1:9: 4 channels are given, but this row has 2 runs of 'L' (3 cells)"],
    ['L // the lever', "1:6: a note holds entries such as L=1, D=2,3 or size=80x24, not 'the'"],
    [' \n\n', 'is empty'],
    ['# // size=65535x65535', "(the 'cells' limit)"],
    ['# // size=70000x1', 'at most 65535 columns and rows'],
  ])('reports %j', (map, message) => {
    expect(() => buildLevel(map, legend)).toThrow(message);
  });

  test('is refused where a line or the map is absurdly long', () => {
    expect(() => buildLevel(`L // L=${'1,'.repeat(9_000_000)}`, legend)).toThrow('1: a line has at most');
    expect(() => buildLevel(`L // L=${'1,'.repeat(260_000)}`, legend)).toThrow('260000 channels are given');
    expect(() => buildLevel(`${' \n'.repeat(70_000)}#`, legend)).toThrow('at most 65535 rows');
    expect(buildLevel(`#${' \n'.repeat(70_000)}`, legend).rows).toBe(1);
  });

  test('is refused where a few bytes ask for too many cells', () => {
    expect(() => buildLevel(`${'#'.repeat(60_000)}${'\n'.repeat(60_000)}#`, legend)).toThrow("the 'cells' limit");
    expect(() => buildLevel('###\n###', legend, { limits: { cells: 5 } })).toThrow('more than 5 cells');
  });
});

describe('a note', () => {
  test('gives channels to a whole row, to each run or to each cell', () => {
    expect(channels('L DD D // D=4')).toEqual(['0 44 4']);
    expect(channels('L DD D // D=4, 5 L=1')).toEqual(['1 44 5']);
    expect(channels('L DD D // D=4,0,5')).toEqual(['0 40 5']);
  });

  test('spreads up and down through touching cells of its kind only', () => {
    expect(channels('D# D', 'DD D // D=1,2', ' D  ', '   D')).toEqual(['10 2', '11 2', ' 1  ', '   0']);
  });

  test('is told from slopes where / is a kind', () => {
    expect([...buildLevel('// / // /=1,2', legendOf('/')).metas]).toEqual([257, 257, 0, 513]);
  });
});

describe('the way back to text', () => {
  test.each(['#LD', '/=1', ',s9'])('is exact for any marks of %s', (chars) => {
    const kinds = legendOf(chars);
    const channel = fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 2 }), fc.integer({ min: 1, max: 255 }));
    const meta = fc.tuple(fc.nat(3), channel).map(([value, high]) => value && value + 256 * high);
    const property = fc.property(
      fc.integer({ min: 1, max: 9 }),
      fc.array(meta, { minLength: 1, maxLength: 60, size: 'max' }),
      (cols, metas) => {
        const level = new Surface(cols, Math.ceil(metas.length / cols));
        level.metas.set(metas);
        const again = buildLevel(levelText(level, kinds), kinds);
        expect([again.cols, again.rows, again.metas]).toEqual([level.cols, level.rows, level.metas]);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });

  test('is exact for cells that spell a note', () => {
    const level = new Surface(8, 1);
    level.metas.set([1, 0, 1, 1, 0, 1, 2, 3]);
    expect(levelText(level, legendOf('/=1'))).toBe('/ // /=1  // size=8x1\n');
    expect(buildLevel(levelText(level, legendOf('/=1')), legendOf('/=1')).metas).toEqual(level.metas);
  });

  test('names a cell that it cannot write', () => {
    const level = buildLevel('##\n#L', legend);
    expect(() => levelText(level, { wall: legend.wall })).toThrow('x 1, y 1 has the value 5, which the legend lacks');
    expect(() => levelText(level, { ...legend, lever: { value: 5 } })).toThrow(`is a 'lever', which has no "char"`);
  });
});

describe('the check', () => {
  const faults = (map, kinds = legend) => checkLevel(buildLevel(map, legend), kinds);

  test('passes a lever with its door, two portals, and a numbered sign', () => {
    expect(faults('L D H H S // L=1 D=1 H=2 S=3')).toEqual([]);
  });

  test('finds a channel with one end, however large that is', () => {
    expect(faults('L DD // L=1 D=2\n  DD')).toEqual([
      "channel 1 has only one end: 'lever' at x 0, y 0",
      "channel 2 has only one end: 'door' at x 2, y 0",
    ]);
  });

  test('takes neither a sign nor a second door for a missing lever', () => {
    expect(faults('S D // S=1 D=1')).toHaveLength(1);
    expect(faults('L D D D // L=1 D=1,2,2')).toEqual(["channel 2 has only one end: 'door' at x 4, y 0 and 1 more"]);
  });

  test('finds values that the legend lacks', () => {
    expect(faults('#\n#~~', { wall: legend.wall })).toEqual([
      'the legend lacks the value 8 (2 cells, the first at x 1, y 1)',
    ]);
  });
});

test('a level can be made of a map in code, channels and all', () => {
  const { scene, text } = stage(5, 2);
  const level = scene.add(Level.fromText(['#/ oD // /=2 D=2', '#####'], STAGE_LEGEND));
  expect(text()).toEqual(['#/ oD', '#####']);
  expect(level.findAll({ channel: 2 }).map(({ kind }) => kind)).toEqual(['lever', 'door']);
  expect([0, 2].map((x) => level.isSolid({ x, y: 0 }))).toEqual([true, false]);
  expect(() => Level.fromText('##\n#?', STAGE_LEGEND)).toThrow("line:2:2: unknown character '?'");
});
