// One text map, drawn by four of the built-in themes.
import { defineGame, Level, Panel, Viewport, withTheme } from 'nuru-engine';

const kinds = {
  ground: { value: 1, char: '#', solid: true },
  plank: { value: 2, char: '=', oneWay: true },
  ladder: { value: 3, char: 'H', ladder: true },
  water: { value: 4, char: '~' },
  coin: { value: 5, char: 'o' },
};

const MAP = [
  '              o o o           ',
  '             =======   H######',
  '                       H######',
  '######                 H######',
  '###########~~~~~~~~###########',
  '############~~~~~~############',
  '##############################',
];

const SKIES = { meadow: '#5890d8', cave: '#0c1020', castle: '#38284c', snow: '#385888' };
const ROWS = [
  ['meadow', 'cave'],
  ['castle', 'snow'],
] as const;

export default defineGame({
  title: 'Themes',
  size: { cols: 64, rows: 18 },

  start({ scene }) {
    const page = scene.hud.add(new Panel({ layout: 'column', bg: '#101018' }));
    for (const themes of ROWS) {
      const row = page.add(new Panel({ layout: 'row' }));
      for (const theme of themes) {
        const frame = row.add(new Panel({ box: true, title: theme, fg: 250, padding: { cols: 0, rows: 0 } }));
        frame.add(new Viewport({ bg: SKIES[theme] })).add(Level.fromText(MAP, withTheme(theme, kinds)));
      }
    }
  },
});
