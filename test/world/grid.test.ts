import {
  Actor,
  DistanceMap,
  defineLegend,
  Fog,
  generateMap,
  Level,
  levelState,
  Node,
  Random,
  restoreLevel,
  Surface,
  TurnOrder,
} from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { LEGEND, stage, world } from '../support/stage.ts';

const DUNGEON = defineLegend({ ...LEGEND, floor: { value: 20, char: '.' }, arch: { value: 21, char: '+' } });
const at = (x, y) => ({ x, y });

function scattered(random, size = 13) {
  const row = () => Array.from({ length: size }, () => random.weighted({ '.': 6, '#': 2, '~': 1 })).join('');
  return Level.fromText(Array.from({ length: size }, row), DUNGEON);
}

describe('sight', () => {
  test('canSee with a radius agrees with fieldOfView on every cell', () => {
    const random = new Random(1);
    for (let round = 0; round < 60; round++) {
      const level = scattered(random);
      const from = random.pick(level.findAll('floor'));
      const sight = { radius: random.pick([3, 5.5, 8, Infinity]), aspect: random.pick([0.5, 1, 2]) };
      const names = (places) => places.map(({ x, y }) => `${x},${y}`).sort();
      expect(names(level.findAll().filter((cell) => level.canSee(from, cell, sight)))).toEqual(
        names(level.fieldOfView(from, sight.radius, { aspect: sight.aspect })),
      );
    }
  });

  function foggy() {
    const made = world(['#o @  D o#']);
    const fog = made.level.add(new Fog());
    const look = () => fog.see(made.level.fieldOfView(made.hero, 2));
    return { ...made, fog, look };
  }

  test('fog hides the unseen, and shows the remembered as it was, without actors', () => {
    const { level, hero, fog, look, text, screen } = foggy();
    level.add(new Actor(Surface.fromText('b'), { at: at(2, 0) }));
    look();
    expect(text()).toEqual([' obA']);
    hero.x = 5;
    look();
    level.cellAt(at(1, 0)).clear();
    expect(text()).toEqual([' o   AD']);
    expect(screen().get(1, 0).fg).toBe('#515151');
    expect([0, 1, 6, 99].map((x) => fog.at(at(x, 0)))).toEqual(['unseen', 'remembered', 'visible', 'unseen']);
  });

  test("a level's state brings back its changes and its fog, through JSON", () => {
    const [before, after] = [foggy(), foggy()];
    before.look();
    before.hero.x = after.hero.x = 5;
    before.level.find('door').set({ kind: 'open', channel: 3, fg: '#123456', bold: true });
    before.look();
    before.level.cellAt(at(1, 0)).clear();
    after.level.cellAt(at(8, 0)).clear();
    restoreLevel(after.level, JSON.parse(JSON.stringify(levelState(before.level))));
    expect(after.screen().bytes).toEqual(before.screen().bytes);
    expect(after.level.findAll('coin').map(({ x }) => x)).toEqual([8]);
    expect([after.level.isSolid(at(6, 0)), after.level.find('open').channel]).toEqual([false, 3]);
    expect(levelState(after.level)).toEqual(levelState(before.level));
  });

  test('a state keeps apart the cells that rules draw and those that the game drew', () => {
    const legend = { wall: { value: 1, char: '#', lookRules: [{ lines: 'single' }] } };
    const [before, after] = [stage(5, 2), stage(5, 2)].map((staged) => ({
      ...staged,
      level: staged.scene.add(Level.fromText(['#####', '#'], legend)),
    }));
    before.level.cellAt(at(2, 1)).set({ kind: 'wall' });
    before.level.cellAt(at(3, 0)).set({ glyph: 'x' });
    restoreLevel(after.level, JSON.parse(JSON.stringify(levelState(before.level))));
    expect(after.text()).toEqual(before.text());
    for (const { level } of [before, after]) level.cellAt(at(3, 1)).set({ kind: 'wall' });
    expect(after.text()).toEqual(before.text());
    expect(after.text()[0]).toContain('┬x');
  });

  test.each([
    [{ version: 2 }, 'newer engine'],
    [{ cols: 3 }, 'is for 3×1 cells'],
    [{ seen: null }, 'is not what levelState gives'],
    [{ changed: [at(10, 0)] }, 'outside the level'],
    [{ changed: [{ ...at(1, 0), fg: 'bleu' }] }, 'bleu'],
  ])('a state with %j is refused, and changes nothing', (damage, message) => {
    const { level } = foggy();
    level.find('door').clear();
    const state = levelState(level);
    expect(() => restoreLevel(level, { ...state, ...damage })).toThrow(message);
    expect(levelState(level)).toEqual(state);
  });
});

describe('paths', () => {
  test("take the game's costs, and its choice about corners", () => {
    const { level } = world([' # ', '   ', '###']);
    expect(level.findPath(at(0, 0), at(2, 0), { diagonal: true })).toHaveLength(4);
    expect(level.findPath(at(0, 0), at(2, 0), { diagonal: true, cutCorners: true })).toEqual([at(1, 1), at(2, 0)]);
    const open = Level.fromText(['...', '...'], DUNGEON);
    expect(open.findPath(at(0, 0), at(2, 0), { cost: (_, y) => (y === 1 ? 0.1 : 1) })).toHaveLength(4);
    expect(open.findPath(at(0, 0), at(2, 0), { cost: (x) => (x === 1 ? Infinity : 1) })).toBeUndefined();
  });

  test('with cutCorners take exactly the diagonal steps that an actor can', () => {
    for (const rows of [
      ['@ ', '  '],
      ['@#', '  '],
      ['@ ', '# '],
      ['@#', '# '],
    ]) {
      const { level, hero } = world(rows);
      const path = level.findPath(hero, at(1, 1), { diagonal: true, cutCorners: true });
      expect(path?.length === 1, rows.join('/')).toBe(hero.step(1, 1));
    }
  });

  test('a distance map leads every chaser by a way as cheap as its path', () => {
    const random = new Random(4);
    for (let round = 0; round < 12; round++) {
      const level = scattered(random, 9);
      const options = { diagonal: random.chance(0.7), cutCorners: random.chance(0.5) };
      const [goal, ...starts] = random.shuffle(level.findAll('floor')).slice(0, 8);
      const map = new DistanceMap(level, goal, options);
      const costOf = (way) =>
        way.slice(1).reduce((sum, next, index) => {
          const length = Math.hypot(next.x - way[index].x, next.y - way[index].y);
          return sum + length * (level.cellAt(next).kind === 'water' ? 5 : 1);
        }, 0);
      for (const start of starts) {
        const path = level.findPath(start, goal, options);
        const way = [start];
        for (let next = map.towards(start); next; next = map.towards(next)) way.push(next);
        expect(map.at(start)).toBeCloseTo(path ? costOf([start, ...path]) : Infinity);
        expect(costOf(way)).toBeCloseTo(path ? map.at(start) : 0);
      }
    }
  });

  test('a distance map has several goals, a reach, and a way to flee', () => {
    const map = new DistanceMap(Level.fromText(['.........'], DUNGEON), [at(0, 0), at(8, 0)], { maxDistance: 3 });
    expect([2, 4, 7].map((x) => map.at(at(x, 0)))).toEqual([2, Infinity, 1]);
    expect([map.away(at(1, 0)), map.towards(at(0, 0))]).toEqual([at(2, 0), undefined]);
  });
});

test.each(['rooms', 'caves', 'maze'])('generated %s are seeded, walled in and connected, at any size', (type) => {
  const sizes = new Random(7);
  for (let seed = 0; seed < 30; seed++) {
    const size = seed < 9 ? { cols: 3 + (seed % 3), rows: 3 + Math.floor(seed / 3) } : undefined;
    const { cols, rows } = size ?? { cols: sizes.integer(3, 60), rows: sizes.integer(3, 30) };
    const make = () => generateMap(type, { cols, rows, random: new Random(seed), door: '+' });
    const { lines, floor, rooms } = make();
    expect(make().lines).toEqual(lines);
    const level = Level.fromText(lines, DUNGEON);
    expect(level.bounds).toMatchObject({ cols, rows });
    expect([lines[0], lines.at(-1), ...lines.map((line) => line[0] + line.at(-1))].join('')).toMatch(/^#+$/);
    const map = new DistanceMap(level, floor[0]);
    expect(floor.filter((place) => map.at(place) === Infinity)).toEqual([]);
    expect(rooms.flatMap((area) => level.findAll({ kind: 'wall', area }))).toEqual([]);
  }
});

test('a level from text has the size that is stated', () => {
  const size = { cols: 5, rows: 4 };
  expect(Level.fromText(['', ' #'], LEGEND, { size }).bounds).toMatchObject(size);
  expect(Level.fromText('', LEGEND, { size }).bounds).toMatchObject(size);
  expect(() => Level.fromText('######', LEGEND, { size })).toThrow('5×4');
});

test('a weighted pick follows its weights', () => {
  const random = new Random(1);
  const picks = Array.from({ length: 4000 }, () => random.weighted({ none: 0, rat: 3, ogre: 1 }));
  expect(picks).not.toContain('none');
  expect(picks.filter((name) => name === 'rat').length / 4000).toBeCloseTo(0.75, 1);
  expect(() => random.weighted({ rat: 0 })).toThrow('nothing to pick');
});

describe('a turn order', () => {
  const SPEEDS = { a: 1, b: 2, c: 1 / 3, d: 0 };
  const take = (order, count) => Array.from({ length: count }, () => order.next()).join('');

  test('gives turns by speed, and goes on alike from its saved waits', () => {
    const [order, copy] = [0, 1].map(() => new TurnOrder((name) => SPEEDS[name]));
    for (const name of 'abcd') order.add(name);
    expect([...take(order, 100)].sort().join('')).toBe('a'.repeat(30) + 'b'.repeat(60) + 'c'.repeat(10));
    take(order, 3);
    for (const name of order.members) copy.add(name, order.waitOf(name));
    expect(take(copy, 30)).toBe(take(order, 30));
  });

  test('forgets a removed node', () => {
    const order = new TurnOrder();
    order.add(new Node()).remove();
    expect(order.next()).toBeUndefined();
  });
});
