// Two players and a minimap: three viewports on one level.
import { Actor, defineGame, generateMap, Level, Panel, Surface, Text, Viewport } from 'nuru-engine';

const legend = {
  forest: { value: 1, char: '#', solid: true, look: { glyph: '♣', fg: '#38884c', bg: '#184028' } },
  grass: { value: 2, char: '.', look: { glyph: ' ', bg: '#88b860' } },
};

export default defineGame({
  title: 'Split screen',
  size: { cols: 74, rows: 19 },
  actions: { a: ['a'], d: ['d'], w: ['w'], s: ['s'], left: ['left'], right: ['right'], up: ['up'], down: ['down'] },

  start({ scene, input, random }) {
    scene.background = '#101c14';
    const map = generateMap('caves', { cols: 20, rows: 32, random });
    const level = Level.fromText(map.lines, legend);
    const look = { box: true, padding: { cols: 0, rows: 0 }, fg: 250 };
    const tile = { cols: 4, rows: 2 };

    // The level lives in one viewport, and the others show it too.
    const row = scene.hud.add(new Panel({ layout: 'row', rows: 18 }));
    const first = row.add(new Viewport({ ...look, tile, title: 'w a s d', boxColor: '#ff5060' }));
    first.add(level);
    row.add(new Viewport({ ...look, tile: 'half', title: 'Map', shows: level, cols: 22 }));
    const second = row.add(new Viewport({ ...look, tile, title: 'arrows', boxColor: '#4080ff', shows: level }));
    scene.hud.add(new Text('q quits', { pin: 'bottom', fg: 250 }));

    const players = [
      { view: first, color: '#ff5060', keys: ['a', 'd', 'w', 's'] },
      { view: second, color: '#4080ff', keys: ['left', 'right', 'up', 'down'] },
    ] as const;
    for (const { view, color, keys } of players) {
      const player = level.add(new Actor(Surface.fromText('█', { fg: color }), { at: random.pick(map.floor) }));
      view.camera.follow(player);
      player.onUpdate(() => {
        const [left, right, up, down] = keys.map((key) => Number(input.repeated(key)));
        player.step(right - left, down - up);
      });
    }
  },
});
