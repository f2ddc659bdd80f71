// Coloured lights that cast shadows, and a flame that flickers.
import { Actor, defineGame, defineLegend, drawLooks, Level, Light, Lighting, Surface, Text } from 'nuru-engine';

const legend = defineLegend({
  floor: { value: 1, look: { bg: '#887c70' }, lookRules: [{ chance: 0.12, glyph: '·', fg: '#504840' }] },
  wall: { value: 2, solid: true, look: { glyph: '▒', fg: '#ffffff', bg: '#c8c8d8' } },
  crystal: { value: 3, look: { glyph: '◆', fg: '#ffffff', bg: '#887c70' }, light: { color: '#3080ff', radius: 22 } },
});

function hall(): Surface {
  const cells = new Surface(64, 18);
  cells.fill({ meta: legend.wall.value });
  cells.fill({ meta: legend.floor.value }, { x: 2, y: 1, cols: 60, rows: 16 });
  for (const x of [11, 24, 37, 50]) {
    for (const y of [4, 12]) cells.fill({ meta: legend.wall.value }, { x, y, cols: 4, rows: 2 });
  }
  cells.set(57, 3, { meta: legend.crystal.value });
  drawLooks(cells, legend);
  return cells;
}

export default defineGame({
  title: 'Light',
  size: { cols: 64, rows: 18 },
  actions: { left: ['left'], right: ['right'], up: ['up'], down: ['down'] },

  start({ scene, input, random }) {
    const level = scene.add(new Level(hall(), legend));
    level.add(new Lighting({ ambient: '#282838' }));
    scene.hud.add(new Text('arrows walk   q quits', { pin: 'bottom', fg: 250, bg: 16 }));

    // The lighting is at z 100, so what has a higher z is not darkened.
    const hero = level.add(new Actor(Surface.fromText('@', { fg: 231, bold: true }), { at: { x: 19, y: 8 }, z: 101 }));
    const flame = hero.add(new Light({ color: '#ffb060', radius: 26 }));
    flame.every(0.12, () => (flame.radius = random.between(25, 27)));
    hero.onUpdate(() => {
      hero.body.vx = 20 * input.axis('left', 'right');
      hero.body.vy = 10 * input.axis('up', 'down');
    });

    const body = { vx: 7, vy: 3, bounce: 1 };
    const wisp = level.add(new Actor(Surface.fromText('*', { fg: 231 }), { at: { x: 42, y: 9 }, z: 101, body }));
    wisp.add(new Light({ color: '#30e080', radius: 12 }));
  },
});
