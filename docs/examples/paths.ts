// Path finding in a maze: click a place to send the runner there.
import { Actor, Drawing, defineGame, generateMap, Level, type Point, Surface, Text, Viewport } from 'nuru-engine';

const legend = { wall: { value: 1, char: '#', solid: true, look: { glyph: '█', fg: '#38508c' } } };

export default defineGame({
  title: 'Paths',
  size: { cols: 62, rows: 18 },
  mouse: true,

  start({ scene, input, random }) {
    scene.background = '#0c1228';
    const maze = generateMap('maze', { cols: 31, rows: 17, random, floor: ' ' });
    const view = scene.hud.add(new Viewport({ rows: 17, tile: { cols: 2, rows: 1 } }));
    const level = view.add(Level.fromText(maze.lines, legend));
    const runner = level.add(new Actor(Surface.fromText('█', { fg: '#ffe060' }), { at: maze.floor[0], z: 1 }));

    let path: Point[] = [];
    const goTo = (goal: Point): void => {
      path = level.findPath(runner, goal) ?? path;
    };

    // A drawing paints by a function, which is given the screen and its own place on it.
    level.add(
      new Drawing((screen, left, top) => {
        for (const cell of path) {
          screen.set(left + cell.x, top + cell.y, { bg: cell === path.at(-1) ? '#ff5080' : '#209880' });
        }
      }),
    );

    runner.every(0.07, () => {
      const next = path.shift();
      if (next) runner.moveTo(next);
      else goTo(random.pick(maze.floor));
    });
    runner.onUpdate(() => {
      if (input.mouse.pressed) goTo(view.camera.toWorld(input.mouse));
    });
    scene.hud.add(new Text(() => `${path.length} steps to go   click a place   q quits`, { pin: 'bottom', fg: 250 }));
  },
});
