// A title screen, a game and a pause menu, with transitions.
import { defineGame, type GameContext, Menu, Particles, Shade, Text, type TransitionEffect } from 'nuru-engine';

const actions = { pause: ['escape', 'p'] };
type Context = GameContext<Record<never, never>, keyof typeof actions>;

const EFFECTS: TransitionEffect[] = ['fade', 'wipe', 'dissolve', 'iris'];
const LOOK = { box: true, fg: '#fff0d8', bg: '#302050', boxColor: '#c090ff', padding: { cols: 3, rows: 1 } };

function title({ scene, scenes }: Context): void {
  scene.background = '#1c1238';
  const colors = ['#504080', '#ffffff', '#504080'];
  scene.add(new Particles({ glyphs: '·+·', colors, rate: 40, speed: 0, life: 2, spread: scene.size }));
  scene.hud.add(new Text('\nS T A R   V O Y A G E', { pin: 'top', fg: 'gold', bold: true }));
  // `go` ends this scene and starts another.
  const items = EFFECTS.map((effect) => ({ label: `Start with ${effect}`, action: () => scenes.go(voyage, effect) }));
  scene.hud.add(new Menu(items, LOOK));
}

function voyage({ scene, scenes, input }: Context): void {
  scene.background = '#083050';
  const at = { x: 32, y: 9 };
  scene.add(
    new Particles({ at, glyphs: '··+*', colors: ['#3878a8', '#ffffff'], rate: 90, speed: [15, 40], life: 1.6 }),
  );
  scene.hud.add(new Text(() => `${scene.time.toFixed(1)} light years   Escape pauses`, { pin: 'bottom', fg: 231 }));
  // `push` starts a scene over this one, which waits.
  scene.onUpdate(() => input.pressed('pause') && scenes.push(pause));
}

function pause({ scene, scenes, quit }: Context): void {
  scene.hud.add(new Shade());
  const items = [
    { label: 'Go on', action: () => scenes.pop() },
    { label: 'Back to the title', action: () => scenes.go(title, 'fade') },
    { label: 'Quit', action: quit },
  ];
  scene.hud.add(new Menu(items, { ...LOOK, title: 'Paused' })).on('cancel', () => scenes.pop());
}

export default defineGame({ title: 'Scenes', size: { cols: 64, rows: 18 }, actions, start: title });
