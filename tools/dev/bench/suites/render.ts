// The renderer and its peers on made-up scenes.
import { compare, speedRatios } from '../compare.ts';
import { settings } from '../settings.ts';
import { ratio } from '../table.ts';
import { geometricMean } from '../timing.ts';
import { createWorkload, MAIN_WORKLOADS } from '../workloads.ts';

export async function run(): Promise<void> {
  const { cols, rows, frames, seed } = settings.setup;
  console.log(`${cols}×${rows}, ${frames} frames, seed ${seed}, best of ${settings.rounds}`);
  const results = await compare(settings.workloads, (name) => createWorkload(name, settings.setup));
  for (const [peer, ratios] of speedRatios(results, MAIN_WORKLOADS)) {
    console.log(
      `${ratio(geometricMean(ratios))} as fast as ${peer}, by the geometric mean of ${ratios.length} workloads.`,
    );
  }
}
