// `nuru import` as a user runs it: how it grows with the frames, and how soon it refuses what is past a limit.
import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../build/root.ts';
import { durFile, gifFile } from '../../fuzz/examples.ts';
import { OVERSIZED } from '../../fuzz/oversized.ts';
import { scratchFile } from '../engine.ts';
import { settings } from '../settings.ts';
import { printTable, ratio, wholeNumber } from '../table.ts';

const [COLS, ROWS] = [80, 24];
/** 50 frames have as many cells as the largest real animation that we know, 10 frames of 80×116. */
const FRAME_COUNTS = [1, 50, 200, 2000];
// On Linux, `maxRSS` starts from what the parent had, which here holds the large files.
const REPORT_USAGE = `import { existsSync, readFileSync, writeSync } from 'node:fs';
process.on('exit', () => {
  const usage = process.resourceUsage();
  if (existsSync('/proc/self/status')) usage.maxRSS = parseInt(readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1]);
  writeSync(3, JSON.stringify(usage));
});`;

interface Cost {
  wallMs: number;
  cpuMs: number;
  megabytes: number;
}

const times = <Item>(count: number, item: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => item(index));
const wave = (x: number, y: number, frame: number): number =>
  Math.floor(8 + 7.9 * Math.sin((x + frame) / 5) * Math.cos((y - frame) / 3));

const ANIMATIONS: Record<string, (frames: number) => Uint8Array | string> = {
  dur: (frames) =>
    gzipSync(
      durFile(
        times(frames, (frame) => ({
          contents: times(ROWS, (y) => times(COLS, (x) => ' ░▒█'[wave(x, y, frame) % 4]).join('')),
          colorMap: times(COLS, (x) => times(ROWS, (y) => [1 + wave(x, y, frame), wave(y, x, frame) % 8])),
        })),
      ),
    ),
  bimg(frames) {
    const line = (cell: (x: number) => string): string => `"${times(COLS, cell).join('')}"`;
    const row = (y: number, frame: number): string[] => [
      line((x) => `\\${128 + wave(x, y, frame)}`),
      line((x) => wave(x, y, frame).toString(16)),
      line((x) => wave(y, x, frame).toString(16)),
    ];
    return `{${times(frames, (frame) => `{${times(ROWS, (y) => `{${row(y, frame)}}`)}}`)}}`;
  },
  gif: (frames) =>
    gifFile(
      COLS,
      2 * ROWS,
      times(16, (index) => index * 0x0f0703),
      times(frames, (frame) => ({
        indexes: times(COLS * 2 * ROWS, (at) => wave(at % COLS, Math.floor(at / COLS), frame)),
      })),
    ),
};

/** The least of some runs, each of which must end as `isRight` says. */
function measure(
  nodeFlags: string[],
  args: string[],
  isRight: (status: number | null, stderr: string) => boolean,
): Cost {
  const hook = ['--import', `data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`];
  const costs = times(Math.min(3, settings.rounds), () => {
    const start = performance.now();
    const { status, output } = spawnSync(process.execPath, [...nodeFlags, ...hook, `${ROOT}tools/nuru.js`, ...args], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
      cwd: scratchFile('.'),
    });
    const wallMs = performance.now() - start;
    if (!isRight(status, output[2] ?? '')) throw new Error(`nuru ${args.join(' ')} ended with ${status}: ${output[2]}`);
    const usage: NodeJS.ResourceUsage = JSON.parse(output[3] ?? '');
    return { wallMs, cpuMs: (usage.userCPUTime + usage.systemCPUTime) / 1000, megabytes: usage.maxRSS / 1024 };
  });
  const least = (name: keyof Cost): number => Math.min(...costs.map((cost) => cost[name]));
  return { wallMs: least('wallMs'), cpuMs: least('cpuMs'), megabytes: least('megabytes') };
}

function written(name: string, data: Uint8Array | string): string {
  writeFileSync(scratchFile(name), data);
  return scratchFile(name);
}

const figures = ({ wallMs, cpuMs, megabytes }: Cost): string[] => [wallMs, cpuMs, megabytes].map(wholeNumber);

export async function run(): Promise<void> {
  execFileSync(process.execPath, ['--import', 'tsx', 'tools/dev/build/build.ts'], { cwd: ROOT });
  const head = ['ms', 'CPU ms', 'peak MB'];
  console.log(
    `The whole command, on frames of ${COLS}×${ROWS} cells. Growth is from 200 frames to 2,000, above the cost of one.\n`,
  );
  const rows = Object.entries(ANIMATIONS).flatMap(([format, make]) => {
    const costs = FRAME_COUNTS.map((frames) => {
      const args = ['import', written(`in.${format}`, make(frames)), '-o', scratchFile('out.nui'), '--force'];
      return measure([], args, (status) => status === 0);
    });
    const [one, , some, many] = costs;
    const growth = (['cpuMs', 'megabytes'] as const).map((name) =>
      ratio((many[name] - one[name]) / (some[name] - one[name])),
    );
    return costs.map((cost, index) => [
      format,
      wholeNumber(FRAME_COUNTS[index]),
      ...figures(cost),
      ...(cost === many ? growth : ['', '']),
    ]);
  });
  printTable(['format', 'frames', ...head, 'CPU growth', 'memory growth'], rows);

  console.log('Refusing a file that is past a limit, with a heap of 256 MB.\n');
  const heap = ['--max-old-space-size=256'];
  const refusals = OVERSIZED.map(({ name, limit, files, args }) => {
    const paths = Object.entries(files()).map(([file, data]) => written(file, data));
    const bytes = statSync(scratchFile(name)).size;
    const cost = measure(heap, args, (status, stderr) => status === 1 && stderr.includes(limit));
    for (const path of paths) rmSync(path);
    return [name, limit, (bytes / 1e6).toFixed(1), ...figures(cost)];
  });
  const start = measure(heap, ['inspect', written('empty.dur', '')], (status) => status === 1);
  printTable(['file', 'refusal', 'MB', ...head], [['empty.dur', 'is empty', '0.0', ...figures(start)], ...refusals]);
}
