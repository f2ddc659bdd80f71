// A piano, sound effects and a looping tune, all written as data.
import { defineGame, hitTest, Particles, Sprite, Surface, Text } from 'nuru-engine';

const KEYS = [...'asdfghjk'];
const SEMITONES = [0, 2, 4, 5, 7, 9, 11, 12];
const COLORS = ['#ff6070', '#ff9850', '#ffe060', '#70e070', '#50d8d0', '#58a8ff', '#a080ff', '#ff80d0'];

export default defineGame({
  title: 'Sound',
  size: { cols: 64, rows: 18 },
  mouse: true,
  assets: {
    // A file, such as 'piano.wav' or 'piano.ogg', could stand in place of any of these.
    piano: { wave: [1, 0.4, 0.2, 0.1], frequency: 'C4', seconds: 1.2, decay: 1, echo: { seconds: 0.25, volume: 0.2 } },
    drum: { wave: 'noise', frequency: 'C3', slide: -24, seconds: 0.2, volume: 0.2 },
    tune: {
      tempo: 100,
      tracks: [
        { wave: 'triangle', volume: 0.06, notes: 'E4+G4:4 | E4+A4:4 | F4+A4:4 | D4+G4:4' },
        { wave: 'sine', volume: 0.15, decay: 1.5, notes: 'C3:3 G2 | A2:3 E2 | F2:3 C3 | G2:2 B2:2' },
      ],
    },
  },

  start({ scene, audio, input }) {
    scene.background = '#1c1428';
    scene.hud.add(new Text('a to k play   Space drums   m music   n no music   q quits', { pin: 'top', fg: 250 }));

    KEYS.forEach((name, index) => {
      const picture = new Surface(6, 7);
      picture.fill({ bg: '#f4f0e8' });
      picture.write(2, 5, name, { fg: '#403850', bold: true });
      const key = scene.add(new Sprite(picture, { at: { x: 4 + 7 * index, y: 10 } }));
      const notes = key.add(
        new Particles({ glyphs: '♫♪·', colors: [COLORS[index]], angle: [240, 300], life: 1.4, speed: [5, 12] }),
      );

      function strike(): void {
        // A pitch of 2 is an octave higher.
        audio.play('piano', { pitch: 2 ** (SEMITONES[index] / 12), pan: index / 7 - 0.5 });
        notes.burst(4, { x: 3, y: -1 });
        key.tint = COLORS[index];
        key.tween(key, { tint: null }, { seconds: 1.5, easing: 'in' });
      }
      scene.on('key', (event) => event.key === name && event.phase === 'press' && strike());
      key.onUpdate(() => input.mouse.pressed && hitTest(key, input.mouse) && strike());
    });

    scene.on('key', ({ key }) => {
      if (key === 'space') audio.play('drum');
      if (key === 'm') audio.music('tune');
      if (key === 'n') audio.stop('music', 0.5);
    });
  },
});
