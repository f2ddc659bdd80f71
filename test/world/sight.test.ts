import fc from 'fast-check';
import { Light, Lighting, Surface } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { world } from '../support/stage.ts';

/** The map with `*` on the given cells. */
function marked(rows, points) {
  const surface = Surface.fromText(rows);
  for (const { x, y } of points) surface.set(x, y, { glyph: '*' });
  return surface.toText().split('\n');
}

const maze = fc.array(
  fc.array(fc.constantFrom('.', '.', '.', '#', '~'), { minLength: 9, maxLength: 9 }).map((row) => row.join('')),
  { minLength: 7, maxLength: 7 },
);
const spot = fc.record({ x: fc.nat(8), y: fc.nat(6) });

describe('rays and sight', () => {
  test('glass stops a ray but not sight', () => {
    const { level, hero } = world(['@ | # .']);
    const far = { x: 6, y: 0 };
    expect([level.raycast(hero, far).kind, level.raycast(hero, far, { stoppedBy: 'sight' }).kind]).toEqual([
      'glass',
      'wall',
    ]);
    expect([3, 4, 6].map((x) => level.canSee(hero, { x, y: 0 }))).toEqual([true, true, false]);
    expect(level.raycast(hero, { x: 1, y: 0 })).toBeUndefined();
  });

  test('a ray does not slip between two walls that meet at a corner', () => {
    const { level, hero } = world(['@#', '#.']);
    expect(level.canSee(hero, { x: 1, y: 1 })).toBe(false);
  });

  test('a pillar casts a shadow in the field of view', () => {
    const rows = ['.......', '.......', '@.#....', '.......', '.......'];
    const { level, hero } = world(rows);
    expect(marked(rows, level.fieldOfView(hero, 9))).toEqual(['*******', '*****..', '***....', '*****..', '*******']);
    expect(marked(rows, level.fieldOfView(hero, 2, { aspect: 2 }))).toEqual([
      '.......',
      '**.....',
      '***....',
      '**.....',
      '.......',
    ]);
  });

  test('of two open cells, both see each other or neither does', () => {
    const property = fc.property(maze, spot, spot, (rows, a, b) => {
      const { level } = world(rows);
      fc.pre(!level.isSolid(a) && !level.isSolid(b));
      const sees = (from, to) => level.fieldOfView(from, 20).some(({ x, y }) => x === to.x && y === to.y);
      expect(sees(a, b)).toBe(sees(b, a));
      expect(level.canSee(a, b)).toBe(level.canSee(b, a));
    });
    fc.assert(property, { seed: 6, numRuns: 300 });
  });
});

describe('paths', () => {
  test('go round what costs more, and diagonally only when asked and never over a corner', () => {
    const rows = ['@~~.', '.#..', '....'];
    const { level, hero } = world(rows);
    const goal = { x: 3, y: 0 };
    expect(level.findPath(hero, goal).length).toBe(7);
    expect(marked(rows, level.findPath(hero, goal, { diagonal: true }))).toEqual(['@~~*', '*#.*', '***.']);
    expect(level.findPath(hero, goal, { limit: 2 })).toBeUndefined();
    expect(level.findPath(hero, hero)).toEqual([]);
  });

  test('cost the least that any way does', () => {
    const property = fc.property(maze, spot, spot, (rows, from, to) => {
      fc.pre(rows[from.y][from.x] !== '#');
      const cost = ({ x, y }) => ({ '.': 1, '~': 5 })[rows[y][x]] ?? Infinity;
      const best = rows.map((row, y) => [...row].map((_, x) => (x === from.x && y === from.y ? 0 : Infinity)));
      for (let round = 0; round < 63; round++) {
        for (const [y, row] of best.entries()) {
          for (const x of row.keys()) {
            const around = [row[x - 1], row[x + 1], best[y - 1]?.[x], best[y + 1]?.[x]].map(
              (value) => value ?? Infinity,
            );
            row[x] = Math.min(row[x], Math.min(...around) + cost({ x, y }));
          }
        }
      }
      const path = world(rows).level.findPath(from, to);
      expect(path?.reduce((sum, stop) => sum + cost(stop), 0) ?? Infinity).toBe(best[to.y][to.x]);
    });
    fc.assert(property, { seed: 7, numRuns: 150 });
  });
});

describe('light', () => {
  function lit(rows) {
    const made = world(rows);
    made.scene.background = '#ffffff';
    const lighting = made.level.add(new Lighting({ ambient: '#000000', haze: 0 }));
    return { ...made, lighting, colorAt: (x, y) => made.screen().get(x, y).bg };
  }

  test('fades with distance, lights a wall, and leaves a shadow until the door opens', () => {
    const { level, hero, lighting, colorAt } = lit(['@   D    ']);
    hero.add(new Light({ color: '#ff8000', radius: 16 }));
    const [near, wall, behind] = [1, 4, 6].map((x) => lighting.brightnessAt({ x, y: 0 }));
    expect(near).toBeGreaterThan(wall);
    expect(wall).toBeGreaterThan(0.5);
    expect([behind, colorAt(0, 0), colorAt(6, 0)]).toEqual([0, '#ff8000', '#000000']);
    level.find('door').clear();
    expect(colorAt(6, 0)).toBe('#bf6000');
  });

  test('cells shine, colours mix, and a hidden or removed light is dark', () => {
    const { hero, colorAt } = lit(['i@            ']);
    const lamp = hero.add(new Light({ color: '#0000ff', at: { x: -1, y: 0 } }));
    expect(colorAt(0, 0)).toBe('#ff00ff');
    hero.visible = false;
    expect(colorAt(0, 0)).toBe('#ff0000');
    hero.visible = true;
    lamp.remove();
    expect([colorAt(0, 0), colorAt(9, 0)]).toEqual(['#ff0000', '#000000']);
  });
});
