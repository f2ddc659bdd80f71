// A first game: a sprite, some text and the arrow keys.
import { clamp, defineGame, Particles, Sprite, Surface, Text } from 'nuru-engine';

export default defineGame({
  title: 'Hello',
  size: { cols: 64, rows: 18 },
  actions: { left: ['left'], right: ['right'], up: ['up'], down: ['down'] },

  start({ scene, input }) {
    scene.background = '#0c3557';
    for (const x of [3, 6, 15, 38, 41, 52, 59]) {
      scene.add(
        new Sprite(Surface.fromText([' )', '( ', ' )', '( '], { fg: '#3fbf7f' }), { at: { x, y: 13 + (x % 3) } }),
      );
    }
    scene.add(new Text('Hello, terminal!', { pin: 'top', box: true, fg: '#ffffff', bold: true }));
    scene.hud.add(new Text('arrows swim   q quits', { pin: 'bottom', cols: 64, align: 'center', fg: 16, bg: 180 }));

    const picture = Surface.fromText('><(((°>', { fg: '#ffaa33', bold: true });
    const fish = scene.add(new Sprite(picture, { at: { x: 28, y: 9 }, anchor: 'center' }));
    fish.add(
      new Particles({ z: -1, glyphs: '·oO', colors: ['#9fdcff'], rate: 3, angle: [250, 290], speed: 6, life: 2 }),
    );

    // This runs 60 times a second. A cell is twice as tall as it is wide, so rows go by at half the speed.
    fish.onUpdate((seconds) => {
      const across = input.axis('left', 'right');
      fish.x = clamp(fish.x + 24 * seconds * across, 3, 60);
      fish.y = clamp(fish.y + 12 * seconds * input.axis('up', 'down'), 3, 16);
      if (across !== 0) fish.flipX = across < 0;
    });
  },
});
