import { Light, Text } from 'nuru-engine';
import type { Keeper } from '../actors/keeper.ts';
import { type World, Z } from '../world.ts';

/** The way out: a glow, and an arrow that beckons. */
export function addExits(world: World, keeper: Keeper): void {
  const { level } = world;
  level.spawn(
    'exit',
    (cell) => {
      const foot = cell.region().at(-1) ?? cell;
      const arrow = new Text('»»', { at: { x: foot.x - 2, y: foot.y - 1 }, fg: '#fff0b0', bold: true, z: Z.glowing });
      arrow.add(new Light({ color: '#807040', radius: 16 }));
      arrow.tween(arrow, { x: foot.x - 1 }, { seconds: 0.5, mode: 'ping-pong' });
      return arrow;
    },
    { per: 'region' },
  );
  level.on('enter:exit', () => world.emit('finish'), { who: keeper, once: true });
}
