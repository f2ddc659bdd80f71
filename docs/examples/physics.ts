// Crates to push, a lift to ride, a bouncing ball and slow motion.
import { Actor, type BodyOptions, defineGame, Level, PixelCanvas, Text, withTheme } from 'nuru-engine';

const legend = withTheme('castle', { wall: { value: 1, char: '#', solid: true } });
const MAP = [...Array(8).fill(''), ...Array(7).fill(`${' '.repeat(52)}############`), ...Array(3).fill('#'.repeat(64))];

const COLORS = { a: '#d09850', b: '#805028', r: '#ff5868', w: '#ffffff', f: '#ffd0a0', g: '#58d0a0', k: '#101828' };
const HERO = ['ggg', 'ffk', 'ggg', 'w.w'];
const CRATE = ['bbbb', 'baab', 'baab', 'bbbb'];
const BALL = ['.rr.', 'rwrr', 'rrrr', '.rr.'];

export default defineGame({
  title: 'Physics',
  size: { cols: 64, rows: 18 },
  actions: {
    left: { keys: ['left'], hold: 'latch', until: ['right', 'stop'] },
    right: { keys: ['right'], hold: 'latch', until: ['left', 'stop'] },
    stop: ['down'],
    jump: ['space', 'up'],
    slow: ['s'],
  },

  start({ scene, input }) {
    scene.background = '#28203c';
    const level = scene.add(Level.fromText(MAP, legend));
    const add = (art: string[], x: number, y: number, body: BodyOptions): Actor =>
      level.add(new Actor(PixelCanvas.fromArt(art, COLORS), { at: { x, y }, body, halfSteps: true }));

    for (const [x, y] of [
      [14, 13],
      [24, 13],
      [24, 9],
    ])
      add(CRATE, x, y, { gravity: 70, pushable: true });
    add(BALL, 34, 3, { gravity: 30, vx: 9, bounce: 1, solid: true });

    // A platform carries whatever stands on it.
    const lift = add(['wwwwwwww'], 43, 14, { platform: true, vy: -3 });
    lift.every(2, () => (lift.body.vy *= -1));

    // Its `strength` is how many crates in a row it can push.
    const hero = add(HERO, 4, 13, { gravity: 70, solid: true, strength: 2 });
    hero.onUpdate(() => {
      hero.body.vx = 18 * input.axis('left', 'right');
      if (hero.body.vx !== 0) hero.flipX = hero.body.vx < 0;
      if (input.pressed('jump')) hero.body.jump(4);
      if (input.pressed('slow')) scene.timeScale = scene.timeScale === 1 ? 0.25 : 1;
    });
    scene.hud.add(new Text('← → run   ↓ stops   Space jumps   s slows time   q quits', { pin: 'top', fg: 250 }));
  },
});
