import { type HighScores, type Menu, Panel, type Scene, Table, Text, TextField } from 'nuru-engine';

export const PLACES = 5;
const NAME_LENGTH = 10;

/** Shows the table of high scores, asks for a name if the score belongs in it, and then shows a menu. */
export function showScores(scene: Scene, table: HighScores, title: string, score: number, menu: Menu): void {
  let best = table.list();
  let ownPlace: number | undefined;
  const look = { box: 'double', boxColor: '#00d7ff', bg: '#121226', padding: { cols: 3, rows: 1 } } as const;
  const panel = scene.hud.add(
    new Panel({ ...look, title, cols: 40, rows: 16, pin: 'center', layout: 'column', gap: 1 }),
  );
  const rows = () =>
    Array.from({ length: PLACES }, (_, index) => {
      const { name, score } = best[index] ?? { name: '···', score: 0 };
      const fg = index + 1 === ownPlace ? '#ffd75f' : '#afc3d7';
      return [`${index + 1}.`, name, `${score}`].map((text) => ({ text, fg }));
    });
  panel.add(new Text(`Your score: ${score}`, { fg: '#ffffff', bold: true, align: 'center' }));
  panel.add(new Table(rows, { align: ['right', 'left', 'right'], gap: 1 }));

  panel.run(function* () {
    // The wait keeps the last keys of the fight out of the name.
    yield 0.7;
    if (score > 0 && table.rank(score)) {
      const field = new TextField({
        box: true,
        title: 'Your name',
        fg: '#ffd75f',
        maxLength: NAME_LENGTH,
        closes: true,
      });
      yield panel.add(field);
      ownPlace = table.add(score, field.submitted?.trim() || 'Pilot');
      best = table.list();
    }
    panel.add(menu);
  });
}
