import { readFileSync } from 'node:fs';
import { wavFile } from '../../audio/listen.ts';

export const [HUM, BEEP] = [400, 1000];

/** Hums from a file all the time, and beeps from data for the key B. Its Ogg file has only to load. */
export const HUMMING = {
  'hum.wav': wavFile({ hertz: [HUM] }),
  'sine.ogg': readFileSync(new URL('../../audio/sine.ogg', import.meta.url)),
  'game.ts': `import { defineGame, Text } from 'nuru-engine';
export default defineGame({
  title: 'Hum',
  assets: { hum: 'hum.wav', sine: 'sine.ogg', beep: { wave: 'sine', frequency: ${BEEP}, seconds: 1, release: 0.01 } },
  actions: { beep: ['b'] },
  start({ scene, audio, input, random }) {
    let beeps = 0;
    audio.music('hum', { fade: 0, volume: 0.5 });
    scene.add(new Text(() => 'beeps ' + beeps));
    scene.onUpdate(() => {
      if (input.pressed('beep')) audio.play('beep', { pan: random.integer(-1, 1) / 10 }), beeps++;
    });
  },
});`,
};
