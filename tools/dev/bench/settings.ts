import { parseArgs } from 'node:util';
import { unknownName } from '../../../engine/errors/errors.ts';
import { DEFAULT_SETUP, RECORDING_NAMES, type Setup, WORKLOAD_NAMES } from './workloads.ts';

export const USAGE = `Usage: npm run bench -- [SUITE...] [options]

  --size COLSxROWS   the screen (200x50)
  --frames N         frames in a workload (300)
  --seed N           the workloads' seed (1)
  --rounds N         timed passes, of which the best counts (5)
  --only A,B         some of the workloads: ${WORKLOAD_NAMES.join(', ')}
                     or of the recorded games: ${RECORDING_NAMES.join(', ')}
  --peers DIR        a folder in which bun and @opentui/core are installed (the project's own)
  --players N        the players of the serve suite (50)
  --released DIR     a built checkout of a release, which the demo and waiting suites run alongside
  --chart FILE.svg   also draws the games suite's figures
`;

interface Settings {
  help: boolean;
  suites: string[];
  setup: Setup;
  rounds: number;
  players: number;
  workloads: string[];
  recordings: string[];
  released: string | undefined;
  peers: string | undefined;
  chart: string | undefined;
}

/** Ends the run for wrong usage. */
export function refuse(reason: string): never {
  console.error(`bench: ${reason}`);
  process.exit(2);
}

function whole(option: string, text: string | undefined, fallback: number, least: number): number {
  const value = text === undefined ? fallback : Number(text);
  if (!Number.isInteger(value) || value < least) refuse(`--${option} takes whole numbers from ${least}, not '${text}'`);
  return value;
}

function readSettings(): Settings {
  const text = { type: 'string' } as const;
  const options = { size: text, frames: text, seed: text, rounds: text, only: text, peers: text, chart: text };
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { ...options, players: text, released: text, help: { type: 'boolean', short: 'h' } },
    });
    const [cols, rows = ''] = values.size?.split('x') ?? [undefined, `${DEFAULT_SETUP.rows}`];
    const known = [...WORKLOAD_NAMES, ...RECORDING_NAMES];
    const chosen = values.only?.split(',') ?? known;
    for (const name of chosen) if (!known.includes(name)) refuse(unknownName('workload', name, known));
    const workloads = chosen.filter((name) => WORKLOAD_NAMES.includes(name));
    const recordings = chosen.filter((name) => !WORKLOAD_NAMES.includes(name));
    const setup = {
      cols: whole('size', cols, DEFAULT_SETUP.cols, 8),
      rows: whole('size', rows, DEFAULT_SETUP.rows, 8),
      frames: whole('frames', values.frames, DEFAULT_SETUP.frames, 2),
      seed: whole('seed', values.seed, DEFAULT_SETUP.seed, 0),
    };
    const rounds = whole('rounds', values.rounds, 5, 1);
    const players = whole('players', values.players, 50, 1);
    const { help = false, peers, released, chart } = values;
    return { help, suites: positionals, setup, rounds, players, workloads, recordings, peers, released, chart };
  } catch (error) {
    return refuse((error as Error).message);
  }
}

/** What the command line asks for. */
export const settings: Settings = readSettings();
