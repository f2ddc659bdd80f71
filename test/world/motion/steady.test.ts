// What moves together is drawn together. Places are read from the screen, frame by frame.
import { Light, Lighting, Node, Sprite, Surface } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { packColor } from '../../../engine/cells/color.ts';
import { stage, world } from '../../support/stage.ts';
import { actor, directions, forSeeds, room } from './support.ts';

const [HERO, DECK] = [9, 10];
const blocks = (text, fg) => Surface.fromText(text, { fg });

/** The top left of the blocks of a colour, to half a row. */
function find({ cols, glyphs, fgs, bgs }, color) {
  const packed = packColor(color);
  const index = fgs.findIndex((fg, at) => fg === packed || bgs[at] === packed);
  if (index < 0) throw new Error(`colour ${color} is not on the screen`);
  const isLower = String.fromCodePoint(glyphs[index] & 0x1fffff) === (fgs[index] === packed ? '▄' : '▀');
  return { x: index % cols, y: Math.floor(index / cols) + (isLower ? 0.5 : 0) };
}

function film(staged, steps, read) {
  return Array.from({ length: steps }, () => {
    staged.step();
    return read(staged.screen());
  });
}

const along = (frames, axis) => frames.map((frame) => frame[axis]);
const either = (random) => random.pick([-1, 1]);

describe('a camera and its target', () => {
  test('at any speed, start and lag, neither the target nor the world takes a step back', () => {
    forSeeds(50, (random) => {
      const staged = stage(60, 30);
      const { camera } = staged.scene;
      const speed = { x: either(random) * random.between(1, 40), y: either(random) * random.between(1, 20) };
      const [x, y] = [random.between(-9, 9), random.between(-9, 9)];
      const hero = actor(
        blocks('█', HERO),
        x,
        y,
        { vx: speed.x, vy: speed.y },
        { halfSteps: random.pick([true, false]) },
      );
      const shift = { at: { x: random.between(0, 1), y: 0 } };
      staged.scene.add(new Node(shift)).add(hero);
      camera.follow(random.pick([hero, hero.add(new Node({ at: { x: 0.4, y: 0.3 } }))]), {
        lag: random.pick([0, 0.1, 0.2, 0.5]),
        deadZone: random.pick([undefined, { cols: 12, rows: 6 }]),
        offset: { x: random.pick([0, 8, 2.5]), y: 0 },
      });
      const frames = film(staged, 240, (screen) => ({
        hero: find(screen, HERO),
        world: camera.toWorld({ x: 0, y: 0 }),
      }));
      for (const axis of ['x', 'y']) {
        const back = -Math.sign(speed[axis]);
        expect(directions(along(along(frames, 'hero'), axis))).not.toContain(back);
        expect(directions(along(along(frames, 'world'), axis))).not.toContain(back);
        expect(Math.abs(frames.at(-1).world[axis] - camera[axis])).toBeLessThan(2);
      }
    });
  });

  test('once the target stops, the view only catches up, and comes to the very edge of its bounds', () => {
    forSeeds(15, (random) => {
      const staged = stage(40, 10);
      const { camera } = staged.scene;
      const hero = staged.scene.add(actor(blocks('█', HERO), random.between(20, 21), 5, { vx: random.between(5, 30) }));
      camera.bounds = { x: 0, y: 0, cols: 80, rows: 10 };
      camera.follow(hero, { lag: 0.3 });
      const goal = random.pick([45, 70]);
      while (hero.x < goal) staged.step();
      hero.body.vx = 0;
      expect(
        directions(
          along(
            film(staged, 120, (screen) => find(screen, HERO)),
            'x',
          ),
        ),
      ).not.toContain(1);
      expect(camera.toWorld({ x: 0, y: 0 }).x).toBe(Math.round(camera.x));
    });
  });

  test('a target moves by half rows while the view is still', () => {
    const staged = stage(10, 20);
    const hero = staged.scene.add(actor(blocks('█', HERO), 0, 0, { vy: 3 }, { halfSteps: true }));
    staged.scene.camera.follow(hero, { deadZone: { cols: 0, rows: 12 } });
    expect([
      ...new Set(
        along(
          film(staged, 40, (screen) => find(screen, HERO)),
          'y',
        ),
      ),
    ]).toEqual([10, 10.5, 11, 11.5, 12]);
  });

  test.each([
    [
      'scrolls by itself',
      (camera, ship, seconds) => Object.assign(camera, { steady: ship, x: camera.x + 13 * seconds }),
    ],
    ['is told to look at it in each step', (camera, ship) => camera.lookAt(ship)],
  ])('a ship keeps its column under a camera that %s', (_, scroll) => {
    const staged = stage(40, 5);
    const ship = staged.scene.add(actor(blocks('█', HERO), 10.4, 2, { vx: 13 }));
    staged.scene.onUpdate((seconds) => scroll(staged.scene.camera, ship, seconds));
    expect(
      new Set(
        along(
          film(staged, 90, (screen) => find(screen, HERO)),
          'x',
        ),
      ).size,
    ).toBe(1);
  });

  test('toScreen and toWorld agree with what is drawn', () => {
    const staged = stage(60, 5);
    const { camera } = staged.scene;
    const hero = staged.scene.add(actor(blocks('█', HERO), 0.3, 0, { vx: 17 }));
    camera.follow(hero, { lag: 0.25 });
    film(staged, 90, (screen) => {
      expect(camera.toScreen(hero)).toEqual(find(screen, HERO));
      expect(camera.toWorld(find(screen, HERO)).x).toBe(Math.round(hero.x));
    });
  });
});

describe('a rider and its platform', () => {
  function ride(random, deckCols) {
    const staged = stage(120, 50);
    const halfSteps = () => ({ halfSteps: random.pick([true, false]) });
    const [x, y] = [random.between(30, 31), random.between(24, 25)];
    const kind = random.pick([{ platform: true }, { solid: true }]);
    const deck = staged.scene.add(actor(blocks('█'.repeat(deckCols), DECK), x, y, kind, halfSteps()));
    const place = x + deckCols / 2 + random.between(-1, 1);
    const hero = staged.scene.add(actor(blocks('█', HERO), place, y - 1, { gravity: 70, solid: true }, halfSteps()));
    staged.step(3);
    Object.assign(deck.body, { vx: either(random) * random.between(1, 20), vy: random.between(-12, 12) });
    return { staged, deck, hero };
  }

  test('one that stands is always drawn on the same cell of it, also under a camera that follows', () => {
    forSeeds(30, (random) => {
      const { staged, deck, hero } = ride(random, 8);
      const isFollowed = random.pick([true, false]);
      if (isFollowed) staged.scene.camera.follow(hero, { lag: random.pick([0, 0.2]) });
      const frames = film(staged, 60, (screen) => ({ hero: find(screen, HERO), deck: find(screen, DECK) }));
      const gaps = new Set(frames.map(({ hero, deck }) => `${hero.x - deck.x} ${deck.y - hero.y}`));
      expect([...gaps]).toEqual([expect.stringMatching(/^\d 1$/)]);
      expect(directions(along(along(frames, 'hero'), 'x'))).not.toContain(-Math.sign(deck.body.vx));
      expect(directions(along(along(frames, 'hero'), 'y'))).not.toContain(-Math.sign(deck.body.vy));
    });
  });

  test('one that walks takes no step back, on the platform or on the screen', () => {
    forSeeds(30, (random) => {
      const { staged, deck, hero } = ride(random, 50);
      hero.body.vx = either(random) * random.between(1, 20);
      const frames = film(staged, 60, (screen) => ({ hero: find(screen, HERO).x, deck: find(screen, DECK).x }));
      expect(directions(frames.map(({ hero, deck }) => hero - deck))).toEqual(
        expect.not.arrayContaining([-Math.sign(hero.body.vx)]),
      );
      expect(directions(along(frames, 'hero'))).not.toContain(-Math.sign(hero.body.vx + deck.body.vx));
    });
  });

  test('one that is carried against a wall is never drawn in it', () => {
    forSeeds(12, (random) => {
      const staged = world(['          #         ', ' '.repeat(20), ' '.repeat(20)]);
      staged.level.add(actor('========', random.between(0, 1), 1, { platform: true, vx: random.between(4, 8) }));
      staged.level.add(actor('A', random.between(5, 7), 0, { gravity: 70 }));
      for (const row of film(staged, 70, (screen) => screen.toText())) expect(row[10]).toBe('#');
    });
  });
});

test('a light stays on its bearer, whatever fractions lie between them', () => {
  forSeeds(8, (random) => {
    const staged = world(room(40, 20));
    const lighting = staged.level.add(new Lighting());
    const bearer = staged.level.add(
      actor('A', 5, 5, { vx: random.between(3, 20), vy: random.between(2, 8) }, { z: 200 }),
    );
    bearer.add(new Light({ at: { x: random.between(1.6, 2.4), y: random.between(-0.4, 0.4) }, radius: 6 }));
    const strengths = film(staged, 40, () => lighting.brightnessAt(bearer));
    expect(new Set(strengths).size).toBe(1);
    expect(strengths[0]).toBeGreaterThan(0);
  });
});

test('a child that takes half steps keeps its height above its parent', () => {
  const staged = stage(4, 20);
  const parent = staged.scene.add(actor(blocks('█', HERO), 0, 4, { vy: 7 }, { halfSteps: true }));
  parent.add(new Node()).add(new Sprite(blocks('█', DECK), { at: { x: 1, y: -1.5 }, halfSteps: true }));
  expect(new Set(film(staged, 60, (screen) => find(screen, HERO).y - find(screen, DECK).y))).toEqual(new Set([1.5]));
});

test('an actor that stands on its own child is still drawn', () => {
  const staged = stage(4, 8);
  const hero = staged.scene.add(actor(blocks('█', HERO), 0, 2, { gravity: 70 }, { halfSteps: true }));
  hero.add(actor(blocks('█', DECK), 0, 1, { platform: true }, { halfSteps: true }));
  expect(film(staged, 3, (screen) => find(screen, DECK).y - find(screen, HERO).y)).toEqual([1, 1, 1]);
});
