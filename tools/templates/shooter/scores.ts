import { type Menu, Panel, RichText, type Saves, type Scene, Text, TextField, textWidth } from 'nuru-engine';

const PLACES = 5;
const NAME_LENGTH = 10;

interface Entry {
  name: string;
  score: number;
}

function isTable(data: unknown): boolean {
  return (data as Entry[]).every(({ name, score }) => typeof name === 'string' && Number.isInteger(score));
}

/** Shows the table of high scores, asks for a name if the score belongs in it, and then shows a menu. */
export function showScores(scene: Scene, saves: Saves, title: string, score: number, menu: Menu): void {
  let table = saves.load<Entry[]>('scores', isTable) ?? [];
  const entry = { name: '', score };
  const look = { box: 'double', boxColor: '#00d7ff', bg: '#121226', padding: { cols: 3, rows: 1 } } as const;
  const panel = scene.hud.add(
    new Panel({ ...look, title, cols: 40, rows: 16, pin: 'center', layout: 'column', gap: 1 }),
  );
  const rows = () =>
    Array.from({ length: PLACES }, (_, place) => {
      const { name, score } = table[place] ?? { name: '···', score: 0 };
      const text = `${place + 1}. ${name}${String(score).padStart(29 - textWidth(name))}`;
      return { text: place > 0 ? `\n${text}` : text, fg: table[place] === entry ? '#ffd75f' : '#afc3d7' };
    });
  panel.add(new Text(`Your score: ${score}`, { fg: '#ffffff', bold: true, align: 'center' }));
  panel.add(new RichText(rows));

  panel.run(function* () {
    // The wait keeps the last keys of the fight out of the name.
    yield 0.7;
    if (score > (table[PLACES - 1]?.score ?? 0)) {
      const field = new TextField({
        box: true,
        title: 'Your name',
        fg: '#ffd75f',
        maxLength: NAME_LENGTH,
        closes: true,
      });
      yield panel.add(field);
      entry.name = field.submitted?.trim() || 'Pilot';
      table = [...table, entry].sort((a, b) => b.score - a.score).slice(0, PLACES);
      saves.save('scores', table);
    }
    panel.add(menu);
  });
}
