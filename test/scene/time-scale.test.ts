import { Actor, Node, Particles, Sprite, Surface, Text } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { stage, world } from '../support/stage.ts';

describe('the time scale', () => {
  test('slows bodies, timers and the clock, but not the hud', () => {
    const { scene, step } = stage();
    const [hero, cursor] = [scene, scene.hud].map((parent) =>
      parent.add(new Actor(Surface.fromText('a'), { body: { vx: 8 } })),
    );
    const rung = [];
    scene.after(0.5, () => rung.push('world'));
    scene.hud.after(0.5, () => rung.push('hud'));
    scene.timeScale = 0.25;
    step(60);
    expect([hero.x, cursor.x, scene.time].map((value) => Number(value.toFixed(6)))).toEqual([2, 8, 0.25]);
    expect(rung).toEqual(['hud']);
    expect(() => Object.assign(scene, { timeScale: -1 })).toThrow('a time scale must be a number from 0 up, not -1');
  });

  test.each([0.2, 1, 2])('at %d a jump is as high as ever', (timeScale) => {
    const { scene, hero, step } = world([...Array(8).fill(' '), '@', '#'], { body: { gravity: 60 } });
    step();
    scene.timeScale = timeScale;
    hero.body.jump(5);
    let top = hero.y;
    for (let done = 0; done < 200; done++, step()) top = Math.min(top, hero.y);
    expect(8 - top).toBeCloseTo(5, 1);
  });

  test('a hit stop holds everything, loses no jump and no walk, and ends by itself', () => {
    const { scene, level, hero, step } = world([' '.repeat(9), '@', '#'.repeat(9)], { body: { gravity: 60 } });
    const guard = level.add(new Actor(Surface.fromText('g')));
    scene.every(0, () => {});
    guard.walkTo({ x: 8, y: 0 });
    step(2);
    const { x } = guard;
    scene.hitStop(0.5);
    hero.body.jump(1);
    step(30);
    expect([guard.x, hero.y, hero.body.onGround]).toEqual([x, 1, true]);
    step();
    expect(hero.y).toBeLessThan(1);
    step(60);
    expect(guard.x).toBe(8);
  });
});

test.each([
  ['parent', '      >*'],
  ['world', '   *  >'],
])('particles in the space of the %s', (space, row) => {
  const { scene, step, text } = stage(12, 1);
  const ship = scene.add(new Node({ at: { x: 1, y: 0 } })).add(new Text('>', { at: { x: 1, y: 0 } }));
  ship.add(new Particles({ at: { x: 1, y: 0 }, glyphs: '*', speed: 0, life: 9, space })).burst(1);
  ship.x += 4;
  step();
  expect(text()[0].trimEnd()).toBe(row);
});

describe('a tween of a tint', () => {
  function reds(tint, goal) {
    const { scene, step, screen } = stage();
    const foe = scene.add(new Sprite(Surface.fromText('A', { fg: '#00ff00' }), { tint, tintAmount: 1 }));
    foe.tween(foe, { tint: goal }, { seconds: 4 / 60, easing: 'linear' });
    const seen = Array.from({ length: 4 }, () => {
      step();
      return screen().get(0, 0).fg;
    });
    expect([foe.tint, foe.tintAmount]).toEqual([goal, 1]);
    return seen;
  }

  test('from none fades it in, and to none fades it out', () => {
    expect(reds(null, '#ffffff')).toEqual(['#3fff3f', '#7fff7f', '#bfffbf', '#ffffff']);
    expect(reds('#ffffff', null)).toEqual(['#bfffbf', '#7fff7f', '#3fff3f', '#00ff00']);
  });

  test("of an ink from none starts at the terminal's light foreground", () => {
    const { scene, step } = stage();
    const foe = scene.add(new Sprite(Surface.fromText('A')));
    foe.tween(foe, { ink: '#ffffff' }, { seconds: 1 });
    step();
    expect(foe.ink).toBe('#e5e5e5');
  });
});

test('half steps keep ink, colours and backgrounds apart', () => {
  const { scene, screen } = stage(3, 2);
  const art = Surface.fromText('█▀▄');
  for (const x of [1, 2]) art.set(x, 0, { glyph: x === 1 ? '▀' : '▄', bg: 4 });
  scene.add(new Sprite(art, { at: { x: 0, y: 0.5 }, halfSteps: true, ink: 9 }));
  const shown = screen();
  const cells = [0, 1].map((y) => [0, 1, 2].map((x) => `${shown.get(x, y).glyph}${shown.get(x, y).fg}`).join(' '));
  expect(cells).toEqual(['▄9 ▄9 ▄4', '▀9 ▀4 ▀9']);
});
