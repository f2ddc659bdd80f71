import { describe, expect, test } from 'vitest';
import { stage, world } from '../../support/stage.ts';
import { actor, forSeeds, heard, room } from './support.ts';

const CRATE = { pushable: true };
const FALLING = { gravity: 70 };

describe('solid bodies', () => {
  test('never end a step inside each other or a wall, whatever they do', () => {
    forSeeds(25, (random) => {
      const map = room(24, 12).with(6, '#      ####    #       #');
      const { level, step } = world(map);
      const gravity = random.pick([0, 70]);
      const bodies = Array.from({ length: 14 }, (_, index) => {
        const box = { x: 0, y: 0, cols: random.pick([1, 2, 1.5]), rows: random.pick([1, 2, 0.7]) };
        const body = {
          box,
          gravity,
          solid: true,
          pushable: random.pick([true, false]),
          strength: random.pick([0, 1, 9]),
        };
        const extras = { bounce: random.pick([0, 0, 1]), stepHeight: random.pick([0, 1]) };
        const [x, y] = [1 + 3 * (index % 7) + random.between(0, 0.9), index < 7 ? 2 : 8];
        return level.add(actor('x', x, y + random.between(0, 0.9), { ...body, ...extras }));
      });
      const faults = [];
      for (let done = 0; done < 90; done++) {
        const speed = () => random.pick([0, 1, -1]) * 10 ** random.between(0, 2.6);
        for (const { body } of bodies)
          if (random.between(0, 1) < 0.15) Object.assign(body, { vx: speed(), vy: speed() });
        step();
        const boxes = bodies.map(({ x, y, body }) => [
          x + 1e-5,
          y + 1e-5,
          x + body.box.cols - 1e-5,
          y + body.box.rows - 1e-5,
        ]);
        for (const [index, [left, top, right, bottom]] of boxes.entries()) {
          const other = boxes.findIndex((box) => box[0] < right && box[2] > left && box[1] < bottom && box[3] > top);
          const rows = map.slice(Math.floor(top), Math.ceil(bottom));
          if (other !== index) faults.push(`step ${done}: ${index} is in ${other}`);
          if (rows.some((row) => row.slice(Math.floor(left), Math.ceil(right)).includes('#')))
            faults.push(`${index} in a wall`);
        }
      }
      expect(faults).toEqual([]);
    });
  });

  test.each([7, 60, 5000])('that run at each other at %i cells a second both stop, and hear of it once', (speed) => {
    const { scene, step } = stage();
    const pair = [0, 9].map((x) => scene.add(actor('x', x, 0, { solid: true, vx: x ? -speed : speed })));
    const hits = pair.map((one) => heard(one, 'collide'));
    step(60);
    expect(pair[1].x - pair[0].x).toBeCloseTo(1);
    expect(pair.map(({ body }) => body.vx)).toEqual([0, 0]);
    expect(hits).toMatchObject([[{ side: 'right', speed: 2 * speed }], [{ side: 'left', speed: 2 * speed }]]);
  });

  test('that follow each other closely keep their speed, in whichever order they were added', () => {
    const { scene, step } = stage();
    const convoy = [0, 2, 1, 3].map((x) => scene.add(actor('x', x, 0, { solid: true, vx: 10 })));
    step(60);
    expect(convoy.map(({ x }) => Math.round(x))).toEqual([10, 12, 11, 13]);
  });

  test('let through what is not solid, or what `meets` leaves out', () => {
    const { scene, step } = stage();
    scene.add(actor('#', 5, 0, { solid: true, meets: 'monster' }));
    const bodies = [
      actor('a', 0, 0, { vx: 10 }, { tags: ['monster'] }),
      actor('b', 2, 0, { vx: 10, solid: true }),
      actor('c', 0, 0, { vx: 10, solid: true }, { tags: ['monster'] }),
    ].map((one) => scene.add(one));
    step(60);
    expect(bodies.map(({ x }) => Math.round(x))).toEqual([10, 12, 4]);
  });

  test.each([
    [0, [2, 3, 6]],
    [1, [4, 5, 6]],
    [2, [7, 8, 9]],
  ])('with a strength of %i, push as many crates in a row', (strength, columns) => {
    const { level, hero, step } = world(['@         #'], { body: { solid: true, strength } });
    const crates = [3, 6].map((x) => level.add(actor('o', x, 0, CRATE)));
    const hits = heard(hero, 'collide');
    hero.onUpdate(() => {
      hero.body.vx = 11;
    });
    step(90);
    expect([hero, ...crates].map(({ x }) => Number(x.toFixed(6)))).toEqual(columns);
    expect([hero.body.blocked.right, hero.body.blockedBy === crates[0], hits.length]).toEqual([true, true, 1]);
  });

  test('are drawn side by side while one pushes, with the crate on top riding along', () => {
    const { level, hero, step, text } = world([' '.repeat(30), '@', '#'.repeat(30)], {
      body: { ...FALLING, solid: true },
    });
    level.add(actor('u', 1, 0, { ...FALLING, ...CRATE }));
    level.add(actor('o', 1, 1, { ...FALLING, ...CRATE }));
    step(2);
    hero.body.vx = 6;
    for (let done = 0; done < 200; done++) {
      step();
      const [upper, lower] = text();
      expect([lower.trim(), upper.indexOf('u')]).toEqual(['Ao', lower.indexOf('o')]);
    }
    expect(hero.x).toBeCloseTo(20);
  });

  test('a pushed crate sets off triggers', () => {
    const { level, hero, step } = world(['@   o    '], { body: { solid: true, vx: 400 } });
    const crate = level.add(actor('x', 1, 0, CRATE));
    const entered = heard(level, 'enter:coin');
    step();
    expect(entered.map(({ who }) => [who === crate, who === hero])).toEqual([
      [true, false],
      [false, true],
    ]);
  });

  test('are stood on and jumped from', () => {
    const { level, hero, step } = world(['@', ' ', ' ', ' ', '#'], { body: { ...FALLING, solid: true } });
    const rock = level.add(actor('O', 0, 3, { solid: true }));
    const [hits, partings] = [heard(hero, 'collide'), heard(hero, 'separate')];
    step(60);
    expect([hero.y, hero.body.onGround, hero.body.riding === rock]).toEqual([2, true, true]);
    hero.body.jump(1);
    step(60);
    expect([hits.map(({ side }) => side), partings.length]).toEqual([['bottom', 'bottom'], 1]);
  });

  test('a ball comes back from a solid paddle', () => {
    const { scene, step } = stage();
    const paddle = scene.add(actor('=====', 0, 5, { solid: true }));
    const ball = scene.add(actor('o', 1, 0, { solid: true, bounce: 1, vx: 2, vy: 30 }));
    step(20);
    expect([ball.body.vx, ball.body.vy, paddle.y]).toEqual([2, -30, 5]);
  });

  test('that are put in one place part, and the newer gives way', () => {
    const { level, step } = world(room(9, 5));
    const bodies = Array.from({ length: 6 }, () => level.add(actor('x', 1, 1, { solid: true })));
    step();
    expect(new Set(bodies.map(({ x, y }) => `${x},${y}`)).size).toBe(6);
    expect(bodies[0]).toMatchObject({ x: 1, y: 1 });
    expect(bodies.filter((one) => level.isSolid(one))).toEqual([]);
  });

  test('a press pushes a body along, and tells once when it has no room left', () => {
    const { level, hero, step } = world(['######', '#  @ #', '######'], { body: { solid: true } });
    const press = level.add(actor(']', 1, 1, { solid: true, platform: true }));
    const trapped = heard(hero, 'trapped');
    press.body.vx = 5;
    step(60);
    expect([press.x, hero.x].map(Math.round)).toEqual([3, 4]);
    press.body.box = { x: -2, y: 0, cols: 4, rows: 1 };
    step(5);
    expect(trapped).toHaveLength(1);
  });
});

describe('grid steps', () => {
  test('push one crate, and neither two nor one against a wall', () => {
    const { level, hero } = world(['#####', '#@  #', '#   #', '#   #', '#   #', '#####'], { body: { solid: true } });
    const [first, second] = [actor('o', 2, 1, CRATE), actor('o', 2, 3, CRATE)].map((crate) => level.add(crate));
    const third = level.add(actor('o', 2, 2, CRATE));
    expect([hero.step(1, 0), hero.step(1, 0), first.x, hero.body.blockedBy === first]).toEqual([true, false, 3, true]);
    expect([hero.step(0, 1), third.y, second.y]).toEqual([false, 2, 3]);
    hero.body.strength = 2;
    expect([hero.step(0, 1), third.y, second.y, hero.body.blockedBy]).toEqual([true, 3, 4, undefined]);
  });

  test('of several cells push a crate only from where they reach it', () => {
    const { level, hero } = world(['@     #'], { body: { solid: true } });
    const crate = level.add(actor('o', 3, 0, CRATE));
    expect([hero.step(5, 0), hero.x, crate.x]).toEqual([false, 0, 3]);
    expect([hero.step(4, 0), hero.x, crate.x]).toEqual([true, 4, 5]);
  });

  test('into a monster fail, and tell both each time', () => {
    const { level, hero, step } = world(['@  '], { body: { solid: true } });
    const monster = level.add(actor('g', 1, 0, { solid: true }));
    const hits = [heard(hero, 'collide'), heard(monster, 'collide')];
    expect([hero.step(1, 0), hero.step(1, 0)]).toEqual([false, false]);
    step();
    expect(hits).toMatchObject([Array(2).fill({ side: 'right', vx: 1 }), Array(2).fill({ side: 'left', vx: 0 })]);
    monster.remove();
    expect(hero.step(1, 0)).toBe(true);
  });

  test('never put two bodies in one cell', () => {
    forSeeds(10, (random) => {
      const { level } = world(room(7, 6));
      const bodies = Array.from({ length: 12 }, (_, index) => {
        const body = { solid: true, pushable: index % 3 > 0, strength: random.integer(0, 3) };
        return level.add(actor('x', 1 + (index % 5), 1 + Math.floor(index / 5), body));
      });
      let made = 0;
      for (let turn = 0; turn < 200; turn++) {
        if (random.pick(bodies).step(random.integer(-2, 2), random.integer(-2, 2))) made++;
        const places = bodies.filter((one) => !level.isSolid(one)).map(({ x, y }) => `${x},${y}`);
        expect(new Set(places).size).toBe(12);
      }
      expect(made).toBeGreaterThan(20);
    });
  });
});

test('a path can avoid solid actors but for its ends, and a solid walker does', () => {
  const { level, hero, step } = world(['@    ', '     '], { body: { solid: true } });
  const [, goal] = [2, 4].map((x) => level.add(actor('g', x, 0, { solid: true })));
  expect([level.findPath(hero, goal).length, level.findPath(hero, goal, { avoid: true }).length]).toEqual([4, 6]);
  hero.walkTo({ x: 3, y: 0 });
  step(60);
  expect(hero).toMatchObject({ x: 3, y: 0 });
  level.add(actor('g', 2, 1, { solid: true }));
  expect(level.findPath(hero, { x: 0, y: 0 }, { avoid: true })).toBeUndefined();
});

test('falling platforms stack in any order, and ride on one that moves', () => {
  forSeeds(10, (random) => {
    const { level, step } = world(room(30, 16));
    const crates = random
      .shuffle([1, 3, 6, 7])
      .map((y) => level.add(actor('[]', 4, y, { ...FALLING, platform: true })));
    const cart = level.add(actor('====', 3, 12, { platform: true }));
    step(60);
    cart.body.vx = 10;
    step(60);
    expect(crates.map(({ y }) => Math.round(y)).sort((a, b) => a - b)).toEqual([8, 9, 10, 11]);
    for (const crate of crates) expect(crate.x).toBeCloseTo(14);
  });
});
