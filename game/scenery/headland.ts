import { Light, type Point, Sprite } from 'nuru-engine';
import type { Context } from '../context.ts';
import { paletteOf } from '../places.ts';
import { LANTERN_LIGHT } from '../style.ts';
import { World, Z } from '../world.ts';
import { addBackdrop } from './backdrop.ts';

/** The view of the title and the ending: the keeper on a rock, and the lighthouse across the water. */
export function addHeadland(context: Context): { world: World; keeper: Sprite; lens: Point } {
  const { scene, assets } = context;
  const world = new World(context, assets.headland);
  const { level, palette } = world;
  addBackdrop(context, 'shore', { isles: false });

  const foot = level.find('lamp');
  level.add(new Sprite(assets.lighthouse, { at: foot, z: Z.props, palette: paletteOf(context, 'shore'), blend: true }));
  const keeper = level.add(new Sprite(assets.keeper, { at: level.find('start'), z: Z.keeper, palette, blend: true }));
  keeper.add(new Sprite(assets.lantern, { at: { x: 4, y: 0 }, palette, blend: true }));
  keeper.add(new Light({ color: LANTERN_LIGHT, radius: 20, at: { x: 2, y: -1 } }));

  const frame = (): void => scene.camera.lookAt({ x: level.cols / 2, y: level.rows - 12 });
  frame();
  scene.on('resize', frame);
  return { world, keeper, lens: { x: foot.x, y: foot.y - assets.lighthouse.rows + 3 } };
}
