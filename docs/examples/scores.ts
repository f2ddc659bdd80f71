// A five-second race, with a text field and saved high scores.
import { Bar, defineGame, highScores, Panel, Text, TextField } from 'nuru-engine';

export default defineGame({
  title: 'Scores',
  id: 'nuru-example-scores',
  size: { cols: 64, rows: 18 },
  actions: { tap: ['space'] },

  start(context) {
    const { scene, input, saves, scenes } = context;
    scene.background = '#14282c';
    const table = highScores(context, { size: 8 });
    const look = { box: true, fg: '#e0f0e8', boxColor: '#48907c', padding: { cols: 2, rows: 1 } };
    const page = scene.hud.add(new Panel({ layout: 'row' }));
    const race = page.add(new Panel({ ...look, title: 'Race', layout: 'column', gap: 1 }));
    const rows = () => table.list().map(({ name, score }, index) => `${index + 1}. ${`${score}`.padStart(3)}  ${name}`);
    const best = page.add(new Panel({ ...look, title: 'Best', cols: 26 }));
    best.add(new Text(() => rows().join('\n') || 'Nobody yet', { fg: 'gold' }));

    const state = { taps: 0, seconds: 5 };
    race.add(new Text('Tap Space as often as you can in five seconds.', { fg: look.fg }));
    race.add(new Bar(() => state.seconds, { max: 5, fg: '#50d0a0', bg: '#204040' }));
    race.add(new Text(() => `Taps: ${state.taps}`, { fg: 'gold', bold: true }));
    scene.onUpdate(() => {
      if (input.pressed('tap') && state.seconds > 0) state.taps++;
    });

    scene.run(function* () {
      yield () => state.taps > 0;
      yield scene.tween(state, { seconds: 0 }, { seconds: 5, easing: 'linear' });
      yield 1;
      const value = saves.load<string>('name', (data) => typeof data === 'string');
      const field = race.add(
        new TextField({ box: true, title: 'Your name', fg: 231, value, maxLength: 10, closes: true }),
      );
      yield field;
      if (field.submitted) {
        saves.save('name', field.value);
        table.add(state.taps, field.value);
      }
      scenes.restart();
    });
  },
});
