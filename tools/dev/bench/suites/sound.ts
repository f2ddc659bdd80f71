// The time from a key to its sound, and what sound costs, as the real command plays into a PulseAudio null sink.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawn } from '@lydell/node-pty';
import { ROOT } from '../../build/root.ts';
import { scratchFile } from '../engine.ts';
import { childrenOf, HAS_PULSE, NO_PULSE, NullSink, SINK_RATE } from '../null-sink.ts';
import { printTable, wholeNumber } from '../table.ts';
import { sum } from '../timing.ts';

const NURU = join(ROOT, 'tools/nuru.js');
const KEYS = 40;
/** Between the music's peaks and the beep's. */
const LOUD = 0.4;
/** The music is never this still for a millisecond, so such a stretch is a gap. */
const GAP_SAMPLES = SINK_RATE / 1000;

/** The demo's fullest music and its sea, which the synthesizer computes as they play, and a loud beep for each key. */
const GAME = `import { defineGame, Text } from 'nuru-engine';
import { music } from ${JSON.stringify(join(ROOT, 'game/sound/music.ts'))};
export default defineGame({
  assets: { ...music, beep: { wave: 'square', frequency: 1000, volume: 0.7, attack: 0, seconds: 0.05 } },
  start({ scene, audio }) {
    audio.music('titleMusic', { fade: 0 });
    audio.play('sea', { loop: true });
    scene.add(new Text('ready'));
    scene.on('key', () => audio.play('beep'));
  },
});`;

interface Figures {
  /** Sorted, in milliseconds. */
  delays: number[];
  /** Of one core: the game's process, and then each that it started. */
  loads: number[];
  /** Of the time. */
  gaps: number;
}

function familyOf(pid: number): number[] {
  return [pid, ...childrenOf(pid).flatMap(familyOf)];
}

/** Of all its threads, which /proc counts in hundredths. */
function cpuSeconds(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

async function measure(sink: NullSink, args: string[]): Promise<Figures> {
  const env = { ...process.env, ...sink.env, TERM: 'xterm-256color' };
  const game = spawn(process.execPath, args, { cols: 80, rows: 24, env });
  await new Promise<void>((resolve, reject) => {
    game.onExit(() => reject(new Error('the game ended before its first frame')));
    game.onData((data) => {
      if (data.includes('\x1b[c')) game.write('\x1b[?62c');
      if (data.includes('ready')) resolve();
    });
  });
  // The compiler's work in the first seconds is no part of steady play.
  await sleep(4000);

  const delays: number[] = [];
  let pressedAt: number | undefined;
  let [zeros, lost] = [0, 0];
  sink.onSamples = (samples): void => {
    if (pressedAt !== undefined && samples.some((sample) => Math.abs(sample) > LOUD)) {
      delays.push(performance.now() - pressedAt);
      pressedAt = undefined;
    }
    for (const sample of samples) {
      if (sample !== 0 && zeros >= GAP_SAMPLES) lost += zeros;
      zeros = sample === 0 ? zeros + 1 : 0;
    }
  };
  const family = familyOf(game.pid);
  const before = { at: performance.now(), cpu: family.map(cpuSeconds) };
  for (let key = 0; key < KEYS; key++) {
    pressedAt = performance.now();
    game.write('b');
    // Out of time with the game's steps.
    await sleep(380 + key);
  }
  const seconds = (performance.now() - before.at) / 1000;
  const loads = family.map((pid, index) => (cpuSeconds(pid) - before.cpu[index]) / seconds);
  sink.onSamples = (): void => {};
  game.kill();
  return { delays: delays.sort((one, other) => one - other), loads, gaps: lost / SINK_RATE / seconds };
}

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export async function run(): Promise<void> {
  if (!HAS_PULSE || process.platform !== 'linux') return console.log(`This suite needs Linux. ${NO_PULSE}`);
  execFileSync(process.execPath, ['--import', 'tsx', 'tools/dev/build/build.ts'], { cwd: ROOT });
  const folder = scratchFile('sound');
  const [source, built] = [join(folder, 'game.ts'), join(folder, 'built')];
  mkdirSync(folder);
  writeFileSync(source, GAME);
  execFileSync(process.execPath, [NURU, 'build', source, '-o', built]);

  const sink = new NullSink(folder);
  const rows: string[][] = [];
  try {
    await sink.start();
    const ways = { '`nuru run`': [NURU, 'run', source], 'one-file build, through `pacat`': [built] };
    for (const [name, args] of Object.entries(ways)) {
      const muted = await measure(sink, [...args, '--mute']);
      const { delays, loads, gaps } = await measure(sink, args);
      const quantiles = [0.5, 0.9].map((share) => wholeNumber(delays[Math.floor(share * delays.length)]));
      const shares = [gaps, sum(loads.slice(1)), loads[0], muted.loads[0]].map(percent);
      rows.push([name, `${delays.length}/${KEYS}`, ...quantiles, ...shares]);
    }
  } finally {
    sink.stop();
  }
  printTable(['', 'keys heard', 'median, ms', '9 in 10, ms', 'gaps', 'CPU: sound', 'game', 'game, muted'], rows);
}
