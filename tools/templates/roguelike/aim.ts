import { type Camera, Drawing, distance, lineBetween, type Point, Text } from 'nuru-engine';
import { type Context, stepAsked } from './controls.ts';
import { type Dungeon, SQUARE } from './dungeon.ts';

export interface Aim {
  dungeon: Dungeon;
  camera: Camera;
  blast: number;
  fire(target: Point): void;
}

/** A scene over the dungeon, in which the keys and the mouse move a cursor among the tiles in sight. */
export function aim({ scene, input, scenes }: Context, { dungeon, camera, blast, fire }: Aim): void {
  const { hero, level, fog, foes } = dungeon;
  let chosen = 0;
  let target: Point = foes[0] ?? hero;
  const aimAt = (place: Point): void => {
    if (fog.at(place) === 'visible' && !level.isSolid(place)) target = place;
  };

  const marks = new Drawing(
    (screen, left, top) => {
      const tile = ({ x, y }: Point) => ({ x: left + x, y: top + y, cols: 1, rows: 1 });
      const hit = level.fieldOfView(target, 2).filter((place) => distance(place, target, SQUARE) <= blast);
      for (const place of lineBetween(hero, target)) screen.recolor({ bg: '#2c4468' }, tile(place));
      for (const place of hit) screen.recolor({ bg: '#8a3420' }, tile(place));
      screen.recolor({ inverse: true }, tile(target));
    },
    { z: 300 },
  );
  level.add(marks);
  scene.on('remove', () => marks.remove());
  scene.hud.add(new Text(' Aim: move, Tab next, Enter fires, Esc cancels ', { fg: '#ffd23f', inverse: true }));

  scene.on('mouse', (mouse) => aimAt(camera.toWorld(mouse)));
  scene.onUpdate(() => {
    const step = stepAsked(input);
    if (step) aimAt({ x: target.x + step.x, y: target.y + step.y });
    if (input.pressed('nextTarget')) target = foes[++chosen % foes.length] ?? target;
    if (input.pressed('confirm')) fire({ x: target.x, y: target.y });
    if (input.pressed('confirm') || input.pressed('cancel')) scenes.pop();
  });
}
