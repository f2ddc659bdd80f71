import { Actor, defineGame, defineLegend, Level, Surface, Text } from 'nuru-engine';

const legend = defineLegend({ wall: { value: 1, char: '#', solid: true }, ember: { value: 2, char: '*' } });

export default defineGame({
  title: 'Lantern',
  size: { cols: 80, rows: 24 },
  actions: {
    left: { keys: ['left', 'a'], hold: 'latch', until: ['right'] },
    right: { keys: ['right', 'd'], hold: 'latch', until: ['left'] },
    jump: ['space'],
  },
  start({ scene, input }) {
    const cells = new Surface(200, 24);
    cells.fill({ glyph: '#', meta: 1 }, { x: 0, y: 20, cols: 200, rows: 4 });
    for (let x = 20; x < 200; x += 10) cells.set(x, 19, { glyph: '*', fg: 214, meta: 2 });
    const level = scene.add(new Level(cells, legend));
    const hero = level.add(new Actor(Surface.fromText('@'), { at: { x: 4, y: 10 }, body: { gravity: 60 } }));
    let embers = 0;
    scene.camera.follow(hero);
    scene.hud.add(new Text(() => `Lantern  embers ${embers}`));
    hero.onUpdate(() => {
      hero.body.vx = 20 * input.axis('left', 'right');
      if (input.pressed('jump')) hero.body.jump(4);
    });
    level.on('enter:ember', ({ cell }) => {
      cell.clear();
      embers++;
    });
  },
});
