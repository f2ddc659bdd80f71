// Levers that open doors: cell metadata, channels and triggers.
import { Actor, defineGame, Level, Surface, Text, withTheme } from 'nuru-engine';

const legend = withTheme('dungeon', {
  wall: { value: 1, char: '#', solid: true },
  floor: { value: 2, char: '.' },
  lever: { value: 3, char: 'L' },
  door: { value: 4, char: 'D', solid: true },
  gem: { value: 5, char: '*' },
});

// A note after `//` puts cells on a channel, which ties a lever to its door.
const MAP = `################################################################
################################################################
###..................####..................####..............###
###..................####........L.........####..............###  // L=2
###..................####..................####..............###
###..................DDDD..................####......*.......###  // D=1
###..........L.......DDDD..................####..............###  // L=1 D=1
###..................####..................DDDD..............###  // D=2
###..................####..................DDDD..............###  // D=2
###..................####..................####..............###
################################################################
################################################################`;

export default defineGame({
  title: 'Triggers',
  size: { cols: 64, rows: 14 },
  actions: { left: ['left'], right: ['right'], up: ['up'], down: ['down'], use: ['space'] },

  start({ scene, input }) {
    scene.background = '#14121c';
    const level = scene.add(Level.fromText(MAP, legend));
    const hero = level.add(new Actor(Surface.fromText('@', { fg: 231, bold: true }), { at: { x: 7, y: 6 } }));
    const message = scene.hud.add(new Text('Find the gem.', { pin: 'top', fg: 'gold' }));
    scene.hud.add(new Text('arrows walk   Space pulls   F3 shows the metadata   q quits', { pin: 'bottom', fg: 246 }));

    hero.onUpdate(() => {
      hero.body.vx = 20 * input.axis('left', 'right');
      hero.body.vy = 10 * input.axis('up', 'down');
      if (input.pressed('use')) hero.use(2);
    });

    level.on('bump:door', ({ channel }) => (message.text = `Door ${channel} is shut. Look for its lever.`));
    level.on('use:lever', ({ cell, channel }) => {
      cell.set({ glyph: '\\' });
      for (const door of level.findAll({ kind: 'door', channel })) door.set({ kind: 'floor' });
      scene.camera.shake(1);
      message.text = `Door ${channel} grinds open.`;
    });
    level.on('enter:gem', ({ cell }) => {
      cell.set({ kind: 'floor' });
      message.text = 'The gem is yours!';
    });
  },
});
