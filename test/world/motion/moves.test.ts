import { describe, expect, test } from 'vitest';
import { stage, world } from '../../support/stage.ts';
import { actor, directions, forSeeds, heard, room } from './support.ts';

const FALLING = { gravity: 70 };

function track({ step }, steps, read) {
  return Array.from({ length: steps }, () => {
    step();
    return read();
  });
}

describe('a body in a wall', () => {
  test.each([
    ['up out of a thin floor', [4, 3], FALLING, [4, 2]],
    ['down, where that is shorter', [4, 3.8], { vx: 1e-9 }, [4, 4]],
    ['out of a corner', [0.3, 6.6], FALLING, [1, 6]],
    ['back the way it came', [4, 3], { vy: -1e-9 }, [4, 4]],
    ['in from a closed edge', [-0.6, 1], FALLING, [0, 1]],
  ])('is pushed %s', (_, [x, y], body, end) => {
    const { level, step } = world(room(9, 8).with(3, '#########').with(1, '         '));
    const hero = level.add(actor('A', x, y, body));
    step(30);
    expect([hero.x, hero.y].map(Math.round)).toEqual(end);
  });

  test('is pushed out of a door that closes on it, even standing still, and never through the wall beside it', () => {
    const { level, hero, step } = world(['       ', '#######', '   @   ', '#######']);
    step();
    for (const x of [1, 2, 3, 4]) level.cellAt({ x, y: 2 }).set({ kind: 'door' });
    step();
    expect(hero).toMatchObject({ x: 5, y: 2 });
  });

  test('with no way out it is told once, and stays until there is one', () => {
    const { level, hero, step } = world([' # ', '#@#', ' # ', '   '], { body: FALLING });
    const trapped = heard(hero, 'trapped');
    step();
    level.cellAt(hero).set({ kind: 'door' });
    step(30);
    expect([trapped.length, hero.x, hero.y]).toEqual([1, 1, 1]);
    level.cellAt({ x: 1, y: 2 }).clear();
    step(30);
    expect(hero.y).toBe(3);
  });

  test('a torch or a door that was put there stays, and so does a ghost', () => {
    const { level, step } = world([' D ']);
    const fixtures = [actor('i', 1, 0), actor('g', 1, 0, { ghost: true, vy: 1e-9 })].map((one) => level.add(one));
    step();
    level.cellAt(fixtures[0]).clear();
    step();
    level.cellAt(fixtures[0]).restore();
    step();
    expect(fixtures.map(({ x }) => x)).toEqual([1, 1]);
  });
});

describe('edges', () => {
  test('a body outside its level moves, comes in, and is then kept in', () => {
    const { level, step } = world(['     ', '     ']);
    const enemy = level.add(actor('EE', 12, 0, { vx: -20 }));
    const leavings = heard(enemy, 'leaveLevel');
    step(60);
    expect(enemy.x).toBe(0);
    enemy.body.vx = 20;
    step(60);
    expect([enemy.x, leavings]).toEqual([3, []]);
  });

  test('leaving the level is told once, also of one that strays from outside', () => {
    const { level, hero, step } = world(['@  '], { body: FALLING, openEdges: ['bottom'] });
    const stray = level.add(actor('s', -5, 0, { vx: -5 }));
    const leavings = [hero, stray].map((one) => heard(one, 'leaveLevel'));
    step(60);
    expect(leavings).toEqual([[{ side: 'bottom' }], [{ side: 'left' }]]);
  });

  test('leaving the screen is told when the last cell is gone, after the hits on the way, and not before it was on it', () => {
    const staged = stage(10, 4);
    staged.scene.camera.x = 100;
    const [enemy, shot] = [actor('EEE', 115, 0, { vx: -20 }), actor('-', 101, 2, { vx: 2000 })];
    const events = [];
    for (const one of [enemy, shot, actor('x', 109, 2)]) staged.scene.add(one);
    shot.on('collide', () => events.push('hit'));
    for (const one of [enemy, shot]) one.on('leaveScreen', ({ side }) => events.push(`${side} ${Math.round(one.x)}`));
    staged.step(90);
    expect(events).toEqual(['hit', 'right 134', 'left 97']);
  });

  test('a wrapping body is always on the screen, and loses no distance', () => {
    forSeeds(40, (random) => {
      const staged = random.pick([stage(12, 5), world(Array(5).fill(' '.repeat(12)))]);
      const [vx, vy] = [random.between(-300, 300), random.between(-100, 100)];
      const rock = (staged.level ?? staged.scene).add(actor('O', 3, 2, { vx, vy, wrap: true }));
      expect(track(staged, 60, () => staged.text().join('').trim())).toEqual(Array(60).fill('O'));
      expect(Math.cos(((rock.x - 3 - vx) / 12) * 2 * Math.PI)).toBeCloseTo(1, 6);
      expect(Math.cos(((rock.y - 2 - vy) / 5) * 2 * Math.PI)).toBeCloseTo(1, 6);
    });
  });

  test('a shot that wraps hits on both sides of the edge, and nothing between', () => {
    const { scene, step } = stage(20, 1);
    for (const x of [0, 10, 19]) scene.add(actor('E', x, 0));
    const hits = heard(scene.add(actor('-', 17, 0, { vx: 300, wrap: 'x' })), 'collide');
    step();
    expect(hits.map(({ who }) => who.x).sort()).toEqual([0, 19]);
  });

  test('steps wrap on the axis that is asked for, and meet what is at the other side', () => {
    const { level, hero } = world(['@  ', '  #', '   '], { body: { wrap: 'x', solid: true } });
    level.add(actor('g', 2, 2, { solid: true }));
    const bumps = heard(level, 'bump');
    expect([hero.step(0, -1), hero.step(-1, 0), hero.x, hero.step(1, 0), hero.x]).toEqual([false, true, 2, true, 0]);
    expect([hero.step(0, 1), hero.step(-1, 0), hero.step(0, 1), hero.step(-1, 0)]).toEqual([true, false, true, false]);
    expect(bumps.map(({ cell }) => cell.x)).toEqual([2]);
  });
});

describe('forces', () => {
  test('acceleration, a top speed in any direction, and drag down to a standstill', () => {
    const { scene, step } = stage();
    const { body } = scene.add(actor('A', 0, 0, { ax: 30, ay: 40, maxSpeed: 25 }));
    step(15);
    expect(body.vx).toBeCloseTo(7.5);
    step(60);
    expect([body.vx, body.vy].map((speed) => speed.toFixed(6))).toEqual(['15.000000', '20.000000']);
    Object.assign(body, { ax: 0, ay: 0, drag: 2 });
    step(30);
    expect(body.vy).toBeCloseTo(20 / Math.E);
    step(300);
    expect([body.vx, body.vy]).toEqual([0, 0]);
  });

  test('under gravity, drag and a top speed leave a fall alone', () => {
    const { scene, step } = stage();
    const { body } = scene.add(actor('A', 0, 0, { ...FALLING, ax: 500, drag: 3, maxSpeed: 10 }));
    step(60);
    expect([body.vx, Math.round(body.vy)]).toEqual([10, 70]);
  });

  test('a ball keeps its speed through walls and corners', () => {
    forSeeds(20, (random) => {
      const staged = world(room(12, 8).with(4, '#    ##    #'));
      const [vx, vy] = [random.between(5, 200), random.pick([0, random.between(5, 100)])];
      const ball = staged.level.add(actor('o', 2, random.between(1, 5), { vx, vy, bounce: 1 }));
      expect(directions(track(staged, 240, () => ball.x)).length).toBeGreaterThan(1);
      expect([Math.abs(ball.body.vx), Math.abs(ball.body.vy)]).toEqual([vx, vy]);
    });
  });

  test.each([
    [1, 10],
    [0.5, 2.5],
  ])('with a bounce of %d, a drop of 10 rows comes back %d', (bounce, height) => {
    const staged = world([' ', ' ', '@', ...Array(10).fill(' '), '#'], { body: { ...FALLING, bounce } });
    const heights = track(staged, 900, () => 12 - staged.hero.y);
    const afterFirst = heights.slice(heights.indexOf(0));
    expect(Math.max(...afterFirst)).toBeCloseTo(height, 1);
    expect(Math.max(...afterFirst.slice(-90))).toBeCloseTo(bounce === 1 ? 10 : 0, 1);
  });

  test('a bump tells the speed, so that a handler can turn the body round', () => {
    const { level, hero, step } = world(['#  @  #'], { body: { vx: 20 } });
    const bumps = heard(level, 'bump:wall');
    level.on('bump:wall', ({ vx }) => {
      hero.body.vx = -vx;
    });
    step(25);
    expect(bumps).toMatchObject([
      { side: 'right', speed: 20, vx: 20, vy: 0 },
      { side: 'left', speed: 20, vx: -20, vy: 0 },
    ]);
  });
});

describe('stairs', () => {
  const HILL = [
    '                    ',
    '                  # ',
    '       ###        # ',
    '@    #######     ## ',
    '#'.repeat(20),
  ];

  test('are walked up and down without leaving the ground, at any speed, up to a higher wall', () => {
    forSeeds(20, (random) => {
      const staged = world(HILL, { body: { ...FALLING, stepHeight: 1 }, art: random.pick(['A', 'AB']) });
      const { hero } = staged;
      staged.step();
      hero.body.vx = 10 ** random.between(1, 2.5);
      expect(new Set(track(staged, 120, () => hero.body.onGround))).toEqual(new Set([true]));
      expect([hero.x + hero.picture.cols, hero.y]).toEqual([18, 2]);
    });
  });

  test('stop a body that was not told to take them, or has no headroom', () => {
    for (const [map, stepHeight] of [
      [HILL, 0],
      [HILL.with(2, '    #  ###        # '), 1],
    ]) {
      const { hero, step } = world(map, { body: { ...FALLING, stepHeight, vx: 10 } });
      step(60);
      expect([hero.x, hero.y]).toEqual([4, 3]);
    }
  });
});

test('a climber takes hold only where the ladder leads on, and slides to its middle to fit through the floor', () => {
  forSeeds(20, (random) => {
    const { level, step } = world([
      '          ',
      '###HHHH###',
      '   HHHH   ',
      '   HHHH   ',
      '   HHHH   ',
      '#'.repeat(10),
    ]);
    const hero = level.add(actor('ABCD', random.between(1, 4.9), 4, FALLING));
    let speed = 8;
    hero.onUpdate(() => hero.body.climb(speed));
    step(5);
    expect(hero.body.climbing).toBe(false);
    speed = -8;
    step(60);
    expect([hero.x, hero.y, hero.body.onGround]).toEqual([3, 0, true]);
    speed = 8;
    step(15);
    speed = 0;
    step(30);
    expect([Math.round(hero.y), hero.body.climbing]).toEqual([2, true]);
  });
});
