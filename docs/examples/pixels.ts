// Shapes on a canvas, in half blocks, quadrants and braille.
import { defineGame, Panel, PixelCanvas, Sprite, Text, vector } from 'nuru-engine';

const MODES = ['half', 'quadrant', 'braille'] as const;
const CORNERS = [0, 90, 180, 270];

function drawCube(canvas: PixelCanvas, angle: number): void {
  // From shares of the canvas to its pixels, of which each mode has another number.
  const at = (x: number, y: number) => ({ x: x * canvas.width, y: y * canvas.height });
  const face = (y: number) =>
    CORNERS.map((corner) => vector(angle + corner, 0.42, { aspect: 3 })).map((step) => at(0.5 + step.x, y + step.y));
  const [top, bottom] = [face(0.25), face(0.72)];
  canvas.clear();
  canvas.polygon(bottom, '#384080', { fill: true });
  canvas.circle(at(0.5, 0.5), 0.14 * canvas.width, '#ffc040', { fill: true });
  for (const [index, corner] of top.entries()) canvas.line(corner, bottom[index], '#40c8ff');
  canvas.polygon(top, '#ff5878');
}

export default defineGame({
  title: 'Pixels',
  size: { cols: 72, rows: 14 },

  start({ scene }) {
    scene.background = '#101224';
    const row = scene.hud.add(new Panel({ layout: 'row', rows: 13 }));
    for (const pixels of MODES) {
      const canvas = new PixelCanvas(20, 11, { pixels });
      const title = `${pixels} ${canvas.width}×${canvas.height}`;
      row.add(new Panel({ box: true, title, fg: '#9098c0' })).add(new Sprite(canvas));
      scene.onUpdate(() => drawCube(canvas, 30 * scene.time));
    }
    scene.hud.add(new Text('q quits', { pin: 'bottom', fg: '#9098c0' }));
  },
});
