import { Actor, defineGame, Level, Particles, Text } from 'nuru-engine';

export default defineGame({
  title: 'My Game',
  size: { cols: 80, rows: 23 },
  maxSize: { cols: 80, rows: 24 },
  assets: {
    level: 'assets/level.nui',
    hero: { file: 'assets/hero.nui', anchor: 'center' },
    flower: 'assets/flower.nui',
  },
  actions: {
    // Many terminals never report that a key came up. There, a latched direction stays on until another is pressed.
    left: { keys: ['left', 'a'], hold: 'latch', until: ['right', 'up', 'down', 'stop'] },
    right: { keys: ['right', 'd'], hold: 'latch', until: ['left', 'up', 'down', 'stop'] },
    up: { keys: ['up', 'w'], hold: 'latch', until: ['left', 'right', 'down', 'stop'] },
    down: { keys: ['down', 's'], hold: 'latch', until: ['left', 'right', 'up', 'stop'] },
    stop: ['space'],
  },

  start({ scene, assets, input }) {
    scene.background = '#58a548';
    const level = scene.add(new Level(assets.level));
    const flowers = level.spawn('flower', () => new Actor(assets.flower, { tags: ['flower'] }));
    const pollen = level.add(new Particles({ colors: ['#ffffff', '#ffe066'] }));
    const hero = level.add(new Actor(assets.hero, { at: level.find('start'), halfSteps: true }));
    scene.camera.follow(hero);

    hero.onUpdate(() => {
      // A cell is twice as tall as it is wide.
      hero.body.vx = 24 * input.axis('left', 'right');
      hero.body.vy = 12 * input.axis('up', 'down');
      if (hero.body.vx !== 0) hero.flipX = hero.body.vx < 0;
    });

    let picked = 0;
    hero.on('collide', ({ who }) => {
      if (!who.tags.has('flower')) return;
      pollen.burst(12, who);
      who.remove();
      picked++;
    });

    const score = (): string => (picked < flowers.length ? `Flowers ${picked}/${flowers.length}` : 'All the flowers!');
    const help = (): string => `arrows fly   ${input.keyReleases ? '' : 'space stops   '}q quits`;
    scene.hud.add(new Text(score, { pin: 'top', fg: '#ffffff', bold: true }));
    scene.hud.add(new Text(help, { pin: 'bottom', fg: '#b5e08f' }));
  },
});
