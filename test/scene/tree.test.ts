import fc from 'fast-check';
import { Emitter, Node, Sprite, Surface } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { HEARS } from '../../engine/scene/internal.ts';
import { stage } from '../support/stage.ts';

const letter = (glyph, options) => new Sprite(Surface.fromText(glyph), options);

describe('drawing', () => {
  test('children are placed from their parent, and hidden with it', () => {
    const { scene, text } = stage(6, 2);
    const parent = scene.add(letter('a', { at: { x: 1, y: 0 } }));
    const child = parent.add(letter('b', { at: { x: 2.4, y: 0.6 } }));
    expect(text()).toEqual([' a', '   b']);
    expect(child.worldPosition).toEqual({ x: 3.4, y: 0.6 });
    parent.visible = false;
    expect(text()).toEqual(['', '']);
  });

  test('z orders siblings, ties keep their order, and below 0 is behind the parent', () => {
    const { scene, text } = stage(4, 1);
    const first = scene.add(letter('aaa'));
    scene.add(letter('bb'));
    first.add(letter('cccc', { z: -1 }));
    expect(text()).toEqual(['bbac']);
    first.z = 1;
    expect(text()).toEqual(['aaac']);
  });

  test('layers move by their parallax, and the hud not at all', () => {
    const { scene, text } = stage(10, 3);
    scene.add(letter('w', { at: { x: 8, y: 0 } }));
    scene.addLayer('hills', { parallax: 0.5, z: -1 }).add(letter('h', { at: { x: 8, y: 1 } }));
    scene.layer('hud').add(letter('u', { at: { x: 8, y: 2 } }));
    scene.camera.x = 4;
    expect(text()).toEqual(['    w', '      h', '        u']);
    expect(() => scene.layer('hils')).toThrow("did you mean 'hills'?");
  });

  test('a pinned node keeps to its place on the screen', () => {
    const { scene, text } = stage(6, 3);
    scene.camera.x = 50;
    scene.add(letter('ab', { pin: 'bottom-right', at: { x: -1, y: 0 } }));
    scene.add(letter('cd', { pin: 'center', anchor: { x: 1, y: 0 } }));
    expect(text()).toEqual(['', '  cd', '   ab']);
  });

  test('tagged finds descendants', () => {
    const { scene } = stage();
    const inner = scene.add(new Node()).add(new Node({ tags: ['enemy'] }));
    expect(scene.tagged('enemy')).toEqual([inner]);
  });
});

describe('the camera', () => {
  test('stays still within the dead zone, then follows, up to its bounds', () => {
    const { scene, step } = stage(10, 4);
    const hero = scene.add(new Node({ at: { x: 20, y: 2 } }));
    scene.camera.bounds = { x: 0, y: 0, cols: 40, rows: 4 };
    scene.camera.follow(hero, { deadZone: { cols: 4, rows: 2 } });
    const seen = [22, 23, 20, 18, 39, 0].map((x) => {
      hero.x = x;
      step();
      return scene.camera.x;
    });
    expect(seen).toEqual([15, 16, 16, 15, 30, 0]);
  });

  test('centres a world that is smaller than the screen', () => {
    const { scene, step } = stage(10, 4);
    scene.camera.bounds = { x: 0, y: 0, cols: 4, rows: 2 };
    step();
    expect(scene.camera.toScreen({ x: 0, y: 0 })).toEqual({ x: 3, y: 1 });
    expect(scene.camera.toWorld({ x: 3, y: 1 })).toEqual({ x: 0, y: 0 });
  });

  test('with lag it catches up gradually', () => {
    const { scene, step } = stage(10, 4);
    const hero = scene.add(new Node({ at: { x: 5, y: 2 } }));
    scene.camera.follow(hero, { lag: 0.5 });
    hero.x += 100;
    step(6);
    expect(scene.camera.x).toBeCloseTo(33, 0);
    step(180);
    expect(scene.camera.x).toBeCloseTo(100, 1);
  });

  test('a shake moves the world and not the hud, and ends where it began', () => {
    const { scene, step, text } = stage(20, 9);
    scene.add(letter('w', { at: { x: 10, y: 4 } }));
    scene.hud.add(letter('u'));
    const still = text();
    scene.camera.shake(4, 0.5);
    const frames = Array.from({ length: 31 }, () => {
      step();
      return text();
    });
    expect(new Set(frames.map(String)).size).toBeGreaterThan(3);
    expect(frames.every((rows) => rows[0].startsWith('u'))).toBe(true);
    expect(frames.at(-1)).toEqual(still);
  });
});

describe('changing the tree', () => {
  test('a removed node takes its listeners, timers, tweens and scripts, and those of its children', () => {
    const { scene, step } = stage();
    const bell = new Emitter();
    const calls = [];
    const parent = scene.add(new Node());
    const child = parent.add(new Node());
    child.listen(bell, 'ring', () => calls.push('ring'));
    child.on('poke', () => calls.push('poke'));
    child.on('remove', () => calls.push('remove'));
    child.every(0.1, () => calls.push('tick'));
    const tween = child.tween(child, { x: 10 }, { seconds: 1 });
    parent.remove();
    bell.emit('ring');
    child.emit('poke');
    step(60);
    expect([calls, child.x, tween.done, child.removed]).toEqual([['remove'], 0, true, true]);
    expect(bell[HEARS]('ring')).toBe(false);
  });

  test('a node that is removed during an event no longer hears that event', () => {
    const { scene } = stage();
    const [first, second] = [scene.add(new Node()), scene.add(new Node())];
    const calls = [];
    first.listen(scene, 'ring', () => second.remove());
    second.listen(scene, 'ring', () => calls.push('second'));
    scene.on('ring', () => calls.push('once'), { once: true });
    scene.emit('ring');
    scene.emit('ring');
    expect(calls).toEqual(['once']);
  });

  test('a moved node keeps its timers, and is ready only once', () => {
    const { scene, step } = stage();
    let [readied, ticks] = [0, 0];
    class Counted extends Node {
      ready() {
        readied++;
        this.every(0.5, () => ticks++);
      }
    }
    const node = scene.add(new Counted());
    scene.add(new Node()).add(node);
    step(60);
    expect([readied, ticks]).toEqual([1, 2]);
  });

  test('a paused node and its children stand still', () => {
    const { scene, step } = stage();
    const parent = scene.add(new Node());
    const child = parent.add(new Node());
    child.onUpdate(() => child.x++);
    parent.paused = true;
    step(5);
    parent.paused = false;
    step(2);
    expect(child.x).toBe(2);
  });

  test('a node cannot become its own ancestor', () => {
    const parent = new Node();
    expect(() => parent.add(new Node()).add(parent)).toThrow('cannot be added to itself');
  });

  test('whatever updates add, move and remove, each node that stays is updated exactly once', () => {
    const change = fc.record({
      by: fc.nat(11),
      what: fc.constantFrom('add', 'move', 'remove', 'z'),
      a: fc.nat(11),
      b: fc.nat(11),
    });
    const property = fc.property(
      fc.array(fc.nat(), { minLength: 12, maxLength: 12 }),
      fc.array(change),
      (parents, changes) => {
        const { scene, step } = stage();
        const nodes = [];
        const updates = parents.map(() => 0);
        const isWithin = (node, ancestor) =>
          node !== undefined && (node === ancestor || isWithin(node.parent, ancestor));
        for (const [index, parent] of parents.entries()) {
          const node = [scene, ...nodes][parent % (index + 1)].add(new Node());
          nodes.push(node);
          node.onUpdate(() => {
            expect(node.removed).toBe(false);
            updates[index]++;
            for (const { what, a, b } of changes.filter(({ by }) => by === index)) {
              if (nodes[a].removed || nodes[b].removed) continue;
              if (what === 'add')
                nodes[a].add(new Node()).onUpdate(() => expect.unreachable('a new node waits a step'));
              if (what === 'remove') nodes[a].remove();
              if (what === 'z') nodes[a].z = b - 6;
              if (what === 'move' && !isWithin(nodes[b], nodes[a])) nodes[b].add(nodes[a]);
            }
          });
        }
        step();
        for (const [index, node] of nodes.entries()) if (!node.removed) expect(updates[index]).toBe(1);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test('a scene that is removed in the middle of a step updates no more of its nodes', () => {
  const { scene, step } = stage();
  const updated = [];
  class Counted extends Node {
    update() {
      updated.push(this);
      scene.remove();
    }
  }
  const [first] = [scene.add(new Counted()), scene.add(new Counted())];
  step(2);
  expect(updated).toEqual([first]);
});
