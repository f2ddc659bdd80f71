// Fireworks and a bonfire: particles in bursts and in streams.
import { defineGame, Particles, Text } from 'nuru-engine';

const FLAME = ['#ffd040', '#ff9020', '#e04010', '#902010', '#484050'];
const ROCKETS = [
  ['#ffffff', '#ffe060', '#ff8020', '#802000'],
  ['#ffffff', '#80e0ff', '#3080ff', '#202880'],
  ['#ffffff', '#ffa0e0', '#e030a0', '#601050'],
];

export default defineGame({
  title: 'Particles',
  size: { cols: 64, rows: 18 },
  mouse: true,
  actions: { fire: ['space'] },

  start({ scene, input, random }) {
    scene.background = '#0a0c20';
    const help = 'Space or a click fires   q quits';
    scene.hud.add(new Text(help, { pin: 'bottom', cols: 64, align: 'center', fg: '#90b090', bg: '#16281c' }));

    // With a `rate`, particles come all the time. Each goes through its glyphs and colours as it ages.
    const upwards = { angle: [255, 285], spread: { cols: 7, rows: 1 }, colors: FLAME } as const;
    scene.add(
      new Particles({ ...upwards, at: { x: 8, y: 16 }, glyphs: '█▓▒░·', rate: 140, speed: [4, 14], life: [0.4, 1] }),
    );

    const rockets = ROCKETS.map((colors) =>
      scene.add(new Particles({ colors, glyphs: '**+··', speed: [6, 11], life: [0.9, 1.6], gravity: 2 })),
    );
    const anywhere = () => ({ x: random.integer(16, 56), y: random.integer(3, 9) });
    scene.every(0.4, () => random.pick(rockets).burst(70, anywhere()));
    scene.onUpdate(() => {
      if (input.pressed('fire')) random.pick(rockets).burst(140, anywhere());
      if (input.mouse.pressed) random.pick(rockets).burst(140, input.mouse);
    });
  },
});
