import { Node, Particles, Random } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { stage } from '../support/stage.ts';

describe('timers and tweens', () => {
  test('timers fire on the exact step, without drift', () => {
    const { scene, step } = stage();
    const calls = [];
    scene.after(0.5, () => calls.push(Math.round(scene.time * 60)));
    const ticks = scene.every(1, () => calls.push(Math.round(scene.time * 60)));
    step(180);
    ticks.cancel();
    step(180);
    expect(calls).toEqual([30, 60, 120, 180]);
  });

  test('a tween eases numbers and colours, and ends exactly on its goal', () => {
    const { scene, step } = stage();
    const target = { x: 0, color: '#000000' };
    const tween = scene.tween(target, { x: 8, color: '#ff0080' }, { seconds: 1, easing: 'in' });
    step(30);
    expect([target.x.toFixed(3), target.color]).toEqual(['2.000', '#3f0020']);
    step(30);
    expect([target, tween.done]).toEqual([{ x: 8, color: '#ff0080' }, true]);
  });

  test.each(['linear', 'in', 'out', 'in-out', 'back', 'elastic', 'bounce'])(
    '%s starts at the start and nears the goal',
    (easing) => {
      const { scene, step } = stage();
      const target = { x: 0 };
      scene.tween(target, { x: 1 }, { seconds: 10, easing });
      step();
      expect(Math.abs(target.x)).toBeLessThan(0.02);
      step(598);
      expect(target.x).toBeCloseTo(1, 1);
    },
  );

  test('a ping-pong tween comes back', () => {
    const { scene, step } = stage();
    const target = { x: 0 };
    scene.tween(target, { x: 6 }, { seconds: 1, easing: 'linear', mode: 'ping-pong' });
    step(100);
    expect(target.x).toBeCloseTo(2);
  });
});

describe('scripts', () => {
  test('wait for seconds, tasks, conditions, nodes and several at once', () => {
    const { scene, step } = stage();
    const marks = [];
    const mark = () => marks.push(Math.round(scene.time * 60));
    const node = scene.add(new Node());
    scene.after(2, () => node.remove());
    const script = scene.run(function* () {
      yield 0.5;
      mark();
      yield this.tween(node, { x: 4 }, { seconds: 0.25 });
      mark();
      yield () => scene.time > 0.999;
      mark();
      yield node;
      mark();
      yield [0.25, 0.5];
      mark();
    });
    step(200);
    expect([marks, script.done]).toEqual([[31, 47, 60, 120, 150], true]);
  });

  test('end with their node, cancel what they wait for, and run finally', () => {
    const { scene, step } = stage();
    const calls = [];
    const node = scene.add(new Node());
    node.run(function* () {
      try {
        yield scene.after(1, () => calls.push('timer'));
        calls.push('went on');
      } finally {
        calls.push('finally');
      }
    });
    step(10);
    node.remove();
    step(100);
    expect(calls).toEqual(['finally']);
  });

  test('take a step for each yield, even of what is over, and leave a node that they watch alone', () => {
    const { scene, step } = stage();
    const boss = Object.assign(scene.add(new Node()), { next: 'a member like any other' });
    let laps = 0;
    const script = scene.run(function* () {
      for (; laps < 5; laps++) yield [];
      yield boss;
    });
    step(3);
    expect(laps).toBe(2);
    step(10);
    script.cancel();
    expect(boss.removed).toBe(false);
  });

  test('may remove their own node', () => {
    const { scene, step } = stage();
    const calls = [];
    scene.add(new Node()).run(function* () {
      this.remove();
      calls.push('before');
      yield 0.1;
      calls.push('after');
    });
    step(30);
    expect(calls).toEqual(['before']);
  });

  test('refuse a promise, which is not on game time', () => {
    const { scene, step } = stage();
    scene.run(function* () {
      yield Promise.resolve();
    });
    expect(step).toThrow('a script yields seconds');
  });
});

test('particles fly, age through their glyphs and die, without using up the game’s random numbers', () => {
  const { scene, step, text } = stage(12, 1);
  const before = scene.random.state;
  const sparks = scene.add(new Particles({ glyphs: '*.', life: 1, speed: 10, angle: 0 }));
  sparks.burst(3);
  step(18);
  expect(text()).toEqual(['   *']);
  step(24);
  expect(text()).toEqual(['       .']);
  step(19);
  expect([sparks.count, scene.random.state]).toEqual([0, before]);
  sparks.rate = 30;
  step(30);
  expect(sparks.count).toBe(15);
});

test('random numbers repeat from a seed or a saved state, and are spread evenly', () => {
  const draw = (random, count) => Array.from({ length: count }, () => random.integer(1, 6));
  const random = new Random(7);
  expect(draw(random, 20)).toEqual(draw(new Random(7), 20));
  expect(draw(new Random(random.state), 20)).toEqual(draw(random, 20));
  expect(draw(new Random(8), 20)).not.toEqual(draw(new Random(7), 20));
  const rolls = draw(random, 6000);
  for (const face of [1, 2, 3, 4, 5, 6])
    expect(Math.abs(rolls.filter((roll) => roll === face).length - 1000)).toBeLessThan(100);
  expect(random.shuffle([1, 2, 3, 4, 5]).sort()).toEqual([1, 2, 3, 4, 5]);
});
