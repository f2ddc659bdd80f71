import fc from 'fast-check';
import { Actor, Node, Surface } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { stage, world } from '../support/stage.ts';

const FALLING = { gravity: 60 };

function highestOf({ hero, step }, steps) {
  let top = hero.y;
  for (let done = 0; done < steps; done++) {
    step();
    top = Math.min(top, hero.y);
  }
  return top;
}

describe('a platformer body', () => {
  test('falls, lands and stops at walls', () => {
    const { hero, step } = world(['@   #', '    #', '#####'], { body: { ...FALLING, vx: 10 } });
    const landings = [];
    hero.on('land', ({ speed }) => landings.push(speed));
    step(60);
    expect([hero.x, hero.y, hero.body.onGround, hero.body.vx]).toEqual([3, 1, true, 0]);
    expect(landings).toEqual([11]);
  });

  const SHAFT = [...Array(8).fill('   '), ' @ ', '###'];

  test('jumps as high as it is told, and lower when the jump is cut', () => {
    const full = world(SHAFT, { body: FALLING });
    full.step();
    full.hero.body.jump(5);
    expect(8 - highestOf(full, 60)).toBeCloseTo(5, 1);
    full.hero.body.jump(5);
    full.step(3);
    full.hero.body.cutJump();
    expect(8 - highestOf(full, 60)).toBeLessThan(2.5);
  });

  test.each([
    [4, true],
    [9, false],
  ])('%i steps after leaving a ledge, a jump works: %s', (late, works) => {
    const { hero, step } = world(['    ', '    ', '@   ', '#   ', '    ', '    ', '    '], { body: FALLING });
    step();
    hero.x = 2;
    step(late);
    hero.body.jump(2);
    step();
    expect(hero.body.vy < 0).toBe(works);
  });

  test('a jump just before landing is kept, and a much earlier one is not', () => {
    for (const [early, expected] of [
      [20, 0],
      [3, 1],
    ]) {
      const { hero, step } = world(['@', ...Array(8).fill(' '), '#'], { body: FALLING });
      let jumps = 0;
      hero.on('jump', () => jumps++);
      step(31 - early);
      hero.body.jump(2);
      step(40);
      expect(jumps).toBe(expected);
    }
  });

  test('passes a one-way cell from below, stands on it, and can drop through', () => {
    const { hero, step } = world([' ', ' ', '-', ' ', '@', '#'], { body: FALLING });
    step();
    hero.body.jump(3.5);
    step(60);
    expect([hero.y, hero.body.onGround]).toEqual([1, true]);
    hero.body.dropThrough();
    step(60);
    expect(hero.y).toBe(4);
  });

  test('climbs a ladder through a floor, stands on its top, and climbs down again', () => {
    const { hero, step } = world(['   ', '#H#', ' H ', '@H ', '###'], { body: FALLING });
    const climb = (speed) =>
      hero.onUpdate(() => {
        if (hero.body.onLadder && (speed > 0 || hero.y > 0)) Object.assign(hero.body, { climbing: true, vy: speed });
      });
    step();
    expect(hero.body.onLadder).toBe(false);
    hero.x = 0.7;
    const stop = climb(-6);
    step(60);
    stop();
    step(10);
    expect([hero.x, hero.y, hero.body.onGround, hero.body.climbing]).toEqual([1, 0, true, false]);
    climb(6);
    step(60);
    expect([hero.y, hero.body.climbing]).toEqual([3, false]);
  });

  test.each([
    ['sideways', { x: 12 }],
    ['up', { y: 2 }],
    ['down, faster than a fall begins', { y: 11 }],
  ])('is carried by a platform that moves %s', (_, goal) => {
    const { level, hero, step } = world([...Array(4).fill(''), '   @', ...Array(8).fill(' '.repeat(20))], {
      body: FALLING,
    });
    const platform = level.add(new Actor(Surface.fromText('===='), { at: { x: 2, y: 6 }, body: { platform: true } }));
    step(30);
    platform.tween(platform, goal, { seconds: 0.4, easing: 'linear' });
    for (let done = 0; done < 30; done++) {
      step();
      expect(hero.body.riding).toBe(platform);
      expect(hero.x - platform.x).toBeCloseTo(1);
      expect(platform.y - hero.y).toBeCloseTo(1);
    }
    expect(platform).toMatchObject(goal);
  });

  test('a platform does not carry it through a wall', () => {
    const { level, hero, step } = world([' @  #     ', '          ', '          '], { body: FALLING });
    level.add(new Actor(Surface.fromText('==='), { at: { x: 0, y: 1 }, body: { platform: true, vx: 6 } }));
    step(34);
    expect(hero.x).toBe(3);
  });

  test('leaves the level only by an open edge', () => {
    const { hero, step } = world(['@  '], { body: { ...FALLING, vx: -10 }, openEdges: ['bottom'] });
    step(60);
    expect(hero.x).toBe(0);
    expect(hero.y).toBeGreaterThan(20);
  });
});

describe('a free body', () => {
  test('slides along a wall, and into a doorway that it nearly fits', () => {
    const { hero, step } = world(['@ #  ', '     ', '  #  ']);
    hero.y = 0.6;
    hero.onUpdate(() => {
      hero.body.vx = 10;
    });
    step(60);
    expect([hero.x, hero.y]).toEqual([4, 1]);
  });

  test('in a group that is shifted still meets the right cells', () => {
    const { level, step } = world(['     #']);
    const actor = level
      .add(new Node({ at: { x: 2, y: 0 } }))
      .add(new Actor(Surface.fromText('a'), { body: { vx: 20 } }));
    step(30);
    expect(actor.x).toBe(2);
  });

  test('moves outside any level, and not while it is paused', () => {
    const { scene, step } = stage();
    const actor = scene.add(new Actor(Surface.fromText('a'), { body: { vx: 6 } }));
    step(30);
    actor.paused = true;
    step(30);
    expect(actor.x).toBeCloseTo(3);
  });

  test('a velocity that is not a number is reported', () => {
    const { step } = world(['@ '], { body: { vx: Number.NaN } });
    expect(step).toThrow('a body needs a finite position and velocity');
  });

  test('walks round walls in a cut scene, and gives up where there is no way', () => {
    const { hero, step } = world(['@#  # ', ' # ## ', '    # ']);
    const walk = hero.walkTo({ x: 3, y: 0 });
    step(60);
    expect([walk.done, hero.x.toFixed(3), Math.abs(hero.y).toFixed(3)]).toEqual([true, '3.000', '0.000']);
    hero.walkTo({ x: 0, y: 0 });
    step(10);
    hero.walkTo({ x: 3, y: 0 });
    step(90);
    expect([hero.x, hero.y]).toEqual([3, 0]);
    const hopeless = hero.walkTo({ x: 5, y: 0 });
    step(2);
    expect(hopeless.done).toBe(true);
  });
});

test('grid steps move at once, bump each time, and never cut between two walls', () => {
  const { hero, log } = world(['@o#', '#D ', '   ']);
  const events = log('enter:coin', 'bump');
  expect([hero.step(1, 0), hero.step(1, 0), hero.step(1, 0), hero.step(1, 1), hero.step(0, -1)]).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
  expect([hero.x, hero.y]).toEqual([1, 0]);
  expect(events).toEqual(['enter:coin coin', 'bump wall', 'bump wall']);
});

describe('at any speed', () => {
  const speed = fc
    .tuple(fc.double({ min: -1, max: 1, noNaN: true }), fc.integer({ min: 0, max: 12 }))
    .map(([unit, power]) => unit * 10 ** power);
  const extent = fc.double({ min: 0.05, max: 3, noNaN: true });
  const motion = fc.record({
    cols: extent,
    rows: extent,
    gravity: fc.constantFrom(0, 60, 1e6),
    kicks: fc.array(fc.tuple(speed, speed), { minLength: 1, maxLength: 12 }),
  });

  /** A ring of one-cell `glyph`, with room inside and outside it. */
  function ring(glyph) {
    const row = (y) =>
      Array.from({ length: 21 }, (_, x) =>
        Math.max(Math.abs(x - 10), Math.abs(y - 10)) === 6 ? glyph : x === 9 && y === 9 ? '@' : ' ',
      );
    return Array.from({ length: 21 }, (_, y) => row(y).join(''));
  }

  function kick(glyph, { cols, rows, gravity, kicks }, check) {
    const made = world(ring(glyph), { body: { gravity, box: { x: 0, y: 0, cols, rows } } });
    const events = made.log('enter:water');
    for (const [vx, vy] of kicks) {
      Object.assign(made.hero.body, { vx, vy });
      made.step(2);
      const { x, y } = made.hero;
      check(Math.min(x, y) > 5 - 1e-5 && Math.max(x + cols, y + rows) < 16 + 1e-5, events);
    }
  }

  test('no body passes a one-cell wall', () => {
    fc.assert(
      fc.property(motion, (moves) => kick('#', moves, (isInside) => expect(isInside).toBe(true))),
      { seed: 2, numRuns: 500 },
    );
  });

  test('no body skips a one-cell trigger', () => {
    let escapes = 0;
    const check = (isInside, events) => {
      if (isInside) return;
      escapes++;
      expect(events.length).toBeGreaterThan(0);
    };
    fc.assert(
      fc.property(motion, (moves) => kick('~', moves, check)),
      { seed: 3, numRuns: 500 },
    );
    expect(escapes).toBeGreaterThan(500);
  });
});
