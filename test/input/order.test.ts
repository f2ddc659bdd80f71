import fc from 'fast-check';
import { Dialogue, defineGame, Menu } from 'nuru-engine';
import { replayGame, startGame } from 'nuru-engine/testing';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/command.ts';
import { play } from '../support/stage.ts';

const MOVES = ['h', 'j', 'l'];

/** A game with every way of hearing a key and of changing who hears it, which writes down all that happens. */
function diary(log) {
  const bag = ({ scene, scenes }) => {
    scene.takesAllKeys = true;
    scene.on('key', ({ key }) => {
      log.push(`bag ${key}`);
      if (key !== 'q') scenes.pop();
    });
  };
  const pause = ({ scene, scenes }) => {
    const items = ['a', 'b'].map((label) => ({
      label,
      action: () => {
        log.push(`chose ${label}`);
        scenes.pop();
      },
    }));
    scene.hud.add(new Menu(items, { at: { x: 0, y: 0 } })).on('cancel', () => scenes.pop('fade'));
  };
  return defineGame({
    size: { cols: 30, rows: 8 },
    mouse: true,
    actions: { h: ['h'], j: ['j'], l: ['l'], pause: ['escape'], talk: ['t'], look: ['mouseleft'] },
    start({ scene, scenes, input }) {
      scene.on('key', ({ key }) => key === 'i' && scenes.push(bag));
      scene.on('paste', ({ text }) => log.push(`paste ${text}`));
      scene.onUpdate(() => {
        for (const move of MOVES) if (input.pressed(move)) log.push(move);
        // Which scene hears a release depends on how long the key was down, so only this scene's own presses count.
        if (input.keyReleases && input.released('l') && log.at(-1) === 'l') log.push('l up');
        if (input.pressed('look')) log.push(`look ${input.mouse.y}`);
        if (input.pressed('pause')) scenes.push(pause);
        if (!input.pressed('talk')) return;
        scene.run(function* () {
          for (const line of ['one', 'two']) {
            yield scene.hud.add(new Dialogue(line, { speed: Number.POSITIVE_INFINITY }));
            log.push(`read ${line}`);
          }
        });
      });
    },
  });
}

const key = (name, phase = 'press') => ({ type: 'key', key: name, phase });
const tap = (name) => [key(name), key(name, 'release')];
const click = (y) => ['press', 'release'].map((phase) => ({ type: 'mouse', phase, button: 'left', x: 2, y }));

describe.each([true, false])('with keyReleases %s', (keyReleases) => {
  const names = fc.constantFrom(...MOVES, ...MOVES, 'i', 'i', 't', 'enter', 'enter', 'escape', 'down', 'x');
  const stroke = fc.oneof(
    { weight: 20, arbitrary: names.map(tap) },
    // A quick typist presses the next key before letting go of the last.
    {
      weight: 5,
      arbitrary: fc
        .uniqueArray(names, { minLength: 2, maxLength: 2 })
        .map(([a, b]) => [key(a), key(b), key(a, 'release'), key(b, 'release')]),
    },
    { weight: 4, arbitrary: fc.nat(2).map(click) },
    { weight: 1, arbitrary: fc.constantFrom(tap('q'), [{ type: 'paste', text: 'p' }]) },
  );
  const sent = (events) => events.filter(({ type, phase }) => keyReleases || type !== 'key' || phase === 'press');

  async function outcome(events, pause) {
    const log = [];
    const game = await startGame(diary(log), { keyReleases });
    for (const event of sent(events)) {
      game.send(event);
      game.step(pause);
    }
    game.step(events.length * 22);
    return [log, game.finished || game.text()];
  }

  test('a burst does what the same input does one by one', () =>
    fc.assert(
      fc.asyncProperty(fc.array(stroke, { maxLength: 60, size: 'max' }), async (strokes) => {
        expect(await outcome(strokes.flat(), 0)).toEqual(await outcome(strokes.flat(), 50));
      }),
      { seed: 13, numRuns: 60 },
    ));

  test('a burst of hundreds of moves loses none', async () => {
    const moves = [...'lllljjh'.repeat(100)];
    const [log] = await outcome(moves.flatMap(tap), 0);
    expect(log.filter((line) => line !== 'l up')).toEqual(moves);
  });

  test('a double click on an item chooses it once', async () => {
    expect((await outcome([...tap('escape'), ...click(0), ...click(0)], 0))[0]).toEqual(['chose a', 'look 0']);
  });

  test.each([1, 20, 39, 41, 120])('a key held for %i steps when a menu opens chooses nothing', async (steps) => {
    const { game, scene } = await play({ actions: { fire: ['space'] } }, { keyReleases });
    game.hold('space');
    game.step(steps);
    const menu = scene.hud.add(new Menu(['Again', 'Quit']));
    game.advance(2);
    expect(menu.choice).toBeUndefined();
    game.release('space');
    game.step(15);
    game.press('space');
    expect(menu.choice).toBe(0);
  });

  test('the key that opens a menu does not close it while it is held', async () => {
    const game = await startGame(diary([]), { keyReleases });
    game.hold('escape');
    game.step(2);
    for (let step = 0; step < 120; step++) {
      game.step();
      expect(game.text()).toContain('> a');
    }
  });

  test('a key that repeats faster than the game steps does not run on for long', async () => {
    const { game, input } = await play({ actions: { right: ['right'] } }, { keyReleases });
    game.send(key('right'));
    for (let step = 0; step < 300; step++) {
      for (const _ of [1, 2]) game.send(key('right', keyReleases ? 'repeat' : 'press'));
      game.step();
    }
    if (keyReleases) game.send(key('right', 'release'));
    game.step(keyReleases ? 10 : 42);
    expect(input.held('right')).toBe(false);
  });
});

test('keys that a test holds together go down in one step', async () => {
  const { game, input } = await play({ actions: { right: ['right'], jump: ['space'] } });
  game.hold('right');
  game.press('space');
  expect([input.pressed('right'), input.pressed('jump')]).toEqual([true, true]);
});

test("a test's taps take a step each, and a key that it then holds joins the last", async () => {
  const { game, input } = await play({ actions: { a: ['a'], b: ['b'], c: ['c'] } });
  for (const name of 'ab') {
    game.hold(name);
    game.release(name);
  }
  game.hold('c');
  const steps = [1, 2].map(() => {
    game.step();
    return [...'abc'].filter((name) => input.pressed(name)).join('');
  });
  expect(steps).toEqual(['a', 'bc']);
});

test.each([
  ['', ['h', 'l', 'l up']],
  [',"input":2', ['l', 'l up', 'h']],
])('a replay plays by the rules that it was recorded under: %j', async (rules, expected) => {
  const events = [{ type: 'capabilities', keyReleases: true }, ...tap('l'), ...tap('h')];
  const lines = [
    `{"format":"nuru-replay","version":1,"game":"untitled","seed":1${rules}}`,
    ...events.map((event) => JSON.stringify({ step: 0, ...event })),
    '{"step":9,"type":"end"}',
  ];
  const log = [];
  await replayGame(diary(log), `${scratch({ 'a.replay': lines.join('\n') })}/a.replay`);
  expect(log).toEqual(expected);
});
