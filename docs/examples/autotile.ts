// Dig and build with the mouse, while rules redraw the edges.
import { defineGame, defineLegend, drawLooks, Level, Surface, Text } from 'nuru-engine';

const legend = defineLegend({
  earth: {
    value: 1,
    solid: true,
    look: { bg: '#7c5028' },
    // Each rule whose conditions hold draws over those before it.
    lookRules: [
      { chance: 0.15, variants: ['.', ':', '∙'], fg: '#b88850' },
      { when: { below: 'other' }, glyph: '▄', fg: '#4c3018' },
      { when: { above: 'other' }, glyph: '▀', fg: '#58c040' },
      { on: 'above', chance: 0.3, variants: [',', '"'], fg: '#58c040' },
      {
        on: 'above',
        chance: 0.1,
        variants: [
          { glyph: '*', fg: '#ffe060' },
          { glyph: '*', fg: '#ff90c0' },
        ],
      },
    ],
  },
});

export default defineGame({
  title: 'Autotile',
  size: { cols: 64, rows: 18 },
  actions: { dig: ['mouseleft'], build: ['mouseright'] },

  start({ scene, input }) {
    scene.background = '#24406c';
    const hills = new Surface(64, 18);
    for (let x = 0; x < hills.cols; x++) {
      const y = Math.round(8 + 2.5 * Math.sin(x / 8));
      hills.fill({ meta: legend.earth.value }, { x, y, cols: 1, rows: hills.rows - y });
    }
    drawLooks(hills, legend);
    const level = scene.add(new Level(hills, legend));
    scene.hud.add(new Text('the left button digs   the right one builds   q quits', { pin: 'top', fg: '#d0e0ff' }));

    level.onUpdate(() => {
      const { x, y } = scene.camera.toWorld(input.mouse);
      for (const dx of [-2, -1, 0, 1, 2]) {
        const cell = level.cellAt({ x: x + dx, y });
        if (input.held('dig')) cell?.clear();
        if (input.held('build')) cell?.set({ kind: 'earth' });
      }
    });
  },
});
