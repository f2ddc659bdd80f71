import { Menu, Random } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { play } from '../support/stage.ts';

const pressedOf = (input, actions) => Object.keys(actions).filter((name) => input.pressed(name));

/** The steps, from 0, in which an action repeats. */
function repeatSteps(game, input, count) {
  return Array.from({ length: count }, (_, step) => {
    game.step();
    return input.repeated('move') ? [step] : [];
  }).flat();
}

describe('letter case', () => {
  const actions = { get: ['g'], go: ['G'], down: ['shift+j'], left: ['left'] };

  test.each([
    [{ key: 'g', text: 'g' }, ['get']],
    [{ key: 'g', text: 'G', shift: true }, ['go']],
    [{ key: 'g', text: 'G' }, ['go']],
    [{ key: 'п', text: 'П', base: 'g', shift: true }, ['go']],
    [{ key: 'j', text: 'J', shift: true }, ['down']],
    [{ key: 'left', shift: true }, ['left']],
  ])('where it counts, %j presses %j', async (event, expected) => {
    const { game, input } = await play({ actions, caseSensitive: true });
    game.send({ type: 'key', phase: 'press', ...event });
    game.step();
    expect(pressedOf(input, actions)).toEqual(expected);
  });

  test('counts only where the game asks', async () => {
    const { game, input } = await play({ actions });
    game.press('g');
    expect(pressedOf(input, actions)).toEqual(['get', 'go']);
  });

  test('counts for the keys that quit', async () => {
    const { game } = await play({ caseSensitive: true, quitKeys: ['Q'] });
    game.press('q');
    expect(game.finished).toBe(false);
    game.press('Q');
    expect(game.finished).toBe(true);
  });
});

test.each(['ctrl', 'alt'])('%s as a key stops no other key, and its chords still win', async (modifier) => {
  const actions = { fire: [modifier], right: ['right'], down: ['s'], save: [`${modifier}+s`] };
  const { game, input } = await play({ actions });
  game.hold(modifier);
  game.step();
  game.press('right');
  expect([input.held('fire'), ...pressedOf(input, actions)]).toEqual([true, 'right']);
  game.press('s');
  expect(pressedOf(input, actions)).toEqual(['save']);
});

describe.each([true, false])('with keyReleases %s', (keyReleases) => {
  test('a mouse button is held exactly, and switches the mouse on', async () => {
    const { game, input } = await play({ actions: { aim: ['mouseright', 'a'] } }, { keyReleases });
    game.click(1, 1);
    expect(input.pressed('aim')).toBe(false);
    game.hold('mouseright');
    game.press('a');
    input.unlatch();
    game.advance(2);
    expect(input.held('aim')).toBe(true);
    game.release('mouseright');
    game.step();
    expect([input.held('aim'), input.released('aim')]).toEqual([false, true]);
  });

  test('an action can work in menus', async () => {
    const actions = { pause: { keys: ['p'], inMenus: true }, other: ['p'] };
    const { game, input, scene } = await play({ actions }, { keyReleases });
    scene.hud.add(new Menu(['a']));
    game.press('p');
    expect([input.held('pause'), ...pressedOf(input, actions)]).toEqual([true, 'pause']);
  });
});

describe('a repeat of its own', () => {
  const actions = (delay, rate) => ({ move: { keys: ['right'], repeat: { delay, rate } } });

  test('is exact with key releases', async () => {
    const { game, input } = await play({ actions: actions(0.2, 5) });
    game.hold('right');
    expect(repeatSteps(game, input, 70)).toEqual([0, 12, 24, 36, 48, 60]);
    game.release('right');
    expect(repeatSteps(game, input, 30)).toEqual([]);
  });

  test("without them, starts with the terminal's repeats and ends with them", async () => {
    const { game, input } = await play({ actions: actions(0.2, 5) }, { keyReleases: false });
    game.hold('right');
    expect(repeatSteps(game, input, 90)).toEqual([0, 40, 52, 64, 76, 88]);
    game.release('right');
    expect(repeatSteps(game, input, 30)).toEqual([]);
  });

  test('must make sense', async () => {
    await expect(play({ actions: actions(0.2, 0) })).rejects.toThrow("a repeat's rate must be");
  });
});

describe('a test sends what terminals send', () => {
  test.each([
    [true, 'G', { key: 'g', shift: true, text: 'G' }],
    [true, 'shift+/', { key: '?', shift: true, text: '?', base: '/' }],
    [true, 'ctrl+i', { key: 'i', ctrl: true }],
    [true, 'ц', { key: 'ц', text: 'ц', base: 'w' }],
    [false, 'shift+g', { key: 'g', shift: true, text: 'G' }],
    [false, 'ctrl+i', { key: 'tab' }],
    [false, 'shift+enter', { key: 'enter' }],
    [false, 'shift+tab', { key: 'tab', shift: true }],
    [false, 'ctrl', undefined],
  ])('keyReleases %s: %s', async (keyReleases, name, expected) => {
    const { game, scene } = await play({}, { keyReleases });
    const heard = [];
    scene.on('key', (event) => heard.push(event));
    game.press(name);
    expect(heard).toStrictEqual(expected ? [{ type: 'key', phase: 'press', ...expected }] : []);
  });

  test('and says so when it clicks in a game that has no mouse', async () => {
    const { game } = await play();
    expect(() => game.click(1, 1)).toThrow('give it mouse: true');
  });
});

test('a text is a seed of its own, and a number in a text is that number', async () => {
  const first = (seed) => new Random(seed).next();
  expect(new Set([0, '', 'a', 'b', '2026-12-22', '2026-12-23'].map(first)).size).toBe(6);
  expect(first('42')).toBe(first(42));
  expect((await play({}, { seed: 'a' })).random.next()).toBe(first('a'));
});
