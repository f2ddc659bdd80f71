// What waiting for a key costs, as the real command in a pseudo-terminal. It reads /proc, and so needs Linux.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../../build/root.ts';
import { scratchFile } from '../engine.ts';
import { printTable } from '../table.ts';
import { percentile } from '../timing.ts';
import { buildVersions } from '../versions.ts';
import { Watched } from '../watched.ts';

const STARTING_SECONDS = 5;
/** It is measured twice, since in the first period V8 collects the garbage of the start. */
const WAITING_SECONDS = 40;
const KEYS = 41;

function oneLineGame(onDemand: boolean): string[] {
  const file = scratchFile(`waiting-${onDemand}.ts`);
  const source = `import { defineGame, Text } from 'nuru-engine';
    export default defineGame({ ${onDemand ? 'onDemand: true,' : ''} start({ scene }) {
      const line = scene.add(new Text('waiting'));
      scene.on('key', ({ key }) => { line.text = key.repeat(4); });
    } });`;
  writeFileSync(file, source);
  return ['run', file];
}

async function sharesOfCore(games: Watched[]): Promise<string[]> {
  const before = games.map((game) => game.cpuSeconds());
  await sleep(1000 * WAITING_SECONDS);
  return games.map((game, index) => `${((100 * (game.cpuSeconds() - before[index])) / WAITING_SECONDS).toFixed(2)}%`);
}

async function medianAnswerMs(game: Watched): Promise<string> {
  const times: number[] = [];
  for (let press = 0; press < KEYS; press++) {
    const key = '#@'[press % 2];
    // Uneven pauses, so that the keys fall at every phase of the frames.
    await sleep(60 + press);
    const began = performance.now();
    game.child.write(key);
    await game.shows(key.repeat(4));
    times.push(performance.now() - began);
  }
  return percentile(times, 0.5).toFixed(1);
}

export async function run(): Promise<void> {
  if (!existsSync('/proc/self/stat')) return console.log('There is no /proc here, so waiting is not measured.');
  const [current, released] = buildVersions().reverse();
  const subjects = Object.entries({
    ...(released && { 'one line, released': [released.nuru, ...oneLineGame(false)] }),
    'one line': [current.nuru, ...oneLineGame(false)],
    'one line, onDemand': [current.nuru, ...oneLineGame(true)],
    'nuru edit': [current.nuru, 'edit', scratchFile('waiting.nui')],
    'nuru view': [current.nuru, 'view', join(ROOT, 'tools/templates/platformer/art/hero.png'), '--player'],
  }).map(([name, args]) => ({ name, isGame: args[1] === 'run', game: new Watched(args) }));
  try {
    await sleep(1000 * STARTING_SECONDS);
    const games = subjects.map(({ game }) => game);
    const [first, then] = [await sharesOfCore(games), await sharesOfCore(games)];
    const rows: string[][] = [];
    for (const [index, { name, isGame, game }] of subjects.entries()) {
      rows.push([name, first[index], then[index], isGame ? await medianAnswerMs(game) : '']);
    }
    printTable(['waiting', `of a core, first ${WAITING_SECONDS} s`, 'afterwards', 'from a key to its frame, ms'], rows);
  } finally {
    await Promise.all(subjects.map(({ game }) => game.end()));
  }
}
