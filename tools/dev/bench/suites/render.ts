// The renderer and its peers on the same frames.
import { writeFileSync } from 'node:fs';
import { drawChart, type Result } from '../chart.ts';
import type { Absentee, Contender } from '../contenders/contender.ts';
import { rawRunner } from '../contenders/nuru.ts';
import { ncurses, openTui } from '../contenders/outside.ts';
import { terminalKit } from '../contenders/terminal-kit.ts';
import { loadEngine } from '../engine.ts';
import { replay } from '../replay.ts';
import { settings } from '../settings.ts';
import { microseconds, printTable, ratio, wholeNumber } from '../table.ts';
import { geometricMean, race, sum } from '../timing.ts';
import { createWorkload, MAIN_WORKLOADS, type Workload } from '../workloads.ts';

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
    printTable(['workload', ...names], settings.workloads.map(row));
  };
  table('Microseconds a frame, and how many times ours that is', (result) => result.ms, microseconds);
  table('Bytes a frame', (result) => result.bytes, wholeNumber);
  table('Microseconds that @xterm/headless takes to parse a frame', (result) => result.parseMs, microseconds);

  for (const name of names.slice(1)) {
    const shared = MAIN_WORKLOADS.filter((workload) => find(workload, name));
    const ratios = shared.map((workload) => (find(workload, name)?.ms ?? 0) / (find(workload, OURS)?.ms ?? 0));
    if (ratios.length === 0) continue;
    console.log(`${ratio(geometricMean(ratios))} as fast as ${name}, by the geometric mean of ${shared.join(', ')}.`);
  }
  const wrong = results.filter((result) => result.wrongCells > 0);
  for (const { contender, workload, wrongCells } of wrong) {
    console.log(`WRONG: ${contender} showed ${wholeNumber(wrongCells)} wrong cells in ${workload}.`);
  }
  if (wrong.length === 0) console.log('No contender showed a wrong cell.');
  if (wrong.some((result) => result.contender === OURS)) process.exitCode = 1;
}

export async function run(): Promise<void> {
  const engine = await loadEngine();
  const peers: (Contender | Absentee)[] = [terminalKit(), openTui(settings.peers), ncurses()];
  const { cols, rows, frames, seed } = settings.setup;
  console.log(`${cols}×${rows}, ${frames} frames, seed ${seed}, best of ${settings.rounds}`);
  for (const peer of peers) {
    console.log('advice' in peer ? `${peer.name} is absent: ${peer.advice}` : `${peer.name} ${peer.version}`);
  }
  console.log();
  const contenders: Contender[] = [
    { name: OURS, version: '', prepare: (workload) => rawRunner(engine, workload) },
    ...peers.filter((peer) => 'prepare' in peer),
  ];
  const results: Result[] = [];
  for (const name of settings.workloads) {
    if (process.stderr.isTTY) process.stderr.write(`${name}…\x1b[K\r`);
    results.push(...(await measure(createWorkload(name, settings.setup), contenders)));
  }
  printResults(
    results,
    contenders.map(({ name }) => name),
  );
  if (settings.chart) writeFileSync(settings.chart, drawChart(results));
}
