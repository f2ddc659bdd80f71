import {
  Bar,
  defineGame,
  type GameContext,
  highScores,
  Menu,
  Panel,
  Particles,
  Shade,
  Text,
  Viewport,
} from 'nuru-engine';
import type { Enemy } from './enemies.ts';
import { PLACES, showScores } from './scores.ts';
import { FIELD, FULL_SHIELD, Ship, Shot } from './ship.ts';
import { sounds } from './sounds.ts';
import { WAVES } from './waves.ts';

// Many terminals never report that a key came up. There, the ship keeps its course until another key changes it.
const actions = {
  left: { keys: ['left', 'a'], hold: 'latch', until: ['right', 'up', 'down', 'stop'] },
  right: { keys: ['right', 'd'], hold: 'latch', until: ['left', 'up', 'down', 'stop'] },
  up: { keys: ['up', 'w'], hold: 'latch', until: ['left', 'right', 'down', 'stop'] },
  down: { keys: ['down', 's'], hold: 'latch', until: ['left', 'right', 'up', 'stop'] },
  stop: ['space'],
  pause: ['escape', 'p'],
} as const;
type Context = GameContext<typeof sounds, keyof typeof actions>;

const BAR = { fg: '#afc3d7', bg: '#1c1c34', padding: { cols: 2, rows: 0 } };
const EXPLOSION = { glyphs: '█▓*+·', colors: ['#ffffff', '#ffd75f', '#ff8700', '#af005f'], z: 4 };

function play({ scene, input, audio, random, scenes, saves, quit }: Context): void {
  scene.background = '#080814';
  const page = scene.hud.add(new Panel({ layout: 'column' }));
  const top = page.add(new Panel({ ...BAR, rows: 1 }));
  const field = page.add(new Viewport());
  const help = (): string => `arrows fly   ${input.keyReleases ? '' : 'space stops   '}p pause   q quit`;
  page.add(new Text(help, { ...BAR, align: 'center' }));

  const stars = { glyphs: '·', colors: ['#6c6c94'], angle: 180, speed: [4, 24], life: [2, 8], z: -1 } as const;
  field.add(new Particles({ ...stars, rate: 12, spread: { ...FIELD, cols: 130 } })).burst(50);
  const sparks = field.add(new Particles({ ...EXPLOSION, speed: [4, 22], life: [0.2, 0.6] }));
  const ship = field.add(new Ship(input, audio));
  const banner = field.add(new Text('', { pin: 'center', fg: '#ffd75f', bold: true, z: 5 }));

  let score = 0;
  top.add(new Bar(() => ship.shield, { max: FULL_SHIELD, label: 'Shield', fg: '#00d7ff', bg: '#30305a' }));
  top.add(new Text(() => `Score ${score}`, { pin: 'right', fg: '#ffd75f', bold: true }));

  const waves = field.run(function* () {
    for (const [number, wave] of WAVES.entries()) {
      banner.text = `Wave ${number + 1} · ${wave.name}`;
      audio.play('wave');
      yield 2;
      banner.text = '';
      const enemies: Enemy[] = [];
      for (let index = 0; index < wave.count; index++) {
        enemies.push(launch(wave.enemy(index, random, ship)));
        yield wave.pause;
      }
      yield enemies;
    }
    score += 200 * ship.shield;
    for (const shot of field.tagged('danger')) shot.remove();
    yield ship.tween(ship, { x: FIELD.cols }, { seconds: 1.5, easing: 'in' });
    end('You win!');
  });

  ship.on('collide', ({ who }) => {
    if (!ship.hurt()) return;
    if (who instanceof Shot) who.remove();
    audio.play('hurt');
    field.camera.shake();
    sparks.burst(ship.shield > 0 ? 10 : 80, ship);
    if (ship.shield === 0) end('Game over');
  });
  ship.onUpdate(() => {
    if (input.pressed('pause')) scenes.push(pause);
  });

  function launch(enemy: Enemy): Enemy {
    enemy.on('remove', () => {
      if (enemy.health > 0) return;
      score += 25 * enemy.fullHealth;
      audio.play('explosion', { pitch: enemy.fullHealth ** -0.3, pan: enemy.x / FIELD.cols - 0.5 });
      sparks.burst(10 + 5 * enemy.fullHealth, enemy);
    });
    if (enemy.fullHealth > 10) {
      const look = { max: enemy.fullHealth, label: 'Boss', fg: '#ff005f', bg: '#30305a', pin: 'center' } as const;
      const bar = top.add(new Bar(() => enemy.health, look));
      enemy.on('remove', () => bar.remove());
    }
    return field.add(enemy);
  }

  function end(title: string): void {
    const items = [
      { label: 'Play again', action: () => scenes.go(play, 'fade') },
      { label: 'Quit', action: quit },
    ];
    audio.play(ship.shield > 0 ? 'win' : 'lose');
    waves.cancel();
    banner.remove();
    ship.remove();
    const table = highScores({ saves }, { size: PLACES });
    scene.after(1, () => showScores(scene, table, title, score, new Menu(items, { fg: '#ffffff' })));
  }
}

function pause({ scene, input, scenes }: Context): void {
  scene.hud.add(new Shade());
  scene.hud.add(new Text('Paused', { ...BAR, box: true, pin: 'center' }));
  scene.onUpdate(() => {
    if (input.pressed('pause')) scenes.pop();
  });
}

export default defineGame({
  title: 'My Game',
  size: { cols: FIELD.cols, rows: FIELD.rows + 2 },
  assets: sounds,
  actions,
  start: play,
});
