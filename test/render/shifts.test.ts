import { describe, expect, test } from 'vitest';
import { Surface } from '../../engine/cells/surface.ts';
import { Renderer } from '../../engine/render/renderer.ts';
import { rawRunner, surfacesOf } from '../../tools/dev/bench/contenders/nuru.ts';
import { replay } from '../../tools/dev/bench/replay.ts';
import { createWorkload } from '../../tools/dev/bench/workloads.ts';
import { Emulator } from '../support/emulator.ts';
import { createRandom, expectedCells, randomFrames, shownCells, wrongCells } from './scenes.ts';

const [COLS, ROWS] = [120, 40];
const [ground] = surfacesOf(createWorkload('idle', { cols: 300, rows: 120, frames: 1 }), Surface);
const stars = new Surface(300, 120);
const random = createRandom(1);
for (let star = 0; star < 2500; star++)
  stars.set(random.below(300), random.below(120), { glyph: '*', fg: 220 + (star % 4) });

/** The bytes of the last frame as a share of those without scrolling, after checking the screen. */
async function shareOfRepaint(frames, draw) {
  const screen = new Surface(COLS, ROWS);
  const emulator = new Emulator(COLS, ROWS);
  const [scrolling, painting] = [new Renderer(), new Renderer({ scroll: false })];
  let share = 1;
  for (let frame = 0; frame < frames; frame++) {
    screen.clear();
    draw(screen, frame);
    const bytes = scrolling.render(screen);
    share = bytes.length / painting.render(screen).length;
    await emulator.write(bytes);
  }
  expect(wrongCells(shownCells(emulator), expectedCells(screen))).toEqual([]);
  return share;
}

const MOVES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [17, 0],
  [-9, 0],
  [0, 7],
  [0, -5],
  [1, 1],
  [-3, 2],
  [8, -4],
];

describe.each([
  ['ground', ground, 0.1],
  ['stars', stars, 0.25],
])('the first frame of a pan over %s', (_, picture, overhead) => {
  test.each(MOVES)('by %i, %i between two status bars paints little but what is new', async (dx, dy) => {
    const share = await shareOfRepaint(2, (screen, frame) => {
      screen.draw(picture, -60 - dx * frame, -40 - dy * frame);
      screen.write(0, 0, ' SCORE 4200'.padEnd(COLS), { fg: 231, bg: 17 });
      screen.write(0, ROWS - 1, ' q quits'.padEnd(COLS), { fg: 231, bg: 17 });
    });
    expect(share).toBeLessThan(overhead + 1.2 * (Math.abs(dx) / COLS + Math.abs(dy) / ROWS));
  });
});

test.each(MOVES.slice(0, 4))('a pan by %i, %i is found in a centred game', async (dx, dy) => {
  const share = await shareOfRepaint(2, (screen, frame) => {
    screen.draw(ground, -60 - dx * frame, -40 - dy * frame, { clip: { x: 20, y: 8, cols: 80, rows: 24 } });
  });
  expect(share).toBeLessThan(0.15);
});

test('bands move each their own way, even single rows', async () => {
  const share = await shareOfRepaint(2, (screen, frame) => {
    const band = (y, rows, dx, dy) =>
      screen.draw(ground, -60 - dx * frame, -40 - dy * frame, { clip: { x: 0, y, cols: COLS, rows } });
    band(0, 14, 0, 1);
    band(14, 14, 2, -1);
    for (let y = 28; y < ROWS; y++) band(y, 1, y - 34, 0);
  });
  expect(share).toBeLessThan(0.17);
});

test.each([
  [2, 0, 0.3],
  [0, -1, 0.3],
  [-1, 2, 0.3],
  [17, 0, 0.4],
  [0, 7, 0.4],
])('a pan by %i, %i is found at once after many busy frames without one', async (dx, dy, most) => {
  const share = await shareOfRepaint(31, (screen, frame) => {
    screen.draw(ground, frame < 30 ? -60 : -60 - dx, frame < 30 ? -40 : -40 - dy);
    for (let y = 0; y < ROWS; y++) screen.write(random.below(COLS), y, '!');
  });
  expect(share).toBeLessThan(most);
});

test('a pan that costs no more than the frames before it is found within a third of a second', async () => {
  const share = await shareOfRepaint(60, (screen, frame) => {
    if (frame < 40) screen.draw(ground, -random.below(180), frame % 2 ? 0 : -80);
    else screen.draw(ground, -60, -frame);
  });
  expect(share).toBeLessThan(0.1);
});

test('a wide glyph that a shift brings to the edge is painted again, since kitty loses it', () => {
  const renderer = new Renderer();
  const text = Surface.fromText('ab漢 the quick brown fox jumps over the dog 字cd');
  const window = (x) => new TextDecoder().decode(renderer.render(text.crop({ x, y: 0, cols: 45, rows: 1 })));
  window(0);
  expect(window(2)).toMatch(/\[2P.*\r漢$/);
  window(3);
  expect(window(1)).toMatch(/\[2@.*字$/);
});

test('with scrolling off, nothing is shifted; with it on, random frames take fewer bytes', () => {
  const totals = [0, 0];
  for (let seed = 0; seed < 30; seed++) {
    const [scrolling, painting] = [new Renderer(), new Renderer({ scroll: false })];
    let isFirst = true;
    for (const frame of randomFrames(createRandom(seed * 7919), 60, 20, 8)) {
      const [scrolled, painted] = [scrolling.render(frame), painting.render(frame)];
      if (!isFirst) expect(new TextDecoder().decode(painted)).not.toMatch(/\[[\d;]*[@PLMr]/);
      expect(scrolled.length).toBeLessThan(1.1 * painted.length + 30);
      totals[0] += scrolled.length;
      totals[1] += painted.length;
      isFirst = false;
    }
  }
  expect(totals[0]).toBeLessThan(0.7 * totals[1]);
});

test.each([
  ['idle', 0],
  ['sprites', 12_000],
  ['swarm', 28_000],
  ['pan-x', 1200],
  ['pan-y', 820],
  ['plasma', 358_000],
])('the workload %s takes at most %i bytes a frame, with no wrong cell', async (name, most) => {
  const workload = createWorkload(name, name === 'plasma' ? { frames: 4 } : {});
  const { frames } = rawRunner({ Surface, Renderer }, workload)(true);
  expect(Buffer.concat(frames.slice(1)).length / (frames.length - 1)).toBeLessThanOrEqual(most);
  expect((await replay(workload, frames.slice(0, 22))).wrongCells).toBe(0);
});

test("the benchmark's check notices a lost frame", async () => {
  const workload = createWorkload('pan-x', { cols: 40, rows: 10, frames: 5 });
  const { frames } = rawRunner({ Surface, Renderer }, workload)(true);
  expect((await replay(workload, frames.with(2, new Uint8Array(0)))).wrongCells).toBeGreaterThan(50);
});

test('the two edges of a light that grows are moved apart, and not painted again', async () => {
  const share = await shareOfRepaint(12, (screen, frame) => {
    for (let y = 0; y < ROWS; y++) {
      for (let x = 0; x < COLS; x++) {
        const level = Math.min(30, Math.max(0, 32 + frame - Math.abs(x - 60)));
        screen.set(x, y, { bg: `#${(0x101010 + 0x800 * level + y).toString(16)}` });
      }
    }
  });
  expect(share).toBeLessThan(0.15);
});
