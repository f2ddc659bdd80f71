import { describe, expect, test } from 'vitest';
import { play } from '../support/stage.ts';

const running = (hold) => ({
  left: { keys: ['left', 'a'], hold, until: ['right'] },
  right: { keys: ['right', 'd'], hold, until: ['left', 'stop'] },
  stop: ['down'],
  jump: ['space'],
  save: ['ctrl+s'],
});
const exact = () => play({ actions: running('latch') });
const legacy = (hold) => play({ actions: running(hold) }, { keyReleases: false });

/** For each of `count` steps, `#` where `read` is true. */
function trace(game, count, read) {
  return Array.from({ length: count }, () => {
    game.step();
    return read() ? '#' : '.';
  }).join('');
}

describe('with key releases', () => {
  test('pressed, held and released are exact, and repeats are not presses', async () => {
    const { game, input } = await exact();
    game.hold('right');
    expect(trace(game, 60, () => input.pressed('right'))).toBe('#'.padEnd(60, '.'));
    expect(trace(game, 10, () => input.repeated('right'))).toMatch(/#.*#/);
    expect(input.held('right')).toBe(true);
    game.release('right');
    expect(trace(game, 2, () => input.released('right'))).toBe('#.');
    expect(input.held('right')).toBe(false);
  });

  test('a tap shorter than a step is pressed and held for one step', async () => {
    const { game, input } = await exact();
    game.hold('space');
    game.release('space');
    expect(trace(game, 3, () => input.pressed('jump') && input.held('jump'))).toBe('#..');
  });

  test('two taps within a step are two presses', async () => {
    const { game, input } = await exact();
    for (const _ of [1, 2]) {
      game.hold('space');
      game.release('space');
    }
    expect(trace(game, 3, () => input.pressed('jump'))).toBe('##.');
  });

  test('an action stays held while either of its keys is down', async () => {
    const { game, input } = await exact();
    game.hold('right');
    game.hold('d');
    game.step();
    game.release('right');
    expect(trace(game, 3, () => input.held('right'))).toBe('###');
  });

  test('the later of two directions wins, and the earlier comes back', async () => {
    const { game, input } = await exact();
    game.hold('right');
    game.step();
    game.hold('left');
    game.step();
    expect(input.axis('left', 'right')).toBe(-1);
    game.release('left');
    game.step();
    expect(input.axis('left', 'right')).toBe(1);
  });

  test('losing focus releases everything', async () => {
    const { game, input } = await exact();
    game.hold('right');
    game.step();
    game.send({ type: 'focus', focused: false });
    game.step();
    expect([input.held('right'), input.released('right')]).toEqual([false, true]);
  });
});

describe('without key releases', () => {
  test('brief: a tap lasts a moment', async () => {
    const { game, input } = await legacy('brief');
    game.hold('right');
    game.release('right');
    expect(trace(game, 10, () => input.held('right'))).toBe('########..');
  });

  test.each(['long', 'latch'])(
    '%s: a held key has no gap before its first repeat, and stops when let go',
    async (hold) => {
      const { game, input } = await legacy(hold);
      game.hold('right');
      expect(trace(game, 90, () => input.held('right'))).toBe('#'.repeat(90));
      game.release('right');
      expect(trace(game, 12, () => input.held('right'))).toMatch(/^#{1,8}\.+$/);
    },
  );

  test('of a held key, only the first repeat looks like a new press', async () => {
    const { game, input } = await legacy('brief');
    game.hold('space');
    expect(trace(game, 120, () => input.pressed('jump')).replaceAll('.', '')).toBe('##');
    expect(trace(game, 10, () => input.repeated('jump'))).toMatch(/#.*#/);
  });

  test('latch: a jump silences the repeats, and the run goes on until it is stopped', async () => {
    const { game, input } = await legacy('latch');
    game.hold('right');
    game.step(80);
    game.press('space');
    expect(trace(game, 120, () => input.held('right'))).toBe('#'.repeat(120));
    game.press('down');
    expect(input.held('right')).toBe(false);
  });

  test('latch: the other direction takes over', async () => {
    const { game, input } = await legacy('latch');
    game.press('right', 'left');
    game.step(100);
    expect([input.axis('left', 'right'), input.held('right')]).toEqual([-1, false]);
  });

  test('keys from one read come one a step, in order', async () => {
    const { game, input } = await legacy('brief');
    for (const key of ['right', 'right', 'space', 'right']) game.send({ type: 'key', key, phase: 'press' });
    expect(trace(game, 5, () => input.pressed('right'))).toBe('##.#.');
  });

  test('a flood of keys does not delay the next one', async () => {
    const { game, input } = await legacy('brief');
    for (const key of [...'x'.repeat(5000), 'space']) game.send({ type: 'key', key, phase: 'press' });
    expect(trace(game, 1, () => input.pressed('jump'))).toBe('#');
  });

  test('a key latched before the terminal says that it has releases is let go', async () => {
    const { game, input } = await legacy('latch');
    game.press('right');
    game.send({ type: 'capabilities', keyReleases: true });
    expect(trace(game, 1, () => input.held('right'))).toBe('.');
  });
});

describe('bindings', () => {
  test.each([
    [{ key: 'd', shift: true, text: 'D' }, 'right', true],
    [{ key: 'в', base: 'd' }, 'right', true],
    [{ key: 'e', base: 'd' }, 'right', false],
    [{ key: 'd', ctrl: true }, 'right', false],
    [{ key: 's', ctrl: true }, 'save', true],
    [{ key: 's' }, 'save', false],
  ])('%j presses %s: %s', async (event, action, expected) => {
    const { game, input } = await exact();
    game.send({ type: 'key', phase: 'press', ...event });
    game.step();
    expect(input.pressed(action)).toBe(expected);
  });

  test('can be changed as the game runs', async () => {
    const { game, input } = await exact();
    input.bind('jump', ['z']);
    game.press('space');
    expect(input.pressed('jump')).toBe(false);
    game.press('z');
    expect([input.pressed('jump'), input.keys('jump')]).toEqual([true, ['z']]);
  });

  test('misspelt names get the nearest right one', async () => {
    const { input } = await exact();
    expect(() => input.held('jmup')).toThrow("unknown action 'jmup'; did you mean 'jump'?");
    expect(() => input.bind('jump', ['spcae'])).toThrow("unknown key 'spcae'; did you mean 'space'?");
  });
});
