import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Actor, Random } from 'nuru-engine';
import { describe, expect, test } from 'vitest';
import { playExample, startExample } from '../../tools/dev/docs/play-example.ts';
import { nuru, ROOT, scratch } from '../support/command.ts';
import { nuruInPty } from '../support/pty.ts';

const FOLDER = join(ROOT, 'docs/examples');
const NAMES = readdirSync(FOLDER).flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
const KEYS = ['left', 'right', 'up', 'down', 'space', 'enter', 'escape', ...'asdfwmnrp'];

const sourceOf = (name) => readFileSync(join(FOLDER, `${name}.ts`), 'utf8');
const summaryOf = (name) => /^\/\/ (.+)/.exec(sourceOf(name))[1];
const actorsUnder = (node) => [...(node instanceof Actor ? [node] : []), ...node.children.flatMap(actorsUnder)];

function holdFor(game, key, seconds) {
  game.hold(key);
  game.advance(seconds);
  game.release(key);
}

describe.each(NAMES)('%s', (name) => {
  test('is short, needs only the engine, and is in the index', () => {
    const source = sourceOf(name);
    expect(source.trimEnd().split('\n').length).toBeLessThan(60);
    expect(source.match(/from '.*'/g)).toEqual(["from 'nuru-engine'"]);
    expect(readFileSync(join(FOLDER, 'README.md'), 'utf8')).toContain(`| [${name}](${name}.ts) | ${summaryOf(name)} |`);
  });

  test('draws the same colourful picture each time, within 80×24', async () => {
    const game = await playExample(name);
    const cells = game.cells();
    expect(new Set(cells.flat().flatMap(({ fg, bg }) => [fg, bg])).size).toBeGreaterThan(4);
    expect(cells.length <= 24 && cells[0].length <= 80).toBe(true);
    expect(JSON.stringify((await playExample(name)).cells())).toBe(JSON.stringify(cells));
  });

  test('takes random keys and clicks, and still draws', async () => {
    const game = await startExample(name);
    const random = new Random(name);
    for (let count = 0; count < 25 && !game.finished; count++) {
      expect(game.screen().get(0, 0).bg).not.toBe(null);
      if (/mouse/.test(sourceOf(name))) game.click(random.integer(0, 30), random.integer(0, 17));
      holdFor(game, random.pick(KEYS), random.between(0, 0.3));
    }
  });
});

describe('what the examples promise', () => {
  test('platformer: a run with jumps collects coins and reaches the far end', async () => {
    const game = await startExample('platformer');
    const [hero] = actorsUnder(game.scene);
    game.hold('right');
    for (let step = 0; step < 600; step++) hero.body.blocked.right ? game.press('space') : game.step();
    expect(hero.x).toBeGreaterThan(85);
    expect(Number(/Coins (\d+)/.exec(game.text())[1])).toBeGreaterThanOrEqual(6);
    expect(game.played.at(-1).name).toBe('coin');
  });

  test('triggers: both levers lead to the gem', async () => {
    const game = await startExample('triggers');
    const [hero] = actorsUnder(game.scene);
    const walkTo = (x, y) => {
      const walk = hero.walkTo({ x, y });
      game.advanceUntil(() => walk.done);
    };
    holdFor(game, 'right', 1);
    expect(game.text()).toContain('Door 1 is shut');
    for (const [x, y] of [
      [14, 6],
      [34, 3],
    ]) {
      walkTo(x, y);
      game.press('space');
    }
    walkTo(53, 5);
    expect(game.text()).toContain('The gem is yours!');
  });

  test('puzzle: it can be solved, and then rests', async () => {
    const game = await startExample('puzzle');
    const times = (count, key) => Array(count).fill(key);
    game.press(...times(5, 'right'), ...times(3, 'left'), ...times(2, 'down'), ...times(3, 'right'));
    expect(game.text()).toContain('Solved in 13 moves!');
    game.advance(1);
    expect(game.waiting).toBe(true);
  });

  test('breakout: a paddle that follows the ball keeps breaking bricks', async () => {
    const game = await startExample('breakout');
    const { scene } = game;
    const [ball] = scene.tagged('ball');
    for (let step = 0; step < 2400; step++) {
      game.send({ type: 'mouse', phase: 'move', x: Math.round(ball.x + 3 * Math.sin(step / 50)), y: 10 });
      game.step();
    }
    expect(game.scene).toBe(scene);
    expect(scene.tagged('brick').length).toBeLessThan(35);
  });

  test('physics: the hero pushes two crates in a row', async () => {
    const game = await startExample('physics');
    const [first, second] = actorsUnder(game.scene);
    holdFor(game, 'right', 1);
    expect(second.x).toBeGreaterThan(25);
    expect(second.x - first.x).toBeCloseTo(4);
  });

  test('dialogue: paying lets the hero cross', async () => {
    const game = await playExample('dialogue');
    const [hero] = actorsUnder(game.scene);
    for (const next of ['Turn back', 'loose plank.']) {
      game.press('enter');
      game.advanceUntil(next);
    }
    game.press('enter');
    game.advanceUntil(() => hero.x > 55);
    expect(hero.y).toBe(5);
  });

  test('scenes: the voyage stands still under the pause menu', async () => {
    const game = await startExample('scenes');
    game.press('enter');
    game.advanceUntil('1.0 light years');
    game.press('escape');
    game.advance(2);
    expect(game.text()).toMatch(/Paused.*1\.0 light years/s);
  });

  test.each([
    ['scores', /1\. +38 +Bo.*2\. +31 +Ada/s],
    ['widgets', /fireball does 15 damage/],
    ['asteroids', /Score 10/],
  ])('%s shows %s', async (name, text) => {
    expect((await playExample(name)).text()).toMatch(text);
  });

  test('sound: the last key is an octave above the first', async () => {
    const { played } = await playExample('sound');
    expect([played[0].pitch, played.at(-1).pitch]).toEqual([1, 2]);
  });
});

describe('nuru examples', () => {
  test('lists each with what it is', () => {
    const lines = nuru(['examples'], { cwd: scratch() }).stdout.split('\n');
    const listed = lines.slice(0, NAMES.length).map((line) => line.split(/ {2,}/));
    expect(listed).toEqual(NAMES.toSorted().map((name) => [name, summaryOf(name)]));
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });

  test('prints code that runs in any folder as the example does', () => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'copy.ts'), nuru(['examples', 'hello', '--source'], { cwd }).stdout);
    const { stdout } = nuru(['run', 'copy.ts', '--headless'], { cwd });
    expect(stdout).toContain('Hello, terminal!');
    expect(nuru(['examples', 'hello', '--headless'], { cwd }).stdout).toBe(stdout);
  });

  test('plays one in a terminal', async () => {
    const pty = nuruInPty(['examples', 'puzzle'], { cwd: scratch() });
    await pty.waitFor('Moves 0');
    pty.press('right');
    await pty.waitFor('Moves 1');
    pty.press('q');
    await pty.expectRestored();
  });

  test.each([
    [['lihgt'], "unknown example 'lihgt'; did you mean 'light'?"],
    [['../../engine/index', '--source'], 'unknown example'],
    [['--source'], 'name an example'],
  ])('refuses %j in one line', (args, message) => {
    const { status, stdout, stderr } = nuru(['examples', ...args]);
    expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
    expect(stderr).toContain(message);
  });
});
