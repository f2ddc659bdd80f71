import { type Picture, Sprite } from 'nuru-engine';
import type { Context } from '../context.ts';
import { type Place, paletteOf } from '../places.ts';

/** The row of the sea's pictures at which the water begins. */
export const HORIZON_ROW = 32;

/** The row of the screen that the horizon keeps to. */
export function horizonOf({ scene }: Context): number {
  return Math.round(scene.size.rows * 0.54);
}

/** Layers behind the level, each slower than the one before it. */
export function addBackdrop(context: Context, place: Place, { isles = place === 'shore' } = {}): void {
  const { scene, assets } = context;
  const palette = paletteOf(context, place);
  scene.background = { truecolor: '#0c141c', 256: 16, 16: 0, mono: 0 }[scene.colors];
  // Without colour there is no telling a backdrop from the ground.
  if (scene.colors === 'mono') return;

  const add = (name: string, picture: Picture, across: number, down = 0): Sprite => {
    const layer = scene.addLayer(name, { parallax: { x: across, y: down }, z: across - 10 });
    return layer.add(new Sprite(picture, { palette, blend: true, repeat: down ? 'both' : 'x' }));
  };
  if (place === 'caves') {
    add('far', assets.cavernFar, 0.25, 0.25).y = 9;
    add('near', assets.cavernNear, 0.5, 0.5);
    return;
  }
  const layers = [add('sky', assets.sky, 0), add('stacks', assets.stacks, 0.25)];
  if (isles) layers.push(add('isles', assets.isles, 0.06));
  const keepHorizon = (): void => {
    // The moon keeps its place beside the title's logo.
    layers[0].x = (scene.size.cols - 80) >> 1;
    for (const layer of layers) layer.y = horizonOf(context) - HORIZON_ROW;
  };
  keepHorizon();
  scene.on('resize', keepHorizon);
}
