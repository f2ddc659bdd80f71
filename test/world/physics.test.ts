// The physics on plain data, with no scene.
import { expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { PhysicsBody } from '../../engine/world/physics/body.ts';
import { Collider } from '../../engine/world/physics/collider.ts';
import { SOLID } from '../../engine/world/physics/grid.ts';
import { gridStep } from '../../engine/world/physics/grid-step.ts';
import { Simulation } from '../../engine/world/physics/simulation.ts';

function room(rows) {
  const flagsAt = (x, y) => ((rows[y]?.[x] ?? '#') === '#' ? SOLID : 0);
  const simulation = new Simulation({ cols: rows[0].length, rows: rows.length, revision: 0, flagsAt, markAt: flagsAt });
  const add = (x, y, body, art = 'x') => {
    const surface = Surface.fromText(art);
    const picture = { cols: surface.cols, rows: surface.rows, anchor: { x: 0, y: 0 }, frames: [{ surface }] };
    const collider = new Collider({ x, y, body: new PhysicsBody(body), picture, frame: 0, flipX: false, flipY: false });
    simulation.add(collider);
    collider.measure();
    return collider;
  };
  const step = (count) => {
    for (let done = 0; done < count; done++) {
      for (const member of simulation.members) simulation.schedule(member);
      simulation.step(1 / 60);
    }
  };
  return { add, step };
}

test('a body falls, and tells of the cells that stop it', () => {
  const { add, step } = room(['    #', '    #', '#####']);
  const ball = add(0, 0, { gravity: 60, vx: 10 });
  const bumps = new Set();
  ball.onCellBump = (x, y, side) => bumps.add(`${side} ${side === 'right' ? x : y}`);
  step(60);
  expect([ball.owner.x, ball.owner.y, ball.body.onGround]).toEqual([3, 1, true]);
  expect([...bumps]).toEqual(['bottom 2', 'right 4']);
});

test('a platform carries its rider', () => {
  const { add, step } = room(Array(4).fill(' '.repeat(20)));
  const rider = add(1, 1, { gravity: 60 });
  const platform = add(0, 2, { platform: true }, '====');
  step(2);
  platform.body.vx = 6;
  step(60);
  expect(rider.body.riding).toBe(platform.owner);
  expect(rider.owner.x).toBeCloseTo(7);
});

test('two bodies meet once, and part', () => {
  const { add, step } = room([' '.repeat(20)]);
  const [runner, post] = [add(0, 0, { vx: 10 }), add(5, 0)];
  const events = [];
  runner.listens = true;
  runner.onCollide = ({ other }) => events.push(['collide', other === post]);
  runner.onSeparate = ({ other }) => events.push(['separate', other === post]);
  step(60);
  expect(events).toEqual([
    ['collide', true],
    ['separate', true],
  ]);
});

test('a grid step is taken whole or not at all', () => {
  const walker = room(['   #']).add(0, 0);
  expect([gridStep(walker, 3, 0), walker.owner.x, gridStep(walker, 2, 0), walker.owner.x]).toEqual([false, 0, true, 2]);
});
