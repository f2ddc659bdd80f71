import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Actor, defineGame, NuruError, Surface, Text } from '../../engine/index.ts';
import { openGame } from '../../engine/runtime/game-run.ts';
import { notingStore, Recorder } from '../../engine/runtime/replay/recorder.ts';
import { parseReplay, replayHeader, replayLine } from '../../engine/runtime/replay/replay-file.ts';
import { Replayer } from '../../engine/runtime/replay/replayer.ts';
import { memoryStore } from '../../engine/runtime/saves.ts';

const files = { read: () => undefined };
const parse = (text, limits) => parseReplay(Buffer.from(text), limits);
const HEADER = replayHeader('game', 7);
const KEY = replayLine(3, { type: 'key', key: 'é', phase: 'press' });
const END = replayLine(9, { type: 'end' });

/** A game, and everything that it has seen. */
function witness() {
  const seen = [];
  const game = defineGame({
    size: { cols: 10, rows: 4 },
    maxSize: { cols: 20, rows: 8 },
    actions: { go: { keys: ['d'], hold: 'long' }, save: ['s'], drop: ['x'] },
    start({ scene, input, random, saves }) {
      const walker = scene.add(new Actor(Surface.fromText('@'), { body: {} }));
      scene.hud.add(new Text(() => String(seen.length)));
      for (const type of ['key', 'mouse', 'paste', 'focus', 'resize']) scene.on(type, (event) => seen.push(event));
      scene.onUpdate(() => {
        walker.body.vx = input.held('go') ? 9 : 0;
        if (input.pressed('drop')) saves.remove('slot');
        if (input.pressed('save')) seen.push(saves.save('slot', random.next()));
        seen.push([walker.x, saves.load('slot'), random.next()]);
      });
    },
  });
  return { game, seen };
}

const extent = fc.integer({ min: 8, max: 24 });
const move = fc.oneof(
  { weight: 6, arbitrary: fc.constant('step') },
  {
    weight: 5,
    arbitrary: fc.record({
      type: fc.constant('key'),
      key: fc.constantFrom('d', 's', 'x', 'f3'),
      phase: fc.constantFrom('press', 'repeat', 'release'),
    }),
  },
  fc.record({ type: fc.constant('mouse'), phase: fc.constantFrom('press', 'move'), x: extent, y: extent }),
  fc.record({ type: fc.constant('paste'), text: fc.string({ unit: 'binary' }) }),
  fc.record({ type: fc.constant('focus'), focused: fc.boolean() }),
  fc.record({ type: fc.constant('resize'), cols: extent, rows: extent }),
  fc.record({ type: fc.constant('capabilities'), keyReleases: fc.boolean() }),
  fc.constantFrom('disk fills', 'disk clears', 'another run saves', 'save is damaged'),
);

test('a game sees the same in a replay, whatever the player, the terminal and the disk did', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const property = fc.asyncProperty(fc.array(move, { size: 'medium' }), fc.nat(), async (moves, seed) => {
    const [live, again] = [witness(), witness()];
    const texts = new Map();
    const memory = memoryStore(texts);
    let [file, isFull] = ['', false];
    const write = (name, text) => {
      if (isFull) throw new NuruError('the disk is full');
      memory.write(name, text);
    };
    const saves = notingStore({ ...memory, write }, (happening) => recorder.note(happening));
    const recorder = new Recorder(await openGame(live.game, { files, saves, seed }), (line) => {
      file += line;
    });
    recorder.step();
    for (const next of moves) {
      if (next === 'step') recorder.step();
      else if (next === 'another run saves') texts.set('slot', '{ "version": 1, "data": "theirs" }');
      else if (next === 'save is damaged') texts.set('slot', '{');
      else if (typeof next === 'string') isFull = next === 'disk fills';
      else recorder.send(next);
    }
    recorder.stop();

    const replayer = await Replayer.open(again.game, files, parse(file));
    while (!replayer.finished) replayer.step();
    expect(again.seen).toEqual(live.seen);
    expect(replayer.hasDiverged).toBe(false);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a replay cut short at any byte keeps its whole lines', () => {
  const whole = Buffer.from(HEADER + KEY + replayLine(4, { type: 'paste', text: '}€' }) + END);
  for (let length = HEADER.length; length < whole.length - 1; length++) {
    const cut = whole.subarray(0, length);
    const replay = parseReplay(cut);
    expect(replay.end).toBeUndefined();
    expect(replay.entries.length).toBeGreaterThanOrEqual(cut.toString().split('\n').length - 2);
  }
});

test('a replay that has been through Windows or an editor is the same', () => {
  const text = HEADER + KEY + END;
  expect(parse(text)).toMatchObject({ game: 'game', seed: 7, steps: 9, entries: [{ step: 3, key: 'é' }] });
  for (const variant of [
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    `\ufeff${text}\n\n`,
    text.trimEnd(),
    `// the door sticks\n${HEADER}\n// here\n${KEY}${END}`,
  ]) {
    expect(parse(variant)).toEqual(parse(text));
  }
});

test.each([
  [`${HEADER}${KEY}{"step":2,"type":"end"}\n`, 'line:3:9: step must be a whole number, at least 3, not 2'],
  [`${HEADER}{"step":0,"type":"key","key":"a"}\n`, 'line:2:1: phase is missing'],
  [`${HEADER}{"step":0,"type":"focus","focussed":true}\n`, "unknown property 'focussed'; did you mean 'focused'?"],
  [`${HEADER}{"step":0,"type":"resize","cols":65535,"rows":65535}\n`, 'cols must be a whole number from 0 to 2000'],
  [`${HEADER}{"step":1e15,"type":"end"}\n`, "more than 100 hours of game time (the 'hours' limit)"],
  [`${HEADER}${'['.repeat(100_000)}\n`, "the 'nesting' limit"],
  [`${HEADER}${'\n'.repeat(1_000_001)}`, "the 'values' limit"],
  [`${HEADER}{"step":0,"type":"__proto__"}\n`, "unknown type '__proto__'"],
  [`${HEADER}${END}${KEY}`, 'line:3:1: the replay goes on after its end'],
  ['', 'is not a replay'],
])('a fault is named (%#)', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('the last screen of a recording from before movement was steadied is not held against it', async () => {
  const game = defineGame({
    start({ scene }) {
      scene.add(new Actor(Surface.fromText('===='), { at: { x: 0, y: 1 }, body: { platform: true, vx: 7 } }));
      scene.add(new Actor(Surface.fromText('@'), { at: { x: 1.5, y: 0 }, body: { gravity: 70 } }));
    },
  });
  const diverges = async (end) => {
    const replayer = await Replayer.open(
      game,
      files,
      parse(HEADER + replayLine(9, { type: 'end', screen: 1, ...end })),
    );
    while (!replayer.finished) replayer.step();
    return replayer.hasDiverged;
  };
  expect([await diverges({}), await diverges({ steadied: true })]).toEqual([false, true]);
});
