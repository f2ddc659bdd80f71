import fc from 'fast-check';
import { Actor, Surface } from 'nuru-engine';
import { expect, test } from 'vitest';
import { picture, stage } from '../support/stage.ts';

const actor = (art, x, y, options) => new Actor(Surface.fromText(art), { at: { x, y }, ...options });

/** Digits are hit boxes; other glyphs are drawn but cannot be hit. */
function boxed(row) {
  const surface = Surface.fromText(row);
  for (const [x, glyph] of [...row].entries()) surface.set(x, 0, { glyph, meta: Number(glyph) || 0 });
  return surface;
}

test('actors collide by their opaque cells, once, and then separate', () => {
  const { scene, step } = stage();
  const ring = scene.add(actor(['###', '# #', '###'], 0, 0));
  const dot = scene.add(actor('.', 1, 1, { tags: ['dot'] }));
  scene.add(actor('x', 0, 0));
  const events = [];
  for (const type of ['collide', 'separate']) ring.on(type, () => events.push(`${type} ${dot.x}`), { who: 'dot' });
  for (const x of [1, 2, 2, 3]) {
    dot.x = x;
    step();
  }
  expect(events).toEqual(['collide 2', 'separate 3']);
});

test('hit boxes come from metadata, frame by frame, and are mirrored with the sprite', () => {
  const { scene, step } = stage();
  const knight = scene.add(new Actor(picture([boxed('.1-'), boxed('.12')])));
  const [left, right] = [scene.add(actor('L', 0, 0)), scene.add(actor('R', 2, 0))];
  const hits = [];
  knight.on('collide', ({ who, box, otherBox }) => hits.push([who === left ? 'left' : 'right', box, otherBox]));
  step(3);
  expect(hits).toEqual([]);
  knight.frame = 1;
  step();
  knight.flipX = true;
  step();
  expect(hits).toEqual([
    ['right', 2, 1],
    ['left', 2, 1],
  ]);
  expect([knight.overlaps(left), knight.overlaps(right)]).toEqual([true, false]);
});

test('an actor that a handler removes hits nothing more', () => {
  const { scene, step } = stage();
  const bullet = scene.add(actor('-', 0, 0));
  let hits = 0;
  for (const _ of [1, 2]) {
    scene.add(actor('E', 0, 0)).on('collide', ({ who }) => {
      if (who !== bullet) return;
      hits++;
      bullet.remove();
    });
  }
  step();
  expect(hits).toBe(1);
});

test('the spatial hash finds exactly the pairs whose drawn cells overlap', () => {
  const place = fc.double({ min: -20, max: 20, noNaN: true });
  const art = fc.array(fc.stringMatching(/^#[# ]{0,11}$/), { minLength: 1, maxLength: 6 });
  const property = fc.property(
    fc.array(fc.tuple(art, place, place, fc.boolean()), { maxLength: 30, size: 'max' }),
    (specs) => {
      const { scene, step, screen } = stage(60, 50);
      const actors = specs.map(([rows, x, y, flipX]) => scene.add(actor(rows, x, y, { flipX, visible: false })));
      Object.assign(scene.camera, { x: -22, y: -22 });
      const drawn = actors.map((one) => {
        one.visible = true;
        const { glyphs } = screen();
        one.visible = false;
        return new Set([...glyphs.keys()].filter((index) => glyphs[index]));
      });
      const found = actors.map(() => []);
      for (const [index, one] of actors.entries())
        one.on('collide', ({ who }) => found[index].push(actors.indexOf(who)));
      step();
      const expected = drawn.map((mine, index) =>
        [...drawn.keys()].filter((other) => other !== index && [...mine].some((cell) => drawn[other].has(cell))),
      );
      expect(found.map((list) => list.sort((a, b) => a - b))).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test.each(['before', 'after'])('a bullet that removes itself hurts one enemy, when it was added %s them', (order) => {
  const { scene, step } = stage();
  const [bullet, ...enemies] = [0, 1, 2].map(() => actor('x', 0, 0));
  for (const one of order === 'before' ? [bullet, ...enemies] : [enemies[0], bullet, enemies[1]]) scene.add(one);
  let hurt = 0;
  bullet.on('collide', () => bullet.remove());
  for (const enemy of enemies) enemy.on('collide', () => hurt++, { who: bullet });
  step();
  expect(hurt).toBe(1);
});

test('actors meet across layers that move with the world, and not across those that do not', () => {
  const { scene, step } = stage();
  const hero = scene.add(actor('x', 0, 0));
  const met = [];
  hero.on('collide', ({ who }) => met.push(who));
  scene.hud.add(actor('x', 0, 0));
  const enemy = scene.addLayer('enemies').add(actor('x', 0, 0));
  step();
  expect(met).toEqual([enemy]);
});
