import { SCREEN_POSITION } from '../../engine/scene/internal.ts';
import { halfRowsOf } from '../../engine/scene/steady/alignment.ts';
import { Keeper } from '../../game/actors/keeper.ts';

/**
 * A function to call after each step. It lists each time that the keeper is drawn a step against the way in which it
 * really moved last: on the screen, or on the hoist that it rides. The same goes for the level on the screen.
 */
export function watchForShakes(game, shakes) {
  const { scene } = game;
  const keeper = scene.children.flatMap((node) => node.children).find((node) => node instanceof Keeper);
  const { level } = keeper.world;
  const drawn = (sprite) => {
    const [{ x, y }, origin] = [sprite[SCREEN_POSITION](), level[SCREEN_POSITION]()];
    return { x: x - origin.x, y: y - origin.y + halfRowsOf(sprite) / 2 };
  };
  const headings = {};
  let before = {};
  return () => {
    const { camera } = scene;
    const { riding } = keeper.body;
    const [corner, shown] = [camera.toWorld({ x: 0, y: 0 }), drawn(keeper)];
    const now = {};
    for (const axis of ['x', 'y']) {
      now[`screen ${axis}`] = [keeper[axis] - camera[axis], shown[axis] - corner[axis]];
      now[`level ${axis}`] = [camera[axis], corner[axis]];
      if (riding) now[`hoist ${axis}`] = [keeper[axis] - riding[axis], shown[axis] - drawn(riding)[axis]];
    }
    for (const [name, [real, cell]] of Object.entries(now)) {
      const [move, hop] = before[name] ? [real - before[name][0], cell - before[name][1]] : [0, 0];
      if (Math.abs(move) > 1e-9) headings[name] = Math.sign(move);
      if (hop * headings[name] < 0) shakes.push(`${name} by ${hop} at ${keeper.x}, ${keeper.y}`);
    }
    before = now;
  };
}
