import { type Level, type LevelCell, Light, mixColors, Sprite } from 'nuru-engine';
import type { Keeper } from '../actors/keeper.ts';
import type { Kinds } from '../legend.ts';
import { type World, Z } from '../world.ts';

export interface Count {
  found: number;
  all: number;
}

export type Tally = Record<'ember' | 'pearl', Count>;

/** A row of embers plays up a scale. */
const EMBER_PITCHES = [3 / 4, 1, 9 / 8, 4 / 3, 3 / 2];

const idOf = ({ x, y }: LevelCell<Kinds>): string => `${x},${y}`;

/** Turns false wall into the dim back of a chamber. Each change redraws the cells round it, so all are read first. */
function hollow(cells: LevelCell<Kinds>[]): void {
  const colors = cells.map(({ look }) => mixColors(look.bg ?? null, '#000000', 0.6));
  for (const [index, cell] of cells.entries()) cell.set({ kind: null, glyph: null, bg: colors[index] });
}

function addPearl(world: World, keeper: Keeper, cell: LevelCell<Kinds>, collect: () => void): void {
  const { level, palette, context } = world;
  const isWalledIn = (): boolean => [-1, 1].some((dx) => level.cellAt({ x: cell.x + dx, y: cell.y }).kind === 'secret');
  const pearl = level.add(
    new Sprite(context.assets.pearl, { at: cell, z: Z.glowing, palette, blend: true, visible: false }),
  );
  pearl.add(new Light({ color: '#307898', radius: 10 }));
  pearl.run(function* () {
    yield () => !isWalledIn();
    pearl.visible = true;
    cell.set({ kind: null, glyph: null, bg: level.cellAt({ x: cell.x - 1, y: cell.y }).look.bg });
    yield () => keeper.overlaps(pearl);
    collect();
    context.audio.play('pearlFound');
    world.sparks.burst(24, cell);
    pearl.remove();
  });
}

export function countTreasure(level: Level<Kinds>, found: string[]): Tally {
  const count = (kind: keyof Tally): Count => {
    const cells = level.findAll(kind);
    return { all: cells.length, found: cells.filter((cell) => found.includes(idOf(cell))).length };
  };
  return { ember: count('ember'), pearl: count('pearl') };
}

/** Embers, pearls, and the false walls that hide them. `found` lists what was collected before, and grows. */
export function addTreasure(world: World, keeper: Keeper, found: string[]): Tally {
  const { level } = world;
  const tally = countTreasure(level, found);
  const collect = (kind: keyof Tally, cell: LevelCell<Kinds>): void => {
    if (found.includes(idOf(cell))) return;
    found.push(idOf(cell));
    tally[kind].found++;
  };

  for (const ember of level.findAll('ember')) if (found.includes(idOf(ember))) ember.clear();
  const takeEmber = ({ cell }: { cell: LevelCell<Kinds> }): void => {
    collect('ember', cell);
    world.context.audio.play('ember', { pitch: EMBER_PITCHES[tally.ember.found % EMBER_PITCHES.length] });
    cell.clear();
    world.sparks.burst(7, cell);
  };
  level.on('enter:ember', takeEmber, { who: keeper });

  const reveal = ({ cell }: { cell: LevelCell<Kinds> }): void => {
    hollow(cell.region());
    world.dust.burst(12, cell);
    world.context.audio.play('crumble', { pitch: 0.6, volume: 2 });
  };
  level.on('enter:secret', reveal, { who: keeper });
  for (const cell of level.findAll('pearl')) addPearl(world, keeper, cell, () => collect('pearl', cell));
  return tally;
}
