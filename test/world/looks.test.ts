import { drawLooks, Level, Surface, withTheme } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { encodeNui } from '../../engine/formats/nuru/nui-encode.ts';
import { Random } from '../../engine/scene/random.ts';
import { parseLegend } from '../../engine/world/level/legend-file.ts';
import { loadLegend } from '../../engine/world/level/load-legend.ts';
import { themeNames } from '../../engine/world/looks/themes.ts';
import { buildLevel } from '../../engine/world/map/text-map.ts';
import { memoryFiles, pngFile } from '../../tools/dev/fuzz/examples.ts';
import { stage } from '../support/stage.ts';

const wallWith = (...lookRules) => ({ wall: { value: 1, char: '#', solid: true, lookRules } });
const rowsOf = (surface) =>
  surface
    .toText()
    .split('\n')
    .map((row) => row.trimEnd());
const drawn = (map, legend) => rowsOf(buildLevel(map.join('\n'), legend));
const artOf = ({ glyphs, fgs, bgs }) => [...glyphs].map((glyph, at) => `${glyph} ${glyph && fgs[at]} ${bgs[at]}`);

const KINDS = {
  wall: { value: 1, char: '#', solid: true },
  ledge: { value: 2, char: '=', oneWay: true },
  ladder: { value: 3, char: 'H', ladder: true },
  water: { value: 4, char: '~' },
  torch: { value: 5, char: 'i' },
  spikes: { value: 6, char: '^' },
  floor: { value: 7, char: '.' },
};
const HILL = [
  '        ======    i   HHH     ',
  '                      HHH.....',
  '   #####       ^^     HHH.....',
  '#########~~~~#################',
  ...Array(7).fill('#'.repeat(30)),
].join('\n');

describe('a rule', () => {
  test('goes by neighbours, and later rules draw over earlier ones', () => {
    const legend = wallWith(
      { when: { above: 'other' }, glyph: '-' },
      { when: { above: 'other', left: 'other' }, glyph: '/' },
      { when: { '0,-1': 'empty' }, unless: { right: 'same' }, glyph: '\\' },
    );
    expect(drawn(['', ' ####', '###### // size=7x3'], legend)).toEqual(['', ' /--\\', '-####\\']);
  });

  test('joins walls as lines, through the kinds that they join with', () => {
    const { wall } = wallWith({ lines: 'single' });
    const legend = { wall: { ...wall, joinsWith: ['door'] }, door: { value: 2, char: '+' } };
    expect(drawn(['#####', '# # +', '#####'], legend)).toEqual(['┌─┬─┐', '│ │ +', '└─┴─┘']);
  });

  test('draws on a neighbour, through empty cells until something stops it', () => {
    const legend = {
      ...wallWith(),
      plank: { value: 2, char: '=', lookRules: [{ on: 'below', length: 2, glyph: '|' }] },
    };
    expect(drawn(['= =', '  #', '', '  #'], legend)).toEqual(['= =', '| #', '|', '  #']);
  });

  test('with a chance takes about that share, the same each time, and another for another seed', () => {
    const row = (seed) => drawn(['#'.repeat(1000)], wallWith({ chance: 0.3, seed, variants: ['a', 'b'] }))[0];
    for (const glyph of 'ab') expect(Math.abs(row(1).split(glyph).length - 150)).toBeLessThan(40);
    expect(row(1)).toBe(row(1));
    expect(row(1)).not.toBe(row(2));
  });

  test('repeats a tile, which a file names by its path from the legend', async () => {
    expect(drawn([' ####', '#####'], wallWith({ tile: ['ab', 'cd'] }))).toEqual([' baba', 'cdcdc']);
    const files = memoryFiles({
      'maps/a.legend.json': JSON.stringify(wallWith({ tile: 'art/t.png' })),
      'maps/art/t.png': pngFile(2, 2, [8, 2], [0, 255, 0, 0, 0, 0, 255, 0, 255, 0, 0, 0, 0, 255]),
    });
    const level = buildLevel('###', await loadLegend('maps/a.legend.json', files));
    expect([0, 1, 2].map((x) => level.get(x, 0).bg)).toEqual(['#ff0000', '#0000ff', '#ff0000']);
  });

  test.each([
    [{ when: { abov: 'same' } }, "unknown neighbour 'abov'; did you mean 'above'?"],
    [{ when: { above: 'wal' } }, "unknown kind 'wal'; did you mean 'wall'?"],
    [{ chance: 30 }, 'wall.lookRules[0].chance must be a number from 0 to 1, not 30'],
    [{ frames: [] }, 'must not be empty'],
    [{ variants: ['\x1b'] }, 'must be one printable character'],
  ])('%j is refused in a file and in code', (rule, message) => {
    expect(() => parseLegend(JSON.stringify(wallWith(rule)))).toThrow(message);
    expect(() => Level.fromText('#', wallWith(rule))).toThrow(message);
  });
});

describe('a level in play', () => {
  test('shows frames in turn, but not on a cell that the game has drawn on', () => {
    const { scene, step, text } = stage(3, 1);
    const level = scene.add(Level.fromText('###', wallWith({ frames: ['a', 'b', 'c'], durationMs: 100, phase: 'x' })));
    level.cellAt({ x: 2, y: 0 }).set({ glyph: '!' });
    const shown = [0, 5, 1, 6, 6].map((steps) => {
      step(steps);
      return text()[0];
    });
    expect(shown).toEqual(['ab!', 'ab!', 'bc!', 'ca!', 'ab!']);
  });

  test.each(themeNames())(
    'in %s looks after any changes as if it were built so, and as before after a reset',
    (theme) => {
      const legend = withTheme(theme, KINDS);
      const marks = buildLevel(HILL, legend);
      const { scene, screen } = stage(marks.cols, marks.rows);
      const level = scene.add(Level.fromText(HILL, legend));
      const before = artOf(screen());
      const random = new Random(7);
      for (let round = 0; round < 8; round++) {
        for (let change = 0; change < 4; change++) {
          const cell = level.cellAt({ x: random.integer(0, marks.cols - 1), y: random.integer(0, marks.rows - 1) });
          const kind = random.pick([undefined, undefined, ...Object.keys(KINDS)]);
          if (kind) cell.set({ kind });
          else cell.clear();
          marks.metas[marks.indexOf(cell.x, cell.y)] = KINDS[kind]?.value ?? 0;
        }
        const built = new Surface(marks.cols, marks.rows);
        built.metas.set(marks.metas);
        drawLooks(built, legend);
        const fresh = stage(marks.cols, marks.rows);
        fresh.scene.add(new Level(built, legend));
        expect(artOf(screen())).toEqual(artOf(fresh.screen()));
      }
      level.reset();
      expect(artOf(screen())).toEqual(before);
    },
  );
});

describe('a theme', () => {
  test.each(themeNames())('%s is one line of JSON, and its level fits a .nui whole', (theme) => {
    const legend = parseLegend(JSON.stringify({ theme, ...KINDS }));
    expect(legend).toEqual(withTheme(theme, KINDS));
    const level = buildLevel(HILL, legend);
    expect(level.toText()).not.toMatch(/[#=Hi]/);
    expect(encodeNui(level, 'a.nui').losses).toEqual([]);
  });

  test.each(['dungeon', 'roguelike'])('%s is seen from above, so a pool has the same bank on every side', (theme) => {
    for (const liquid of ['water', 'lava']) {
      const legend = withTheme(theme, { [liquid]: { value: 1, char: '~' } });
      const { cols, bgs } = buildLevel(Array(5).fill('~~~~~').join('\n'), legend);
      const bgAt = (x, y) => bgs[y * cols + x];
      expect([bgAt(0, 2), bgAt(4, 2), bgAt(2, 4)]).toEqual(Array(3).fill(bgAt(2, 0)));
      expect(bgAt(2, 2)).not.toBe(bgAt(2, 0));
    }
  });

  test('leaves alone spawns, things with a look, and kinds that ask it to', () => {
    const own = {
      door: { value: 1, solid: true, look: { glyph: 'D' } },
      coin: { value: 2, spawn: true },
      wall: { value: 3, solid: true, themeAs: 'none' },
    };
    expect(withTheme('cave', own)).toEqual(own);
  });

  test('is not what a version 1 legend means by a kind of that name', () => {
    expect(parseLegend('{ "version": 1, "theme": { "value": 1 } }')).toEqual({ theme: { value: 1 } });
  });

  test('that is misspelt is named with the nearest', () => {
    expect(() => parseLegend('{ "theme": "caves" }')).toThrow("unknown theme 'caves'; did you mean 'cave'?");
  });
});
