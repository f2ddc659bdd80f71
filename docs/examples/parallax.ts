// A camera that follows a balloon past layers of scenery.
import { Actor, defineGame, mixColors, PixelCanvas, Sprite, Text } from 'nuru-engine';

const BALLOON = ['..rwr..', '.rrwrr.', 'rrwwwrr', 'rrwwwrr', '.rrwrr.', '..rwr..', '..k.k..', '..kkk..'];

/** A strip of hills whose two ends meet, so that it can repeat. */
function hills(top: number, waves: number, color: string): PixelCanvas {
  const canvas = new PixelCanvas(128, 18);
  for (let x = 0; x < canvas.width; x++) {
    const turn = (2 * Math.PI * x) / canvas.width;
    const y = top + 3 * Math.sin(waves * turn + top) + 1.2 * Math.sin((2 * waves + 1) * turn);
    canvas.line({ x, y }, { x, y: canvas.height }, color);
  }
  return canvas;
}

export default defineGame({
  title: 'Parallax',
  size: { cols: 64, rows: 18 },
  actions: { left: ['left'], right: ['right'] },

  start({ scene, input }) {
    const sky = new PixelCanvas(64, 18);
    for (let y = 0; y < 36; y++)
      sky.line({ x: 0, y }, { x: 63, y }, mixColors('#40307c', '#ffb070', Math.min(1, y / 20)));
    sky.circle({ x: 47, y: 13 }, 6, '#fff0b8', { fill: true });
    scene.addLayer('sky', { parallax: 0, z: -4 }).add(new Sprite(sky));

    // A layer with a parallax of 0.2 scrolls a fifth as fast as the world.
    scene.addLayer('far', { parallax: 0.2, z: -3 }).add(new Sprite(hills(19, 4, '#a85c80'), { repeat: 'x' }));
    scene.addLayer('middle', { parallax: 0.5, z: -2 }).add(new Sprite(hills(25, 3, '#64386c'), { repeat: 'x' }));
    scene.addLayer('near', { z: -1 }).add(new Sprite(hills(31, 2, '#281c44'), { repeat: 'x' }));
    scene.hud.add(new Text('← → change the wind   q quits', { pin: 'bottom', fg: '#d8c0e8', bg: '#281c44' }));

    const picture = PixelCanvas.fromArt(BALLOON, { r: '#e83848', w: '#fff8e8', k: '#503020' });
    const balloon = scene.add(new Actor(picture, { at: { x: 20, y: 3 }, body: { vx: 15, maxSpeed: 60 } }));
    balloon.onUpdate(() => (balloon.body.ax = 60 * input.axis('left', 'right')));
    scene.camera.follow(balloon, { offset: { x: 8, y: 4 } });
  },
});
