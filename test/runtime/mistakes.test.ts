import { Actor, Dialogue, defineGame, Level, Menu, Node, Sprite, Surface, Text } from 'nuru-engine';
import { expect, test } from 'vitest';
import { cells, LEGEND, picture, play } from '../support/stage.ts';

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
  [({ scene }) => scene.remove(new Node()), 'for a child, call child.remove()'],
  [({ scene }) => scene.moveTo(3, 2), 'the place must be { x, y }, not 3'],
  [({ scene }) => scene.camera.toWorld(1, 2), 'the place must be { x, y }, not 1'],
  [({ scene }) => scene.camera.shake({ seconds: 1 }), 'as in shake(2, 0.3), must be a number'],
  [({ scene }) => scene.camera.follow(scene, { deadzone: {} }), "did you mean 'deadZone'?"],
  [({ scene }) => scene.on('update', nothing), "there is no 'update' event here; use onUpdate(handler)"],
  [({ scene }) => scene.on('keydown', nothing), "use 'key'"],
  [({ saves }) => saves.load('best', 0), 'write load(name) ?? 0) must be a function, not 0'],
  [({ saves }) => saves.save('found', { keys: new Set([1]) }), 'it holds a Set or a Map'],
  [() => new Level(cells(['o']), LEGEND).isSolid(3, 1), 'the place must be { x, y }, not 3'],
  [() => new Level(cells(['o']), LEGEND).findAll({ kinds: 'coin' }), "did you mean 'kind'?"],
  [() => new Level(cells(['o']), LEGEND).on('enter', nothing, { tag: 'hero' }), "did you mean 'who'?"],
  [() => art.get({ x: 0, y: 0 }), "a surface's x must be a number, with y after it"],
  [() => art.set(0, 0, '#'), "must be { glyph, fg, bg }, not '#'"],
  [() => art.write(0, 0, 12), 'must be a string, not 12'],
  [() => art.fill({}, { x: 0, y: 0, width: 1, height: 1 }), 'the area must be { x, y, cols, rows }'],
  [() => new Sprite(art, { x: 3 }), "unknown option 'x'; did you mean 'at'?"],
  [() => new Sprite(art, { anchor: 'centre' }), "did you mean 'center'?"],
  [() => new Sprite(art).on('collide', nothing), 'use an Actor'],
  [() => new Actor(art).on('bump', nothing), "use level.on('bump', handler, { who })"],
  [() => new Actor(art).overlaps(new Text('a')), 'must be a sprite or an actor'],
  [() => new Text('a', { color: 1 }), "did you mean 'fg'?"],
  [() => new Menu([{ label: 'a', onSelect: nothing }]), "did you mean 'action'?"],
  [() => new Node({ at: [3, 4] }), 'at must be { x, y }, not a list'],
  [() => new Node({ tags: 'coin' }), "tags must be a list, not 'coin'"],
  [() => new Node({ pin: 'centre' }), "unknown pin 'centre'; did you mean 'center'?"],
  [() => new Sprite(art, { body: {} }), 'use an Actor'],
  [() => new Actor(art, { body: { gravty: 1 } }), "did you mean 'gravity'?"],
  [() => new Text('a', { box: 'rounded' }), "did you mean 'round'?"],
  [() => new Text('a', { fg: 'rde' }), "did you mean 'red'?"],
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

test("a game's own subclass may pass on its own options, and have events of any name", () => {
  class Bat extends Actor {}
  const bat = new Bat(art, { hunger: 3, at: { x: 2, y: 1 } });
  const heard = [];
  bat.on('bump', (event) => heard.push(event));
  bat.emit('bump', 7);
  expect([bat.x, heard]).toEqual([2, [7]]);
});

test('one key given in place of a list is named', async () => {
  await expect(play({ actions: { go: 'left' } })).rejects.toThrow("a list, such as ['left', 'a'], not 'left'");
});

test('a sprite takes anchors and ranges of frames as an asset does', () => {
  const sprite = new Sprite(picture(['abc', 'def', 'ghi']), { anchor: 'center', clips: { back: '2-1', first: 0 } });
  expect(sprite.bounds).toEqual({ x: -1, y: 0, cols: 3, rows: 1 });
  sprite.play('back');
  expect(sprite.frame).toBe(2);
  sprite.play('first');
  expect(sprite.frame).toBe(0);
});

test('a tween between two colour indexes goes through the colours between them', async () => {
  const { game, scene } = await play();
  const sprite = scene.add(new Sprite(art, { tint: 196 }));
  sprite.tween(sprite, { tint: 21 }, { seconds: 1 });
  game.advance(0.5);
  expect(sprite.tint).toBe('#7f007f');
  game.advance(0.5);
  expect(sprite.tint).toBe(21);
});

test('a scene that takes all keys hears q, and the one beneath it quits by it again', async () => {
  const { game, scenes } = await play();
  const heard = [];
  scenes.push(({ scene }) => {
    scene.takesAllKeys = true;
    scene.on('key', ({ key }) => heard.push(key));
  });
  game.step();
  game.press('q');
  expect([heard, game.finished]).toEqual([['q'], false]);
  scenes.pop();
  game.step();
  game.press('q');
  expect(game.finished).toBe(true);
});
