import { defineGame, Level, Menu, Shade, Text } from 'nuru-engine';
import { Dungeon, FULL_HEALTH } from './dungeon.ts';
import { toTile, View } from './view.ts';

const MOVES = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1], wait: [0, 0] } as const;
const BAR = { fg: '#e6e0ee', bg: '#1d1826', padding: { cols: 2, rows: 0 } };

export default defineGame({
  title: 'My Game',
  size: { cols: 80, rows: 23 },
  maxSize: { cols: 140, rows: 40 },
  mouse: true,
  assets: {
    level: 'assets/level.nui',
    tiles: 'assets/tiles.nui',
    hero: { file: 'assets/hero.nui', anchor: 'bottom' },
    goblin: 'assets/goblin.nui',
  },
  actions: {
    left: ['left', 'a', 'h'],
    right: ['right', 'd', 'l'],
    up: ['up', 'w', 'k'],
    down: ['down', 's', 'j'],
    wait: ['space', '.'],
  },

  start: function play({ scene, assets, input, scenes, quit }) {
    scene.background = '#0b0910';
    // The rules run on the level, one cell a tile. It stays hidden, and the view draws it larger.
    const level = scene.add(new Level(assets.level, undefined, { visible: false }));
    const dungeon = new Dungeon(level, assets);
    scene.add(new View(dungeon, assets.tiles));
    scene.camera.bounds = undefined;
    scene.camera.follow(dungeon.hero.figure, { deadZone: { cols: 16, rows: 4 } });

    scene.onUpdate(() => {
      for (const [action, [dx, dy]] of Object.entries(MOVES)) {
        if (input.repeated(action as keyof typeof MOVES)) dungeon.takeTurn(dx, dy);
      }
      if (input.mouse.pressed) dungeon.travelTo(toTile(scene.camera.toWorld(input.mouse)));
    });

    dungeon.on('end', (title) => {
      const items = [
        { label: 'Play again', action: () => scenes.go(play, 'fade') },
        { label: 'Quit', action: quit },
      ];
      scene.hud.add(new Shade());
      scene.hud.add(new Menu(items, { ...BAR, box: true, title }));
    });

    const hearts = (): string => '♥'.repeat(dungeon.hero.health).padEnd(FULL_HEALTH, '·');
    scene.hud.add(new Text(hearts, { ...BAR, pin: 'top-left', fg: '#f0405a' }));
    scene.hud.add(new Text(() => `Gold ${dungeon.gold}`, { ...BAR, pin: 'top-right', fg: '#ffd23f' }));
    scene.hud.add(new Text(() => dungeon.message, { ...BAR, pin: 'bottom' }));
  },
});
