import fc from 'fast-check';
import { Actor, Dialogue, defineGame, Level, Menu, Node, Particles, Sprite, Surface, Text } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { openGame } from '../../engine/runtime/game-run.ts';
import { Recorder } from '../../engine/runtime/replay/recorder.ts';
import { parseReplay } from '../../engine/runtime/replay/replay-file.ts';
import { Replayer } from '../../engine/runtime/replay/replayer.ts';
import { cells, LEGEND, picture, play } from '../support/stage.ts';

const files = { read: () => undefined };
const dot = (options) => new Actor(Surface.fromText('@'), options);

/** A game that has come to rest, and a function that counts its steps in some seconds. */
async function waiting(definition = {}, options = {}) {
  const context = await play({ onDemand: true, actions: { go: ['d'] }, ...definition }, options);
  const { game, scene } = context;
  game.advance(1);
  const stepsIn = (seconds) => {
    const before = scene.time;
    game.advance(seconds);
    return Math.round((scene.time - before) * 60);
  };
  return { ...context, stepsIn };
}

const THINGS = {
  'a timer': ({ scene }) => scene.after(0.5, () => scene.add(new Text('late'))),
  'a tween': ({ scene }) => scene.tween(scene.add(new Text('t')), { x: 20 }, { seconds: 0.5 }),
  'a clip': ({ scene }) =>
    scene.add(new Sprite(picture(['a', 'b', 'c']), { clips: { go: { frames: [0, 1, 2], mode: 'once' } }, clip: 'go' })),
  'a script that waits for time and a tween': ({ scene }) =>
    scene.run(function* () {
      yield [0.2, () => true];
      yield scene.tween(scene.add(new Text('s')), { x: 9 }, { seconds: 0.2 });
      yield;
      scene.add(new Text('end'));
    }),
  'scripts that wait for each other': ({ scene }) => {
    const text = scene.add(new Text('0'));
    for (const turn of [4, 3, 2, 1, 0]) {
      scene.run(function* () {
        yield () => text.x === turn;
        text.x++;
      });
    }
  },
  'a body that falls and jumps': ({ scene }) => {
    const level = scene.add(new Level(picture([cells([' ', ' ', ' ', ' ', '#'])]), LEGEND));
    const actor = level.add(dot({ body: { gravity: 60 } }));
    actor.on('land', () => actor.body.jump(2), { once: true });
  },
  'a walk': ({ scene }) => scene.add(dot()).walkTo({ x: 8, y: 2 }),
  particles: ({ scene }) => scene.add(new Particles({ at: { x: 9, y: 4 } })).burst(9),
  'a dialogue': ({ scene }) => scene.add(new Dialogue('Typed out, letter by letter.')),
  'a camera that lags': ({ scene }) => {
    const actor = scene.add(dot());
    scene.camera.follow(actor, { lag: 0.2 });
    actor.x = 12;
  },
  'a transition': ({ scenes }) => scenes.go(({ scene }) => scene.add(new Text('next')), 'wipe'),
  'a node that asks for its steps': ({ scene }) => {
    const text = scene.add(new Text('n'));
    text.onUpdate(() => text.x < 20 && ++text.x && scene.requestStep());
  },
};

test.each(Object.entries(THINGS))(
  '%s shows the same frames on demand, and then lets the game wait',
  async (_, begin) => {
    const film = async (onDemand) => {
      const context = await play({ onDemand });
      const { game, scene } = context;
      scene.on('key', () => begin(context));
      game.step(5);
      game.press('x');
      const frames = Array.from({ length: 120 }, () => {
        game.step();
        return game.text();
      });
      return { frames, isWaiting: game.waiting };
    };
    const { frames } = await film(false);
    expect(new Set(frames).size).toBeGreaterThan(1);
    expect(await film(true)).toEqual({ frames, isWaiting: true });
  },
);

test('handlers, a menu and a script that waits for it keep no game awake', async () => {
  const { stepsIn } = await waiting({
    start({ scene }) {
      scene.onUpdate(() => {});
      scene.add(new Node()).listen(scene, 'key', () => {});
      scene
        .add(new Node())
        .every(1, () => {})
        .cancel();
      scene.add(new Sprite(picture(['a', 'b']))).paused = true;
      scene.run(function* () {
        yield [scene.add(new Menu(['a'])), () => false];
      });
    },
  });
  expect(stepsIn(5)).toBe(0);
});

test('a shake goes on to its end', async () => {
  const { scene, stepsIn } = await waiting();
  scene.camera.shake(2, 0.5);
  scene.requestStep();
  expect(stepsIn(2)).toBeCloseTo(31, -1);
});

test('what is started from outside a step wakes the game', async () => {
  const { game, scene, scenes, stepsIn } = await waiting();
  scene.requestStep();
  expect(stepsIn(1)).toBe(2);
  scene.after(0.5, () => {});
  expect(stepsIn(2)).toBe(31);
  scenes.push((next) => next.scene.add(new Text('above')));
  game.step();
  expect(game.text()).toContain('above');
});

describe.each([true, false])('with keyReleases %s', (keyReleases) => {
  test('taps and holds read as in any game, however long it has waited', async () => {
    const story = async (onDemand) => {
      const { game, scene, input } = await waiting({ onDemand }, { keyReleases });
      const log = [];
      scene.onUpdate(() => {
        const flags = ['pressed', 'held', 'released'].filter((flag) => input[flag]('go'));
        if (flags.length > 0) log.push(flags.join());
      });
      for (const [down, up] of [...Array(4).fill([1, 100]), [90, 30], [3, 12], [3, 12]]) {
        game.hold('d');
        game.step(down);
        game.release('d');
        game.step(up);
      }
      return log;
    };
    expect(await story(true)).toEqual(await story(false));
  });
});

test('a replay takes the same steps, also those that were asked for from outside', async () => {
  const witness = () => {
    const seen = { rolls: [], wake: () => {} };
    const game = defineGame({
      onDemand: true,
      actions: { go: ['d'] },
      start({ scene, input, random }) {
        seen.wake = () => scene.requestStep();
        scene.on('key', ({ key }) => key === 't' && scene.after(0.1, () => {}));
        scene.onUpdate(() => seen.rolls.push([input.pressed('go'), random.next()]));
      },
    });
    return { seen, game };
  };
  const moves = fc.array(fc.oneof(fc.nat(50), fc.constantFrom('d', 't', 'wake')), { size: 'medium' });
  const property = fc.asyncProperty(moves, async (list) => {
    const [live, again] = [witness(), witness()];
    let file = '';
    const recorder = new Recorder(await openGame(live.game, { files }), (line) => (file += line));
    recorder.step();
    for (const move of list) {
      if (move === 'wake') live.seen.wake();
      else if (typeof move === 'string') recorder.send({ type: 'key', key: move, phase: 'press' });
      else for (let step = 0; step < move; step++) recorder.step();
    }
    recorder.stop();
    const replayer = await Replayer.open(again.game, files, parseReplay(Buffer.from(file)));
    while (!replayer.finished) {
      replayer.step();
      // Its own timers fire at other times now.
      if (replayer.stepsDone % 7 === 0) again.seen.wake();
    }
    expect(again.seen.rolls).toEqual(live.seen.rolls);
  });
  await fc.assert(property, { seed: 19, numRuns: 30 });
});
