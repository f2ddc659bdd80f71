import { fileURLToPath } from 'node:url';
import { Level } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { play, stage, world } from '../../support/stage.ts';
import { actor, forSeeds, heard } from './support.ts';

describe('swept hits', () => {
  test('two that cross a point together collide exactly once, at any speeds, directions and starts', () => {
    forSeeds(600, (random) => {
      const { scene, step } = stage();
      const meeting = { x: random.between(-5, 5), y: random.between(-5, 5), seconds: random.between(0.2, 0.3) };
      const speed = () => random.pick([0, 1, 1, -1, -1]) * 10 ** random.between(0.5, 3.5);
      const [shot, enemy] = ['-', random.pick(['E', 'EEE', ['EE', 'EE']])].map((art) => {
        const [vx, vy] = [speed(), speed()];
        return scene.add(actor(art, meeting.x - vx * meeting.seconds, meeting.y - vy * meeting.seconds, { vx, vy }));
      });
      const hits = [heard(shot, 'collide'), heard(enemy, 'collide')];
      step(40);
      expect(hits.map(({ length }) => length)).toEqual([1, 1]);
    });
  });

  test('two that the game shifts by less than a cell in each step collide exactly once too', () => {
    forSeeds(150, (random) => {
      const { scene, step } = stage();
      const meeting = random.between(0, 1);
      const hits = [0, 1].map(() => {
        const speed = random.between(-55, 55);
        const one = scene.add(actor('x', meeting - speed / 4, 0));
        one.onUpdate((seconds) => {
          one.x += speed * seconds;
        });
        return heard(one, 'collide');
      });
      step(40);
      expect(hits.map(({ length }) => length)).toEqual([1, 1]);
    });
  });

  test('two whose ways stay more than a cell apart never collide', () => {
    forSeeds(200, (random) => {
      const { scene, step } = stage();
      const [angle, speed] = [random.between(0, 7), 10 ** random.between(1, 3.5)];
      const [cos, sin, gap] = [Math.cos(angle), Math.sin(angle), random.pick([-1.42, 1.42])];
      const drift = { vx: random.between(-30, 30), vy: random.between(-30, 30) };
      const [x, y] = [random.between(0, 1), random.between(0, 1)];
      scene.add(actor('E', x, y, drift));
      const velocity = { vx: drift.vx + speed * cos, vy: drift.vy + speed * sin };
      const shot = actor('-', x - (speed * cos) / 7 - gap * sin, y - (speed * sin) / 7 + gap * cos, velocity);
      const hits = heard(scene.add(shot), 'collide');
      step(20);
      expect(hits).toEqual([]);
    });
  });

  test('neighbours in a formation never collide, at speeds that land on half cells', () => {
    const { scene, step } = stage();
    const hits = [0, 1, 2, 3].map((x) => heard(scene.add(actor('E', x, 0, { vx: 6, vy: 3 })), 'collide'));
    step(600);
    expect(hits.flat().length).toBe(0);
  });

  test.each([
    ['bumps into it', {}, 'bump:wall'],
    ['is a ghost that enters it', { ghost: true }, 'enter:wall'],
  ])('a shot hits only the nearest enemy, before the wall, when it %s', (_, body, trigger) => {
    forSeeds(60, (random) => {
      const { level, step } = world([`${' '.repeat(20)}#    `]);
      const shot = actor('-', random.between(0, 5), 0, { ...body, vx: 10 ** random.between(1.3, 4) });
      const columns = random.pick([
        [19, 21],
        [21, 22],
        [21, 19, 18],
        [12, 19, 15],
      ]);
      const cast = [...columns.map((x) => actor('E', x, 0)), shot];
      for (const one of random.pick([cast, cast.toReversed()])) level.add(one);
      const events = [];
      const end = (what) => {
        events.push(`${what} at ${Math.round(shot.x)}`);
        shot.remove();
      };
      shot.on('collide', ({ who }) => end(who.x));
      level.on(trigger, () => end('wall'), { who: shot });
      step(70);
      const nearest = Math.min(...columns);
      expect(events).toEqual([nearest < 20 ? `${nearest} at ${nearest}` : expect.stringContaining('wall')]);
    });
  });

  test('a shot that goes on hears its hits in order, and ends where it would have', () => {
    const { scene, step } = stage();
    for (const x of [7, 3, 5]) scene.add(actor('E', x, 0));
    const shot = scene.add(actor('-', 0, 0, { vx: 600 }));
    const [hits, partings] = [heard(shot, 'collide'), heard(shot, 'separate')];
    step();
    expect([hits.map(({ who }) => who.x), shot.x]).toEqual([[3, 5, 7], 10]);
    step();
    expect(partings).toHaveLength(3);
  });

  test('of two shots in one step, the one that arrives first takes the enemy', () => {
    const { scene, step } = stage();
    const [late, early] = [actor('-', 2, 0, { vx: 600 }), actor('-', 13, 0, { vx: -600 })].map((one) => scene.add(one));
    const enemy = scene.add(actor('E', 10, 0));
    const hits = heard(enemy, 'collide');
    enemy.on('collide', () => enemy.remove());
    step();
    expect(hits.map(({ who }) => [who === early, who === late])).toEqual([[true, false]]);
  });

  test('a ball that a handler turns comes back from the paddle, however fast it is', () => {
    const { scene, step } = stage();
    scene.add(actor('=====', 0, 10));
    const ball = scene.add(actor('o', 2, 0, { vy: 400 }));
    const hits = heard(ball, 'collide');
    ball.on('collide', () => {
      ball.body.vy *= -1;
    });
    step(10);
    expect([hits.length, ball.y < 0]).toEqual([1, true]);
  });

  test('a sword that a fast hero carries is swept with it, and a teleport is not', () => {
    const { scene, step } = stage();
    const hero = scene.add(actor('A', 0, 0, { vx: 300 }));
    const hits = heard(hero.add(actor('/', 0, 1)), 'collide');
    for (const x of [12, 40]) scene.add(actor('E', x, 1));
    step(4);
    hero.x = 50;
    step(2);
    expect(hits.map(({ who }) => who.x)).toEqual([12]);
  });

  test('both are told their side, their velocity and the speed of the impact', () => {
    const { scene, step } = stage();
    const pair = [actor('a', 0, 0, { vx: 20, vy: 0 }), actor('b', 9, 0, { vx: -10 })].map((one) => scene.add(one));
    const hits = pair.map((one) => heard(one, 'collide'));
    step(40);
    expect(hits).toMatchObject([[{ side: 'right', speed: 30, vx: 20 }], [{ side: 'left', speed: 30, vx: -10 }]]);
  });

  test('`meets` lets only some through to each other', () => {
    const { scene, step } = stage();
    const [ship, rock, alien] = ['ship', 'rock', 'alien'].map((tag, x) =>
      scene.add(actor('x', 2 * x, 0, {}, { tags: [tag] })),
    );
    alien.body.meets = (other) => other === ship;
    const hits = heard(scene.add(actor('-', 0, 0, { vx: 30, meets: ['rock', alien] })), 'collide');
    step(30);
    expect(hits.map(({ who }) => who === rock)).toEqual([true]);
  });
});

describe('hit boxes', () => {
  /** The box that a dot meets in each cell round an actor at 0, 0. */
  function probe(target, cols, rows) {
    const { scene, step } = stage();
    scene.add(target);
    const dots = Array.from({ length: 2 * rows + 1 }, (_, y) =>
      Array.from({ length: 2 * cols + 1 }, (_, x) => heard(scene.add(actor('.', x - cols, y - rows)), 'collide')),
    );
    step();
    return dots.map((row) => row.map((hits) => hits[0]?.otherBox ?? '.').join(''));
  }

  test('rectangles have numbers, may reach beyond the picture, and are mirrored with it', () => {
    const hitBox = [
      { x: -1, y: 0, cols: 3, rows: 1 },
      { x: 2, y: -1, cols: 2, rows: 1, box: 2 },
    ];
    const knight = (flipX) => actor('<A>', 0, 0, { hitBox }, { anchor: 'center', flipX });
    expect(probe(knight(false), 3, 1)).toEqual(['.....22', '..111..', '.......']);
    expect(probe(knight(true), 3, 1)).toEqual(['22.....', '..111..', '.......']);
  });

  test('a circle looks round, and a tiny box still covers a cell', () => {
    expect(probe(actor('O', 0, 0, { hitBox: { radius: 4.5 } }), 5, 2)).toEqual([
      '...11111...',
      '.111111111.',
      '.111111111.',
      '.111111111.',
      '...11111...',
    ]);
    expect(probe(actor('OOO', 0, 0, { hitBox: { x: 1.1, y: 0.1, cols: 0.2, rows: 0.2 } }), 2, 0)).toEqual(['...1.']);
    expect(probe(actor('OOO', 0, 0, { hitBox: [] }), 2, 0)).toEqual(['.....']);
  });

  test("an asset's are those of each actor that has none of its own", async () => {
    const file = fileURLToPath(new URL('../../stored/formats/lamp.nui', import.meta.url));
    const { assets } = await play({ assets: { lamp: { file, hitBox: { x: -1, y: 0, cols: 1, rows: 1, box: 7 } } } });
    const lamp = actor('x', 0, 0);
    lamp.picture = assets.lamp;
    expect(probe(lamp, 1, 0)).toEqual(['7..']);
    expect(lamp.overlaps(actor('.', -1, 0))).toBe(true);
    lamp.body.hitBox = { radius: 0.5 };
    expect(lamp.overlaps(actor('.', -1, 0))).toBe(false);
    await expect(play({ assets: { lamp: { file, hitBox: { radius: -1 } } } })).rejects.toThrow(
      'lamp.nui: a hit box must be',
    );
  });

  test.each([
    [{ hitBox: { x: 0, y: 0, width: 2, rows: 1 } }, "unknown hit box option 'width'; did you mean 'cols'?"],
    [{ hitBox: { cols: 2, rows: 1 } }, 'a hit box must be { x, y, cols, rows } or { x, y, radius }'],
    [{ hitBox: { radius: 1, box: 0 } }, "a hit box's number must be from 1 to 65535, not 0"],
    [{ hitBox: { radius: 1e6 } }, 'the cells that hit boxes span must be at most'],
    [{ bounce: true }, "a body's bounce must be a number from 0 up, not true"],
    [{ drag: { x: 1 } }, "a body's drag must be a number from 0 up, or { x, y }"],
    [{ wrap: 'both' }, "unknown wrap 'both'"],
    [{ meets: Level }, 'what a body meets must be an actor, a tag or a test'],
  ])('a wrong option is named: %o', (body, message) => {
    expect(() => actor('x', 0, 0, body)).toThrow(message);
  });

  test("a body's option that is given to the actor is pointed to its place", () => {
    expect(() => actor('x', 0, 0, {}, { solid: true })).toThrow('write body: { solid: … }');
  });
});
