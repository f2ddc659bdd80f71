// Rotation, thrust and drag, on a screen that wraps round.
import { Actor, defineGame, Particles, PixelCanvas, Surface, Text, transform, vector } from 'nuru-engine';

const SHIP = ['###.........', '.######.....', '..#########.', '..#########.', '.######.....', '###.........'];
const hull = PixelCanvas.fromArt(SHIP, { '#': '#70f0ff' }, { pixels: 'braille' });
const SHOT = Surface.fromText('•', { fg: 'gold' });

export default defineGame({
  title: 'Asteroids',
  size: { cols: 64, rows: 18 },
  actions: { left: ['left'], right: ['right'], thrust: ['up'], fire: ['space'] },

  start({ scene, input, random }) {
    scene.background = '#080a1c';
    const dust = scene.add(new Particles({ colors: ['#ffffff', '#ffb040', '#803010'] }));
    let [angle, score] = [-30, 0];
    scene.hud.add(
      new Text(() => `Score ${score}   ← → turn   ↑ thrust   Space fires   q quits`, { pin: 'top', fg: 246 }),
    );

    function addRock(): void {
      const rock = new PixelCanvas(10, 5, { pixels: 'braille' });
      const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((at) => vector(45 * at, random.between(4.5, 9.5), { aspect: 1 }));
      rock.polygon(
        corners.map(({ x, y }) => ({ x: x + 10, y: y + 10 })),
        '#c8a888',
        { fill: true },
      );
      const { x: vx, y: vy } = vector(random.between(0, 360), 5);
      const at = { x: random.pick([2, 12, 44, 54]), y: random.integer(0, 13) };
      scene.add(new Actor(rock, { at, tags: ['rock'], body: { vx, vy, wrap: true } }));
    }
    for (let count = 0; count < 5; count++) addRock();

    const ship = scene.add(new Actor(hull, { at: { x: 32, y: 9 }, anchor: 'center', body: { drag: 0.8, wrap: true } }));
    ship.on('collide', () => scene.camera.shake(), { who: 'rock' });
    ship.onUpdate((seconds) => {
      angle += 200 * seconds * input.axis('left', 'right');
      ship.picture = transform(hull, { angle });
      const push = vector(angle, input.held('thrust') ? 50 : 0);
      Object.assign(ship.body, { ax: push.x, ay: push.y });
      if (!input.repeated('fire')) return;
      const { x: vx, y: vy } = vector(angle, 50);
      const shot = scene.add(new Actor(SHOT, { at: ship, body: { vx, vy, meets: 'rock' } }));
      shot.after(1.5, () => shot.remove());
      shot.on('collide', ({ who }) => {
        dust.burst(40, shot);
        for (const actor of [who, shot]) actor.remove();
        score += 10;
        addRock();
      });
    });
  },
});
