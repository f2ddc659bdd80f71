import { Actor, Dialogue, defineGame, Level, Node, Sprite, Surface, Text } from 'nuru-engine';
import { expect, test } from 'vitest';
import { cells, LEGEND, play } from '../support/stage.ts';

const art = Surface.fromText('a');
const nothing = () => {};

test.each([
  [({ scene }) => scene.after(nothing, 1), 'the seconds must be a number, not a function'],
  [
    ({ scene }) => scene.tween(scene, { x: 1 }, { duration: 1 }),
    "a tween's seconds, as in { seconds: 1 }, must be a number",
  ],
  [({ scene }) => scene.tween({ x: 1 }, { seconds: 1 }), "a tween's third argument, after its target and goal,"],
  [({ scene }) => scene.tween(scene, { left: 1 }, { seconds: 1 }), "the 'left' of a tween's target must be a number"],
  [({ scene, saves }) => saves.save('game', { hero: scene }), "'game' cannot be saved as JSON: it holds a Scene"],
  [({ saves }) => saves.save('game', { coins: 1n }), "'game' cannot be saved as JSON"],
  [() => defineGame({ start: nothing, asets: {} }), "unknown part of a game 'asets'; did you mean 'assets'?"],
  [() => new Text('a', { padding: 2 }), 'padding must be { cols, rows }, not 2'],
  [() => new Actor(art).on('collide', nothing, { who: Actor }), 'instanceof Hero, not a class'],
  [() => new Level(cells(['o']), LEGEND).on('enter', nothing, { who: [] }), 'who must be an actor, a tag or a test'],
  [({ scene }) => scene.run(async () => {}), 'a script must be a generator function'],
  [({ scene }) => scene.add(art), 'a child must be a node'],
  [({ scene }) => scene.on('key', {}, nothing), 'the handler must be a function, not an object'],
  [({ scene }) => scene.camera.follow({ x: 1, y: 1 }), 'what the camera follows must be a node'],
  [({ scenes }) => scenes.go('title'), "the scene to go to must be a function, not 'title'"],
  [({ scenes }) => scenes.pop({ index: 0 }), "a transition must be a name such as 'fade'"],
  [({ random }) => random.integer(6), 'the highest value must be a number, not undefined'],
  [({ input }) => input.bind('jump', 'space'), "an action's keys must be a list"],
  [() => new Node({ at: [3, 4] }), 'at must be { x, y }, not a list'],
  [() => new Node({ tags: 'coin' }), "tags must be a list, not 'coin'"],
  [() => new Node({ pin: 'centre' }), "unknown pin 'centre'; did you mean 'center'?"],
  [() => new Sprite(art, { body: {} }), 'use an Actor'],
  [() => new Actor(art, { body: { gravty: 1 } }), "did you mean 'gravity'?"],
  [() => new Text('a', { box: 'rounded' }), "did you mean 'round'?"],
  [() => new Text('a', { fg: 'red' }), 'a colour is an xterm index'],
  [() => new Dialogue('a', { rows: 0 }), "a dialogue's rows must be at least 1, not 0"],
  [() => new Level(cells(['o']), { openEdges: ['top'] }), "a level's options come after its legend"],
  [() => new Level(cells(['o']), LEGEND, { openEdges: ['down'] }), "unknown edge 'down'"],
  [() => new Level(cells(['o']), LEGEND).on('coin', nothing), "as in 'enter:coin'"],
])('a mistake that a compiler would catch is reported where it is made: %s', async (mistake, message) => {
  const context = await play({ actions: { jump: ['space'] } });
  expect(() => mistake(context)).toThrow(message);
});

test('a misspelt hold policy is refused, and the usual other names of keys work', async () => {
  await expect(play({ actions: { go: { keys: ['a'], hold: 'latched' } } })).rejects.toThrow("did you mean 'latch'?");
  const { game, input } = await play({ actions: { go: ['Esc', 'return', 'ArrowLeft'] } });
  for (const key of ['escape', 'enter', 'left']) {
    game.press(key);
    expect(input.pressed('go')).toBe(true);
  }
});
