// The contenders that run in a process of their own. Each is given a workload file and a report file. It writes its
// frames to standard output, and for each frame two doubles to the report: the milliseconds, and the bytes so far.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFile } from '../engine.ts';
import type { Runner } from '../timing.ts';
import type { Workload } from '../workloads.ts';
import type { Absentee, Contender } from './contender.ts';

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** 32-bit integers: the size and counts; each image's size and planes; each frame's count of draws, and those. */
function serialise({ cols, rows, frames, images, draws }: Workload): Buffer {
  const parts = [
    [cols, rows, frames, images.length],
    ...images.flatMap((image) => [[image.cols, image.rows], image.glyph, image.fg, image.bg]),
    ...draws.map((list) => [list.length, ...list.flatMap(({ image, x, y }) => [image, x, y])]),
  ];
  return Buffer.concat(parts.map((part) => new Uint8Array(Int32Array.from(part).buffer)));
}

function processRunner(workload: Workload, [program, ...args]: string[], cwd?: string): Runner {
  const [input, report, output] = ['workload', 'report', 'output'].map(scratchFile);
  writeFileSync(input, serialise(workload));
  const env = { ...process.env, COLUMNS: `${workload.cols}`, LINES: `${workload.rows}` };
  return (record) => {
    const stdout = openSync(record ? output : devNull, 'w');
    try {
      execFileSync(program, [...args, input, report], { cwd, env, stdio: ['ignore', stdout, 'inherit'] });
    } finally {
      closeSync(stdout);
    }
    const figures = new Float64Array(new Uint8Array(readFileSync(report)).buffer);
    const ends = [...figures.filter((_, index) => index % 2 === 1)];
    const bytes = record ? readFileSync(output) : undefined;
    return {
      times: figures.filter((_, index) => index % 2 === 0),
      frames: bytes ? ends.map((end, frame) => bytes.subarray(ends[frame - 1] ?? 0, end)) : [],
    };
  };
}

export function openTui(folder = beside('../../../..')): Contender | Absentee {
  const bun = resolve(folder, 'node_modules/.bin/bun');
  const manifest = join(folder, 'node_modules/@opentui/core/package.json');
  if (!existsSync(bun) || !existsSync(manifest)) {
    return { name: 'OpenTUI', advice: 'run `npm install --prefix DIR bun @opentui/core`, and pass `--peers DIR`' };
  }
  const bunVersion = execFileSync(bun, ['--version'], { encoding: 'utf8' }).trim();
  return {
    name: 'OpenTUI',
    version: `${JSON.parse(readFileSync(manifest, 'utf8')).version} on Bun ${bunVersion}`,
    prepare: (workload) => processRunner(workload, [bun, beside('opentui.js')], folder),
  };
}

export function ncurses(): Contender | Absentee {
  const program = scratchFile('ncurses');
  if (spawnSync('cc', ['-O2', beside('ncurses.c'), '-o', program, '-lncursesw']).status !== 0) {
    return { name: 'ncurses', advice: 'install a C compiler and the headers of ncursesw (gcc and libncurses-dev)' };
  }
  return {
    name: 'ncurses',
    version: execFileSync(program, { encoding: 'utf8' }),
    // It needs a colour pair for each combination, and true colour has too many.
    prepare: (workload) => (workload.truecolor ? undefined : processRunner(workload, [program])),
  };
}
