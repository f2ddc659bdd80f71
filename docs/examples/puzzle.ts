// Push crates on large tiles, in a game that rests between keys.
import { Actor, defineGame, Level, PixelCanvas, Surface, Text, Viewport } from 'nuru-engine';

const legend = {
  wall: { value: 1, char: '#', solid: true },
  goal: { value: 2, char: '.' },
  crate: { value: 3, char: '$', spawn: true },
  start: { value: 4, char: '@', spawn: true },
};
const MAP = [
  '############',
  '#    ##    #',
  '# @$    .  #',
  '#    ##    #',
  '# #  $  .# #',
  '#    ##    #',
  '############',
];
const ARROWS = ['left', 'right', 'up', 'down'] as const;

const COLORS = { s: '#687098', t: '#485070', a: '#e0a858', b: '#905828', g: '#50e0a0', f: '#ffd0a0', r: '#ff5060' };
const tile = (...art: string[]) => PixelCanvas.fromArt(art, COLORS);
const tileset = {
  '#': tile('ssst', 'tttt', 'stss', 'tttt'),
  '.': tile('....', '.gg.', '.gg.', '....'),
  $: tile('bbbb', 'baab', 'baab', 'bbbb'),
  '@': tile('.rr.', '.ff.', 'rrrr', '.ss.'),
};

export default defineGame({
  title: 'Puzzle',
  size: { cols: 64, rows: 18 },
  onDemand: true,
  actions: { left: ['left'], right: ['right'], up: ['up'], down: ['down'], again: ['r'] },

  start({ scene, input, scenes }) {
    scene.background = '#181c2c';
    // The game counts in tiles. The viewport draws each as 4×2 cells.
    const view = scene.hud.add(
      new Viewport({ cols: 48, rows: 14, pin: 'center', tile: { cols: 4, rows: 2 }, tileset }),
    );
    const level = view.add(Level.fromText(MAP, legend));
    const crates = level.spawn('crate', () => new Actor(Surface.fromText('$'), { body: { pushable: true } }));
    const hero = level.add(new Actor(Surface.fromText('@'), { at: level.find('start'), body: { solid: true } }));

    let moves = 0;
    hero.onUpdate(() => {
      const [left, right, up, down] = ARROWS.map((action) => Number(input.repeated(action)));
      if (left + right + up + down > 0 && hero.step(right - left, down - up)) moves++;
      if (input.pressed('again')) scenes.restart('wipe');
    });

    const isSolved = () => crates.every((crate) => level.cellAt(crate)?.kind === 'goal');
    scene.hud.add(
      new Text(() => (isSolved() ? `Solved in ${moves} moves!` : `Moves ${moves}`), { pin: 'top', fg: 'gold' }),
    );
    scene.hud.add(new Text('arrows push   r starts again   q quits', { pin: 'bottom', fg: 246 }));
  },
});
