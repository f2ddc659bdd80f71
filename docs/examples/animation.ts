// Pixel art made in code, with frames, clips, flipping and tints.
import { animation, defineGame, PixelCanvas, Sprite, Text } from 'nuru-engine';

const COLORS = { o: '#f08a30', w: '#fff4e0', k: '#402820' };
const HEAD = [
  '.........k..k.',
  'ww.......oooo.',
  'woo......okoko',
  '.oo.ooooooowwk',
  '..ooooooooww..',
  '...ooooooow...',
];
const LEGS = [
  ['...oo....oo...', '...kk....kk...'],
  ['..oo......oo..', '.kk........kk.'],
  ['....oo..oo....', '.....kkkk.....'],
];

const frames = LEGS.map((legs) => PixelCanvas.fromArt([...HEAD, ...legs], COLORS));
const fox = animation(frames, { durationMs: 110 });
const clips = { idle: 0, run: '0-2' };

export default defineGame({
  title: 'Animation',
  size: { cols: 64, rows: 18 },
  actions: { left: { keys: ['left'], hold: 'long' }, right: { keys: ['right'], hold: 'long' } },

  start({ scene, input }) {
    scene.background = '#1d3b36';
    const variations = {
      idle: {},
      run: { clip: 'run' },
      flipX: { clip: 'run', flipX: true },
      tint: { clip: 'run', tint: '#80c0ff', animationSpeed: 0.4 },
    };
    Object.entries(variations).forEach(([name, options], index) => {
      const sample = scene.add(new Sprite(fox, { clips, at: { x: 1 + 16 * index, y: 1 }, ...options }));
      sample.add(new Text(name, { at: { x: 0, y: 5 }, cols: 14, align: 'center', fg: '#9fd0b0' }));
    });

    const help = '\n← → run   q quits\n';
    scene.add(new Text(help, { pin: 'bottom', cols: 64, align: 'center', fg: '#e0f0d0', bg: '#3c7838' }));
    const hero = scene.add(new Sprite(fox, { clips, at: { x: 24, y: 14 }, anchor: 'bottom' }));
    hero.onUpdate((seconds) => {
      const across = input.axis('left', 'right');
      hero.x = Math.max(7, Math.min(57, hero.x + 24 * seconds * across));
      // Asking for the clip that is already playing changes nothing.
      hero.play(across === 0 ? 'idle' : 'run');
      if (across !== 0) hero.flipX = across < 0;
    });
  },
});
