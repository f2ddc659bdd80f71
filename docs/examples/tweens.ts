// Tweens of position and colour, with every easing side by side.
import { defineGame, Text } from 'nuru-engine';

const EASINGS = ['linear', 'in', 'out', 'in-out', 'back', 'elastic', 'bounce'] as const;
const ENDS = [
  { x: 50, fg: '#ff5090' },
  { x: 22, fg: '#30d0ff' },
];

export default defineGame({
  title: 'Tweens',
  size: { cols: 64, rows: 18 },

  start({ scene }) {
    scene.background = '#1a1830';
    scene.hud.add(new Text('q quits', { pin: 'bottom', fg: '#8880b0' }));

    EASINGS.forEach((easing, index) => {
      const y = 2 + 2 * index;
      scene.add(new Text(easing, { at: { x: 2, y }, fg: '#d0c8f0' }));
      scene.add(new Text(`├${'─'.repeat(28)}┤`, { at: { x: 22, y }, fg: '#484070' }));
      const block = scene.add(new Text('██', { at: { x: 22, y }, fg: '#30d0ff' }));

      // A script is a generator. Each `yield` waits, here for a tween or for a number of seconds.
      block.run(function* () {
        for (;;) {
          for (const { x, fg } of ENDS) {
            block.tween(block.look, { fg }, { seconds: 1.5 });
            yield block.tween(block, { x }, { seconds: 1.5, easing });
            yield 0.5;
          }
        }
      });
    });
  },
});
