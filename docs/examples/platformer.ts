// Run, jump and collect coins in a level that is drawn as text.
import { Actor, defineGame, Level, PixelCanvas, Text, withTheme } from 'nuru-engine';

const legend = withTheme('meadow', {
  ground: { value: 1, char: '#', solid: true },
  plank: { value: 2, char: '=', oneWay: true },
  coin: { value: 3, char: 'o' },
  water: { value: 4, char: '~' },
});

const MAP = `
                                   o o o
                                  =======                      o o o
                       o o                                    =======
                     =======                   o
                                             ######
           o o o                          ############   ======                 o o o
#################################~~~~~~~~#################~~~~~~~~~~########################
##################################~~~~~~###################~~~~~~~~#########################
############################################################################################
############################################################################################`;

export default defineGame({
  title: 'Platformer',
  size: { cols: 64, rows: 18 },
  actions: {
    // Many terminals never say that a key came up. There, a latched key stays down until one in `until` is pressed.
    left: { keys: ['left'], hold: 'latch', until: ['right', 'stop'] },
    right: { keys: ['right'], hold: 'latch', until: ['left', 'stop'] },
    stop: ['down'],
    jump: ['space', 'up'],
  },
  assets: { coin: { wave: 'square', frequency: 'B5', slide: 5, seconds: 0.15, volume: 0.08 } },

  start({ scene, input, audio }) {
    scene.background = '#5890d8';
    const level = scene.add(Level.fromText('\n'.repeat(7) + MAP, legend));
    const picture = PixelCanvas.fromArt(['rrr', 'ffk', 'www', 'k.k'], { r: '#e83030', f: '#ffd0a0', w: 231, k: 17 });
    const hero = level.add(new Actor(picture, { at: { x: 4, y: 12 }, body: { gravity: 70 }, halfSteps: true }));
    scene.camera.follow(hero, { deadZone: { cols: 12, rows: 18 } });

    hero.onUpdate(() => {
      hero.body.vx = 20 * input.axis('left', 'right');
      if (hero.body.vx !== 0) hero.flipX = hero.body.vx < 0;
      if (input.pressed('jump')) hero.body.jump(4);
    });

    let coins = 0;
    level.on('enter:coin', ({ cell }) => {
      cell.clear();
      audio.play('coin');
      coins++;
    });
    scene.hud.add(
      new Text(() => `Coins ${coins}   ← → run   ↓ stops   Space jumps   q quits`, { pin: 'top', fg: 231 }),
    );
  },
});
