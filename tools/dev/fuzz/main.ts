// Feeds every parser mutated input. Any error but our own, and any hang, is a finding.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { unknownName } from '../../../engine/errors/errors.ts';
import { printable } from '../../../engine/errors/printable.ts';
import { extensionOf } from '../../../engine/formats/paths.ts';
import { type FuzzTarget, findTargets, fuzz } from './fuzzer.ts';
import { watchForHangs } from './watchdog.ts';

const LARGEST_SEED_BYTES = 1 << 16;

function seedsIn(folder: string | undefined, { extensions = [] }: FuzzTarget): Uint8Array[] {
  if (folder === undefined) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => extensions.includes(extensionOf(name)))
    .map((name) => new Uint8Array(readFileSync(join(folder, name))))
    .filter(({ length }) => length <= LARGEST_SEED_BYTES);
}

const known = await findTargets();
const names = known.map(({ name }) => name);
const command = new Command('npm run fuzz --')
  .argument('[targets...]', `some of ${names.join(', ')}; all by default`)
  .option('--seconds <n>', 'for each target', Number, 120)
  .option('--seed <n>', 'repeats an earlier run', Number, Date.now() % 1e9)
  .option('--corpus <folder>', 'more files to start from')
  .parse();
const { seconds, seed, corpus } = command.opts<{ seconds: number; seed: number; corpus?: string }>();
for (const name of command.args) if (!names.includes(name)) command.error(unknownName('target', name, names));
if (!(seconds > 0 && Number.isInteger(seed))) command.error('--seconds and --seed take numbers');

const keptAs = (name: string): string => join(tmpdir(), `nuru-fuzz-${seed}-${name}`);
const onInput = watchForHangs(keptAs('hang'));
console.log(`seed ${seed}, ${seconds} s for each target`);
for (const target of known.filter(({ name }) => command.args.length === 0 || command.args.includes(name))) {
  process.stdout.write(target.name.padEnd(12));
  const end = performance.now() + 1000 * seconds;
  const report = await fuzz(target, {
    seed,
    moreSeeds: seedsIn(corpus, target),
    onInput,
    goesOn: () => performance.now() < end,
  });
  const { runs, accepted, outcomes, slowestMs, failures } = report;
  console.log(
    `${runs} runs, ${accepted} accepted, ${outcomes} outcomes, slowest ${Math.round(slowestMs)} ms, ${failures.length} failures`,
  );
  for (const [index, { input, error }] of failures.entries()) {
    const path = keptAs(`${target.name}-${index}`);
    writeFileSync(path, input);
    const lines = String((error as Error).stack ?? error)
      .split('\n')
      .slice(0, 4);
    console.log(`  ${path}\n${lines.map((line) => `  ${printable(line.slice(0, 200))}`).join('\n')}`);
    process.exitCode = 1;
  }
}
