// A ball that bounces off solid actors, and collision events.
import { Actor, defineGame, Level, Particles, Surface, Text } from 'nuru-engine';

const COLORS = ['#ff5060', '#ff9840', '#ffe050', '#60d870', '#50b0ff'];

export default defineGame({
  title: 'Breakout',
  size: { cols: 64, rows: 18 },
  actions: { left: ['left'], right: ['right'] },
  mouse: true,
  assets: { hit: { wave: 'triangle', frequency: 'A4', seconds: 0.1 } },

  start({ scene, input, audio, scenes }) {
    scene.background = '#12142c';
    // An empty level gives three walls. Its bottom edge is open.
    const level = scene.add(new Level(new Surface(64, 18), {}, { openEdges: ['bottom'] }));
    const sparks = level.add(new Particles({ colors: ['#ffffff', '#8088c0'], gravity: 20 }));
    const solid = (text: string, fg: string, x: number, y: number, tag: string): Actor =>
      level.add(new Actor(Surface.fromText(text, { fg }), { at: { x, y }, tags: [tag], body: { solid: true } }));

    COLORS.forEach((color, row) => {
      for (let x = 2; x < 60; x += 6) solid('▆▆▆▆▆', color, x, 2 + row, 'brick');
    });

    const paddle = solid('▀'.repeat(12), '#e0e8ff', 26, 16, 'paddle');
    paddle.onUpdate(() => (paddle.body.vx = 50 * input.axis('left', 'right')));
    scene.on('mouse', ({ x }) => (paddle.x = Math.max(0, Math.min(52, x - 6))));

    const ball = solid('●', '#ffffff', 31, 15, 'ball');
    Object.assign(ball.body, { vx: 11, vy: -9, bounce: 1 });
    ball.on('collide', ({ who, side }) => {
      audio.play('hit', { pitch: who === paddle ? 0.5 : 1 });
      // The ends of the paddle send the ball off at an angle.
      if (who === paddle && side === 'bottom') ball.body.vx = 3.5 * (ball.x - paddle.x - 5.5);
      if (who === paddle) return;
      sparks.burst(10, ball);
      who.remove();
      if (scene.tagged('brick').length === 0) scenes.restart('iris');
    });
    ball.on('leaveLevel', () => scenes.restart('fade'));

    const status = () => `Bricks ${scene.tagged('brick').length}   ← → or the mouse   q quits`;
    scene.hud.add(new Text(status, { pin: 'top', fg: '#9098c8' }));
  },
});
