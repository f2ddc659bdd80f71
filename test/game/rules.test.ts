import { join } from 'node:path';
import { startGame } from 'nuru-engine/testing';
import { describe, expect, test } from 'vitest';
import { encodeNui } from '../../engine/formats/nuru/nui-encode.ts';
import { writeAllAtomic } from '../../engine/hosts/disk/atomic.ts';
import { buildLevel } from '../../engine/world/map/text-map.ts';
import { Keeper } from '../../game/actors/keeper.ts';
import { withOwnLevel } from '../../game/index.ts';
import { legend } from '../../game/legend.ts';
import { scratch } from '../support/command.ts';

/** Plays a map, with air above it, under the demo's rules. */
async function playMap(rows, options = {}) {
  const path = join(scratch(), 'own.nui');
  writeAllAtomic(encodeNui(buildLevel([...Array(12).fill(''), ...rows].join('\n'), legend), path).files);
  const game = await startGame(withOwnLevel(path, 'own.nui'), options);
  game.step(2);
  const level = game.scene.children.find((node) => node.actors);
  const keeper = level.actors.find((actor) => actor instanceof Keeper);
  const falls = [];
  keeper.world.on('respawn', () => falls.push(game.scene.time));
  return { game, level, keeper, falls, enemies: () => level.tagged('enemy') };
}

const FLOOR = '#'.repeat(70);

describe('the keeper', () => {
  async function heightOfJump(heldSteps, options) {
    const { game, keeper } = await playMap(['    @', FLOOR], options);
    const floor = keeper.y;
    let top = floor;
    game.hold('space');
    for (let step = 0; step < 35; step++) {
      if (step === heldSteps) game.release('space');
      game.step();
      top = Math.min(top, keeper.y);
    }
    return floor - top;
  }

  test('jumps lower for a tap, but only where the terminal can tell a tap', async () => {
    expect(await heightOfJump(30)).toBeCloseTo(4.8, 1);
    expect(await heightOfJump(4)).toBeLessThan(3);
    expect(await heightOfJump(4, { keyReleases: false })).toBeCloseTo(4.8, 1);
  });

  test('jumps once for a key that is held through the landing, also without key releases', async () => {
    const { game, keeper } = await playMap(['    @', FLOOR], { keyReleases: false });
    let jumps = 0;
    keeper.on('jump', () => jumps++);
    game.hold('space');
    game.advance(3);
    expect(jumps).toBe(1);
  });

  test('is back at the last brazier at once, and no longer running', async () => {
    const { game, keeper, falls } = await playMap(['    @     B         ^^^', FLOOR], { keyReleases: false });
    game.press('right');
    game.advance(3);
    expect([falls.length, keeper.x]).toEqual([1, 10]);
  });
});

describe('enemies', () => {
  test('a crab turns at a drop, hurts by touch, and can be jumped on', async () => {
    const { game, keeper, falls, enemies } = await playMap([
      '    @                c',
      `#########      ${'#'.repeat(14)}`,
    ]);
    const [crab] = enemies();
    const places = Array.from({ length: 400 }, () => {
      game.step();
      return Math.round(crab.x);
    });
    expect([Math.min(...places), Math.max(...places)]).toEqual([18, 25]);
    keeper.moveTo(crab);
    game.step(2);
    expect(falls.length).toBe(1);
    game.advance(1.5);
    keeper.moveTo({ x: crab.x, y: crab.y - 3 });
    game.advance(0.3);
    expect([falls.length, enemies()]).toEqual([1, []]);
  });

  test.each([
    ['open', 1],
    ['hooded', 0],
  ])('a moth comes for a lantern that is %s: %i falls', async (lantern, expected) => {
    const { game, falls } = await playMap(['                  m', '', '', '    @', FLOOR]);
    if (lantern === 'hooded') game.press('f');
    game.advance(1.8);
    expect(falls.length).toBe(expected);
  });

  test('a gloom finds its way over a wall', async () => {
    const { game, falls, enemies } = await playMap([...Array(5).fill('          ##'), '    @     ##     g', FLOOR]);
    const [gloom] = enemies();
    let top = gloom.y;
    game.advanceUntil(() => {
      top = Math.min(top, gloom.y);
      return falls.length > 0;
    }, 10);
    expect(top).toBeLessThan(12);
  });
});

describe('footing', () => {
  test('a veil holds only while the lantern is open', async () => {
    const { game, keeper, falls } = await playMap(['    @', `########${':'.repeat(30)}`]);
    game.hold('right');
    game.advance(1);
    game.release('right');
    game.advance(1);
    expect([keeper.body.onGround, keeper.x > 20]).toEqual([true, true]);
    game.press('f');
    game.advance(1);
    expect(falls.length).toBe(1);
  });

  test('rotten boards give way, and come back', async () => {
    const { game, level, keeper, falls } = await playMap(['    @', '########xxxxxxxx']);
    keeper.x = 12;
    game.advance(1.5);
    expect([falls.length, level.findAll('crumbling').length]).toEqual([1, 4]);
    game.advance(2);
    expect(level.findAll('crumbling').length).toBe(8);
  });

  test('the flood rises once the keeper climbs, and sinks back after a fall', async () => {
    const { game, falls } = await playMap(['    @', '########', ...Array(12).fill(''), 'F']);
    game.advance(12);
    expect(falls.length).toBe(0);
    game.advance(12);
    expect(falls.length).toBe(1);
  });
});

test.each([true, false])('a fall flashes the screen: %s', async (flashes) => {
  const saves = new Map([['settings', JSON.stringify({ version: 1, data: { calm: !flashes, keys: {} } })]]);
  const { game, keeper } = await playMap(['    @', FLOOR], { saves });
  const corner = () => game.screen().get(79, 1).bg;
  const before = corner();
  keeper.fall();
  game.step();
  expect(corner() !== before).toBe(flashes);
});
