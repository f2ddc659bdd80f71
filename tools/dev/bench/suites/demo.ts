// What the demo costs, as the real command in a pseudo-terminal of 80×24. It reads /proc, and so needs Linux.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { progressSave } from '../../demo/progress-save.ts';
import { scratchFile } from '../engine.ts';
import { printTable, ratio, wholeNumber } from '../table.ts';
import { percentile } from '../timing.ts';
import { buildVersions, type Version } from '../versions.ts';
import { Watched } from '../watched.ts';

const STARTS = 15;
/** Running to and fro with jumps, a key every 0.6 s, keeps the camera and the light moving. */
const KEYS = ['d', ' ', 'd', ' ', 'a', ' ', 'a', ' '];
const LEVELS = { 'The Old Harbour': 1, 'The Deep Dark': 3, 'The Last Climb': 5 };
/**
 * In seconds of play. V8's compiler is busy in the first period, and has all but finished by the second. That one is long, so
 * that each version's heap is compacted in it once.
 */
const PERIODS = [
  [5, 15],
  [30, 120],
];
const ONE_LINE_GAME = `import { defineGame, Text } from 'nuru-engine';
export default defineGame({ start: ({ scene }) => void scene.add(new Text('Hello')) });`;

async function msUntil(args: string[], text?: string): Promise<number> {
  const began = performance.now();
  const watched = new Watched(args);
  await (text ? watched.shows(text) : watched.exited);
  const ms = performance.now() - began;
  if (text) await watched.end();
  return ms;
}

/** The bytes of a one-line game's builds, for Node and for the web. */
function buildSizes({ name, nuru }: Version): number[] {
  const [game, node, web] = ['one-line.ts', `${name}.mjs`, `${name}-web`].map(scratchFile);
  writeFileSync(game, ONE_LINE_GAME);
  execFileSync(process.execPath, [nuru, 'build', game, '-o', node]);
  execFileSync(process.execPath, [nuru, 'web', game, '-o', web]);
  return [statSync(node).size, statSync(join(web, 'game.js')).size];
}

async function measureStart(versions: Version[]): Promise<void> {
  const bare: number[] = [];
  const firstFrames = versions.map((): number[] => []);
  for (let start = 0; start < STARTS; start++) {
    bare.push(await msUntil(['-e', '']));
    for (const [index, { nuru }] of versions.entries()) firstFrames[index].push(await msUntil([nuru, 'play'], 'Begin'));
  }
  printTable(
    ['version', 'node -e "", ms', 'first frame, ms', 'one-line game for Node, bytes', 'for the web, bytes'],
    versions.map((version, index) => [
      version.name,
      ...[percentile(bare, 0.5), percentile(firstFrames[index], 0.5), ...buildSizes(version)].map(wholeNumber),
    ]),
  );
}

/** The share of a core in each period; and the bytes and frames a second, and the peak of memory, in the last. */
async function play({ name, nuru }: Version, chapter: number): Promise<number[]> {
  const saves = scratchFile(`saves-${name}-${chapter}`);
  mkdirSync(join(saves, 'lantern'), { recursive: true });
  writeFileSync(join(saves, 'lantern/progress.json'), progressSave(chapter));
  const demo = new Watched([nuru, 'play'], saves);
  await demo.shows('Continue');
  await sleep(500);
  demo.child.write('\r');
  const began = performance.now();
  let pressed = 0;
  const keys = setInterval(() => demo.child.write(KEYS[pressed++ % KEYS.length]), 600);
  const totalsAt = async (seconds: number): Promise<number[]> => {
    await sleep(began + 1000 * seconds - performance.now());
    return [100 * demo.cpuSeconds(), demo.bytes / 1000, demo.answers.frames];
  };
  const rates: number[][] = [];
  for (const [from, to] of PERIODS) {
    const before = await totalsAt(from);
    rates.push((await totalsAt(to)).map((total, index) => (total - before[index]) / (to - from)));
  }
  clearInterval(keys);
  const figures = [rates[0][0], ...rates[1], demo.peakMegabytes()];
  await demo.end();
  return figures;
}

export async function run(): Promise<void> {
  const versions = buildVersions();
  await measureStart(versions);
  if (!existsSync('/proc/self/stat')) return console.log('There is no /proc here, so play is not measured.');
  const rows: string[][] = [];
  for (const [title, chapter] of Object.entries(LEVELS)) {
    // Side by side, so that they share whatever else the machine is doing.
    const results = await Promise.all(versions.map((version) => play(version, chapter)));
    rows.push(
      ...results.map((figures, index) => [title, versions[index].name, ...figures.map((one) => one.toFixed(1))]),
    );
    const [released, current] = results;
    if (current) rows.push([title, 'ratio', ...current.map((figure, index) => ratio(figure / released[index]))]);
  }
  const shares = PERIODS.map(([from, to]) => `% of a core, ${from} to ${to} s`);
  printTable(['level', 'version', ...shares, 'KB a second', 'changed frames a second', 'peak MB'], rows);
}
