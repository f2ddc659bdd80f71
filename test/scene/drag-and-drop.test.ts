import { DragAndDrop, Menu, Node, Sprite, Surface, Viewport } from 'nuru-engine';
import { expect, test } from 'vitest';
import { play } from '../support/stage.ts';

/** Three cards of 3×2 cells, named by their letters, at the columns 0, 6 and 12. */
async function table({ drags, parent = new Node(), ...definition } = {}) {
  const played = await play({ mouse: true, ...definition });
  const names = new Map();
  const [a, b, c] = [...'abc'].map((name, index) => {
    const art = Surface.fromText([name.repeat(3), name.repeat(3)]);
    const card = parent.add(new Sprite(art, { at: { x: 6 * index, y: 0 } }));
    names.set(card, name);
    return card;
  });
  const mouse = played.scene.add(parent).add(new DragAndDrop({ drags }));
  const log = [];
  mouse.on('click', ({ node, button, count }) => log.push(`${button} ${count} ${names.get(node)}`));
  mouse.on('drop', ({ node, target }) => log.push(`${names.get(node)} on ${names.get(target)}`));
  const send = (phase, x, y) => {
    played.game.send({ type: 'mouse', phase, button: 'left', x, y });
    played.game.step();
  };
  return { ...played, a, b, c, mouse, log, send };
}

test('a node follows the pointer above its siblings, and gets its z back', async () => {
  const { game, a, mouse, log, send } = await table();
  send('press', 1, 1);
  send('move', 6, 1);
  expect(game.text().split('\n')[0]).toBe('     aaab   ccc');
  expect(mouse.dragged).toEqual([a]);
  send('release', 7, 1);
  expect(log).toEqual(['a on b']);
  expect([a.x, a.y, a.z, mouse.dragged.length]).toEqual([6, 0, 0, 0]);
});

test.each([
  [4, 'a on b'],
  [3, 'a on undefined'],
])('beside every node, the target is the one that is covered (column %i)', async (x, wanted) => {
  const { game, log } = await table();
  game.drag({ x: 0, y: 0 }, { x, y: 0 });
  expect(log).toEqual([wanted]);
});

test('several nodes move together and can be put back, and a refused one stays', async () => {
  const { game, a, b, c, mouse, log } = await table({ drags: (node) => node === a && [a, b] });
  mouse.on('drop', ({ putBack }) => putBack());
  game.drag({ x: 12, y: 0 }, { x: 20, y: 4 });
  expect([c.x, c.y, log]).toEqual([12, 0, []]);
  game.drag({ x: 0, y: 0 }, { x: 2, y: 4 });
  expect([b.x - a.x, Math.round(b.y)]).toEqual([6, 4]);
  game.advance(0.2);
  expect([a.x, a.y, b.x, b.y]).toEqual([0, 0, 6, 0]);
});

test('a node that is caught in flight is put back where it was going', async () => {
  const { game, a, mouse } = await table();
  mouse.on('drop', ({ putBack }) => putBack());
  a.tween(a, { y: 5 }, { seconds: 9 });
  game.drag({ x: 0, y: 0 }, { x: 20, y: 2 });
  game.advance(0.5);
  expect([a.x, a.y]).toEqual([0, 5]);
});

test.each([false, true])('clicks are counted by node, button and time (onDemand: %s)', async (onDemand) => {
  const { game, log } = await table({ onDemand });
  for (const x of [0, 1, 6]) game.click(x, 0);
  game.advance(1);
  game.click(6, 0);
  game.click(6, 0, 'right');
  game.click(4, 0);
  expect(log).toEqual(['left 1 a', 'left 2 a', 'left 1 b', 'left 1 b', 'right 1 b']);
});

test.each([
  ['a menu', ({ scene }) => scene.hud.add(new Menu(['x']))],
  ['a loss of focus', ({ game }) => game.send({ type: 'focus', focused: false })],
  ['its removal', ({ a }) => a.remove()],
])('%s ends a drag without a target', async (_, interrupt) => {
  const played = await table();
  played.send('press', 0, 0);
  played.send('move', 6, 0);
  interrupt(played);
  played.game.step(2);
  played.send('release', 6, 0);
  expect([played.log, played.a.z]).toEqual([['a on undefined'], 0]);
});

test('in a viewport it moves by tiles, also when only the camera does', async () => {
  const parent = new Viewport({ tile: { cols: 2, rows: 1 } });
  const { game, a, send } = await table({ parent });
  send('press', 3, 0);
  send('move', 8, 3);
  expect([a.x, a.y]).toEqual([3, 3]);
  parent.camera.x += 5;
  game.step();
  expect([a.x, a.y]).toEqual([8, 3]);
});
