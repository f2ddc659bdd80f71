import { Particles } from 'nuru-engine';
import type { Keeper } from '../actors/keeper.ts';
import { type World, Z } from '../world.ts';

const HOLDS_SECONDS = 0.55;
const GONE_SECONDS = 2.5;

/** Rotten boards give way soon after they are stepped on, and come back. */
export function addCrumbling(world: World, keeper: Keeper): void {
  const { level } = world;
  const splinters = level.add(
    new Particles({
      glyphs: '▘▖·',
      colors: ['#c09050', '#705030'],
      speed: [1, 4],
      gravity: 40,
      life: 0.5,
      z: Z.glowing,
    }),
  );
  const giving = new Set<string>();
  keeper.onUpdate(() => {
    if (!keeper.body.onGround) return;
    for (const cell of level.findAll({
      kind: 'crumbling',
      area: { x: keeper.x - 2, y: Math.round(keeper.y) + 1, cols: 4, rows: 1 },
    })) {
      const id = `${cell.x},${cell.y}`;
      if (giving.has(id)) continue;
      giving.add(id);
      cell.set({ glyph: '▒' });
      level.run(function* () {
        yield HOLDS_SECONDS;
        cell.set({ kind: null, glyph: null, bg: level.cellAt({ x: cell.x, y: cell.y + 1 }).look.bg });
        splinters.burst(1, cell);
        if (cell.x % 2 === 0) world.context.audio.play('crumble');
        yield GONE_SECONDS;
        cell.restore();
        giving.delete(id);
      });
    }
  });
}
