// What the demo costs, as the real command in a pseudo-terminal of 80×24. It reads /proc, and so needs Linux.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { progressSave } from '../../demo/progress-save.ts';
import { scratchFile } from '../engine.ts';
import { printTable, ratio, wholeNumber } from '../table.ts';
import { Watched } from '../watched.ts';

const ROOT = fileURLToPath(new URL('../../../..', import.meta.url));
const PLAY = [join(ROOT, 'tools/nuru.js'), 'play'];
const STARTS = 15;
const PLAY_SECONDS = 10;
/** Running to and fro with jumps, a key every 0.6 s, keeps the camera and the light moving. */
const KEYS = ['d', ' ', 'd', ' ', 'a', ' ', 'a', ' '];
const LEVELS = { 'The Old Harbour': 1, 'The Deep Dark': 3, 'The Last Climb': 5 };

async function timeToFirstFrame(): Promise<void> {
  const times: [number[], number[]] = [[], []];
  for (let start = 0; start < STARTS; start++) {
    let began = performance.now();
    await new Watched(['-e', '']).exited;
    times[0].push(performance.now() - began);
    began = performance.now();
    const demo = new Watched(PLAY);
    await demo.shows('Begin');
    times[1].push(performance.now() - began);
    await demo.end();
  }
  const [node, demo] = times.map((list) => list.sort((one, other) => one - other)[STARTS >> 1]);
  printTable(
    ['node -e "", ms', 'first frame, ms', 'ratio', 'allowed, ms'],
    [[wholeNumber(node), wholeNumber(demo), ratio(demo / node), wholeNumber(2 * node + 150)]],
  );
}

async function playLevel(title: string, chapter: number): Promise<string[]> {
  const saves = scratchFile(`saves-${chapter}`);
  mkdirSync(join(saves, 'lantern'), { recursive: true });
  writeFileSync(join(saves, 'lantern/progress.json'), progressSave(chapter));
  const demo = new Watched(PLAY, saves);
  await demo.shows('Continue');
  demo.child.write('\r');
  let pressed = 0;
  const keys = setInterval(() => demo.child.write(KEYS[pressed++ % KEYS.length]), 600);
  // The compiler's work in the first seconds is no part of steady play.
  await sleep(5000);
  const before = { at: performance.now(), cpu: demo.cpuSeconds(), frames: demo.frames, bytes: demo.bytes };
  await sleep(1000 * PLAY_SECONDS);
  const seconds = (performance.now() - before.at) / 1000;
  const frames = demo.frames - before.frames;
  const figures = [
    (frames / seconds).toFixed(1),
    `${((100 * (demo.cpuSeconds() - before.cpu)) / seconds).toFixed(1)}%`,
    wholeNumber(demo.peakMegabytes()),
    wholeNumber((demo.bytes - before.bytes) / frames),
  ];
  clearInterval(keys);
  demo.child.write('p');
  await demo.shows('Paused');
  await sleep(500);
  const { bytes } = demo;
  await sleep(2000);
  figures.push(wholeNumber(demo.bytes - bytes));
  await demo.end();
  return [title, ...figures];
}

export async function run(): Promise<void> {
  execFileSync(process.execPath, ['--import', 'tsx', 'tools/dev/build/build.ts'], { cwd: ROOT });
  await timeToFirstFrame();
  if (!existsSync('/proc/self/stat')) return console.log('There is no /proc here, so play is not measured.');
  const rows: string[][] = [];
  for (const [title, chapter] of Object.entries(LEVELS)) rows.push(await playLevel(title, chapter));
  printTable(
    ['level', 'changed frames a second', 'of a core', 'peak MB', 'bytes a frame', 'bytes in 2 s of pause'],
    rows,
  );
}
