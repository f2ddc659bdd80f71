// The renderer and its peers on the same frames.
import type { Result } from './chart.ts';
import type { Absentee, Contender } from './contenders/contender.ts';
import { rawRunner } from './contenders/nuru.ts';
import { ncurses, openTui } from './contenders/outside.ts';
import { terminalKit } from './contenders/terminal-kit.ts';
import { loadEngine } from './engine.ts';
import { replay } from './replay.ts';
import { settings } from './settings.ts';
import { microseconds, printTable, ratio, wholeNumber } from './table.ts';
import { race, sum } from './timing.ts';
import type { Workload } from './workloads.ts';

const OURS = 'nuru-engine';

async function measure(workload: Workload, contenders: Contender[]): Promise<Result[]> {
  const entries = contenders.flatMap(({ name, prepare }) => {
    const runner = prepare(workload);
    return runner ? [{ name, runner }] : [];
  });
  const checked = [];
  for (const { name, runner } of entries) {
    const { frames } = runner(true);
    const bytes = sum(frames.slice(1).map((frame) => frame.length)) / (frames.length - 1);
    checked.push({ workload: workload.name, contender: name, bytes, ...(await replay(workload, frames)) });
  }
  const times = race(
    entries.map(({ runner }) => runner),
    settings.rounds,
  );
  return checked.map((result, index) => ({ ...result, ms: times[index] }));
}

function printResults(results: Result[], names: string[]): void {
  const find = (workload: string, name: string): Result | undefined =>
    results.find((result) => result.workload === workload && result.contender === name);
  const table = (title: string, figure: (result: Result) => number, format: (value: number) => string): void => {
    console.log(`${title}\n`);
    const row = (workload: string): string[] => {
      const values = names.map((name) => find(workload, name)).map((result) => result && figure(result));
      const ours = values[0] ?? 0;
      const cells = values.map((value, index) => {
        if (value === undefined) return '-';
        return index === 0 || format(ours) === '0' ? format(value) : `${format(value)} (${ratio(value / ours)})`;
      });
      return [workload, ...cells];
    };
    printTable(['workload', ...names], [...new Set(results.map(({ workload }) => workload))].map(row));
  };
  table('Microseconds a frame, and how many times ours that is', (result) => result.ms, microseconds);
  table('Bytes a frame', (result) => result.bytes, wholeNumber);
  table('Microseconds that @xterm/headless takes to parse a frame', (result) => result.parseMs, microseconds);

  const wrong = results.filter((result) => result.wrongCells > 0);
  for (const { contender, workload, wrongCells } of wrong) {
    console.log(`WRONG: ${contender} showed ${wholeNumber(wrongCells)} wrong cells in ${workload}.`);
  }
  if (wrong.length === 0) console.log('No contender showed a wrong cell.');
  if (wrong.some((result) => result.contender === OURS)) process.exitCode = 1;
}

/** Measures each workload on all contenders, and prints the tables. */
export async function compare(
  names: string[],
  create: (name: string) => Workload | Promise<Workload>,
): Promise<Result[]> {
  const engine = await loadEngine();
  const peers: (Contender | Absentee)[] = [terminalKit(), openTui(settings.peers), ncurses()];
  for (const peer of peers) {
    console.log('advice' in peer ? `${peer.name} is absent: ${peer.advice}` : `${peer.name} ${peer.version}`);
  }
  console.log();
  const contenders: Contender[] = [
    { name: OURS, version: '', prepare: (workload) => rawRunner(engine, workload) },
    ...peers.filter((peer) => 'prepare' in peer),
  ];
  const results: Result[] = [];
  for (const name of names) {
    if (process.stderr.isTTY) process.stderr.write(`${name}…\x1b[K\r`);
    results.push(...(await measure(await create(name), contenders)));
  }
  printResults(results, [...new Set(results.map(({ contender }) => contender))]);
  return results;
}

/** For each peer, how many times our time it took on each of some workloads. */
export function speedRatios(results: Result[], workloads: string[]): Map<string, number[]> {
  const ratios = new Map<string, number[]>();
  for (const { workload, contender, ms } of results) {
    const ours = results.find((result) => result.workload === workload && result.contender === OURS);
    if (!ours || contender === OURS || !workloads.includes(workload)) continue;
    ratios.set(contender, [...(ratios.get(contender) ?? []), ms / ours.ms]);
  }
  return ratios;
}
