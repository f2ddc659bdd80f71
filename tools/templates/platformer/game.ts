import { Actor, defineGame, Level, Menu, Particles, Shade, Sprite, Text } from 'nuru-engine';
import { Beetle } from './beetle.ts';
import { Hero } from './hero.ts';

const PANEL = { fg: '#ffffff', bg: '#2b1b2e', padding: { cols: 2, rows: 0 } };

export default defineGame({
  title: 'My Game',
  size: { cols: 80, rows: 23 },
  maxSize: { cols: 140, rows: 24 },
  assets: {
    level: 'assets/level.nui',
    hero: { file: 'assets/hero.nui', anchor: 'bottom' },
    beetle: 'assets/beetle.nui',
    coin: 'assets/coin.nui',
    flag: 'assets/flag.nui',
    sky: 'assets/sky.nui',
    hills: 'assets/hills.nui',
  },
  actions: {
    // Many terminals never report that a key came up. There, a latched direction stays on, also through a jump.
    left: { keys: ['left', 'a'], hold: 'latch', until: ['right', 'down'] },
    right: { keys: ['right', 'd'], hold: 'latch', until: ['left', 'down'] },
    down: ['down', 's'],
    jump: ['space', 'up', 'w'],
  },

  start: function play({ scene, assets, input, scenes, quit }) {
    // Without colours, a backdrop would hide the game.
    const visible = scene.colors !== 'mono';
    const sky = scene.addLayer('sky', { parallax: 0.1, z: -2, visible });
    const hills = scene.addLayer('hills', { parallax: 0.4, z: -1, visible });
    sky.add(new Sprite(assets.sky, { repeat: 'x' }));
    hills.add(new Sprite(assets.hills, { at: { x: 0, y: 14 }, repeat: 'x' }));

    const level = scene.add(new Level(assets.level, undefined, { openEdges: ['top', 'bottom'] }));
    const coins = level.spawn('coin', () => new Actor(assets.coin, { tags: ['coin'] }));
    level.spawn('flag', () => new Actor(assets.flag, { tags: ['flag'] }));
    level.spawn('beetle', () => new Beetle(assets.beetle, level));
    const hero = level.add(new Hero(assets.hero, level.find('start'), input));
    const sparks = level.add(new Particles({ colors: ['#ffffff', '#ffd23f', '#f2782c'], gravity: 12 }));
    scene.camera.follow(hero, { deadZone: { cols: 12, rows: 24 } });

    let collected = 0;
    hero.on('collide', ({ who }) => {
      if (who.tags.has('flag')) win();
      else if (who.tags.has('coin')) {
        collected++;
        pop(who);
      } else if (who instanceof Beetle && hero.body.vy > 0) {
        hero.body.launch(3);
        pop(who);
      } else if (who instanceof Beetle) hero.respawn();
    });
    hero.onUpdate(() => {
      if (hero.y > level.rows + 4) hero.respawn();
    });

    const score = (): string => `Coins ${collected}/${coins.length}`;
    const help = (): string => `← → run   ${input.keyReleases ? '' : '↓ stop   '}space jump   q quit`;
    scene.hud.add(new Text(score, { ...PANEL, pin: 'top-left', fg: '#ffd23f', bold: true }));
    scene.hud.add(new Text(help, { ...PANEL, pin: 'top-right' }));

    function pop(actor: Actor): void {
      sparks.burst(12, actor);
      actor.remove();
    }

    function win(): void {
      const items = [
        { label: 'Play again', action: () => scenes.go(play, 'iris') },
        { label: 'Quit', action: quit },
      ];
      const title = `You made it! ${score()}`;
      level.paused = true;
      scene.tween(scene.hud.add(new Shade({ amount: 0 })), { amount: 0.4 }, { seconds: 0.5 });
      // The wait keeps a last jump from choosing in the menu.
      scene.after(0.5, () => scene.hud.add(new Menu(items, { ...PANEL, box: true, title })));
    }
  },
});
