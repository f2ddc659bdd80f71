// The renderer and its peers on the frames of real games.
import { writeFileSync } from 'node:fs';
import { drawChart } from '../chart.ts';
import { compare, speedRatios } from '../compare.ts';
import { recordWorkload } from '../recordings.ts';
import { settings } from '../settings.ts';
import { ratio } from '../table.ts';

export async function run(): Promise<void> {
  const { frames, seed } = settings.setup;
  console.log(`${frames} changed frames, seed ${seed}, best of ${settings.rounds}`);
  const results = await compare(settings.recordings, (name) => recordWorkload(name, settings.setup));
  for (const [peer, ratios] of speedRatios(results, settings.recordings)) {
    console.log(`From ${ratio(Math.min(...ratios))} to ${ratio(Math.max(...ratios))} as fast as ${peer}.`);
  }
  if (settings.chart) writeFileSync(settings.chart, drawChart(results));
}
