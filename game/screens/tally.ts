import { Level } from 'nuru-engine';
import type { CHAPTERS } from '../assets.ts';
import { countTreasure, type Tally } from '../cells/treasure.ts';
import type { Context } from '../context.ts';
import { completeLegend } from '../legend.ts';
import type { Progress } from '../progress.ts';

/** What was found in some levels, of all that they hold. */
export function tallyOf({ assets }: Context, { found }: Progress, names: readonly (typeof CHAPTERS)[number][]): Tally {
  const sum = { ember: { found: 0, all: 0 }, pearl: { found: 0, all: 0 } };
  for (const name of names) {
    const tally = countTreasure(new Level(assets[name], completeLegend(assets[name].legend)), found[name] ?? []);
    for (const kind of ['ember', 'pearl'] as const) {
      sum[kind].found += tally[kind].found;
      sum[kind].all += tally[kind].all;
    }
  }
  return sum;
}

export function describeTally({ ember, pearl }: Tally): string {
  return `♦ ${String(ember.found).padStart(2)}/${ember.all}  ● ${pearl.found}/${pearl.all}`;
}
