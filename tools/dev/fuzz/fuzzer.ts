import { readdirSync } from 'node:fs';
import { NuruError } from '../../../engine/errors/errors.ts';
import type { Limits } from '../../../engine/formats/limits.ts';
import { Mutator } from './mutator.ts';

/** A parser under test. Each file in targets/ exports a list of them as `targets`. */
export interface FuzzTarget {
  name: string;
  /** Good inputs to start from. */
  seeds(): Promise<(Uint8Array | string)[]> | (Uint8Array | string)[];
  /** The extensions of other files that would do as seeds. */
  extensions?: readonly string[];
  /** May throw a `NuruError`, and nothing else. What it returns names the kind of result, to tell new ones from old. */
  run(bytes: Uint8Array): Promise<string> | string;
}

/** Low, so that most of the time goes into parsing and not into large blank pictures. */
export const FUZZ_LIMITS: Partial<Limits> = { cells: 1 << 16, pixels: 1 << 17, unpackedBytes: 1 << 21, frames: 2000 };
const MOST_KEPT = 2000;

export interface FuzzReport {
  runs: number;
  accepted: number;
  /** How many kinds of result and refusal were seen. */
  outcomes: number;
  slowestMs: number;
  /** The shortest input for each kind of error that is not ours. */
  failures: { input: Uint8Array; error: unknown }[];
}

export interface FuzzPlan {
  seed: number;
  moreSeeds?: readonly Uint8Array[];
  /** Asked before each run. */
  goesOn(runs: number): boolean;
  onInput?(input: Uint8Array): void;
}

export async function findTargets(): Promise<FuzzTarget[]> {
  const files = readdirSync(new URL('targets', import.meta.url)).filter((file) => file.endsWith('.ts'));
  const modules: { targets: FuzzTarget[] }[] = await Promise.all(
    files.map((file) => import(`./targets/${file.slice(0, -'.ts'.length)}.ts`)),
  );
  return modules.flatMap(({ targets }) => targets);
}

/** A message without the parts that come from the input. */
function kindOf(message: string): string {
  return message.replace(/'.*'|".*"|-?\d[\d.,e+]*/g, '_').slice(0, 80);
}

/** Mutates the seeds, and keeps for further mutation each input whose outcome is of a new kind. */
export async function fuzz(
  target: FuzzTarget,
  { seed, moreSeeds = [], goesOn, onInput }: FuzzPlan,
): Promise<FuzzReport> {
  const own = (await target.seeds()).map((input) =>
    typeof input === 'string' ? new TextEncoder().encode(input) : input,
  );
  // A seed that is refused would leave everything behind its fault untested.
  for (const input of own) await target.run(input);
  const seeds = [...own, ...moreSeeds];
  const kept = [...seeds];
  const mutator = new Mutator(seed);
  const outcomes = new Set<string>();
  const failures = new Map<string, FuzzReport['failures'][number]>();
  let [runs, accepted, slowestMs] = [0, 0, 0];

  for (; goesOn(runs); runs++) {
    const input = mutator.mutate(mutator.pick(runs % 2 === 0 ? seeds : kept), mutator.pick(kept));
    onInput?.(input);
    const start = performance.now();
    let outcome: string;
    try {
      outcome = await target.run(input);
      accepted++;
    } catch (error) {
      outcome = kindOf(error instanceof NuruError ? error.reason : String(error));
      const isShorter = input.length < (failures.get(outcome)?.input.length ?? Number.POSITIVE_INFINITY);
      if (!(error instanceof NuruError) && isShorter) failures.set(outcome, { input, error });
    }
    slowestMs = Math.max(slowestMs, performance.now() - start);
    if (!outcomes.has(outcome) && kept.length < MOST_KEPT) kept.push(input);
    outcomes.add(outcome);
  }
  return { runs, accepted, outcomes: outcomes.size, slowestMs, failures: [...failures.values()] };
}
