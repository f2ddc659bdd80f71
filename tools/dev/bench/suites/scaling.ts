// What a frame's cost follows: the screen, the world, the way of drawing and the colour depth; and what it allocates.
import { GCProfiler, getHeapStatistics } from 'node:v8';
import type { DrawOptions } from '../../../../engine/cells/composite.ts';
import { rawRunner, surfacesOf } from '../contenders/nuru.ts';
import { type Engine, loadEngine } from '../engine.ts';
import { settings } from '../settings.ts';
import { microseconds, printTable, wholeNumber } from '../table.ts';
import { type Runner, race, timePass } from '../timing.ts';
import { createWorkload, MAIN_WORKLOADS } from '../workloads.ts';

const FRAMES = 100;
const NO_BYTES = new Uint8Array(0);
const { setup, rounds } = settings;

function byScreen(engine: Engine): void {
  const sizes = [80, 200, 320, 640].map((cols) => ({ cols, rows: Math.max(24, cols / 4) }));
  const rows = MAIN_WORKLOADS.map((name) => {
    const runners = sizes.map((size) => rawRunner(engine, createWorkload(name, { ...setup, ...size, frames: FRAMES })));
    const times = race(runners, rounds);
    return [name, ...times.map((ms, index) => ((1e6 * ms) / sizes[index].cols / sizes[index].rows).toFixed(1))];
  });
  console.log('Nanoseconds a cell, by the size of the screen\n');
  printTable(['workload', ...sizes.map(({ cols, rows }) => `${cols}×${rows}`)], rows);
}

/** A diagonal pan over a level in which a cell changes in every frame. */
function byWorld(engine: Engine): void {
  const sides = [400, 2000];
  const [ground] = surfacesOf(createWorkload('idle', { ...setup, cols: 400, rows: 400, frames: 1 }), engine.Surface);
  const screen = new engine.Surface(setup.cols, setup.rows);
  const runners = sides.map((side): Runner => {
    const level = new engine.Surface(side, side);
    for (let y = 0; y < side; y += ground.rows) for (let x = 0; x < side; x += ground.cols) level.draw(ground, x, y);
    return (record) => {
      const renderer = new engine.Renderer();
      return timePass(FRAMES, record, (frame) => {
        level.set(frame + 20, frame + 5, { glyph: '*', fg: 226, bg: 22 });
        screen.clear();
        screen.draw(level, -frame, -frame);
        return renderer.render(screen);
      });
    };
  });
  console.log('Microseconds a frame, panning over a level that changes in every frame\n');
  printTable(
    sides.map((side) => `${side}×${side}`),
    [race(runners, rounds).map(microseconds)],
  );
}

/** The bytes that a pass allocates a frame, the benchmark's own clock included. */
function allocation(runner: Runner): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  const { times } = runner(false);
  let allocated = getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    allocated += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return allocated / times.length;
}

function printCosts(title: string, runners: Record<string, Runner>): void {
  const times = race(Object.values(runners), rounds);
  const rows = Object.entries(runners).map(([name, runner], index) => {
    const least = Math.min(...Array.from({ length: rounds }, () => allocation(runner)));
    return [name, microseconds(times[index]), wholeNumber(least)];
  });
  printTable([title, 'µs a frame', 'bytes allocated a frame'], rows);
}

function byOptions(engine: Engine): void {
  const workload = createWorkload('sprites', setup);
  const images = surfacesOf(workload, engine.Surface);
  const screen = new engine.Surface(setup.cols, setup.rows);
  const drawing =
    (options?: DrawOptions): Runner =>
    (record) =>
      timePass(workload.frames, record, (frame) => {
        screen.clear();
        for (const { image, x, y } of workload.draws[frame])
          screen.draw(images[image], x, y, image ? options : undefined);
        return NO_BYTES;
      });
  printCosts('compositing 100 sprites', {
    plain: drawing(),
    clipped: drawing({ clip: { x: 1, y: 1, cols: setup.cols - 2, rows: setup.rows - 2 } }),
    blended: drawing({ blend: true }),
    flipped: drawing({ flipX: true }),
    tinted: drawing({ tint: '#ff8040' }),
  });
}

function byDepth(engine: Engine): void {
  const runners = MAIN_WORKLOADS.map((name) => [name, rawRunner(engine, createWorkload(name, setup))]);
  const plasma = createWorkload('plasma', setup);
  for (const colors of ['256', '16', 'mono'] as const) {
    runners.push([`plasma in ${colors}`, rawRunner(engine, plasma, { colors, twoTone: true })]);
  }
  runners.push(['pan-x without scrolling', rawRunner(engine, createWorkload('pan-x', setup), { scroll: false })]);
  printCosts('whole frames', Object.fromEntries(runners));
}

export async function run(): Promise<void> {
  for (const part of [byScreen, byWorld, byOptions, byDepth]) part(await loadEngine());
}
